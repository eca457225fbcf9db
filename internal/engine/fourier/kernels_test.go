package fourier

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/testutil"
)

// guardedSizes reach a pass of every depth, and calls that are split in strips.
var guardedSizes = []int{16, 32, 64, 128, 256, 512, 1024, 2 * maxPoints}

func smallIntegers(seed uint64, n int) []float64 {
	rng, values := testutil.Rand(seed), make([]float64, n)
	for i := range values {
		values[i] = float64(rng.IntN(2001) - 1000)
	}
	return values
}

func distance(a, b []float64) (largest float64) {
	for i := range a {
		largest = max(largest, math.Abs(a[i]-b[i]))
	}
	return largest
}

// natural returns the output of t.Forward in an order that all back ends share.
func natural(t *Transform, values []float64) (ordered []float64) {
	for k := range t.points {
		ordered = append(ordered, values[t.Position(k)], values[t.points+t.Position(k)])
	}
	return ordered
}

func TestTransformsMatchPortableBetweenGuardPages(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		for _, points := range guardedSizes {
			twin, input := New(points, Folded, asm.Portable), smallIntegers(1, 2*points)
			want := make([]float64, 2*points)
			twin.Forward(want, input)
			dsts, srcs := testutil.Guarded(t, want), testutil.Guarded(t, input)
			for place, dst := range dsts {
				tested, src := New(points, Folded, backend), srcs[place]
				tested.tail = testutil.Guarded(t, tested.tail)[place]
				for i, p := range tested.passes {
					tested.passes[i].twiddles = testutil.Guarded(t, p.twiddles)[place]
				}
				clear(dst)
				tested.Forward(dst, src)
				require.Less(t, distance(natural(twin, want), natural(tested, dst)), 1e-9, points)
				clear(src)
				tested.Inverse(src, dst)
				require.Less(t, distance(input, src), 1e-11, points)
			}
		}
	})
}

// On small integers the pointwise kernels do not round, so they agree to the bit.
func TestMapsMatchPortableBetweenGuardPages(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		for _, points := range guardedSizes {
			k, start := selectKernels(points, backend), smallIntegers(1, 2*points)
			dsts, as, bs := testutil.Guarded(t, start), testutil.Guarded(t, smallIntegers(2, 2*points)), testutil.Guarded(t, smallIntegers(3, 2*points))
			for place, integers := range testutil.Guarded(t, make([]int64, 2*points)) {
				dst, want := dsts[place], slices.Clone(start)
				for _, op := range []func(kernels, []float64, []float64, []float64){kernels.MulAdd, kernels.Mul, kernels.Add, kernels.Sub} {
					op(k, dst, as[place], bs[place])
					op(kernels{}, want, as[place], bs[place])
					require.True(t, slices.Equal(want, dst), points)
				}
				for i := range dst {
					dst[i] += 0.49 * float64(i%3-1)
				}
				k.ToSigned(integers, dst)
				require.Equal(t, distance(want, make([]float64, len(want))), k.FromSigned(dst, integers), points)
				require.True(t, slices.Equal(want, dst), points)
			}
		}
	})
}
