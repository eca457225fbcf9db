package arith

import (
	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/asm/gen/ledger"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// roomy is the lazy arithmetic on IFMA for q = k·2^12 + 1, up to a little above 2^56.
// A factor is moved by a multiple of q to one of 2^12, so that IFMA's 52 bits give
// the lower word of each product. A forward transform never corrects.
//
// A Dirty value has been lifted for that.
type roomy struct {
	lazy
	multiplier52
}

func newRoomy(l *isa.Lanes) Arithmetic { return roomy{lazy{Lanes: l, capacity: 64}, multiplier52{l}} }

func (m roomy) Leave(v Value) *graph.Node { return finish(m.Lanes, Fit(m, v, 1)) }

func (m roomy) Shrink(v Value) Value {
	if v.Bound <= 4 {
		return m.lazy.Shrink(v)
	}
	quotient := m.addHigh52(m.Zero(), m.ShiftRight(v.Node, 12), m.Slot(kernel.Reciprocal))
	return Value{m.Sub(v.Node, m.MulLow(quotient, m.QTimes(1))), 2, false, record(ledger.FoldedWord, 0, v)}
}

// Scale splits v after its lower 12 bits, and leaves out their product by the
// fraction of 2^12·w/q. The whole part of that is in the top bits of f.
func (m roomy) Scale(v Value, f Factor) Value {
	whole := m.addLow52(m.ShiftRight(f.Companion, 52), m.ShiftRight(f.W, 52), m.Literal(1<<12))
	upper := m.ShiftRight(v.Node, 12)
	quotient := m.addHigh52(m.addHigh52(m.MulLow(upper, whole), upper, f.Companion), m.ShiftLeft(v.Node, 40), whole)
	minusK := m.ShiftRight(m.Sub(m.Zero(), m.Slot(kernel.QMinusOne)), 12)
	shifted := m.addLow52(m.addLow52(m.Zero(), v.Node, f.W), quotient, minusK)
	return Value{m.Sub(m.ShiftLeft(shifted, 12), quotient), 4, false, record(ledger.ShoupProduct, 2, v)}
}

// forward lifts x once, by 96q. Each of up to 22 layers moves it by under 4q.
func (m roomy) forward(x, y Value, w Factor) (Value, Value) {
	if !x.Dirty {
		x = Fit(m, x, 2)
	}
	return m.join(x, m.Scale(y, w))
}

func (m roomy) grows() bool { return true }

func (m roomy) join(x, t Value) (Value, Value) {
	if !x.Dirty {
		lift := m.Add(m.QTimes(32), m.ShiftLeft(m.QTimes(32), 1))
		x = Value{Node: m.Add(x.Node, lift), Step: record(ledger.Lifted, 96, x)}
	}
	sum := Value{m.Add(x.Node, t.Node), full, true, record(ledger.Added, 0, x, t)}
	return sum, Value{m.Sub(x.Node, t.Node), full, true, record(ledger.Subtracted, 0, x, t)}
}

// Product takes one factor as it is.
func (m roomy) Product(a, b Value) Value {
	b = Fit(m, b, 2)
	high, correction := montgomeryHalves(m.Lanes, a.Node, b.Node)
	return Value{m.Sub(m.Add(high, m.QTimes(1)), correction), 3, false, record(ledger.MontgomeryHigh, 0, a, b)}
}
