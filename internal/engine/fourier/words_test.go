package fourier

import (
	"math"
	"math/big"
	"runtime"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/testutil"
)

// awkwardNumbers has ties, the ends of each word, and every size, in both signs.
func awkwardNumbers() []float64 {
	rng, numbers := testutil.Rand(1), []float64{0, 2.5, math.SmallestNonzeroFloat64, math.MaxFloat64}
	for exponent := -3; exponent < 125; exponent++ {
		power := math.Ldexp(1, exponent)
		numbers = append(numbers, power, power-0.5, power+0.5, math.Nextafter(power, 0), 3*power, (1+rng.Float64())*power)
	}
	for _, x := range numbers {
		numbers = append(numbers, -x)
	}
	return numbers
}

func checkToWords[T ct.Word](t *testing.T, transform *Transform) {
	all := awkwardNumbers()
	for _, numbers := range [][]float64{all, all[:len(all)&^31]} {
		want := make([]T, len(numbers))
		for i, x := range numbers {
			integer, _ := big.NewFloat(math.RoundToEven(x)).Int(nil)
			want[i] = T(integer.And(integer, new(big.Int).SetUint64(math.MaxUint64)).Uint64())
		}
		srcs := testutil.Guarded(t, numbers)
		for place, got := range testutil.Guarded(t, make([]T, len(want))) {
			ToWords(transform, got, srcs[place])
			require.Equal(t, want, got)
		}
	}
}

func TestWordsBetweenGuardPages(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		transform := New(MaxTile, Folded, backend)
		checkToWords[uint16](t, transform)
		checkToWords[uint32](t, transform)
		checkToWords[uint64](t, transform)
		for _, words := range testutil.Edges[uint32](testutil.Rand(1), 64, 1<<32) {
			srcs := testutil.Guarded(t, words)
			for place, got := range testutil.Guarded(t, make([]float64, len(words))) {
				transform.FromUint32(got, srcs[place])
				for i, word := range words {
					require.Equal(t, float64(word)-float64(word>>31)*0x1p32, got[i])
				}
			}
		}
	})
}

func TestFoldedTransformsAreShared(t *testing.T) {
	first := SharedFolded(32, asm.Best())
	runtime.GC()
	require.Same(t, first, SharedFolded(32, asm.Best()))
	require.NotSame(t, first, SharedFolded(64, asm.Best()))
}
