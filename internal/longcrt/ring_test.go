package longcrt

import (
	"math/big"
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/check"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/long"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/stretchr/testify/require"
)

// The sum of y/2^50 has to round to v. It is off by |c|/P, and by less than 1 - p/2^50 for each y.
func TestEveryBasisHoldsItsCapacity(t *testing.T) {
	require.Equal(t, kernel.MaxLongPrimes, primesFor(2*long.MaxBits+logTerms+22))
	product, drift, unit := big.NewInt(1), new(big.Rat), int64(1)<<kernel.LongPrimeBits
	for i, p := range auxiliaryPrimes(kernel.MaxLongPrimes) {
		require.True(t, p <= kernel.MaxLongPrime && p%(1<<kernel.HalfBits) == 1 && p%(2*check.MaxN) == 1)
		product.Mul(product, big.NewInt(int64(p)))
		drift.Add(drift, big.NewRat(unit-int64(p), unit))
		size := new(big.Int).Lsh(big.NewInt(100), uint(capacity(i+1)))
		require.Less(t, size.Quo(size, product).Int64(), int64(26))
		require.Negative(t, drift.Cmp(big.NewRat(4, 100)))
	}
}

func TestABoundDecidesThePrimes(t *testing.T) {
	r := NewRing(2048, new(big.Int).Lsh(big.NewInt(1), 128), asm.Best())
	for bound, primes := range map[uint64]int32{1: 3, 1 << 9: 3, 1<<9 + 1: 4, 1 << 59: 4, 1 << 63: 5} {
		var small, large Image
		r.InitImage(&small, make([]uint64, 2*r.n))
		r.InitImage(&large, make([]uint64, 2*r.n))
		small.OutdateSmall(bound)
		r.Dot(make([]uint64, 2*r.n), false, 1, func(int) (a, b *Image) { return &small, &large })
		require.Equal(t, []int32{primes, primes}, []int32{small.current.Load(), large.current.Load()}, bound)
	}
}

// The twin of each conversion gives the same residues, and both leave no secret behind.
func TestConversionsEqualTheirTwins(t *testing.T) {
	const n = 64
	isZero := func(words []uint64) bool { return slices.Max(words) == 0 }
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		for _, q := range []*big.Int{big.NewInt(1000), new(big.Int).Lsh(big.NewInt(1), 150), new(big.Int).Lsh(big.NewInt(3), 250)} {
			r, twin, rng := NewRing(n, q, backend), NewRing(n, q, asm.Portable), testutil.Rand(1)
			count, numbers := len(r.transforms), testutil.Uniform[uint64](rng, n*r.Words(), 0)
			got, want := make([]uint64, count*r.stride), make([]uint64, count*r.stride)
			r.splitter.split(got, numbers, r.stride, 0, count)
			twin.splitter.split(want, numbers, r.stride, 0, count)
			for i, transform := range r.transforms {
				transform.Vec().Reduce(r.row(got, i), r.row(got, i))
				transform.Vec().Reduce(r.row(want, i), r.row(want, i))
			}
			require.Equal(t, want, got)

			joined := make([]uint64, len(numbers))
			r.bases[count-1]().join(joined, got, r.stride)
			twin.bases[count-1]().join(numbers, want, r.stride)
			require.Equal(t, numbers, joined)
			require.True(t, isZero(got) && isZero(want))

			r.Product(joined, numbers, numbers)
			first, second := r.rows.Get(), r.rows.Get() // one for each operand
			require.True(t, isZero(*first) && isZero(*second))
		}
	})
}
