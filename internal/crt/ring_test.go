package crt

import (
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/check"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/internal/vec"
	"github.com/stretchr/testify/require"
)

// squareOfConstants returns the square of c·(1 + X + … + X^(n-1)), times terms.
// Its coefficient i is c²·(2i+2-n), the largest that c allows at the last.
func squareOfConstants[T ct.Word](n int, c, terms, q uint64) []T {
	square := make([]T, n)
	unit := testutil.MulAdd(testutil.MulAdd(c, c, 0, q), terms, 0, q)
	start := testutil.MulAdd(testutil.MulAdd(unit, q-1, 0, q), uint64(n), 0, q)
	for i := range square {
		square[i] = T(testutil.MulAdd(unit, uint64(2*i+2), start, q))
	}
	return square
}

// Every power of two, and its neighbours, passes each bound between two bases.
func TestWorstCaseOfEveryModulus(t *testing.T) {
	const n = 64
	for length := 2; length <= 64; length++ {
		for _, q := range []uint64{1<<length - 1, 1 << length, 3 << (length - 2)} {
			r := NewRing(n, vec.New[uint64](q, asm.Best()))
			for _, c := range []uint64{(q-1)/2 + 1, q - 1} {
				a, got := slices.Repeat([]uint64{c}, n), make([]uint64, n)
				r.Product(got, a, a)
				require.Equal(t, squareOfConstants[uint64](n, c, 1, q), got, q)

				image, terms := r.NewImage(a), 2*min(r.capacity, 35)+1
				r.Dot(got, false, terms, func(int) (a, b *Image[uint64]) { return image, image })
				require.Equal(t, squareOfConstants[uint64](n, c, uint64(terms), q), got, q)
			}
		}
	}
}

func TestWorstCaseAtTheLargestSize(t *testing.T) {
	if testing.Short() {
		t.Skip("builds 400 MB of tables")
	}
	a := slices.Repeat([]uint64{1 << 63}, check.MaxN)
	NewRing(check.MaxN, vec.New[uint64](1<<64-1, asm.Best())).Product(a, a, a)
	require.True(t, slices.Equal(squareOfConstants[uint64](check.MaxN, 1<<63, 1, 1<<64-1), a))
}

func TestImageIsTransformedOnce(t *testing.T) {
	r := NewRing(4, vec.New[uint16](16, asm.Best()))
	coeffs, got := []uint16{3, 0, 0, 0}, make([]uint16, 4)
	image, follower := r.NewImage(coeffs), r.NewImage(make([]uint16, 4))
	square := func(x *Image[uint16]) uint16 {
		r.Dot(got, false, 1, func(int) (a, b *Image[uint16]) { return x, x })
		return got[0]
	}
	require.EqualValues(t, 9, square(image))
	coeffs[0] = 2 // unannounced, so it shows whether they are read again
	follower.Follow(image)
	require.EqualValues(t, 9, square(image))
	require.EqualValues(t, 9, square(follower))
	image.Outdate()
	require.EqualValues(t, 4, square(image))

	image.Outdate()
	for _, x := range []*Image[uint16]{image, follower} {
		x.Erase()
		require.Zero(t, slices.Max(x.values))
	}
}

func TestImagesPassBetweenBackends(t *testing.T) {
	const n, q = 64, 1<<60 + 2
	rng, portable := testutil.Rand(1), NewRing(n, vec.New[uint64](q, asm.Portable))
	a, b, got := testutil.Uniform[uint64](rng, n, q), testutil.Uniform[uint64](rng, n, q), make([]uint64, n)
	x := portable.NewImage(a)
	portable.update(x)
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		r := NewRing(n, vec.New[uint64](q, backend))
		y := r.NewImage(b)
		r.Dot(got, false, 1, func(int) (a, b *Image[uint64]) { return x, y })
		require.Equal(t, testutil.Negacyclic(a, b, q), got)
	})
}
