package arith

import (
	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/asm/gen/ledger"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// paired is the signed arithmetic for q < 2^12 and blocks of two words, as in
// ML-KEM. A lane holds 8q, so a forward transform needs one correction a pass.
type paired struct {
	signed
	pairs isa.Pairer
}

func newPaired(l *isa.Lanes) Arithmetic { return paired{signed{l}, l.Set.(isa.Pairer)} }

func (m paired) Room() float64 { return 8 }

// reduced returns the bound that a reduction leaves of a product of so many q².
func (m paired) reduced(bound float64) float64 { return 0.5 + bound/(2*m.Room()) }

func (m paired) Leave(v Value) *graph.Node { return leaveSigned(m.Lanes, Fit(m, v, 1)) }

func (m paired) Shrink(v Value) Value {
	if v.Bound == full {
		return m.signed.Shrink(v)
	}
	quotient := m.pairs.MulRounded(m.Lanes, v.Node, m.Slot(kernel.HalfReciprocal))
	return Value{m.Sub(v.Node, m.MulLow(quotient, m.QTimes(1))), m.reduced(v.Bound), false, record(ledger.BarrettScaled, 0, v)}
}

func (m paired) Scale(v Value, f Factor) Value {
	product := m.signed.Scale(v, f)
	product.Bound = min(product.Bound, m.reduced(v.Bound))
	return product
}

// BlockProduct sums two products in 32 bits for each word, and reduces once.
func (m paired) BlockProduct(a, b Value, zeta Factor) Value {
	wrapped := m.Scale(b, zeta)
	product := m.overR(m.pairs.PairSums(m.Lanes, a.Node, wrapped.Node), m.pairs.PairSums(m.Lanes, a.Node, m.pairs.SwapPairs(m.Lanes, b.Node)))
	either := Either(nil, b, wrapped)
	return Value{product, m.reduced(2 * a.Bound * either.Bound), false, record(ledger.SignedProducts, 2, a, either)}
}

// overR reduces the 32-bit sums of the even lanes and of the odd ones.
func (m paired) overR(even, odd *graph.Node) *graph.Node {
	low, high := m.pairs.Halves(m.Lanes, even, odd)
	return m.Sub(high, m.MulHighSigned(m.MulLow(low, m.Slot(kernel.QInverse)), m.QTimes(1)))
}
