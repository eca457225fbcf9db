package arith

import (
	"math"

	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/asm/gen/ledger"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// ifma is the lazy arithmetic modulo 2^52, for 2^12 < q < 2^52 / capacity.
// Products read the lower 52 bits of a lane alone, so the carries that pile up
// above them are masked only before a comparison.
type ifma struct {
	lazy
	multiplier52
	roomy bool // as grows reports
}

func (m ifma) grows() bool { return m.roomy }

func newIFMA(capacity float64, roomy bool) func(*isa.Lanes) Arithmetic {
	return func(l *isa.Lanes) Arithmetic { return ifma{lazy{Lanes: l, capacity: capacity}, multiplier52{l}, roomy} }
}

// multiplier52 is lanes that have isa.Multiplier52.
type multiplier52 struct{ l *isa.Lanes }

func (m multiplier52) addLow52(sum, a, b *graph.Node) *graph.Node {
	return m.l.Set.(isa.Multiplier52).AddLow52(m.l, sum, a, b)
}

func (m multiplier52) addHigh52(sum, a, b *graph.Node) *graph.Node {
	return m.l.Set.(isa.Multiplier52).AddHigh52(m.l, sum, a, b)
}

// subMultiple returns x less q times the upper half of y·companion.
func (m multiplier52) subMultiple(x, y, companion *graph.Node) *graph.Node {
	return m.addLow52(x, m.addHigh52(m.l.Zero(), y, companion), m.l.Slot(kernel.NegQ))
}

// foldTo52 takes any word below 2q + 2^12, in its lower 52 bits.
func (m multiplier52) foldTo52(word *graph.Node) *graph.Node {
	return m.subMultiple(word, m.l.ShiftRight(word, 12), m.l.Slot(kernel.Reciprocal))
}

func (m ifma) clean(v Value) Value {
	if v.Dirty {
		v = Value{m.And(v.Node, m.Literal(1<<52-1)), v.Bound, false, record(ledger.Masked, 0, v)}
	}
	return v
}

func (m ifma) EnterAny(word *graph.Node) Value {
	return Value{m.foldTo52(word), 3, true, record(ledger.FoldedTo52, 0, m.lazy.EnterAny(word))}
}

func (m ifma) Leave(v Value) *graph.Node { return finish(m.Lanes, m.clean(Fit(m, v, 1))) }

func (m ifma) Shrink(v Value) Value {
	if v.Bound <= 4 {
		return m.lazy.Shrink(m.clean(v))
	}
	return Value{m.subMultiple(v.Node, v.Node, SlotFactor(m.Lanes, kernel.One).Companion), 2, true, record(ledger.ShoupProduct, 0, v)}
}

func (m ifma) Scale(v Value, f Factor) Value {
	return Value{m.addScaled(m.Zero(), v, f), 2, true, record(ledger.ShoupProduct, 0, v)}
}

// factorOf works out w, as companion·q / 2^52 lies just below it.
func (m ifma) factorOf(companion *graph.Node) Factor {
	return Factor{m.addHigh52(m.Literal(1), companion, m.QTimes(1)), companion}
}

// addScaled returns x plus v·f in [0, 2q).
func (m ifma) addScaled(x *graph.Node, v Value, f Factor) *graph.Node {
	quotient := m.addHigh52(m.Zero(), v.Node, f.Companion)
	return m.addLow52(m.addLow52(x, v.Node, f.W), quotient, m.Slot(kernel.NegQ))
}

// forward adds and subtracts a product in [-q, q), so x must keep q away from
// both ends of the 52 bits. The results may fill them.
func (m ifma) forward(x, y Value, w Factor) (Value, Value) {
	lift := func(k int) Value { return Value{Node: m.Add(x.Node, m.QTimes(k)), Step: record(ledger.Lifted, k, x)} }
	switch {
	case m.roomy && x.Bound == full:
	case m.roomy:
		x = lift(int(m.capacity) / 2) // once, to the middle: each layer moves it by q at most
	case x.Bound+2 <= m.capacity:
		x = lift(1)
	default:
		step := m.Set.(isa.Multiplier52).ChooseByBit51(m.Lanes, x.Node, m.Slot(kernel.QThenNegQ))
		x = Value{Node: m.Add(x.Node, step), Step: record(ledger.LiftedByTopBit, 0, x)}
	}
	t := Value{Node: m.addScaled(m.Slot(kernel.NegQ), y, w), Step: record(ledger.ShoupProduct, 0, y)}
	result := record(ledger.CentredSum, 0, x, t)
	return Value{m.Add(x.Node, t.Node), full, true, result}, Value{m.Sub(x.Node, t.Node), full, true, result}
}

func (m ifma) Product(a, b Value) Value {
	a, b = FitBoth(m, a, b, func(a, b float64) bool { return min(a, b) <= 2 })
	multiplier := m.addLow52(m.Zero(), m.addLow52(m.Zero(), a.Node, b.Node), m.Slot(kernel.QInverse))
	high := m.addHigh52(m.QTimes(1), a.Node, b.Node)
	bound := 1 + math.Ceil(min(a.Bound*b.Bound/m.capacity, a.Bound, b.Bound))
	return Value{m.Sub(high, m.addHigh52(m.Zero(), multiplier, m.QTimes(1))), bound, false, record(ledger.MontgomeryHigh, 0, a, b)}
}
