package rns

import (
	"fmt"
	"slices"

	"github.com/negacyclic/negacyclic/internal/engine"
)

// Embed sets p = a(X^k), and returns p. The ring of a has the same primes, in order,
// and a degree n of at most N, and k is N/n. So coefficient i of a becomes coefficient
// i·k of p, and the others are zero. Sums and products carry over.
//
// To pack k polynomials into one, add up X^j times the embedding of the j-th, with
// [Poly.MulMonomial]. Between rings with the default roots, neither Embed nor
// [Poly.Project] runs a transform.
func (p *Poly) Embed(a *Poly) *Poly {
	const op = "rns.Embed"
	large, small := p.ringFor(op), a.ringFor(op)
	large.checkContains(op, small, "Project")
	spread(large, len(large.primes), degreeJob{p, a, engine.Embed[uint64]})
	return p
}

// Project sets coefficient i of p to coefficient i·k of a, and returns p. The ring of
// a has the same primes, in order, and a degree of k times that of p. It undoes
// [Poly.Embed].
//
// The projection of a·Embed(s) is that of a, times s. So it takes a ciphertext under
// an embedded key to the smaller ring. The j-th polynomial of a packed a is the
// projection of a·X^-j.
func (p *Poly) Project(a *Poly) *Poly {
	const op = "rns.Project"
	small, large := p.ringFor(op), a.ringFor(op)
	large.checkContains(op, small, "Embed")
	spread(large, len(large.primes), degreeJob{p, a, engine.Project[uint64]})
	return p
}

type degreeJob struct {
	dst, src *Poly
	move     func(dst, src []uint64, to, from *engine.Transform[uint64])
}

func (j degreeJob) run(i int) {
	j.move(j.dst.row(i), j.src.row(i), j.dst.ring.primes[i].Transform, j.src.ring.primes[i].Transform)
}

// checkContains panics unless small has the primes of r, and no higher degree.
func (r *Ring) checkContains(op string, small *Ring, opposite string) {
	if !slices.EqualFunc(r.primes, small.primes, func(a, b *prime) bool { return a.q == b.q }) {
		panic(fmt.Sprintf("%s: the rings differ in their primes: %v; and %v", op, r, small))
	}
	if small.n > r.n {
		panic(fmt.Sprintf("%s: it does not go that way between N = %d and N = %d; use %s", op, r.n, small.n, opposite))
	}
}
