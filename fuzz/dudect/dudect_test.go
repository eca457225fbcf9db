package dudect

import (
	"bytes"
	"math"
	"testing"
	"time"

	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestWelchFollowsTheDefinition(t *testing.T) {
	// 1 to n has the mean (n+1)/2 and the variance n(n+1)/12.
	var a, b moments
	for i := range 40 {
		a.add(float64(i + 1))
	}
	for i := range 60 {
		b.add(float64(i + 1))
	}
	assert.InDelta(t, -10/math.Sqrt(41.0/12+61.0/12), welch(a, b), 1e-12)
}

// noisy returns times with a long tail, in which the fixed class is slower by shift.
func noisy(seed uint64, shift float64) []sample {
	rng := testutil.Rand(seed)
	samples := make([]sample, 5000)
	for i := range samples {
		class, nanoseconds := byte(rng.IntN(2)), 1000+10*rng.NormFloat64()
		if class == fixed {
			nanoseconds += shift
		}
		if rng.IntN(50) == 0 {
			nanoseconds += 1e6 * rng.ExpFloat64()
		}
		samples[i] = sample{time.Duration(nanoseconds), class}
	}
	return samples
}

func TestCropsFindAShiftUnderOutliers(t *testing.T) {
	for seed := range uint64(5) {
		assert.Greater(t, summarize(noisy(seed, 5)).T, float64(Threshold))
		assert.Less(t, summarize(noisy(seed, -5)).T, float64(-Threshold))
		assert.Less(t, math.Abs(summarize(noisy(seed, 0)).T), 4.5)
	}
}

func TestConstantTimes(t *testing.T) {
	for gap, leaks := range []bool{false, true} {
		samples := make([]sample, MinSamples)
		for i := range samples {
			samples[i] = sample{time.Duration(100 + i%2*gap), byte(i % 2)}
		}
		assert.Equal(t, leaks, summarize(samples).Leaks())
	}
}

func TestMeasureInterleavesTheClasses(t *testing.T) {
	target := Target{Fixed: []byte("the fixed input")}
	var isFixed bool
	var fixedRuns, changes int
	target.Load = func(input []byte) {
		was := isFixed
		if isFixed = bytes.Equal(input, target.Fixed); isFixed {
			fixedRuns++
		}
		if isFixed != was {
			changes++
		}
	}
	target.Run = func() {
		for start := time.Now(); time.Since(start) == 0; { // one tick
		}
	}
	result, err := Measure(target, MinSamples)
	require.NoError(t, err)
	assert.InDelta(t, MinSamples/2, fixedRuns, MinSamples/5)
	assert.InDelta(t, MinSamples/2, changes, MinSamples/5)
	assert.Positive(t, result.Median)
}

func TestMeasureRefusesBadArguments(t *testing.T) {
	load, run := func([]byte) {}, func() {}
	for _, target := range []Target{{nil, load, run}, {[]byte{0}, nil, run}, {[]byte{0}, load, nil}} {
		_, err := Measure(target, MinSamples)
		assert.ErrorContains(t, err, "needs Fixed, Load and Run")
	}
	_, err := Measure(Target{[]byte{0}, load, run}, MinSamples-1)
	assert.ErrorContains(t, err, "use at least")
}
