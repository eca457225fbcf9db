package kernel_test

import (
	"encoding/binary"
	"math"
	"testing"

	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/roots"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/stretchr/testify/require"
)

// The expected values come from the processor, in the default mode.
func TestTablesRoundToNearestInEveryMode(t *testing.T) {
	rng, family := testutil.Rand(1), &kernel.Family{Encoding: kernel.Float}
	words := []uint64{0, 1<<53 + 1, 1<<53 + 3, math.MaxUint64}
	for i := range 200 {
		words = append(words, rng.Uint64()>>(i%64))
	}
	for _, x := range words {
		q := x%(1<<50) | 3
		want := [...]float64{float64(x), 1 / float64(q), 0.375 / float64(q), real(roots.OnCircle(x, 1<<20)), imag(roots.OnCircle(x, 1<<20))}
		for _, mode := range testutil.FloatModes(t) {
			mode.Run(t, func() {
				c, z := kernel.NewConstants[uint64](q, family), roots.OnCircle(x, 1<<20)
				slot := func(s kernel.Slot) float64 { return math.Float64frombits(binary.LittleEndian.Uint64(c[s][:])) }
				require.Equal(t, want, [...]float64{ct.Nearest(x), slot(kernel.FloatQInverse), slot(kernel.FloatBias), real(z), imag(z)}, mode.Name)
			})
		}
	}
}
