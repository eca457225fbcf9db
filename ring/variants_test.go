package ring_test

import (
	"bytes"
	"crypto/sha3"
	"fmt"
	"math/bits"
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/stretchr/testify/require"
)

// A variant is a scheme like ML-KEM, with any rank up to maxRank and any 16-bit prime. It
// encapsulates to an encoded key in two ways: with the calls that take a whole vector or
// matrix, and a polynomial at a time with crypto/sha3.
type variant struct {
	*ring.Ring[uint16]
	k     int
	key   []byte
	spare []*ring.Poly[uint16]
}

const variantN, maxRank = 256, 4

func variants(t testing.TB) (all []variant) {
	for _, p := range []struct{ k, q int }{{3, 3329}, {4, 3329}, {3, 7681}, {2, 12289}} {
		r := newRing[uint16](t, variantN, uint64(p.q))
		values := testutil.Uniform[uint16](testutil.Rand(1), p.k*variantN, r.Q())
		key, err := ring.AppendPacked(nil, values, bits.Len64(r.Q()-1))
		require.NoError(t, err)
		all = append(all, variant{r, p.k, append(key, make([]byte, 32)...), r.NewVector(p.k + 1)})
	}
	return all
}

func (v variant) String() string { return fmt.Sprintf("rank=%d/q=%d", v.k, v.Q()) }

func (v variant) encapsulate(m []byte) (ciphertext []byte) {
	const n = variantN
	k, rows, encoded := v.k, v.NewVector((v.k+1)*v.k), slices.Clone(v.key)
	t, rho := encoded[:len(encoded)-32], encoded[len(encoded)-32:]
	if v.UnpackNTT(rows[k*k:], t) != nil {
		return nil
	}
	hash, seeds := make([]byte, 32), make([]byte, 64)
	_ = v.ExpandAndHash(rows[:k*k], ring.Uniform{}, ring.SHAKE128, rho, twoBytes, hash, ring.SHA3(256), encoded)
	_ = ring.Hash(seeds, ring.SHA3(512), m, hash)

	noise, uv := make([]uint16, (2*maxRank+1)*n)[:(2*k+1)*n], make([]uint16, (maxRank+1)*n)[:(k+1)*n]
	_ = v.ExpandCoeffs(noise, ring.Binomial(2), ring.SHAKE256, seeds[32:], twoBytes)
	v.MulMatrixCoeffs(uv, rows, noise[:k*n])
	return v.finish(uv, noise[k*n:])
}

func (v variant) encapsulateByPolynomials(m []byte) (ciphertext []byte) {
	const n = variantN
	k, d, rows := v.k, bits.Len64(v.Q()-1), v.NewVector((v.k+1)*v.k)
	t, rho, values := v.key[:len(v.key)-32], v.key[len(v.key)-32:], make([]uint16, maxRank*n)[:k*n]
	_ = ring.Unpack(values, t, d)
	for i, p := range rows[k*k:] {
		_ = p.SetNTT(values[i*n:][:n])
		_, _ = p.AppendNTT(values[:i*n])
	}
	encoded, _ := ring.AppendPacked(make([]byte, 0, len(v.key)), values, d)
	if encoded = append(encoded, rho...); !bytes.Equal(encoded, v.key) {
		return nil
	}
	_ = v.Expand(rows[:k*k], ring.Uniform{}, ring.SHAKE128, rho, twoBytes)
	hash := sha3.Sum256(encoded)
	seeds := sha3.Sum512(slices.Concat(m, hash[:]))

	noise, uv := make([]uint16, (2*maxRank+1)*n)[:(2*k+1)*n], make([]uint16, 0, (maxRank+1)*n)
	_ = v.ExpandCoeffs(noise, ring.Binomial(2), ring.SHAKE256, seeds[32:], twoBytes)
	for i, p := range v.spare[:k] {
		p.SetCoeffs(noise[i*n:][:n])
	}
	for row := range slices.Chunk(rows, k) {
		uv = v.spare[k].InnerProduct(row, v.spare[:k]).AppendCoeffs(uv)
	}
	for _, p := range v.spare {
		p.Clear()
	}
	return v.finish(uv, noise[k*n:])
}

// finish leaves out the message, which both ways would add alike.
func (v variant) finish(uv, noise []uint16) (ciphertext []byte) {
	v.AddCoeffs(uv, uv, noise)
	_ = v.Compress(uv, uv, 10)
	ciphertext, _ = ring.AppendPacked(nil, uv, 10)
	return ciphertext
}

func TestVariantsAgree(t *testing.T) {
	for _, v := range variants(t) {
		ciphertext := v.encapsulate([]byte("m"))
		require.Len(t, ciphertext, (v.k+1)*variantN*10/8)
		require.Equal(t, v.encapsulateByPolynomials([]byte("m")), ciphertext, v)
	}
}

func BenchmarkVariant(b *testing.B) {
	m := make([]byte, 32)
	for _, v := range variants(b) {
		b.Run(v.String(), func(b *testing.B) {
			rho := v.key[len(v.key)-32:] // a new matrix each time, so that no branch is learnt
			testutil.Race(b, func() { rho[0]++; v.encapsulate(m) },
				testutil.Contestant{Name: "by-polynomials", Work: func() { rho[0]++; v.encapsulateByPolynomials(m) }})
		})
	}
}
