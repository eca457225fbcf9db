package fft_test

import (
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/fft"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/zq"
)

// straining returns inputs of magnitude limit. The square wave puts most of its
// energy into a single value of the transform.
func straining(rng *rand.Rand, n int, limit int64) [][]int64 {
	signs := func(negative func(i int) bool) []int64 {
		c := slices.Repeat([]int64{limit}, n)
		for i := range c {
			if negative(i) {
				c[i] = -limit
			}
		}
		return c
	}
	frequency := float64(2*(n/3) + 1)
	return [][]int64{
		signs(func(int) bool { return false }),
		signs(func(i int) bool { return i%2 == 1 }),
		signs(func(i int) bool { return math.Cos(math.Pi*frequency*float64(i)/float64(n)) < 0 }),
		signs(func(int) bool { return rng.IntN(2) == 0 }),
	}
}

// modularProduct returns an exact product for sizes beyond the schoolbook's reach.
func modularProduct(t *testing.T, n int) func(a, b []int64) []int64 {
	primes, err := zq.Primes(n, 60, 1)
	require.NoError(t, err)
	r, err := ring.New[uint64](n, primes[0])
	require.NoError(t, err)
	return func(a, b []int64) []int64 {
		p := r.NewPoly().SetSigned(a)
		return p.Mul(p, r.NewPoly().SetSigned(b)).AppendSigned(nil)
	}
}

// At the edge of the exactness bound, the error bound is 1/2.
func TestErrorAtTheBound(t *testing.T) {
	largest, worst := 1<<16, 0.0
	if testing.Short() {
		largest = 1 << 12
	}
	for _, n := range sizes(largest) {
		rng, product := testutil.Rand(uint64(n)), modularProduct(t, n)
		var rings []*fft.Ring
		for _, backend := range asm.Backends() {
			rings = append(rings, newRing(t, n, backend))
		}
		bound := int64(rings[0].ExactBound())
		exact, approximate := make([]int64, n), make([]float64, n)
		for _, limit := range []int64{1, int64(math.Sqrt(float64(bound)))} {
			others := straining(rng, n, bound/limit)
			for i, a := range straining(rng, n, limit) {
				want := product(a, others[i])
				for _, r := range rings {
					require.NoError(t, r.MulExact(exact, a, others[i]), r)
					require.True(t, slices.Equal(want, exact), r)
					r.MulCoeffs(approximate, floats(a), floats(others[i]))
					for j, x := range approximate {
						worst = max(worst, math.Abs(x-float64(want[j])))
					}
				}
			}
		}
	}
	t.Logf("largest error: %g", worst)
	require.Less(t, worst, 0.5)
}

func TestLargestSize(t *testing.T) {
	if testing.Short() {
		t.Skip("needs 300 MB")
	}
	const n = 1 << 22
	r := newRing(t, n, asm.Best())
	limit := int64(r.ExactBound())
	dst := slices.Repeat([]int64{limit}, n)
	require.NoError(t, r.MulExact(dst, dst, slices.Repeat([]int64{1}, n)))
	for k, got := range dst {
		// Coefficient k has k+1 terms that do not wrap, and the rest that do.
		if want := limit * int64(2*(k+1)-n); got != want {
			require.Equal(t, want, got, "coefficient %d", k)
		}
	}
}

// The bound gives away at most 8 bits: that far past it, rounding fails.
func TestBoundIsNotIdle(t *testing.T) {
	const n = 2048
	product := modularProduct(t, n)
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		r := newRing(t, n, backend)
		a := straining(testutil.Rand(1), n, int64(math.Sqrt(float64(256*r.ExactBound()))))[2]
		got := make([]float64, n)
		r.MulCoeffs(got, floats(a), floats(a))
		require.NotEqual(t, product(a, a), rounded(got))
	})
}

func TestExactBoundIsTheStatedOne(t *testing.T) {
	for _, n := range sizes(1 << 12) {
		want := new(big.Int).Lsh(big.NewInt(1), 52)
		want.Div(want, big.NewInt(int64(13*n*max(1, bits.TrailingZeros(uint(n))))))
		require.Equal(t, want.Uint64(), newRing(t, n, asm.Best()).ExactBound())
	}
}

func TestRefusesPastTheBound(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		for _, n := range []int{1, 2, 32, 128, 1 << 15} {
			if n > 128 && testing.Short() {
				continue
			}
			r := newRing(t, n, backend)
			bound, places := int64(r.ExactBound()), []int{0, n / 3, n / 2, n - 1}
			if n <= 128 {
				places = testutil.Rand(1).Perm(n)
			}
			untouched := slices.Repeat([]int64{7}, n)
			for _, at := range places {
				for _, pair := range [][2]int64{
					{bound + 1, 1}, {-bound - 1, 1}, {bound/3 + 1, -3}, {1 << 32, 1 << 32}, {math.MinInt64, 1}, {math.MaxInt64, math.MaxInt64},
				} {
					a, b, dst := make([]int64, n), make([]int64, n), slices.Clone(untouched)
					a[at], b[n-1-at] = pair[0], pair[1]
					require.ErrorIs(t, r.MulExact(dst, a, b), fft.ErrInexact, "%v at %d", r, at)
					require.ErrorIs(t, r.MulExact(dst, b, a), fft.ErrInexact, "%v at %d", r, at)
					require.True(t, slices.Equal(untouched, dst))
				}
			}
		}
	})
}

func TestZeroTimesAnythingIsExact(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		r := newRing(t, 128, backend)
		dst, zero := slices.Repeat([]int64{math.MinInt64}, r.N()), make([]int64, r.N())
		require.NoError(t, r.MulExact(dst, dst, zero))
		require.Equal(t, zero, dst)
	})
}
