package rns

import (
	"sync"

	"github.com/negacyclic/negacyclic/internal/keyswitch"
)

// operands lists the rows of polynomials for one call of a Switcher's plan, in
// memory that later calls use again.
type operands struct {
	*Switcher
	level int
	rows  keyswitch.Rows
	polys []keyswitch.Rows
}

var spareOperands = sync.Pool{New: func() any { return new(operands) }}

func borrowOperands(s *Switcher, level int) *operands {
	o := spareOperands.Get().(*operands)
	o.Switcher, o.level = s, level
	return o
}

func (o *operands) release() {
	clear(o.rows)
	clear(o.polys)
	*o = operands{rows: o.rows[:0], polys: o.polys[:0]}
	spareOperands.Put(o)
}

// rowsOf leaves out so many rows after the level's. A nil p has none.
func (o *operands) rowsOf(p *Poly, skip int) keyswitch.Rows {
	if p == nil {
		return nil
	}
	first := len(o.rows)
	for i := range p.starts {
		if i < o.level || i >= o.level+skip {
			o.rows = append(o.rows, p.row(i))
		}
	}
	return o.rows[first:]
}

func (o *operands) all(polys []*Poly) []keyswitch.Rows {
	first := len(o.polys)
	for _, p := range polys {
		o.polys = append(o.polys, o.rowsOf(p, 0))
	}
	return o.polys[first:]
}

// key has only the digits and the primes that the level needs.
func (o *operands) key(key [][]*Poly) []keyswitch.Rows {
	first := len(o.polys)
	for _, row := range key[:o.plan.Digits(o.level)] {
		for _, p := range row {
			o.polys = append(o.polys, o.rowsOf(p, o.top-o.level))
		}
	}
	return o.polys[first:]
}
