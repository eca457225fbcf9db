package fuzz

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/fft"
	"github.com/negacyclic/negacyclic/fuzz/internal/secret"
	"github.com/negacyclic/negacyclic/fuzz/internal/table"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/rns"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Each subject is built in the mode that it runs in, so its tables are computed there too.
func TestRowsDoNotDependOnTheFloatingPointMode(t *testing.T) {
	modes := testutil.FloatModes(t)
	for i, subject := range table.Subjects() {
		if subject.Tier == table.Large || testing.Short() && (subject.Tier != table.Core || subject.Backend != asm.Best()) {
			continue
		}
		run := func(each func(name, outputs string)) {
			fixture, stream := subject.Build(), secret.Random()
			fixture.Load(&stream)
			for _, operation := range fixture.Operations {
				operation.Run()
				each(operation.Name, fixture.Outputs())
			}
		}
		var want []string
		run(func(_, outputs string) { want = append(want, outputs) })
		for j, mode := range modes {
			if !*full && (i+j)%len(modes) != 0 { // the subjects take the modes in turn
				continue
			}
			left := want
			mode.Run(t, func() {
				run(func(name, outputs string) {
					require.True(t, outputs == left[0], "%s in %v: %s", name, subject, mode.Name)
					left = left[1:]
				})
			})
		}
	}
}

// A goroutine may make a ring on one thread, and use it on another.
func TestProductsAreExactInEveryFloatingPointMode(t *testing.T) {
	modes := testutil.FloatModes(t)
	for _, c := range []struct {
		n        int
		q, limit uint64
	}{{4096, 1125899906826241, 0}, {64, 1073479681, 2}, {8, 1125899906826241, 0}, {16, 1125899906826241, 0}, {64, 1 << 40, 0}} {
		if testing.Short() {
			c.n = min(c.n, 64)
		}
		rng := testutil.Rand(c.q)
		a, b := testutil.Uniform[uint64](rng, c.n, c.limit), testutil.Uniform[uint64](rng, c.n, c.limit)
		want, got := testutil.Negacyclic(a, b, c.q), make([]uint64, c.n)
		for _, backend := range asm.Backends() {
			outside, err := ring.New[uint64](c.n, c.q, ring.WithBackend(backend))
			require.NoError(t, err)
			for _, mode := range modes {
				mode.Run(t, func() {
					outside.MulCoeffs(got, a, b)
					assert.True(t, slices.Equal(want, got), "N = %d, q = %d on %v: %s", c.n, c.q, backend, mode.Name)
				})
			}
		}
	}
}

func TestMulExactIsExactOrNamesTheRoundingMode(t *testing.T) {
	const n = 256
	for _, mode := range testutil.FloatModes(t) {
		for _, backend := range asm.Backends() {
			mode.Run(t, func() {
				r, err := fft.NewRing(n, fft.WithBackend(backend))
				require.NoError(t, err)
				half := int64(r.ExactBound() / 2)
				for _, size := range []int64{half, 2 * half} {
					got := make([]int64, n)
					message := testutil.PanicMessage(func() {
						assert.NoError(t, r.MulExact(got, slices.Repeat([]int64{1}, n), slices.Repeat([]int64{size}, n)))
					})
					if size > half && mode.Directed && backend == asm.Portable {
						assert.Contains(t, message, "rounding mode")
						continue
					}
					for i, c := range got {
						require.Equal(t, int64(2*i+2-n)*size, c, "%v: %s", backend, mode.Name)
					}
				}
			})
		}
	}
}

func TestSubnormalNumbersSurviveFlushToZero(t *testing.T) {
	r, err := rns.New(2, []uint64{12289})
	require.NoError(t, err)
	tiny := math.Float64frombits
	for _, mode := range testutil.FloatModes(t) {
		p, back := r.NewPoly(), []float64(nil)
		mode.Run(t, func() {
			require.NoError(t, p.SetFloats([]float64{0x1p1023, 0}, tiny(1<<51)))
			assert.Equal(t, []*big.Int{big.NewInt(1)}, p.Big()[:1], mode.Name)
			require.NoError(t, p.SetFloats([]float64{tiny(1 << 51), 0}, 0x1p1023))
			back, err = p.AppendFloats(nil, 0x1p1023)
		})
		require.NoError(t, err)
		assert.Equal(t, []float64{tiny(1 << 51), 0}, back, mode.Name)
	}
}
