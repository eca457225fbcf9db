package engine

import (
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/vec"
)

// A Quotient ends a division: it multiplies the difference of two rows by a public scale. It is
// immutable.
type Quotient struct {
	t   *Transform[uint64]
	sum *vec.Combination

	run   kernel.Pass // in place of that, or nil
	scale kernel.Factor[uint64]
}

// NewQuotient prepares a scale in [0, q).
func NewQuotient(t *Transform[uint64], scale uint64) *Quotient {
	k, negated := t.switching(), ct.SubMod(0, scale, t.config.Q)
	if k == nil {
		return &Quotient{t: t, sum: vec.NewCombination(t.vec, []uint64{negated, scale}, 0)}
	}
	encoder := kernel.NewEncoder[uint64](t.encoding, t.config.Q)
	return &Quotient{t: t, run: k.QuotientTail, scale: encoder.Encode(negated)}
}

// Sum finishes and spends the chunk at a word of a row that a Lift has started, and sets
// dst to the scale times other less that. Both are chunks, and other is any words. Chunks
// go in order, and dst may be either operand.
func (d *Quotient) Sum(dst, other, started []uint64, at int) {
	part := started[at:][:len(dst)]
	if d.run == nil {
		d.t.Finish(started, at)
		d.sum.ApplyWith(dst, part, 0, other)
		return
	}
	v, offset := d.t.vector, 8*uintptr(at)
	kernel.Preempt(at)
	fetching, _ := v.fetching()
	v.descend(kernel.Start(started), offset, fetchOf(fetching, kernel.Start(other), v.chunk))
	step := kernel.QuotientStep{Step: v.forwardTail.Step, Started: kernel.Start(part), Scale: d.scale}
	d.run(kernel.Start(dst), kernel.Start(other[:len(dst)]), kernel.Address(&step), v.pairIndex(offset))
}
