package gadget_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/gadget"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/zq"
)

// bound and variance are the formulas of the package's documentation, without their last terms.
func (s setting) bound() float64 {
	rows, n := float64(s.rows()), float64(s.n)
	return (13*math.Log2(n) + 3*rows) * 0x1p-53 * rows * n * math.Ldexp(1, s.w-1+s.length()-1)
}

func (s setting) variance() float64 {
	rows, n := float64(s.rows()), float64(s.n)
	return (1.7*math.Log2(n) + rows/5 + 1) * 0x1p-106 * rows * n * (math.Ldexp(1, 2*s.w) + 2) / 12 * math.Ldexp(1, 2*s.length()) / 12
}

// fftErrors returns, for each back end, the FFT's results less the exact ones, centred.
// It holds them to the bound.
func fftErrors[T zq.Word](t *testing.T, s setting, entries, in [][]T) (all [][]float64) {
	acc := anyWords[T](testutil.Rand(7), s.columns, s.n)
	want, unused := slices.Concat(newFixture(t, s, asm.Best(), entries).mulAdd(acc, in)...), 64-s.length()
	for i, backend := range asm.Backends() {
		f, got := newFixture(t, s, backend, entries, gadget.WithFFT()), guarded(t, acc, i)
		f.plan.MulAdd(got, guarded(t, in, i), f.matrix)
		words, errors := slices.Concat(got...), make([]float64, len(want))
		for i, word := range words {
			errors[i] = float64(int64(uint64(word-want[i])<<unused) >> unused)
		}
		require.LessOrEqual(t, uint64(slices.Max(words)), s.q-1, f)
		require.Less(t, max(slices.Max(errors), -slices.Min(errors)), 0.5+s.bound(), f)
		all = append(all, errors)
	}
	return all
}

func checkBound[T zq.Word](t *testing.T, s setting) {
	rng, half := testutil.Rand(8), T(1)<<(s.length()-1)
	f := randomFixture[T](t, s, asm.Portable)
	fftErrors(t, s, f.entries, f.awkward(rng))
	for _, pattern := range [][]T{{half + 1, half + 1}, {half - 1, half}} {
		extreme := slices.Repeat([][]T{slices.Repeat(pattern, s.n)[:s.n]}, len(f.entries))
		fftErrors(t, s, extreme, extreme[:s.inputs])
	}
}

// The narrower of these have a bound below 1, and so must be exact.
func TestFFTStaysWithinItsBound(t *testing.T) {
	var settings []setting
	for n := 1; n <= 4096; n *= 2 {
		settings = append(settings, setting{n, 1 << 24, 5, 2, 1, 1}, setting{n, 0, 23, 1, 2, 1})
	}
	for columns := 1; columns <= 5; columns++ {
		settings = append(settings, setting{128, 1 << 25, 9, 3, 2, columns})
	}
	for _, gadget := range [][2]int{{1, 1}, {1, 64}, {16, 4}, {21, 3}, {31, 2}, {40, 2}, {51, 1}, {52, 1}, {64, 1}} {
		settings = append(settings, setting{128, 0, gadget[0], gadget[1], 1, 2})
	}
	for _, s := range thinned(settings, 14) {
		checkBound[uint64](t, s)
	}
	for _, n := range thinned([]int{128, 1, 32, 1024}, 4) {
		checkBound[uint32](t, setting{n, 1 << 32, 7, 3, 2, 2})
		checkBound[uint32](t, setting{n, 1 << 21, 7, 3, 1, 3})
		checkBound[uint16](t, setting{n, 1 << 13, 4, 4, 1, 2})
	}
	if !testing.Short() { // on each side of the largest that is fused
		for _, n := range []int{1 << 14, 1 << 15} {
			s, rng := setting{n, 1 << 20, 5, 1, 1, 1}, testutil.Rand(9)
			fftErrors(t, s, anyWords[uint32](rng, 1, n), anyWords[uint32](rng, 1, n))
		}
	}
}

func TestFFTHasItsVariance(t *testing.T) {
	for _, s := range thinned([]setting{
		{256, 0, 23, 1, 2, 4}, {2048, 0, 23, 1, 2, 2}, {1024, 0, 7, 3, 2, 2}, {8192, 0, 15, 2, 1, 1}, {512, 1 << 56, 18, 1, 5, 5},
		{128, 0, 4, 12, 6, 8}, {128, 0, 2, 4, 1, 8}, {32, 0, 20, 1, 4, 32}, {4, 0, 20, 3, 8, 128},
	}, 9) {
		rng := testutil.Rand(10)
		for _, errors := range fftErrors(t, s, anyWords[uint64](rng, s.rows()*s.columns, s.n), anyWords[uint64](rng, s.inputs, s.n)) {
			var mean, square float64
			for _, e := range errors {
				mean, square = mean+e/float64(len(errors)), square+e*e/float64(len(errors))
			}
			require.Less(t, square, s.variance()+1.0/12, s)
			require.Greater(t, square, s.variance()/2, s)
			require.Less(t, mean*mean, square/50, s)
		}
	}
}
