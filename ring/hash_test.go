package ring_test

import (
	"crypto/sha3"
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/stretchr/testify/require"
)

func TestHashes(t *testing.T) {
	message := sha3.SumSHAKE128(nil, 400)
	sums := map[ring.HashFunc][]byte{
		ring.SHA3(224): new(sha3.Sum224(message))[:], ring.SHA3(256): new(sha3.Sum256(message))[:],
		ring.SHA3(384): new(sha3.Sum384(message))[:], ring.SHA3(512): new(sha3.Sum512(message))[:],
		ring.SHAKE128: sha3.SumSHAKE128(message, 200), ring.SHAKE256: sha3.SumSHAKE256(message, 1),
	}
	for h, want := range sums {
		inPlace := slices.Clone(message)
		require.NoError(t, ring.Hash(inPlace[:len(want)], h, inPlace[:7], inPlace[7:]))
		require.Equal(t, want, inPlace[:len(want)])
	}
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		r := newRing[uint16](t, 64, 3329, ring.WithBackend(backend))
		alone, beside := r.NewVector(17), r.NewVector(17)
		require.NoError(t, r.Expand(alone, ring.Uniform{}, ring.SHAKE128, message[:32], twoBytes))
		for h, want := range sums {
			all := slices.Clone(message) // the seed, the sum and the message
			require.NoError(t, r.ExpandAndHash(beside, ring.Uniform{}, ring.SHAKE128, all[:32], twoBytes, all[:len(want)], h, all))
			require.Equal(t, want, all[:len(want)])
			for i, p := range beside {
				require.True(t, p.Equal(alone[i]))
				p.Clear()
			}
		}
	})
}

func TestHashesRefuse(t *testing.T) {
	r, sum := ring.MLKEM(), make([]byte, 32)
	polys := r.NewVector(1)
	for _, h := range []ring.HashFunc{nil, ring.SHA3(0), ring.SHA3(128), ring.XOF(512), new(ring.SHAKE128)} {
		require.ErrorIs(t, ring.Hash(sum, h), ring.ErrParameter)
		require.ErrorIs(t, r.ExpandAndHash(polys, ring.Uniform{}, ring.SHAKE128, nil, nil, sum, h, nil), ring.ErrParameter)
	}
	require.ErrorIs(t, r.ExpandAndHash(polys, ring.Binomial(0), ring.SHAKE128, nil, nil, sum, ring.SHA3(256), nil), ring.ErrParameter)
	require.ErrorIs(t, r.ExpandAndHash(polys, ring.Uniform{}, 0, nil, nil, sum, ring.SHA3(256), nil), ring.ErrParameter)
	require.Contains(t, testutil.PanicMessage(func() { _ = ring.Hash(sum, ring.SHA3(512)) }), "length 32, want 64")
	require.Zero(t, slices.Max(sum))
	require.True(t, polys[0].Equal(r.NewPoly()))
}

// The examples keep their secrets out of pools by holding them in such slices.
func TestCoefficientsCanStayOnTheStack(t *testing.T) {
	r := ring.MLKEM()
	matrix := r.NewVector(1)
	testutil.NoAllocations(t, "slices of constant length", func() {
		seed, coeffs := make([]byte, 32), make([]uint16, 256)
		_ = ring.Hash(seed, ring.SHA3(256), seed)
		_ = r.ExpandCoeffs(coeffs, ring.Binomial(2), ring.SHAKE256, seed, twoBytes)
		r.MulMatrixCoeffs(coeffs, matrix, coeffs)
	})
}
