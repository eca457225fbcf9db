package ring

import (
	"fmt"

	"github.com/negacyclic/negacyclic/internal/engine"
)

// Embed sets p = a(X^k), and returns p. The ring of a has the same q and a degree n
// of at most N, and k is N/n. So coefficient i of a becomes coefficient i·k of p, and
// the others are zero. Sums and products carry over.
//
// To pack k polynomials into one, add up X^j times the embedding of the j-th, with
// [Poly.MulMonomial]. Between rings with a full NTT and the default roots, neither
// Embed nor [Poly.Project] runs a transform.
func (p *Poly[T]) Embed(a *Poly[T]) *Poly[T] {
	const op = "ring.Embed"
	large, small := p.ringFor(op), a.ringFor(op)
	large.checkContains(op, small, "Project")
	engine.Embed(p.words, a.words, large.transform, small.transform)
	return p.changed()
}

// Project sets coefficient i of p to coefficient i·k of a, and returns p. The ring of
// a has the same q and a degree of k times that of p. It undoes [Poly.Embed].
//
// The projection of a·Embed(s) is that of a, times s. So it takes a ciphertext under
// an embedded key to the smaller ring. The j-th polynomial of a packed a is the
// projection of a·X^-j.
func (p *Poly[T]) Project(a *Poly[T]) *Poly[T] {
	const op = "ring.Project"
	small, large := p.ringFor(op), a.ringFor(op)
	large.checkContains(op, small, "Embed")
	engine.Project(p.words, a.words, small.transform, large.transform)
	return p.changed()
}

// checkContains panics unless small has the modulus of r, and no higher degree.
func (r *Ring[T]) checkContains(op string, small *Ring[T], opposite string) {
	if small.q != r.q {
		panic(fmt.Sprintf("%s: the rings differ in q: %v; and %v", op, r, small))
	}
	if small.n > r.n {
		panic(fmt.Sprintf("%s: it does not go that way between N = %d and N = %d; use %s", op, r.n, small.n, opposite))
	}
}
