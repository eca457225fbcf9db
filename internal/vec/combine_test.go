package vec_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/internal/vec"
)

// weightedSum is a Combination by plain division.
func weightedSum(start, rows, weights []uint64, stride int, q uint64) []uint64 {
	sum := slices.Clone(start)
	for i := range sum {
		for j, w := range weights {
			sum[i] = testutil.MulAdd(rows[j*stride+i], w, sum[i], q)
		}
	}
	return sum
}

func TestCombination(t *testing.T) {
	const length, stride = 27, 29 // whole vectors and a rest
	moduli := append(testutil.BoundaryPrimes[uint64](2), 0, 2, 6, 1<<32, 1<<46-2, 4503599627370486, 1<<61-2, 1<<63, 1<<64-2, 1<<64-1)
	if testing.Short() {
		moduli = moduli[len(moduli)-10:]
	}
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		rng := testutil.Rand(1)
		for _, q := range moduli {
			m := vec.New[uint64](q, backend)
			for _, terms := range []int{1, 2, 3, 4, 5, 11} {
				choices := testutil.Edges[uint64](rng, terms, q)[1:]
				if w := choices[3][0]; terms == 2 && w != 0 {
					choices = append(choices, []uint64{w, q - w}, []uint64{q - 1, 1})
				}
				for _, weights := range choices {
					bias, addend := weights[0], testutil.Edges[uint64](rng, length, q)[3]
					c := vec.NewCombination(m, weights, bias)
					for _, rows := range slices.Concat(testutil.Edges[uint64](rng, terms*stride, 0)[3:], testutil.Edges[uint64](rng, terms*stride, q)[3:4]) {
						want := weightedSum(addend, rows, weights, stride, q)
						dst := slices.Clone(addend)
						c.AddTo(dst, dst, rows, stride)
						require.Equal(t, want, dst, "q = %d, %d terms", q, terms)

						want = weightedSum(slices.Repeat([]uint64{bias}, length), rows, weights, stride, q)
						last := rows[(terms-1)*stride:][:length]
						c.ApplyWith(dst, slices.Clip(rows[:(terms-1)*stride]), stride, slices.Clone(last))
						require.Equal(t, want, dst, "q = %d, %d terms", q, terms)
						c.Apply(last, rows, stride)
						require.Equal(t, want, last, "q = %d, %d terms", q, terms)
					}
				}
			}
		}
	})
}

func TestCombinationStaysInItsSlices(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		rng := testutil.Rand(2)
		for _, q := range []uint64{1<<45 + 1, 1<<50 - 1, 1<<61 - 1, 1<<62 - 1, 1<<64 - 1} {
			for terms := 1; terms <= 4; terms++ {
				length := []int{1, 8, 13, 1<<14 + 8}[terms-1]
				weights, rows := testutil.Uniform[uint64](rng, terms, q), testutil.Uniform[uint64](rng, terms*length, 0)
				c := vec.NewCombination(vec.New[uint64](q, backend), weights, 0)
				once := weightedSum(make([]uint64, length), rows, weights, length, q)
				twice, guarded := weightedSum(once, rows, weights, length, q), testutil.Guarded(t, rows)
				for i, dst := range testutil.Guarded(t, make([]uint64, length)) {
					c.Apply(dst, guarded[i], length)
					require.True(t, slices.Equal(once, dst))
					c.AddTo(dst, dst, guarded[i], length)
					require.True(t, slices.Equal(twice, dst))
				}
			}
		}
	})
}
