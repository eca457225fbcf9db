package ring

import (
	"fmt"

	"github.com/negacyclic/negacyclic/internal/check"
)

func (r *Ring[T]) checkMade(op string) {
	if r == nil || r.n == 0 {
		panic(op + ": the Ring has no parameters; make it with New or NewPow2")
	}
}

// checkSlices panics unless each slice has N words, and a source is dst or apart from it.
func (r *Ring[T]) checkSlices(op string, dst []T, sources ...[]T) {
	r.checkMade(op)
	check.Slices(op, r.n, dst, sources...)
}

// checkVectors is checkSlices for one or more polynomials, end to end.
func (r *Ring[T]) checkVectors(op string, dst []T, sources ...[]T) {
	r.checkMade(op)
	if len(dst) == 0 || len(dst)&(r.n-1) != 0 {
		panic(fmt.Sprintf("%s: a slice has length %d, want %d or a multiple of it", op, len(dst), r.n))
	}
	check.Slices(op, len(dst), dst, sources...)
}

func (p *Poly[T]) isMade() bool { return p != nil && p.element != nil }

// ringFor returns the ring of p, and panics if it has none.
func (p *Poly[T]) ringFor(op string) *Ring[T] {
	if !p.isMade() {
		panic(op + ": a Poly has no ring; make it with Ring.NewPoly")
	}
	return p.ring
}

// ringWith returns the ring of p, and panics unless a and b belong to it too.
func (p *Poly[T]) ringWith(op string, a, b *Poly[T]) *Ring[T] {
	r := p.ringFor(op)
	if !a.isMade() || !b.isMade() || a.ring != r || b.ring != r {
		r.checkOwns(op, a)
		r.checkOwns(op, b)
	}
	return r
}

// checkOwns panics unless the ring of a has the parameters of r.
func (r *Ring[T]) checkOwns(op string, a *Poly[T]) {
	if other := a.ringFor(op); other != r && other.parameters != r.parameters {
		panic(fmt.Sprintf("%s: polynomials of different rings: %v; and %v", op, r, other))
	}
}

// checkOwnsAll is checkOwns for a vector or a matrix.
func (r *Ring[T]) checkOwnsAll(op string, polys []*Poly[T]) {
	r.checkMade(op)
	for _, p := range polys {
		if !p.isMade() || p.ring != r {
			r.checkOwns(op, p)
		}
	}
}
