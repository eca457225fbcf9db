package fft_test

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/testutil"
)

func relativeError(want, got []complex128) float64 {
	square := func(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }
	var errors, norm float64
	for i := range want {
		errors, norm = errors+square(got[i]-want[i]), norm+square(want[i])
	}
	return math.Sqrt(errors / norm)
}

// definition returns the transform of z term by term, skipping zeros. Sums are
// compensated, which keeps its own error near one rounding.
func definition(z []complex128) []complex128 {
	n := len(z)
	powers := make([]complex128, n)
	for k := range powers {
		powers[k] = cmplx.Rect(1, -2*math.Pi*math.Remainder(float64(k)/float64(n), 1))
	}
	sums, lost := make([]complex128, n), make([]complex128, n)
	for j, x := range z {
		for k := 0; x != 0 && k < n; k++ {
			term := x*powers[j*k&(n-1)] - lost[k]
			sum := sums[k] + term
			sums[k], lost[k] = sum, sum-sums[k]-term
		}
	}
	return sums
}

func TestPlanMatchesDefinition(t *testing.T) {
	largest := 1 << 16
	if testing.Short() {
		largest = 1 << 12
	}
	for _, n := range sizes(largest) {
		rng := testutil.Rand(uint64(n))
		z := points(rng, n)
		if n > 1024 { // keep some 40 terms, so that the definition stays quick
			for _, j := range rng.Perm(n)[40:] {
				z[j] = 0
			}
		}
		want, tolerance := definition(z), (4.2*math.Log2(float64(n))+1)*unit
		for _, backend := range asm.Backends() {
			p := newPlan(t, n, backend)
			src, got := slices.Clone(z), make([]complex128, p.N())
			p.Forward(got, src)
			require.True(t, slices.Equal(z, src))
			require.Less(t, relativeError(want, got), tolerance, "%d on %v", n, backend)
			p.Forward(src, src)
			require.True(t, slices.Equal(got, src))
			p.Inverse(got, want)
			require.Less(t, relativeError(z, got), tolerance, "%d on %v", n, backend)
		}
	}
}
