package rns_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/rns"
)

// subrings returns f itself, f without its last prime, and shuffled parts of it.
func (f fixture) subrings() []fixture {
	primes := f.Primes()
	rings := []fixture{f, f.sub(primes[:max(1, len(primes)-1)])}
	for _, count := range []int{1, (len(primes) + 1) / 2, len(primes)} {
		f.rng.Shuffle(len(primes), func(i, j int) { primes[i], primes[j] = primes[j], primes[i] })
		rings = append(rings, f.sub(primes[:count]))
	}
	return rings
}

// inPlace returns a destination for to and the words of a in from, which start together.
func inPlace(to, from fixture, a integers) (dst, src []uint64) {
	words := append(from.words(a), to.blank()...)
	return words[:len(to.blank())], words[:len(from.blank())]
}

func checkExtend(whole, to, from fixture, a integers) {
	want, p, words := a.centred(from.Q()), from.poly(a), to.blank()
	to.holds(want, to.dirty().Extend(p))
	from.holds(a, p)
	shared := whole.poly(whole.inputs()[1])
	to.holds(want, shared.View(to.Ring).Extend(shared.View(from.Ring).Set(p)))

	to.ExtendCoeffs(words, from.words(a), from.Ring)
	to.are(want, words)
	dst, src := inPlace(to, from, a)
	to.ExtendCoeffs(dst, src, from.Ring)
	to.are(want, dst)
}

func checkRescale(to, from fixture, a integers) {
	want, p, words := a.over(new(big.Int).Div(from.Q(), to.Q())), from.poly(a), to.blank()
	to.holds(want, to.dirty().Rescale(p))
	from.holds(a, p)
	to.holds(want, p.View(to.Ring).Rescale(p))

	to.RescaleCoeffs(words, from.words(a), from.Ring)
	to.are(want, words)
	dst, src := inPlace(to, from, a)
	to.RescaleCoeffs(dst, src, from.Ring)
	to.are(want, dst)
}

func TestExtend(t *testing.T) {
	eachRing(t, func(f fixture) {
		rings := f.subrings()
		for _, from := range rings {
			for i, a := range from.inputs()[1:] {
				checkExtend(f, f, from, a)
				checkExtend(f, rings[i+1], from, a)
			}
		}
	})
}

func TestRescale(t *testing.T) {
	eachRing(t, func(f fixture) {
		for _, to := range f.subrings() {
			d := new(big.Int).Div(f.Q(), to.Q())
			ties := f.uniform().times(d).plus(f.around(new(big.Int).Rsh(d, 1)))
			for _, a := range append(f.inputs(), ties) {
				checkRescale(to, f, a)
			}
		}
	})
}

func TestConversionsOfSeveralTiles(t *testing.T) {
	if testing.Short() {
		t.Skip("the model is slow at this size")
	}
	const n = 4096
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		f := newFixture(t, n, primesOf(n, 55, 45, 56), rns.WithBackend(backend))
		low := f.sub(f.Primes()[:2])
		checkExtend(f, f, low, low.uniform())
		checkRescale(low, f, f.uniform())
	})
}

func TestDropAndView(t *testing.T) {
	eachRing(t, func(f fixture) {
		for _, to := range f.subrings() {
			a := f.uniform()
			p := f.poly(a)
			to.holds(a, to.dirty().Drop(p))
			to.holds(a, p.View(to.Ring))

			p.View(to.Ring).Clear()
			for _, q := range f.Primes() {
				single, want := f.sub([]uint64{q}), a
				if slices.Contains(to.Primes(), q) {
					want = a.times(new(big.Int))
					single.holds(want, p.View(to.Ring).View(single.Ring))
				}
				single.holds(want, p.View(single.Ring))
			}
		}
	})
}
