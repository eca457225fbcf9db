package keyswitch

import (
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/engine"
)

// A Division divides by the product D of the primes that it drops, and rounds.
// Values are plain and public: it does not erase its scratch space.
type Division struct {
	kept    []*Transform
	dropped basis
	lifts   []*engine.Lift     // of the remainder
	overD   []*engine.Quotient // by scale/D
}

// NewDivision prepares a Division whose quotient is multiplied by scale.
func NewDivision(kept, dropped []*Transform, scale uint64) *Division {
	d := &Division{kept: kept, dropped: newBasis(dropped, 0)}
	for _, t := range kept {
		q := t.Config().Q
		d.lifts = append(d.lifts, d.dropped.liftTo(t, 1))
		d.overD = append(d.overD, engine.NewQuotient(t, ct.NewDivisor(q).MulMod(d.dropped.radix.InverseOfQ(q), scale)))
	}
	return d
}

// Divide sets dst to the quotient, plus an addend that may be nil. The rows of kept
// hold any words. They may be only the first few, and dst has as many.
func (d *Division) Divide(dst, addend, kept, dropped Rows) {
	d.DivideAll([]Rows{dst}, []Rows{addend}, []Rows{kept}, []Rows{dropped})
}

// DivideAll is Divide for several polynomials of one level, which share the cached
// twiddles. The list of addends may be nil. No dst is an operand of a later division.
func (d *Division) DivideAll(dst, addend, kept, dropped []Rows) {
	count := len(d.dropped.primes)
	work := borrow(1+count*len(dst), len(dropped[0][0]))
	sum := work.row(0)
	for j := range dst {
		d.dropped.digitsOf(work.from(1+j*count), dropped[j], false)
	}
	for i, t := range d.kept[:len(kept[0])] {
		for j := range dst {
			d.lifts[i].StartAll(sum, work.from(1+j*count).words)
			for at := 0; at < len(sum); at += engine.ChunkWords {
				if addend == nil || addend[j] == nil {
					d.overD[i].Sum(chunk(dst[j][i], at), chunk(kept[j][i], at), sum, at)
					continue
				}
				d.overD[i].Sum(chunk(sum, at), chunk(kept[j][i], at), sum, at)
				t.Vec().Add(chunk(dst[j][i], at), chunk(sum, at), chunk(addend[j][i], at))
			}
		}
	}
	work.release()
}
