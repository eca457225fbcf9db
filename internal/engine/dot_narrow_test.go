package engine

import (
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/zq"
	"github.com/stretchr/testify/require"
)

func TestNarrowDotIsExact(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		for _, block := range []int{1, 2} {
			narrowDots[uint16](t, backend, block, 128, 0)
			narrowDots[uint32](t, backend, block, 64, 1<<28)
			narrowDot[uint32](t, Config{N: 2 * dotTile, Q: 0x3ffc0001, Block: block, Backend: backend}) // two tiles
		}
	})
}

// narrowDots takes the primes on each side of every power of two from least up.
func narrowDots[T zq.Word](t *testing.T, backend asm.Backend, block, n int, least uint64) {
	for i, q := range testutil.BoundaryPrimes[T](uint64(2 * n / block)) {
		if q >= least && (!testing.Short() || i%5 == 0) {
			narrowDot[T](t, Config{N: n, Q: q, Block: block, Backend: backend})
		}
	}
}

// narrowDot compares sums with those of the portable products, each of which is reduced.
func narrowDot[T zq.Word](t *testing.T, c Config) {
	plan, err := New[T](c)
	require.NoError(t, err)
	c.Backend = asm.Portable
	reference, err := New[T](c)
	require.NoError(t, err)

	edges := testutil.Edges[T](testutil.Rand(c.Q), c.N, c.Q)
	largest := edges[1]
	for _, terms := range []int{2, plan.dot.most, plan.dot.most + 1, 2*kernel.MaxDotTerms + 1} {
		for _, rows := range [][][]T{{largest}, edges} {
			term := func(i int) (a, b []T) { return rows[(i+4)%len(rows)], rows[(i*i+3)%len(rows)] }
			want, got := make([]T, c.N), slices.Clone(largest)
			for i := range terms {
				a, b := term(i)
				reference.MulAddMont(want, a, b)
			}
			plan.DotMont(got, terms, term)
			require.True(t, slices.Equal(want, got), "%+v on %v, %d terms", c, plan.Config().Backend, terms)
		}
	}
	for _, row := range testutil.Guarded(t, edges[4]) {
		want := make([]T, c.N)
		reference.MulMont(want, row, row)
		reference.MulAddMont(want, row, row)
		plan.DotMont(row, 2, func(int) (a, b []T) { return row, row })
		require.Equal(t, want, row)
	}
}
