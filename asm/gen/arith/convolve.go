package arith

import (
	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/ledger"
)

// A Convolver multiplies whole vectors modulo X^d - ζ, by the definition. The loads of a
// window that slides over ζ·b and b take the place of the shuffles.
type Convolver interface {
	// First and Second return what to store of each factor.
	First(a Value) *graph.Node
	Second(b Value, zeta Factor, negated bool) (wrapped, plain *graph.Node)
	// Convolve returns the product over 2^ProductBits, given the bound of the first.
	Convolve(first, second graph.Mem, bound float64) Value
}

// secondSixteenths is the bound of both vectors of the second factor, in sixteenths.
const secondSixteenths = 13

// First swaps the words of each pair, as a product's two indices run in opposite directions.
func (m paired) First(a Value) *graph.Node { return m.pairs.SwapPairs(m.Lanes, Park(m.Lanes, a)) }

func (m paired) Second(b Value, zeta Factor, negated bool) (wrapped, plain *graph.Node) {
	park := func(v Value) *graph.Node {
		return Park(m.Lanes, integer(v.Node, ledger.WithinSixteenths, secondSixteenths, v))
	}
	high, correction, rule := m.scaleParts(b, zeta)
	if negated {
		high, correction = correction, high
	}
	return park(integer(m.Sub(high, correction), rule, 0, b)), park(m.Shrink(b))
}

// Convolve sums the products of the even words and of the odd ones, in 32 bits each.
func (m paired) Convolve(first, second graph.Mem, bound float64) Value {
	const word = 2
	var sums [2]*graph.Node
	d := m.Count()
	for i := 0; i < d; i += 2 {
		a := m.As(32).Repeated(graph.PerStep, first.Offset(word*i), 1)
		for odd, sum := range sums {
			if sums[odd] = m.pairs.PairSums(m.Lanes, m.Load(second.Offset(word*(d-1-i+odd))), a); sum != nil {
				sums[odd] = m.As(32).Add(sum, sums[odd])
			}
		}
	}
	step := record(ledger.SignedProducts, d, Resume(nil, bound), integer(nil, ledger.Sixteenths, secondSixteenths))
	return Value{m.overR(sums[0], sums[1]), m.reduced(float64(d) * bound * secondSixteenths / 16), false, step}
}
