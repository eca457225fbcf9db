package sample

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
)

// distance returns the statistical distance of a table from the bell of a variance.
// It takes e^-x as (1 - x/2^100)^(2^100), where the tables sum a series.
func distance(t table, variance float64) float64 {
	exact := func(x float64) *big.Float { return big.NewFloat(x).SetPrec(320) }
	base := exact(1)
	base.Sub(base, exact(0x1p-101).Quo(exact(0x1p-101), exact(variance)))
	for range 100 {
		base.Mul(base, base)
	}
	weights, total := []*big.Float{exact(1)}, exact(1) // of each magnitude, far past the table's
	for weight, step := exact(2), exact(1).Set(base); len(weights) < 2*len(t); step.Mul(step, base).Mul(step, base) {
		weights = append(weights, exact(0).Set(weight.Mul(weight, step)))
		total.Add(total, weight)
	}
	sum, before := 0.0, uint64(0)
	for x, weight := range weights {
		bound := uint64(1 << 63)
		if x < len(t) {
			bound = t[x]
		}
		got := exact(0).SetUint64(bound - before)
		difference, _ := got.Sub(got.SetMantExp(got, -63), weight.Quo(weight, total)).Float64()
		sum, before = sum+math.Abs(difference)/2, bound
	}
	return sum
}

// The top of a long sample is the sum of its levels, so their distances add up.
func TestTablesOfALongSampleAreAsCloseAsStated(t *testing.T) {
	for _, top := range []float64{0x1p27, 0x1.8p27, 0x1p28 - 16} { // float64 holds each of their variances
		g, err := NewGaussian(math.Ldexp(top, 229))
		require.NoError(t, err)
		require.Equal(t, 229, g.Shift())
		require.LessOrEqual(t, len(g.levels), 13)
		variance, sum := top*top, 0.0
		for _, digit := range g.levels[1:] {
			variance, sum = (variance-digitSigma*digitSigma)/(radix*radix), sum+distance(digit, digitSigma*digitSigma)
		}
		require.Less(t, sum+distance(g.levels[0], variance), math.Exp2(-53.5), top)
		require.Greater(t, distance(g.levels[0], variance*(1+0x1p-45)), 0x1p-50, "the test must tell another variance")
	}
}
