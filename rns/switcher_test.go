package rns_test

import (
	"fmt"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/rns"
)

// A switching is a Switcher and a uniform key.
type switching struct {
	*rns.Switcher
	qp             fixture
	q, p           []uint64
	digit, columns int
	key            [][]*rns.Poly
}

func newSwitching(qp fixture, special, digit, columns int) switching {
	primes := qp.Primes()
	top := len(primes) - special
	s := switching{must(rns.NewSwitcher(qp.Ring, special, digit)), qp, primes[:top], primes[top:], digit, columns, nil}
	for range slices.Chunk(s.q, digit) {
		row := qp.NewVector(columns)
		for _, p := range row {
			qp.fill(p)
		}
		s.key = append(s.key, row)
	}
	return s
}

// fill makes p uniform, without big integers.
func (f fixture) fill(p *rns.Poly) *rns.Poly {
	return p.SetNTT(testutil.Uniform[uint64](f.rng, f.N()*len(p.Ring().Primes()), 0))
}

// inParts returns what switches a with Extend, MulAdd and Rescale, and allocates nothing.
func (s switching) inParts(dst []*rns.Poly, a *rns.Poly) func() {
	qp := must(s.qp.Subring(slices.Concat(a.Ring().Primes(), s.p)))
	extended, sums := qp.NewPoly(), qp.NewVector(s.columns)
	var digits, key []*rns.Poly
	for primes := range slices.Chunk(a.Ring().Primes(), s.digit) {
		for _, p := range s.key[len(digits)] {
			key = append(key, p.View(qp))
		}
		digits = append(digits, a.View(must(qp.Subring(primes))))
	}
	return func() {
		for i, digit := range digits {
			extended.Extend(digit)
			for j, sum := range sums {
				sum.MulAdd(extended, key[i*s.columns+j])
			}
		}
		for j, sum := range sums {
			dst[j].Rescale(sum)
			sum.Clear()
		}
	}
}

func (s switching) byHand(a *rns.Poly) []*rns.Poly {
	dst := a.Ring().NewVector(s.columns)
	s.inParts(dst, a)()
	return dst
}

func equal(a, b []*rns.Poly) bool { return slices.EqualFunc(a, b, (*rns.Poly).Equal) }

func TestSwitchIsItsDefinition(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		const n = 32
		s := newSwitching(newFixture(t, n, primesOf(n, 55, 45, 30, 56, 50), rns.WithBackend(backend)), 2, 2, 1)
		q := s.qp.sub(s.q)
		for _, a := range q.inputs() {
			sum := a.plus(a.negated())
			for i, primes := range slices.Collect(slices.Chunk(s.q, s.digit)) {
				sum = sum.plus(a.centred(q.sub(primes).Q()).product(s.key[i][0].Big()))
			}
			dst := q.dirty()
			s.Switch([]*rns.Poly{dst}, q.poly(a), s.key)
			q.holds(sum.over(s.qp.sub(s.p).Q()), dst)
		}
	})
}

// eachSwitching runs test on every back end, at every level of several shapes.
func eachSwitching(t *testing.T, test func(s switching, level fixture)) {
	shapes := []struct {
		n, special, digit, columns int
		sizes                      []int
	}{
		{128, 2, 2, 2, []int{55, 45, 45, 50, 46, 56, 61}},
		{1, 1, 1, 1, []int{3, 64, 5}},
		{256, 1, 1, 2, []int{51, 62, 20, 47}},
		{4, 3, 9, 2, []int{64, 31, 64, 5, 63}},
		{32, 1, 1, 3, []int{12, 64, 47, 62, 13, 51, 63}},
		{64, 5, 5, 1, []int{61, 62, 50, 50, 45, 64, 20, 50, 62, 61, 46, 52}},
	}
	if testing.Short() {
		shapes = shapes[:2]
	}
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		for i, c := range shapes {
			t.Run(fmt.Sprint("shape=", i), func(t *testing.T) {
				s := newSwitching(newFixture(t, c.n, primesOf(c.n, c.sizes...), rns.WithBackend(backend)), c.special, c.digit, c.columns)
				for i := range s.q {
					test(s, s.qp.sub(s.q[:i+1]))
				}
			})
		}
	})
}

