package twist_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/twist"
	"github.com/negacyclic/negacyclic/zq"
)

func TestDoubling(t *testing.T) {
	t.Run("uint16", testDoubling[uint16])
	t.Run("uint32", testDoubling[uint32])
	t.Run("uint64", testDoubling[uint64])
}

func testDoubling[T zq.Word](t *testing.T) {
	composites := []uint64{9, 15, uint64(^T(0))}
	for _, q := range append(testutil.BoundaryPrimes[T](2), composites...) {
		for _, n := range []int{1, 8} {
			d, err := twist.NewDoubling[T](n, q)
			require.NoError(t, err)
			factor := make([]T, n+1) // 1 - X^n
			factor[0], factor[n] = 1, T(q-1)
			other := testutil.Uniform[T](testutil.Rand(q), n, q)
			for _, f := range anyWords[T](n, q) {
				image, inPlace := make([]T, 2*n), slices.Concat(other, other)
				d.Apply(image, f)
				require.Equal(t, testutil.Schoolbook(f, factor, q), image, q)
				d.Apply(inPlace, inPlace[:n])

				product := testutil.Cyclic(image, inPlace, q)
				d.Halve(product[:n], product)
				require.Equal(t, testutil.Negacyclic(f, other, q), product[:n], q)

				halves := make([]T, n)
				d.Halve(halves, slices.Concat(f, other))
				require.Less(t, uint64(slices.Max(halves)), q)
				require.Equal(t, testutil.Schoolbook(f, []T{1}, q), testutil.Schoolbook(halves, []T{2}, q), q)
			}
		}
	}
}
