package wide_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/wide"
	"github.com/stretchr/testify/require"
)

func TestMulCoeffs(t *testing.T) {
	everyRing(t, asm.Backends(), func(f fixture) {
		inputs := f.inputs()
		for i, a := range inputs {
			b := inputs[i^i>>1]
			product, x, y := f.words(f.product(a, b)), f.words(a), f.words(b)
			dst := make([]uint64, len(x))
			f.r.MulCoeffs(dst, x, y)
			f.equal(slices.Concat(product, f.words(a), f.words(b)), slices.Concat(dst, x, y), "a product and its inputs")
			f.r.MulCoeffs(y, x, y)
			f.equal(product, y, "a product in place")
			f.r.MulCoeffs(dst, x, f.words(a))
			f.r.MulCoeffs(x, x, x)
			f.equal(dst, x, "a square in place")
		}
	})
}

// The square of a constant c(1 + X + X² + …) has the coefficients c²(2i+2-N), which reach
// the bound that decides the primes.
func (f fixture) squareOfConstant(c *big.Int) []*big.Int {
	square := new(big.Int).Mul(c, c)
	return f.reduced(func(i int) *big.Int { return new(big.Int).Mul(square, big.NewInt(int64(2*i+2-f.n))) })
}

// The lengths lie on both sides of a further prime, limb, word, or call of a kernel.
func TestTheLargestProducts(t *testing.T) {
	lengths := []int{46, 1600}
	if !testing.Short() {
		lengths = append(lengths, 21, 22, 47, 51, 52, 53, 71, 72, 96, 97, 103, 104, 105, 156, 256, 832, 1571, 1572, 4096)
	}
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		for _, length := range lengths {
			for _, q := range []*big.Int{near(length, 0), near(length, -1)} {
				f := newFixture(t, 32, q, wide.WithBackend(backend))
				inputs := f.inputs()
				top, ones := inputs[0], inputs[1]
				x, p := f.words(ones), f.poly(top)
				f.r.MulCoeffs(x, x, x)
				f.equal(f.words(f.squareOfConstant(ones[0])), x, "the square of all ones")
				f.equal(f.words(f.squareOfConstant(top[0])), p.Mul(p, p).AppendCoeffs(nil), "the square of all q-1")
			}
		}
	})
}

// Several blocks of each kernel, between pages that fault.
func TestLongProductsStayInTheirSlices(t *testing.T) {
	for _, q := range []*big.Int{near(61, -1), near(128, 0), near(190, -11), bn254, near(320, 0), near(1100, 1)} {
		f := newFixture(t, 1024, q)
		if testing.Short() {
			f = newFixture(t, 32, q)
		}
		a, b := f.each(func(int) *big.Int { return new(big.Int) }), f.anyWords()
		a[0], a[f.n/2+1], a[f.n-1] = b[1], b[2], b[3]
		want, sum := f.words(f.product(a, b)), f.words(f.sum(a, b))
		for _, backend := range asm.Backends() {
			f := newFixture(t, f.n, q, wide.WithBackend(backend))
			ys := testutil.Guarded(t, f.words(b))
			for i, x := range testutil.Guarded(t, f.words(a)) {
				p := f.r.NewPoly().SetCoeffs(x)
				f.equal(sum, p.Add(p, f.r.NewPoly().SetCoeffs(ys[i])).AppendCoeffs(nil), "a sum")
				f.r.MulCoeffs(x, x, ys[i])
				f.equal(want, x, "a product")
			}
		}
	}
}

func TestRound(t *testing.T) {
	everyRing(t, nil, func(f fixture) {
		for _, target := range []*big.Int{big.NewInt(2), big.NewInt(65537), near(64, 0), near(128, -1), f.q, near(300, 7), near(4096, 0)} {
			words := (new(big.Int).Sub(target, big.NewInt(1)).BitLen() + 63) / 64
			for _, a := range f.inputs()[2:] {
				want := testutil.LongWords(f.each(func(i int) *big.Int { // floor(a·t/q + 1/2)
					x := new(big.Int).Mul(a[i], target)
					x.Add(x.Lsh(x, 1), f.q)
					return x.Mod(x.Div(x, new(big.Int).Lsh(f.q, 1)), target)
				}), words)
				dst, src := make([]uint64, len(want)), slices.Grow(f.words(a), len(want))
				require.NoError(f, f.r.Round(dst, src, target))
				require.NoError(f, f.r.Round(src[:len(want)], src, target))
				f.equal(slices.Concat(want, want), slices.Concat(dst, src[:len(want)]), "rounding to "+target.String())
			}
		}
	})
}

func TestParameters(t *testing.T) {
	for _, c := range []struct {
		q     *big.Int
		words int
		name  string
	}{
		{big.NewInt(2), 1, "2"}, {near(64, -1), 1, "18446744073709551615"}, {near(64, 0), 1, "2^64"}, {near(64, 1), 2, "(2^64+1)"},
		{near(255, -19), 4, "(2^255-19)"}, {bn254, 4, bn254.String()}, {near(4096, 0), 64, "2^4096"},
	} {
		given := new(big.Int).Set(c.q)
		r := newFixture(t, 2, given, wide.Option{}, wide.WithBackend(asm.Portable)).r
		given.SetInt64(7)
		r.Q().SetInt64(7)
		require.Equal(t, []any{2, c.q, c.words, asm.Portable, "Z_" + c.name + "[X]/(X^2+1)"}, []any{r.N(), r.Q(), r.Words(), r.Backend(), r.String()})
	}
	require.Equal(t, asm.Best(), newFixture(t, 1024, near(128, 0)).r.Backend())
}
