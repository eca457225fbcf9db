package ring_test

import (
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/zq"
	"github.com/stretchr/testify/require"
)

// With q = 17 or 97, the two rings often differ in their method.
func TestEmbedAndProject(t *testing.T) {
	everyRing(t, degrees[uint16], degrees[uint32], degrees[uint64])
}

func degrees[T zq.Word](large fixture[T]) {
	for _, n := range slices.Compact([]int{1, max(1, large.n/8), large.n}) {
		small := large
		small.n, small.r = n, newRing[T](large, n, large.q)
		movesBetween(large, small)
		if small.r.Method() == ring.FullNTT && n > 1 {
			small.r = newRing[T](large, n, large.q, ring.WithRoot(large.q-small.r.Root()))
			movesBetween(large, small)
		}
	}
	a := large.uniform()
	p := large.poly(a)
	large.holds(p.Embed(p).Project(p), a)
}

// movesBetween multiplies each destination first, so that it has an old transform to forget.
func movesBetween[T zq.Word](large, small fixture[T]) {
	k := large.n / small.n
	for _, a := range [][]T{slices.Repeat([]T{T(large.q - 1)}, large.n), large.uniform()} {
		kept, spread := make([]T, small.n), make([]T, large.n)
		for i := range kept {
			kept[i], spread[i*k] = a[i*k], a[i*k]
		}
		down, up := small.poly(small.uniform()), large.poly(a)
		square, embedded := small.r.NewPoly().Mul(down, down), large.r.NewPoly().Mul(up, up)
		small.holds(down.Project(up), kept)
		large.holds(up.Embed(down), spread)
		require.True(large, embedded.Embed(square.Mul(down, down)).Equal(up.Mul(up, up)), "products carry over")
	}
}

func TestMovingBetweenDegreesAllocatesNothing(t *testing.T) {
	for _, q := range []uint64{12289, 97, 1000} {
		small, large := newRing[uint32](t, 16, q).NewPoly(), newRing[uint32](t, 64, q).NewPoly()
		testutil.NoAllocations(t, "Embed and Project", func() { small.Project(large.Embed(small)) })
	}
}

func TestMovingBetweenWrongRingsPanics(t *testing.T) {
	small, large := newRing[uint16](t, 2, 17).NewPoly().SetCoeffs([]uint16{1, 2}), newRing[uint16](t, 4, 17).NewPoly().SetCoeffs([]uint16{3, 4, 5, 6})
	other := newRing[uint16](t, 2, 97).NewPoly()
	for want, call := range map[string]func(){
		"ring.Embed: it does not go that way between N = 2 and N = 4; use Project": func() { small.Embed(large) },
		"ring.Project: it does not go that way between N = 2 and N = 4; use Embed": func() { large.Project(small) },
		"ring.Embed: the rings differ in q: Z_17[X]/(X^4+1)":                       func() { large.Embed(other) },
		"ring.Project: the rings differ in q":                                      func() { small.Project(other) },
		"ring.Embed: a Poly has no ring":                                           func() { large.Embed(nil) },
		"ring.Project: a Poly has no ring":                                         func() { new(ring.Poly[uint16]).Project(large) },
	} {
		require.Contains(t, testutil.PanicMessage(call), want)
	}
	require.Equal(t, []uint16{1, 2, 3, 4, 5, 6}, large.AppendCoeffs(small.AppendCoeffs(nil)))
}
