package zq_test

import (
	"math/big"
	"math/bits"
	"testing"

	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/zq"
	"github.com/stretchr/testify/require"
	lattigo "github.com/tuneinsight/lattigo/v5/ring"
)

func isPrimeByTrial(q uint64) bool {
	for p := uint64(2); p*p <= q; p++ {
		if q%p == 0 {
			return false
		}
	}
	return q > 1
}

func TestIsPrime(t *testing.T) {
	for q := range uint64(2000) {
		require.Equal(t, isPrimeByTrial(q), zq.IsPrime(q), q)
	}
	require.False(t, zq.IsPrime(149491*747451*34233211), "a strong pseudoprime to the first nine primes")
	require.True(t, zq.IsPrime(1<<64-59))
	rng := testutil.Rand(1)
	for i := range 3000 {
		q := rng.Uint64()>>(i%50)&^(1<<(i%13)-1) | 1
		require.Equal(t, new(big.Int).SetUint64(q).ProbablyPrime(0), zq.IsPrime(q), q)
	}
}

func TestPrimesListsAllOfALength(t *testing.T) {
	for _, n := range []int{1, 16, 256} {
		for length := 2; length <= 13; length++ {
			var want []uint64
			for q := uint64(1)<<length - 1; bits.Len64(q) == length; q-- {
				if q%uint64(2*n) == 1 && isPrimeByTrial(q) {
					want = append(want, q)
				}
			}
			got, err := zq.Primes(n, length, len(want))
			require.NoError(t, err)
			require.Equal(t, want, got)
			_, err = zq.Primes(n, length, len(want)+1)
			require.ErrorIs(t, err, zq.ErrModulus)
		}
	}
}

func TestPrimesAtTheLimits(t *testing.T) {
	primes, err := zq.Primes(1<<22, 64, 8)
	require.NoError(t, err)
	require.IsDecreasing(t, primes)
	for _, q := range primes {
		require.True(t, q>>63 == 1 && q%(1<<23) == 1 && new(big.Int).SetUint64(q).ProbablyPrime(4), q)
	}
	for _, bad := range []struct {
		n, bits, count int
		want           error
	}{{0, 30, 1, zq.ErrSize}, {24, 30, 1, zq.ErrSize}, {1 << 23, 30, 1, zq.ErrSize}, {8, 30, -1, zq.ErrSize}, {8, 1, 1, zq.ErrModulus}, {8, 65, 1, zq.ErrModulus}} {
		_, err := zq.Primes(bad.n, bad.bits, bad.count)
		require.ErrorIs(t, err, bad.want)
	}
}

func TestPrimitiveRootIsLattigos(t *testing.T) {
	for i, q := range testutil.BoundaryPrimes[uint64](16) {
		if q>>62 != 0 || testing.Short() && i > 20 {
			break
		}
		want, _, err := lattigo.PrimitiveRoot(q, nil)
		require.NoError(t, err)
		got, err := zq.PrimitiveRoot(q)
		require.NoError(t, err)
		require.Equal(t, want, got, q)
	}
	for _, q := range []uint64{0, 1, 2, 9, 1<<64 - 1} {
		_, err := zq.PrimitiveRoot(q)
		require.ErrorIs(t, err, zq.ErrModulus)
	}
}

// Trial division would not finish on q-1 = 2·a·b, nor would a careless rho on a = b.
func TestPrimitiveRootWithTwoLargeFactors(t *testing.T) {
	nextPrime := func(p uint64) uint64 {
		for p++; !zq.IsPrime(p); p++ {
		}
		return p
	}
	for _, square := range []bool{false, true} {
		a, b, twos := uint64(1<<31), uint64(3<<30), uint64(2)
		for q := uint64(0); !zq.IsPrime(q); q = twos*a*b + 1 {
			if a, b = nextPrime(a), nextPrime(b); square {
				a, twos = nextPrime(a%(1<<30)+1<<30), 4
				b = a
			}
		}
		q := new(big.Int).SetUint64(twos*a*b + 1)
		generates := func(g uint64) bool {
			for _, p := range []uint64{2, a, b} {
				if new(big.Int).Exp(new(big.Int).SetUint64(g), new(big.Int).SetUint64(twos*a*b/p), q).BitLen() == 1 {
					return false
				}
			}
			return true
		}
		want := uint64(3)
		for !generates(want) {
			want++
		}
		got, err := zq.PrimitiveRoot(q.Uint64())
		require.NoError(t, err)
		require.Equal(t, want, got)
	}
}
