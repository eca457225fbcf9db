// Package gnark tests and times package wide beside gnark-crypto, in BN254's scalar field.
package gnark

import (
	"testing"

	"github.com/consensys/gnark-crypto/ecc/bn254/fr"
	"github.com/consensys/gnark-crypto/ecc/bn254/fr/fft"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/wide"
	"github.com/stretchr/testify/require"
)

const n = 4096

// products returns one product in each library, and where they leave it. The operands of
// gnark-crypto are in its Montgomery form already, and its result stays so.
func products(t testing.TB) (ours, theirs func(), dst []uint64, product fr.Vector) {
	r, err := wide.New(n, fr.Modulus())
	require.NoError(t, err)
	root, err := fft.Generator(2 * n)
	require.NoError(t, err)
	domain, rng := fft.NewDomain(n, fft.WithShift(root)), testutil.Rand(1) // its coset is the roots of X^n+1
	operand := func() (words []uint64, elements fr.Vector) {
		words, elements = testutil.Uniform[uint64](rng, n*fr.Limbs, 0), make(fr.Vector, n)
		for i, x := range testutil.Integers(words, fr.Limbs) {
			elements[i].SetBigInt(x)
		}
		return words, elements
	}
	a, x := operand()
	b, y := operand()
	dst, product = make([]uint64, len(a)), make(fr.Vector, n)
	other, options := make(fr.Vector, n), []fft.Option{fft.OnCoset(), fft.WithNbTasks(1)}
	return func() { r.MulCoeffs(dst, a, b) }, func() {
		copy(product, x)
		copy(other, y)
		domain.FFT(product, fft.DIF, options...)
		domain.FFT(other, fft.DIF, options...)
		product.Mul(product, other)
		domain.FFTInverse(product, fft.DIT, options...)
	}, dst, product
}

func TestProductsAgree(t *testing.T) {
	ours, theirs, dst, product := products(t)
	ours()
	theirs()
	for i := range product {
		require.Equal(t, product[i].Bits(), [fr.Limbs]uint64(dst[i*fr.Limbs:]))
	}
}

func BenchmarkProduct(b *testing.B) {
	ours, theirs, _, _ := products(b)
	testutil.Race(b, ours, testutil.Contestant{Name: "gnark", Work: theirs})
}