func TestSwitchEqualsItsParts(t *testing.T) {
	eachSwitching(t, func(s switching, f fixture) {
		dst := f.NewVector(s.columns)
		for _, coeffs := range f.inputs()[1:] {
			a := f.poly(coeffs)
			s.Switch(dst, a, s.key)
			require.True(f.t, equal(s.byHand(a), dst), f.String())
			f.holds(coeffs, a)
		}
	})
}

func TestSwitchOverwritesAnyInput(t *testing.T) {
	eachSwitching(t, func(s switching, f fixture) {
		for j := range s.columns {
			a, dst := f.fill(f.NewPoly()), f.NewVector(s.columns)
			want := s.byHand(a)
			dst[j] = a
			s.Switch(dst, a, s.key)
			require.True(f.t, equal(want, dst), "a")

			a = f.fill(f.NewPoly())
			want, dst[j] = s.byHand(a), s.key[0][s.columns-1].View(f.Ring)
			s.Switch(dst, a, s.key[:len(s.NewDigits(f.Ring))])
			require.True(f.t, equal(want, dst), "the key")
		}
	})
}

func TestHoistingEqualsSwitchingTheAutomorphism(t *testing.T) {
	eachSwitching(t, func(s switching, f fixture) {
		a, moved, digits := f.fill(f.NewPoly()), f.NewPoly(), s.NewDigits(f.Ring)
		s.Decompose(digits, digits[0].View(f.Ring).Set(a))
		for i, primes := range slices.Collect(slices.Chunk(f.Primes(), s.digit)) {
			require.True(f.t, digits[i].Ring().NewPoly().Extend(a.View(f.sub(primes).Ring)).Equal(digits[i]))
		}
		want, dst := f.NewVector(s.columns), f.NewVector(s.columns)
		for _, k := range []int{5, -1, 2*f.N() + 3, 1} {
			require.NoError(f.t, moved.Automorphism(a, k))
			s.Switch(want, moved, s.key)
			if k == 1 {
				dst[0] = digits[0].View(f.Ring)
			}
			require.NoError(f.t, s.SwitchDigits(dst, digits, k, s.key))
			require.True(f.t, equal(want, dst), k)
		}
	})
}

// An input that outgrows the cache is lifted to two primes at a time.
func TestLargeSwitchEqualsItsParts(t *testing.T) {
	if testing.Short() {
		t.Skip("needs a large ring")
	}
	const n = 1 << 16
	s := newSwitching(newFixture(t, n, primesOf(n, 55, 45, 45, 50, 45, 56)), 1, 3, 2)
	f := s.qp.sub(s.q)
	a, dst, digits := f.fill(f.NewPoly()), f.NewVector(2), s.NewDigits(f.Ring)
	want := s.byHand(a)
	s.Switch(dst, a, s.key)
	require.True(t, equal(want, dst))
	s.Decompose(digits, a)
	require.NoError(t, s.SwitchDigits([]*rns.Poly{a, dst[1]}, digits, 1, s.key))
	require.True(t, a.Equal(want[0]))
}

// Several goroutines share a fresh Switcher and one key, and it starts more of its own.
func TestSwitcherIsShared(t *testing.T) {
	const n = 1 << 13
	if testing.Short() && asm.Best() == asm.Portable {
		t.Skip("goroutines start only for large rings")
	}
	s := newSwitching(newFixture(t, n, primesOf(n, 55, 45, 45, 45, 56), rns.WithGoroutines(3)), 2, 2, 2)
	var group sync.WaitGroup
	for _, level := range []int{3, 3, 2} {
		f := s.qp.sub(s.q[:level])
		a := f.fill(f.NewPoly())
		want := s.byHand(a)
		group.Go(func() {
			dst, digits := f.NewVector(2), s.NewDigits(f.Ring)
			s.Switch(dst, a, s.key)
			assert.True(t, equal(want, dst))
			s.Decompose(digits, a)
			assert.NoError(t, s.SwitchDigits(dst, digits, 1, s.key))
			assert.True(t, equal(want, dst))
		})
	}
	group.Wait()
}

