package fft_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/fft"
	"github.com/negacyclic/negacyclic/internal/testutil"
)

const unit = 0x1p-53 // the relative error of one rounding

func newRing(t testing.TB, n int, backend asm.Backend) *fft.Ring {
	r, err := fft.NewRing(n, fft.WithBackend(backend))
	require.NoError(t, err)
	return r
}

func newPlan(t testing.TB, n int, backend asm.Backend) *fft.Plan {
	p, err := fft.New(n, fft.WithBackend(backend))
	require.NoError(t, err)
	return p
}

// sizes returns the powers of two up to largest.
func sizes(largest int) (all []int) {
	for n := 1; n <= largest; n *= 2 {
		all = append(all, n)
	}
	return all
}

// uniform returns n integers from -limit to limit.
func uniform(rng *rand.Rand, n int, limit int64) []int64 {
	c := make([]int64, n)
	for i := range c {
		c[i] = rng.Int64N(2*limit+1) - limit
	}
	return c
}

func points(rng *rand.Rand, n int) []complex128 {
	z := make([]complex128, n)
	for i := range z {
		z[i] = complex(rng.NormFloat64(), rng.NormFloat64())
	}
	return z
}

func convert[D, S int64 | uint64 | float64](src []S) []D {
	dst := make([]D, len(src))
	for i, x := range src {
		dst[i] = D(x)
	}
	return dst
}

func floats(c []int64) []float64 { return convert[float64](c) }

func rounded(c []float64) []int64 {
	integers := make([]int64, len(c))
	for i, x := range c {
		integers[i] = int64(math.Round(x))
	}
	return integers
}

// schoolbook returns a·b modulo X^N+1 and 2^64.
func schoolbook(a, b []int64) []int64 {
	return convert[int64](testutil.Negacyclic(convert[uint64](a), convert[uint64](b), 0))
}
