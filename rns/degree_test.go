package rns_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/rns"
)

// Two polynomials of degree 2 go into one of degree 4, and the second comes out again.
func ExamplePoly_Embed() {
	small, large := must(rns.New(2, []uint64{17, 41})), must(rns.New(4, []uint64{17, 41}))
	a, b := small.NewPoly().SetSigned([]int64{1, 2}), small.NewPoly().SetSigned([]int64{-3, -4})

	packed, odd := large.NewPoly().Embed(a), large.NewPoly().Embed(b)
	packed.Add(packed, odd.MulMonomial(odd, 1))
	fmt.Println(must(packed.AppendSigned(nil)))

	b.Project(odd.MulMonomial(packed, -1))
	fmt.Println(must(b.AppendSigned(nil)))
	// Output:
	// [1 -3 2 -4]
	// [-3 -4]
}

func TestEmbedAndProject(t *testing.T) {
	eachRing(t, func(large fixture) {
		for _, n := range slices.Compact([]int{1, max(1, large.N()/4), large.N()}) {
			usual := newFixture(large.t, n, large.Primes())
			roots := usual.Roots()
			roots[0] = large.Primes()[0] - roots[0] // for n = 1, there is no other
			smalls := []fixture{usual}
			if n > 1 {
				smalls = append(smalls, newFixture(large.t, n, large.Primes(), rns.WithRoots(roots)))
			}
			for _, small := range smalls {
				k := large.N() / n
				for _, a := range large.inputs() {
					kept, spread := make(integers, n), a.times(new(big.Int))
					for i := range kept {
						kept[i], spread[i*k] = a[i*k], a[i*k]
					}
					small.holds(kept, small.dirty().Project(large.poly(a)))
					large.holds(spread, large.dirty().Embed(small.poly(kept)))
				}
			}
		}
		a := large.uniform()
		p := large.poly(a)
		large.holds(a, p.Embed(p).Project(p))
	})
}

func TestViewsMoveBetweenDegrees(t *testing.T) {
	primes := primesOf(32, 50, 55, 60)
	large, small := newFixture(t, 32, primes), newFixture(t, 8, primes)
	largeEnds, smallEnds := large.sub([]uint64{primes[2], primes[0]}), small.sub([]uint64{primes[2], primes[0]})
	a, dst := small.dirty(), large.NewPoly()
	from, to := a.View(smallEnds.Ring), dst.View(largeEnds.Ring)
	to.Embed(from)
	require.True(t, to.Equal(large.NewPoly().Embed(a).View(largeEnds.Ring)))
	require.Equal(t, make([]uint64, 32), dst.AppendCoeffs(nil)[32:64], "the prime outside the view")
	require.True(t, smallEnds.dirty().Project(to).Equal(from))
	testutil.NoAllocations(t, "Embed and Project", func() { from.Project(to.Embed(from)) })
}

func TestMovingBetweenWrongRingsPanics(t *testing.T) {
	primes := primesOf(8, 20, 30)
	large, small := newFixture(t, 8, primes), newFixture(t, 4, primes)
	swapped, fewer := small.sub([]uint64{primes[1], primes[0]}).NewPoly(), small.sub(primes[:1]).NewPoly()
	a, b := large.uniform(), small.uniform()
	p, s := large.poly(a), small.poly(b)
	for want, call := range map[string]func(){
		"rns.Embed: it does not go that way between N = 4 and N = 8; use Project": func() { s.Embed(p) },
		"rns.Project: it does not go that way between N = 4 and N = 8; use Embed": func() { p.Project(s) },
		"rns.Embed: the rings differ in their primes":                             func() { p.Embed(swapped) },
		"rns.Project: the rings differ in their primes":                           func() { fewer.Project(p) },
		"rns.Embed: a Poly has no ring":                                           func() { p.Embed(nil) },
		"rns.Project: a Poly has no ring":                                         func() { new(rns.Poly).Project(p) },
	} {
		require.Contains(t, testutil.PanicMessage(call), want)
	}
	large.holds(a, p)
	small.holds(b, s)
}