func TestSwitcherAllocatesNothing(t *testing.T) {
	s := newSwitching(newFixture(t, 128, primesOf(128, 55, 45, 64, 56)), 1, 2, 2)
	f := s.qp.sub(s.q)
	a, b, digits := f.dirty(), f.NewPoly(), s.NewDigits(f.Ring)
	testutil.NoAllocations(t, "Switch", func() { s.Switch([]*rns.Poly{a, b}, a, s.key) })
	testutil.NoAllocations(t, "Decompose", func() { s.Decompose(digits, a) })
	testutil.NoAllocations(t, "SwitchDigits", func() { _ = s.SwitchDigits([]*rns.Poly{a, b}, digits, 5, s.key) })
	require.LessOrEqual(t, testing.AllocsPerRun(3, func() { b = s.key[0][0].View(f.Ring) }), 1.0)
}

func TestSwitcherRefusesMisuse(t *testing.T) {
	s := newSwitching(newFixture(t, 4, []uint64{17, 41, 73, 89}), 1, 2, 2)
	for _, bad := range [][2]int{{0, 1}, {-1, 1}, {4, 1}, {1, 0}} {
		_, err := rns.NewSwitcher(s.qp.Ring, bad[0], bad[1])
		require.ErrorIs(t, err, rns.ErrParameter, bad)
	}
	for _, r := range []*rns.Ring{nil, {}} {
		_, err := rns.NewSwitcher(r, 1, 1)
		require.ErrorIs(t, err, rns.ErrParameter)
	}

	f, lower := s.qp.sub(s.q), s.qp.sub(s.q[:2])
	coeffs := f.uniform()
	a, b, digits := f.poly(coeffs), f.poly(coeffs), s.NewDigits(f.Ring)
	dst := []*rns.Poly{a, b}
	require.ErrorIs(t, s.SwitchDigits(dst, digits, 2, s.key), rns.ErrParameter)
	for message, misuses := range map[string][]func(){
		"make it with NewSwitcher": {func() { new(rns.Switcher).Switch(dst, a, s.key) }, func() { (*rns.Switcher)(nil).NewDigits(f.Ring) }},
		"has no ring":              {func() { s.Switch(dst, nil, s.key) }, func() { s.Switch([]*rns.Poly{a, {}}, a, s.key) }, func() { s.Decompose([]*rns.Poly{nil, nil}, a) }},
		"dst is empty":             {func() { s.Switch(nil, a, s.key) }, func() { _ = s.SwitchDigits(nil, digits, 1, s.key) }},
		"is no level": {
			func() { s.Switch(dst, s.key[0][0], s.key) }, func() { s.NewDigits(s.qp.sub([]uint64{41, 17}).Ring) },
			func() { s.NewDigits(must(rns.New(2, s.q))) }, func() { s.NewDigits(must(rns.New(4, s.q[:1], rns.WithRoots([]uint64{2})))) },
		},
		"different rings": {
			func() { s.Switch(dst, lower.NewPoly(), s.key) }, func() { s.Switch(dst, a, [][]*rns.Poly{s.key[0], dst}) },
			func() { s.Decompose(digits[:1], lower.NewPoly()) },
		},
		"are the same polynomial":        {func() { s.Switch([]*rns.Poly{a, a.View(f.Ring)}, b, s.key) }, func() { s.Decompose([]*rns.Poly{digits[0], digits[0]}, a) }},
		"rows; this level has 2 digits":  {func() { s.Switch(dst, a, s.key[:1]) }, func() { s.Switch(dst, a, slices.Concat(s.key, s.key)) }},
		"has 2 columns, and dst has 1":   {func() { s.Switch(dst[:1], a, s.key) }},
		"1 digits, and this level has 2": {func() { s.Decompose(digits[:1], a) }, func() { _ = s.SwitchDigits(dst, digits[:1], 1, s.key) }},
	} {
		for i, misuse := range misuses {
			require.Contains(t, testutil.PanicMessage(misuse), message, i)
			f.holds(coeffs, a)
			f.holds(coeffs, b)
		}
	}
}
