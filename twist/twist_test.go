package twist_test

import (
	"math/big"
	"math/bits"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	lattigo "github.com/tuneinsight/lattigo/v5/ring"

	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/twist"
	"github.com/negacyclic/negacyclic/zq"
)

// power returns base^exponent mod q, for any sign of the exponent.
func power(base uint64, exponent int, q uint64) uint64 {
	return new(big.Int).Exp(new(big.Int).SetUint64(base), big.NewInt(int64(exponent)), new(big.Int).SetUint64(q)).Uint64()
}

// anyWords returns edge inputs, and then some that are not reduced.
func anyWords[T zq.Word](n int, q uint64) [][]T {
	rng := testutil.Rand(q)
	return append(testutil.Edges[T](rng, n, q), slices.Repeat([]T{T(q)}, n), slices.Repeat([]T{^T(0)}, n), testutil.Uniform[T](rng, n, 0))
}

func TestRootIsLattigos(t *testing.T) {
	for _, n := range []int{16, 1024} {
		primes, err := zq.Primes(n, 40, 5)
		require.NoError(t, err)
		r, err := lattigo.NewRing(n, primes)
		require.NoError(t, err)
		for _, s := range r.SubRings {
			psi, err := twist.Root(n, s.Modulus)
			require.NoError(t, err)
			table, err := twist.Merged[uint64](n, s.Modulus, psi)
			require.NoError(t, err)
			for k, w := range s.RootsForward {
				require.Equal(t, lattigo.IMForm(w, s.Modulus, s.MRedConstant), table[k])
			}
		}
	}
}

func TestPowersMatchDefinition(t *testing.T) {
	t.Run("uint16", testPowers[uint16])
	t.Run("uint32", testPowers[uint32])
	t.Run("uint64", testPowers[uint64])
}

func testPowers[T zq.Word](t *testing.T) {
	for _, n := range []int{1, 2, 16} {
		for _, q := range testutil.BoundaryPrimes[T](2 * uint64(n)) {
			psi, err := twist.Root(n, q)
			require.NoError(t, err)
			require.Equal(t, q-1, power(psi, n, q))
			merged, err := twist.Merged[T](n, q, psi)
			require.NoError(t, err)
			for k, w := range merged {
				require.EqualValues(t, power(psi, int(bits.Reverse32(uint32(k))>>(33-bits.Len(uint(n)))), q), w)
			}
			explicit, err := twist.New[T](n, q, psi)
			require.NoError(t, err)
			checkScaling(t, explicit.Apply, n, q, psi)
			checkScaling(t, explicit.Undo, n, q, power(psi, -1, q))
		}
	}
}

// checkScaling checks that scale multiplies word i by base^i, apart and in place.
func checkScaling[T zq.Word](t *testing.T, scale func(dst, src []T), n int, q, base uint64) {
	for _, src := range anyWords[T](n, q) {
		want, got, factor := make([]T, n), make([]T, n), uint64(1)
		for i, x := range src {
			want[i], factor = T(testutil.MulAdd(uint64(x), factor, 0, q)), testutil.MulAdd(factor, base, 0, q)
		}
		scale(got, src)
		require.Equal(t, want, got, q)
		scale(src, src)
		require.Equal(t, want, src, q)
	}
}
