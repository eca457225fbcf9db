package arith

import (
	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/asm/gen/ledger"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// A Gatherer sums products on IFMA, with a part for each place in base 2^52. Unlike a
// Summer it takes lazy factors, and ends with a Montgomery reduction by as many
// places as q has.
type Gatherer struct {
	class Class
	limbs int
}

// Gatherer returns that of a class of IFMA.
func (c Class) Gatherer() Gatherer { return Gatherer{c, kernel.SumsBits(c.MaxQ) / 52} }

// Parts returns the registers of one sum.
func (g Gatherer) Parts() int { return g.limbs + 1 }

// A signedArithmetic has values that a multiplier cannot read as they are.
type signedArithmetic interface {
	operand(v Value) Value
}

// Factor returns v as a factor of Add.
func (g Gatherer) Factor(m Arithmetic, v Value) Value {
	if signed, ok := m.(signedArithmetic); ok {
		v = signed.operand(v)
	}
	return integer(v.Node, ledger.Within, g.factorBits(), v)
}

// Resume returns a Factor that was stored.
func (g Gatherer) Resume(stored *graph.Node) Value {
	return integer(stored, ledger.BelowPow2, g.factorBits())
}

func (g Gatherer) factorBits() int { return min(52*g.limbs, 64) }

// Start puts each part that the reduction clears one short of a carry, as lowered asks.
func (g Gatherer) Start(l *isa.Lanes, p []*Part) {
	short := l.Literal(1<<52 - 1)
	hold(l, p, []*graph.Node{short, short, l.Zero()}[2-g.limbs:]...)
}

// Add takes two values, each a Factor or an Operand.
func (g Gatherer) Add(l *isa.Lanes, p []*Part, a, b Value) {
	if g.limbs == 1 {
		addNarrow(l, p, a, b)
	} else {
		addBy52(l, p, a, b)
	}
}

// Finish returns the sum of up to so many terms over 2^kernel.SumsBits, for m to scale.
func (g Gatherer) Finish(l *isa.Lanes, m Arithmetic, p []*Part, terms int, negInverse *graph.Node) Value {
	e, places := exact{l}, make([]Value, len(p))
	for i, part := range p {
		places[i] = e.plus52(e.total(part, terms), i < g.limbs)
	}
	for range g.limbs {
		places = e.lowered(places, g.limbs, negInverse)
	}
	sum := places[0]
	if g.limbs == 2 {
		return e.plus(sum, e.up(places[1], 52))
	}
	if uint64(terms+2) > 1<<52/g.class.MaxQ { // each term and the reduction add about q
		return enterWhole(m, sum)
	}
	return sum
}

// plus52 records that v started from 2^52-1, if it did.
func (e exact) plus52(v Value, started bool) Value {
	if !started {
		return v
	}
	return integer(v.Node, ledger.WholeSum, 0, v, integer(nil, ledger.BelowPow2, 52))
}

// lowered adds to some places in base 2^52 the multiple of q that clears the lowest, and
// returns the others, at least one for each limb of q. The lowest is too large by
// 2^52-1, which rounds its carry up as that multiple would.
func (e exact) lowered(places []Value, limbs int, negInverse *graph.Node) []Value {
	m, q := multiplier52{e.Lanes}, integer(e.QTimes(1), ledger.WithCarry, 0, Operand(nil))
	multiplier := integer(m.addLow52(negInverse, places[0].Node, negInverse), ledger.BelowPow2, 52)
	plusHigh := func(sum, limb Value) Value {
		share := integer(nil, ledger.HighBits, 52, wholeProduct(multiplier, limb, 52))
		return integer(m.addHigh52(sum.Node, multiplier.Node, limb.Node), ledger.WholeSum, 0, sum, share)
	}
	next := plusHigh(e.plus(places[1], e.down(places[0], 52)), q)
	if limbs == 1 {
		return []Value{next}
	}
	qTop, top := e.down(q, 52), integer(e.Zero(), ledger.BelowPow2, 0)
	if len(places) > 2 {
		top = places[2]
	}
	next = integer(m.addLow52(next.Node, multiplier.Node, qTop.Node), ledger.WholeSum, 0, next, integer(nil, ledger.BelowPow2, 52))
	return []Value{next, plusHigh(top, qTop)}
}
