package rns_test

import (
	"math/bits"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	lattigo "github.com/tuneinsight/lattigo/v5/ring"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/rns"
)

// A pair is one ring in both libraries, with the same uniform words in each.
type pair struct {
	ours   *rns.Ring
	theirs *lattigo.Ring
	words  []uint64
}

func newPair(whole *rns.Ring, primes []uint64) pair {
	p := pair{ours: must(whole.Subring(primes)), theirs: must(lattigo.NewRing(whole.N(), primes))}
	for _, q := range primes {
		p.words = append(p.words, testutil.Uniform[uint64](testutil.Rand(q), whole.N(), q)...)
	}
	return p
}

func (p pair) theirPoly() lattigo.Poly {
	return lattigo.Poly{Coeffs: slices.Collect(slices.Chunk(slices.Clone(p.words), p.ours.N()))}
}

// A conversion is one operation in both libraries. Their results are words of to.
type conversion struct {
	name         string
	to           pair
	ours, theirs func()
	ourResult    func() []uint64
	theirResult  lattigo.Poly
}

// conversions works with primes of 55 bits and six of 45, and two of 56 for key switching.
func conversions(n int, backend asm.Backend) []conversion {
	primes := primesOf(n, 55, 45, 45, 45, 45, 45, 45, 56, 56)
	whole := must(rns.New(n, primes, rns.WithBackend(backend)))
	qp, q, lower, p := newPair(whole, primes), newPair(whole, primes[:7]), newPair(whole, primes[:6]), newPair(whole, primes[7:])
	extender, spare := lattigo.NewBasisExtender(q.theirs, p.theirs), qp.theirs.NewPoly()

	var all []conversion
	// Each operation has operands of its own, as some of lattigo's overwrite theirs.
	onCoeffs := func(name string, to, from pair, ours func(*rns.Ring, []uint64, []uint64, *rns.Ring), theirs func(dst, src lattigo.Poly)) {
		words, dst, src := slices.Clone(to.words), to.theirPoly(), from.theirPoly()
		all = append(all, conversion{name + "/domain=coeffs", to,
			func() { ours(to.ours, words, from.words, from.ours) }, func() { theirs(dst, src) }, func() []uint64 { return words }, dst})
	}
	onValues := func(name string, to, from pair, ours func(p, a *rns.Poly) *rns.Poly, theirs func(dst, src lattigo.Poly)) {
		poly, a, dst, src := to.ours.NewPoly(), from.ours.NewPoly().SetNTT(from.words), to.theirPoly(), from.theirPoly()
		all = append(all, conversion{name + "/domain=ntt", to,
			func() { ours(poly, a) }, func() { theirs(dst, src) }, func() []uint64 { return poly.AppendNTT(nil) }, dst})
	}
	special := func(a lattigo.Poly) lattigo.Poly { return lattigo.Poly{Coeffs: a.Coeffs[7:]} }
	throughCoeffs := func(to, from pair, extend func(dst, src lattigo.Poly)) func(dst, src lattigo.Poly) {
		return func(dst, src lattigo.Poly) {
			from.theirs.INTT(src, spare)
			extend(dst, spare)
			to.theirs.NTT(dst, dst)
		}
	}
	qToP := func(dst, src lattigo.Poly) { extender.ModUpQtoP(6, 1, src, dst) }
	pToQ := func(dst, src lattigo.Poly) { extender.ModUpPtoQ(1, 6, src, dst) }

	onValues("rescale7to6", lower, q, (*rns.Poly).Rescale, func(dst, src lattigo.Poly) { q.theirs.DivRoundByLastModulusNTT(src, spare, dst) })
	onCoeffs("rescale7to6", lower, q, (*rns.Ring).RescaleCoeffs, func(dst, src lattigo.Poly) { q.theirs.DivRoundByLastModulus(src, dst) })
	onValues("rescale9to7", q, qp, (*rns.Poly).Rescale, func(dst, src lattigo.Poly) { extender.ModDownQPtoQNTT(6, 1, src, special(src), dst) })
	onCoeffs("rescale9to7", q, qp, (*rns.Ring).RescaleCoeffs, func(dst, src lattigo.Poly) { extender.ModDownQPtoQ(6, 1, src, special(src), dst) })
	onValues("extend7to2", p, q, (*rns.Poly).Extend, throughCoeffs(p, q, qToP))
	onCoeffs("extend7to2", p, q, (*rns.Ring).ExtendCoeffs, qToP)
	onValues("extend2to7", q, p, (*rns.Poly).Extend, throughCoeffs(q, p, pToQ))
	onCoeffs("extend2to7", q, p, (*rns.Ring).ExtendCoeffs, pToQ)
	return all
}

func TestConversionsEqualLattigo(t *testing.T) {
	if bits.UintSize < 64 {
		t.Skip("lattigo's basis extension cuts an exponent down to an int")
	}
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		for _, c := range conversions(256, backend) {
			c.ours()
			c.theirs()
			c.to.theirs.Reduce(c.theirResult, c.theirResult)
			require.Equal(t, slices.Concat(c.theirResult.Coeffs...), c.ourResult(), c.name)
		}
	})
}

func TestTransformEqualsLattigo(t *testing.T) {
	const n = 256
	primes := primesOf(n, 20, 45, 50, 60)
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		p := newPair(must(rns.New(n, primes, rns.WithBackend(backend))), primes)
		ours, theirs, moved := p.ours.NewPoly().SetCoeffs(p.words), p.theirPoly(), p.theirPoly()
		p.theirs.NTT(theirs, theirs)
		require.Equal(t, slices.Concat(theirs.Coeffs...), ours.AppendNTT(nil))
		p.theirs.AutomorphismNTT(theirs, 25, moved)
		require.NoError(t, ours.Automorphism(ours, 25))
		require.Equal(t, slices.Concat(moved.Coeffs...), ours.AppendNTT(nil))
	})
}
