package engine

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/roots"
	"github.com/negacyclic/negacyclic/internal/testutil"
)

// fusedN is the least N that a kernel.Switching serves. At twice that, the first pass
// has too few layers to sum.
const fusedN = kernel.SwitchingWords

func constant(word uint64, n int) []uint64 { return slices.Repeat([]uint64{word}, n) }

func transformed(plan *Transform[uint64], words []uint64) []uint64 {
	values := make([]uint64, len(words))
	plan.ForwardAny(values, words)
	return values
}

// requireLift tries the weights on strained rows, which lie beside guard pages if asked.
func requireLift(t *testing.T, plan *Transform[uint64], weights, limits []uint64, guarded bool) {
	n, q := plan.config.N, plan.config.Q
	var rows, repeated [][]uint64
	for i, limit := range limits {
		rows, repeated = append(rows, strained(uint64(i), limit, n)), append(repeated, constant(weights[i], n))
	}
	terms, sum := Terms{weights, limits, q - 1, n}, exactSums(rows, repeated, 1, constant(q-1, n), q)
	lift, want := NewLift(plan, terms), transformed(plan, sum)
	dsts, srcs := [][]uint64{make([]uint64, n)}, [][]uint64{slices.Concat(rows...)}
	if guarded {
		dsts, srcs = testutil.Guarded(t, dsts[0]), testutil.Guarded(t, srcs[0])
	}
	for i, dst := range dsts {
		lift.StartAll(dst, srcs[i])
		for at := 0; at < n; at += ChunkWords {
			plan.Finish(dst, at)
		}
		require.Equal(t, want, dst, limits)

		last := srcs[i][len(srcs[i])-n:]
		NewSum(plan, terms).Apply(last, srcs[i])
		require.Equal(t, sum, last, limits)
	}
}

func TestSumsAndLiftsAreExact(t *testing.T) {
	const small, large = 1 << kernel.SmallBits, 1<<64 - 1
	shapes := [][]uint64{{small}, {small + 1}, {large, small, 3, large}, constant(small/4, 12), constant(large, 6), constant(large, 8), constant(large, kernel.MaxLiftRows)}
	for _, count := range []int{3, 4, 7, 8, 16, 17, 23, 24, kernel.MaxLiftRows, kernel.MaxLiftRows + 1} { // the limits of the families
		shapes = append(shapes, constant(small, count))
	}
	for _, n := range []int{32, fusedN} {
		eachWideClass(t, n, func(t *testing.T, plan *Transform[uint64], q uint64) {
			if n == fusedN && plan.switching() == nil {
				return
			}
			for _, limits := range shapes {
				weights := make([]uint64, len(limits))
				for i := range weights {
					// These are the largest weights once a kernel has centred them, or multiplied by 2^52.
					if weights[i] = q/2 - uint64(i); plan.config.Backend == asm.AVX512IFMA {
						weights[i] = plan.dot.divisor.MulMod(q-1-uint64(i), plan.dot.divisor.Pow(q/2+1, 52))
					}
				}
				requireLift(t, plan, weights, limits, slices.Contains(limits, 3))
			}
			for _, limit := range []uint64{3, q, 1 << 63, 1<<63 + 1, large} { // one plain row has its own pass
				requireLift(t, plan, []uint64{1}, []uint64{limit}, limit == q)
			}
		})
	}
}

// started returns a row that waits for the rest of the transform of some words.
func started(plan *Transform[uint64], words []uint64) []uint64 {
	row := make([]uint64, len(words))
	NewLift(plan, Terms{[]uint64{1}, []uint64{plan.config.Q}, 0, len(words)}).StartAll(row, words)
	return row
}

func chunkOf(row []uint64, at int) []uint64 {
	if row == nil {
		return nil
	}
	return row[at:min(at+ChunkWords, len(row))]
}

// requireColumns has all factors but the last started. Every row goes through place.
func requireColumns(t *testing.T, plan *Transform[uint64], terms int, remainders bool, addends [][]uint64, place func([]uint64) []uint64) {
	n, q, columns, scale := plan.config.N, plan.config.Q, len(addends), plan.config.Q-2
	var x Operands
	var factors [][]uint64
	next := func() (row, values []uint64) {
		words := strained(uint64(len(x.Started)), q, n)
		x.Started = append(x.Started, place(started(plan, words)))
		return x.Started[len(x.Started)-1], transformed(plan, words)
	}
	for i := range terms {
		row, values := place(strained(7, q, n)), strained(7, q, n)
		if i < terms-1 {
			row, values = next()
		}
		x.Factors, factors = append(x.Factors, row), append(factors, values)
	}
	for i := range terms * columns {
		x.Matrix = append(x.Matrix, place(strained(^uint64(i), q, n)))
	}
	var want, got [][]uint64
	for j, addend := range addends {
		var column [][]uint64
		for row := range slices.Chunk(x.Matrix, columns) {
			column = append(column, row[j])
		}
		sum := exactSums(factors, column, scale, slices.Concat(addend, make([]uint64, n))[:n], q)
		if remainders {
			row, values := next()
			x.Remainders, sum = append(x.Remainders, row), exactSums([][]uint64{values}, [][]uint64{constant(1, n)}, 1, sum, q)
		}
		want, got = append(want, sum), append(got, place(make([]uint64, n)))
	}
	c, dst, parts := NewColumns(plan, scale), make([][]uint64, columns), make([][]uint64, columns)
	for at := 0; at < n; at += ChunkWords {
		for j := range dst {
			dst[j], parts[j] = chunkOf(got[j], at), chunkOf(addends[j], at)
		}
		c.Sum(dst, parts, &x, at)
	}
	require.Equal(t, want, got, "%d terms", terms)
}

