package engine

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/roots"
	"github.com/negacyclic/negacyclic/internal/testutil"
)

// eachWideClass runs test for the nearest primes on each side of every bound of a
// family of 64-bit words, on every back end.
func eachWideClass(t *testing.T, n int, test func(t *testing.T, plan *Transform[uint64], q uint64)) {
	bounds := []int{12, 46, 50, 51, 56, 61, 62, 63, 64}
	if testing.Short() {
		bounds = []int{50}
	}
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		for _, length := range bounds {
			below, above := roots.Nearest(2*uint64(n), ^uint64(0)>>(64-length))
			for _, q := range slices.DeleteFunc([]uint64{below, above}, func(q uint64) bool { return q == 0 }) {
				plan, err := New[uint64](Config{N: n, Q: q, Backend: backend})
				require.NoError(t, err)
				t.Run(fmt.Sprint("q=", q), func(t *testing.T) { test(t, plan, q) })
			}
		}
	})
}

// exactSums returns scale·sum(a[j]·b[j]) + addend modulo q.
func exactSums(a, b [][]uint64, scale uint64, addend []uint64, q uint64) []uint64 {
	var sum, x, y big.Int
	sums := make([]uint64, len(addend))
	for i := range sums {
		sum.SetUint64(0)
		for j := range a {
			sum.Add(&sum, x.Mul(x.SetUint64(a[j][i]), y.SetUint64(b[j][i])))
		}
		sums[i] = sum.Mul(&sum, x.SetUint64(scale)).Add(&sum, x.SetUint64(addend[i])).Mod(&sum, x.SetUint64(q)).Uint64()
	}
	return sums
}

// strained returns words below limit: the largest, the largest whose lower 32 or 52
// bits are all set, other extremes, and uniform ones.
func strained(seed, limit uint64, n int) []uint64 {
	edges := testutil.Edges[uint64](testutil.Rand(seed), n, limit)
	words := slices.Concat(edges[3][:n/2], edges[4][n/2:])
	copy(words, []uint64{limit - 1, min(limit&^(1<<32-1)-1, limit-1), min(limit&^(1<<52-1)-1, limit-1)})
	return words
}

func sumRows(d *Dot[uint64], dst, addend []uint64, a, b [][]uint64) {
	d.SumPart(dst, addend, 0, len(a), func(i int) (_, _ []uint64) { return a[i], b[i] })
}

func TestDotIsExact(t *testing.T) {
	const n = 32
	eachWideClass(t, n, func(t *testing.T, plan *Transform[uint64], q uint64) {
		var a, b [][]uint64
		for i := range uint64(2*kernel.MaxDotTerms + 1) {
			a, b = append(a, strained(i, q, n)), append(b, strained(^i, q, n))
		}
		addend, zeros := strained(99, q, n), make([]uint64, n)
		for terms := range 10 {
			dst := slices.Clone(addend)
			plan.DotMont(dst, terms, func(i int) (_, _ []uint64) { return a[i], b[i] })
			require.Equal(t, exactSums(a[:terms], b, plan.rInverse, zeros, q), dst, terms)
		}
		for _, scale := range []uint64{plan.rInverse, q / 2, q - 1} {
			dot := plan.NewDot(scale)
			for _, terms := range []int{1, 2, dot.most, dot.most + 1, len(a)} {
				a, b, dst := slices.Clone(a[:terms]), b[:terms], slices.Clone(addend)
				sumRows(dot, dst, dst, a, b)
				require.Equal(t, exactSums(a, b, scale, addend, q), dst, terms)

				want := exactSums(a, b, scale, zeros, q)
				a[terms-1] = slices.Clone(a[terms-1])
				sumRows(dot, a[terms-1], nil, a, b)
				require.Equal(t, want, a[terms-1], terms)
			}
			for _, row := range testutil.Guarded(t, addend) {
				rows := [][]uint64{row, row}
				want := exactSums(rows, rows, scale, row, q)
				sumRows(dot, row, row, rows, rows)
				require.Equal(t, want, row)
			}
		}
	})
}

func TestDotCoversEveryTile(t *testing.T) {
	const n, q = 8 * dotTile, 0xfff00001
	plan, err := New[uint64](Config{N: n, Q: q, Backend: asm.Best()})
	require.NoError(t, err)
	row, dst := strained(1, q, n), make([]uint64, n)
	for _, terms := range []uint64{2, kernel.MaxDotTerms + 1} {
		rows := slices.Repeat([][]uint64{row}, int(terms))
		sumRows(plan.NewDot(1), dst, row, rows, rows)
		require.Equal(t, exactSums(rows[:1], rows[:1], terms, row, q), dst)
	}
}
