package wide

import (
	"fmt"
	"io"
)

func (r *Ring) checkMade(op string) {
	if r == nil || r.n == 0 {
		panic(op + ": the Ring has no parameters; make it with New")
	}
}

func (p *Poly) isMade() bool { return p != nil && p.element != nil }

// ringFor returns the ring of p, and panics if it has none.
func (p *Poly) ringFor(op string) *Ring {
	if !p.isMade() {
		panic(op + ": a Poly has no ring; make it with Ring.NewPoly")
	}
	return p.ring
}

// ringWith returns the ring of p, and panics unless the operands belong to it too.
func (p *Poly) ringWith(op string, operands ...*Poly) *Ring {
	r := p.ringFor(op)
	for _, a := range operands {
		if other := a.ringFor(op); other != r && !other.equal(r.parameters) {
			panic(fmt.Sprintf("%s: polynomials of different rings: %v; and %v", op, r, other))
		}
	}
	return r
}

// prefixed names the package in an error, other than io.EOF, which callers compare.
func prefixed(err error) error {
	if err == nil || err == io.EOF {
		return err
	}
	return fmt.Errorf("wide: %w", err)
}
