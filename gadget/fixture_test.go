package gadget_test

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/gadget"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/zq"
)

// A setting is a ring, a decomposition and the shape of a matrix.
type setting struct {
	n               int
	q               uint64 // 0 for 2^64
	w, levels       int
	inputs, columns int
}

func (s setting) rows() int   { return s.inputs * s.levels }
func (s setting) length() int { return bits.Len64(s.q - 1) }

// A fixture is a matrix, and its coefficients row by row.
type fixture[T zq.Word] struct {
	setting
	t       testing.TB
	ring    *ring.Ring[T]
	plan    *gadget.Plan[T]
	entries [][]T
	matrix  *gadget.Matrix[T]
}

func newFixture[T zq.Word](t testing.TB, s setting, backend asm.Backend, entries [][]T, opts ...gadget.Option) *fixture[T] {
	var r *ring.Ring[T]
	var err error
	if s.q&(s.q-1) == 0 {
		r, err = ring.NewPow2[T](s.n, bits.Len64(s.q-1), ring.WithBackend(backend))
	} else {
		r, err = ring.New[T](s.n, s.q, ring.WithBackend(backend))
	}
	require.NoError(t, err)
	plan, err := gadget.New(r, s.w, s.levels, opts...)
	require.NoError(t, err)
	f := &fixture[T]{setting: s, t: t, ring: r, plan: plan, entries: entries}
	f.matrix = plan.NewMatrix(f.polys())
	return f
}

func randomFixture[T zq.Word](t testing.TB, s setting, backend asm.Backend, opts ...gadget.Option) *fixture[T] {
	return newFixture(t, s, backend, anyWords[T](testutil.Rand(1), s.rows()*s.columns, s.n), opts...)
}

func (f *fixture[T]) String() string { return fmt.Sprint(f.matrix, " on ", f.ring.Backend()) }

func (f *fixture[T]) polys() [][]*ring.Poly[T] {
	polys := f.ring.NewVector(len(f.entries))
	for i, p := range polys {
		p.SetCoeffs(f.entries[i])
	}
	return slices.Collect(slices.Chunk(polys, f.columns))
}

func anyWords[T zq.Word](rng *rand.Rand, count, n int) [][]T {
	polys := make([][]T, count)
	for i := range polys {
		polys[i] = testutil.Uniform[T](rng, n, 0)
	}
	return polys
}

func clone[T zq.Word](polys [][]T) [][]T {
	copies := make([][]T, len(polys))
	for i, words := range polys {
		copies[i] = slices.Clone(words)
	}
	return copies
}

// awkward returns inputs in which a third of the words lie at an end of the range, or
// where a digit carries. The rest are any words.
func (f *fixture[T]) awkward(rng *rand.Rand) [][]T {
	powers, err := f.ring.Gadget(f.w, f.levels)
	require.NoError(f.t, err)
	half, halves := T((f.q-1)/2), T(0)
	ends := []T{0, T(f.q), half}
	for _, power := range powers {
		halves += power / 2
		ends = append(ends, power/2, T(f.q)-halves, half-halves)
	}
	polys := anyWords[T](rng, f.inputs, f.n)
	for _, words := range polys {
		for i := range words {
			if rng.IntN(3) == 0 {
				words[i] = ends[rng.IntN(len(ends))] + T(rng.IntN(4)) - 1
			}
		}
	}
	return polys
}

// mulAdd returns the result of the plan's MulAdd.
func (f *fixture[T]) mulAdd(acc, in [][]T) [][]T {
	acc = clone(acc)
	f.plan.MulAdd(acc, in, f.matrix)
	return acc
}

// definition returns what Decompose and MulAdd give.
func (f *fixture[T]) definition(acc, in [][]T) [][]T {
	r, rows := f.ring, f.polys()
	digits := r.NewVector(f.rows())
	for i, input := range in {
		require.NoError(f.t, r.Decompose(digits[i*f.levels:][:f.levels], r.NewPoly().SetCoeffs(input), f.w))
	}
	sums := make([][]T, len(acc))
	for j := range sums {
		sum := r.NewPoly().SetCoeffs(acc[j])
		for i, digit := range digits {
			sum.MulAdd(digit, rows[i][j])
		}
		sums[j] = sum.AppendCoeffs(nil)
	}
	return sums
}

// rotated returns (X^exponent - 1)·acc.
func (f *fixture[T]) rotated(acc [][]T, exponent int) [][]T {
	polys := make([][]T, len(acc))
	for i, words := range acc {
		a, b := f.ring.NewPoly().SetCoeffs(words), f.ring.NewPoly()
		polys[i] = b.Sub(b.MulMonomial(a, exponent), a).AppendCoeffs(nil)
	}
	return polys
}

// same is require.Equal, but quick, and short when it fails.
func (f *fixture[T]) same(want, got [][]T, note ...any) {
	f.t.Helper()
	require.True(f.t, slices.EqualFunc(want, got, slices.Equal), "%v %v", f, note)
}

// thinned returns all of the cases, or under -short every so many.
func thinned[C any](cases []C, every int) (kept []C) {
	for i, c := range cases {
		if !testing.Short() || i%every == 0 {
			kept = append(kept, c)
		}
	}
	return kept
}
