package arith

import (
	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/asm/gen/ledger"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// signed is Montgomery arithmetic in signed 16-bit lanes, for an odd q < 2^14.
// A difference needs no offset, which saves one operation in nine. Its correction
// needs an isa.Signer.
type signed struct{ *isa.Lanes }

func newSigned(l *isa.Lanes) Arithmetic { return signed{l} }

func (m signed) Room() float64 { return 2 }

func (m signed) Enter(word *graph.Node) Value {
	return Value{word, 1, false, record(ledger.Reduced, 0)}
}
func (m signed) EnterAny(word *graph.Node) Value {
	return Value{word, full, false, record(ledger.AnyWord, 0)}
}

func (m signed) Leave(v Value) *graph.Node { return leaveSigned(m.Lanes, Fit(m, v, 1)) }

// leaveSigned takes (-q, q) to [0, q).
func leaveSigned(l *isa.Lanes, v Value) *graph.Node {
	lifted := Value{Node: l.Add(v.Node, l.QTimes(1)), Step: record(ledger.SignedLifted, 0, v)}
	return finish(l, Value{Node: l.Min(lifted.Node, v.Node), Step: record(ledger.ReducedOnce, 1, lifted)})
}

func (m signed) Sum(a, b Value) Value {
	return Value{m.Add(a.Node, b.Node), a.Bound + b.Bound, false, record(ledger.SignedSum, 0, a, b)}
}

func (m signed) Difference(a, b Value) Value {
	return Value{m.Sub(a.Node, b.Node), a.Bound + b.Bound, false, record(ledger.SignedSum, 0, a, b)}
}

func (m signed) Shrink(v Value) Value {
	if v.Bound == full {
		quotient := m.MulHigh(v.Node, m.Slot(kernel.ReciprocalUp))
		return Value{m.Sub(v.Node, m.MulLow(quotient, m.QTimes(1))), 1, false, record(ledger.NearMultiple, 0, v)}
	}
	return Value{m.Sub(v.Node, m.Set.(isa.Signer).TimesSign(m.Lanes, m.QTimes(1), v.Node)), 1, false, record(ledger.TowardZero, 0, v)}
}

func (m signed) Scale(v Value, f Factor) Value {
	high, correction, rule := m.scaleParts(v, f)
	return Value{m.Sub(high, correction), 1, false, record(rule, 0, v)}
}

// scaleParts reads a word from outside as unsigned, and any other as signed.
func (m signed) scaleParts(v Value, f Factor) (high, correction *graph.Node, rule *ledger.Rule) {
	mulHigh, rule := m.MulHighSigned, ledger.SignedScaled
	if v.Bound == full {
		mulHigh, rule = m.MulHigh, ledger.UnsignedScaled
	}
	correction = mulHigh(m.MulLow(v.Node, f.Companion), m.QTimes(1))
	return mulHigh(v.Node, f.W), correction, rule
}

func (m signed) Product(a, b Value) Value {
	a, b = FitBoth(m, a, b, func(a, b float64) bool { return a*b <= 2 })
	correction := m.MulHighSigned(m.MulLow(m.MulLow(a.Node, m.Slot(kernel.QInverse)), b.Node), m.QTimes(1))
	return Value{m.Sub(m.MulHighSigned(a.Node, b.Node), correction), 1, false, record(ledger.SignedProduct, 0, a, b)}
}