func requireQuotient(t *testing.T, plan *Transform[uint64], place func([]uint64) []uint64) {
	n, q := plan.config.N, plan.config.Q
	words, dst := strained(1, q, n), place(strained(2, 1<<64-1, n))
	want := exactSums([][]uint64{transformed(plan, words), dst}, [][]uint64{constant(q-1, n), constant(1, n)}, q-2, make([]uint64, n), q)
	quotient, row := NewQuotient(plan, q-2), place(started(plan, words))
	for at := 0; at < n; at += ChunkWords {
		quotient.Sum(chunkOf(dst, at), chunkOf(dst, at), row, at)
	}
	require.Equal(t, want, dst)
}

// requireTensor overwrites two of the operands.
func requireTensor(t *testing.T, plan *Transform[uint64], limit uint64, place func([]uint64) []uint64) {
	n, q := plan.config.N, plan.config.Q
	row := func(seed uint64) []uint64 { return place(strained(seed, limit, n)) }
	a, b, zeros := [2][]uint64{row(1), row(2)}, [2][]uint64{row(3), row(4)}, make([]uint64, n)
	want := [3][]uint64{exactSums(a[:1], b[:1], q-2, zeros, q), exactSums(a[:], [][]uint64{b[1], b[0]}, q-2, zeros, q), exactSums(a[1:], b[1:], q-2, zeros, q)}
	dst := [3][]uint64{a[0], b[1], row(5)}
	require.True(t, NewColumns(plan, q-2).Tensor(dst, a, b))
	require.Equal(t, want, dst)
}

func inPlace(row []uint64) []uint64 { return row }

func TestColumnsAndQuotientsAreExact(t *testing.T) {
	for _, n := range []int{fusedN, 2 * fusedN} {
		eachWideClass(t, n, func(t *testing.T, plan *Transform[uint64], q uint64) {
			addend := strained(99, q, n)
			requireQuotient(t, plan, inPlace)
			requireColumns(t, plan, 2, true, [][]uint64{addend, nil, addend}, inPlace)
			if plan.switching() == nil {
				return
			}
			requireTensor(t, plan, q, inPlace)
			requireColumns(t, plan, 1, false, [][]uint64{nil, nil}, inPlace)
			requireColumns(t, plan, 3, false, [][]uint64{nil, addend}, inPlace)
			requireColumns(t, plan, kernel.MaxDotTerms, true, [][]uint64{addend, constant(q-1, n)}, inPlace)
			requireColumns(t, plan, kernel.MaxDotTerms+1, true, [][]uint64{nil, nil}, inPlace)
			for side := range 3 {
				guarded := func(row []uint64) []uint64 { return testutil.Guarded(t, row)[side] }
				requireQuotient(t, plan, guarded)
				requireTensor(t, plan, 1<<64-1, guarded)
				requireColumns(t, plan, 2, true, [][]uint64{guarded(addend), nil}, guarded)
			}
		})
	}
}

// At these sizes the second pass covers a chunk, two chunks, and more than one call can.
func TestFusedStepsCoverEveryChunk(t *testing.T) {
	for _, n := range []int{2 * ChunkWords, 16 * ChunkWords, 64 * ChunkWords} {
		if testing.Short() && n > 2*ChunkWords {
			break
		}
		t.Run(fmt.Sprint("n=", n), func(t *testing.T) {
			q, _ := roots.Nearest(2*uint64(n), 1<<46)
			plan, err := New[uint64](Config{N: n, Q: q, Backend: asm.Best()})
			require.NoError(t, err)
			words := strained(1, q, n)
			values, back := transformed(plan, words), make([]uint64, n)
			require.True(t, plan.InverseOfCold(back, values, false))
			require.Equal(t, words, back)
			values[n-1] = q
			require.False(t, plan.InverseOfCold(back, values, false))

			requireLift(t, plan, []uint64{q - 1}, []uint64{q}, false)
			requireQuotient(t, plan, inPlace)
			requireColumns(t, plan, 2, true, [][]uint64{nil, nil}, inPlace)
			if plan.switching() != nil && n == 2*ChunkWords {
				requireTensor(t, plan, q, inPlace)
			}
		})
	}
}
