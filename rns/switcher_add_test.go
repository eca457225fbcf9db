package rns_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/rns"
)

// addedByHand is the definition of SwitchAdd.
func (s switching) addedByHand(to *rns.Ring, addends []*rns.Poly, a *rns.Poly) []*rns.Poly {
	sums := s.byHand(a)
	for j, sum := range sums {
		if addends[j] != nil {
			sum.Add(sum, addends[j])
		}
		sums[j] = to.NewPoly().Rescale(sum)
	}
	return sums
}

func (f fixture) filled(count int) []*rns.Poly {
	polys := f.NewVector(count)
	for _, p := range polys {
		f.fill(p)
	}
	return polys
}

func TestSwitchAddEqualsItsParts(t *testing.T) {
	eachSwitching(t, func(s switching, f fixture) {
		for kept := range f.Primes() {
			lower, a, addends := s.qp.sub(s.q[:kept+1]), f.fill(f.NewPoly()), f.filled(s.columns)
			if kept%2 == 1 {
				addends[kept/2%s.columns] = nil
			}
			dst := lower.filled(s.columns)
			s.SwitchAdd(dst, addends, a, s.key)
			want := s.addedByHand(lower.Ring, addends, a)
			require.True(f.t, equal(want, dst), "%v to %v", f, lower)

			// Each column overwrites its own addend, or the next column's, and the last one a.
			inputs := append(slices.Clone(addends), a)[len(f.Primes())%2:]
			for j := range dst {
				if inputs[j] != nil {
					dst[j] = inputs[j].View(lower.Ring)
				}
			}
			s.SwitchAdd(dst, addends, a, s.key)
			require.True(f.t, equal(want, dst), "in place, %v to %v", f, lower)
		}
	})
}

// With nothing to switch, the addends alone meet the edges of the rounding.
func TestSwitchAddRoundsItsAddends(t *testing.T) {
	const n = 128
	s := newSwitching(newFixture(t, n, primesOf(n, 55, 45, 45, 56)), 1, 2, 2)
	f, lower, dropped := s.qp.sub(s.q), s.qp.sub(s.q[:2]), s.qp.sub(s.q[2:])
	for _, coeffs := range slices.Concat(f.inputs(), dropped.inputs()) {
		dst := lower.NewVector(2)
		s.SwitchAdd(dst, []*rns.Poly{nil, f.poly(coeffs)}, f.NewPoly(), s.key)
		lower.holds(coeffs.over(dropped.Q()), dst[1])
		require.True(t, dst[0].Equal(lower.NewPoly()))
	}
}

// Rows have several chunks here, and go to several goroutines.
func TestLargeSwitchAddEqualsItsParts(t *testing.T) {
	if testing.Short() {
		t.Skip("needs a large ring")
	}
	const n = 1 << 13
	s := newSwitching(newFixture(t, n, primesOf(n, 55, 45, 45, 45, 56), rns.WithGoroutines(3)), 1, 2, 2)
	f, lower := s.qp.sub(s.q), s.qp.sub(s.q[:2])
	a, addends, dst := f.fill(f.NewPoly()), f.filled(2), lower.NewVector(2)
	s.SwitchAdd(dst, addends, a, s.key)
	require.True(t, equal(s.addedByHand(lower.Ring, addends, a), dst))
}

func TestSwitchAddChecksShapesAndAllocatesNothing(t *testing.T) {
	s := newSwitching(newFixture(t, 4, []uint64{17, 41, 73, 89}), 1, 2, 2)
	f, lower := s.qp.sub(s.q), s.qp.sub(s.q[:2])
	coeffs := lower.uniform()
	a, addends, dst := f.dirty(), f.filled(2), []*rns.Poly{lower.poly(coeffs), lower.poly(coeffs)}
	for message, misuses := range map[string][]func(){
		"make it with NewSwitcher":   {func() { new(rns.Switcher).SwitchAdd(dst, addends, a, s.key) }},
		"has no ring":                {func() { s.SwitchAdd(dst, addends, nil, s.key) }, func() { s.SwitchAdd(dst, []*rns.Poly{a, {}}, a, s.key) }},
		"dst is empty":               {func() { s.SwitchAdd(nil, nil, a, s.key) }},
		"is no level":                {func() { s.SwitchAdd(s.qp.sub(s.q[1:]).NewVector(2), addends, a, s.key) }},
		"3 primes, and a has only 2": {func() { s.SwitchAdd(addends, dst, dst[0], s.key) }},
		"0 addends, and dst has 2":   {func() { s.SwitchAdd(dst, nil, a, s.key) }},
		"different rings":            {func() { s.SwitchAdd(dst, dst, a, s.key) }, func() { s.SwitchAdd([]*rns.Poly{dst[0], a}, addends, a, s.key) }},
		"are the same polynomial":    {func() { s.SwitchAdd([]*rns.Poly{dst[0], dst[0]}, addends, a, s.key) }},
		"this level has 2 digits":    {func() { s.SwitchAdd(dst, addends, a, s.key[:1]) }},
	} {
		for i, misuse := range misuses {
			require.Contains(t, testutil.PanicMessage(misuse), message, i)
			lower.holds(coeffs, dst[0])
			lower.holds(coeffs, dst[1])
		}
	}
	testutil.NoAllocations(t, "SwitchAdd", func() { s.SwitchAdd(dst, []*rns.Poly{a, nil}, a, s.key) })
}
