package arith

import (
	"math"

	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/asm/gen/ledger"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// A Lifter sums small words times weights, as kernel.Lift describes.
type Lifter interface {
	Parts() int    // the registers of one sum
	Products() int // the most that they can take

	Start(l *isa.Lanes, p []*Part, bias *graph.Node)
	Add(l *isa.Lanes, p []*Part, small *graph.Node, weight [2]*graph.Node)
	Finish(l *isa.Lanes, p []*Part, negInverse *graph.Node) Value
}

// Lifter returns that of a class of 64-bit words, with or without IFMA, or nil. With
// IFMA it takes no more products than most.
func (c Class) Lifter(ifma bool, most int) Lifter {
	// A product adds q/4, and the division and the bias q each. One q is spare.
	products := int(min(uint64(most), 4*(math.MaxUint64/c.MaxQ)-9))
	switch {
	case c.Encoding == "Float":
		return floatLifter{}
	case !ifma:
		return nil
	case c.MaxQ < 1<<52:
		return lifter52{1, products}
	}
	return lifter52{2, products}
}

// Halves cuts any word into two small ones.
func Halves(l *isa.Lanes, word *graph.Node) []*graph.Node {
	return []*graph.Node{l.And(word, l.Literal(1<<32-1)), l.ShiftRight(word, 32)}
}

func hold(l *isa.Lanes, p []*Part, values ...*graph.Node) {
	for i, part := range p {
		l.Set.(isa.Holder).Hold(l, part.Reg, values[i])
	}
}

// lifter52 has a part for each place of the sum in base 2^52, and ends with a
// Montgomery reduction by one place.
type lifter52 struct{ limbs, products int } // of q; at most

func (f lifter52) Parts() int    { return f.limbs + 1 }
func (f lifter52) Products() int { return f.products }

// Start puts the lowest part one short of a carry, which rounds that carry up, as
// the multiple of q that clears the part would.
func (lifter52) Start(l *isa.Lanes, p []*Part, bias *graph.Node) {
	hold(l, p, l.Literal(1<<52-1), bias, l.Zero())
}

func (f lifter52) Add(l *isa.Lanes, p []*Part, small *graph.Node, weight [2]*graph.Node) {
	for i, limb := range weight[:f.limbs] {
		exact{l}.gather52(p[i], p[i+1], integer(small, ledger.BelowPow2, kernel.SmallBits), integer(limb, ledger.HighBits, 52*i, Operand(nil)))
	}
}

// Finish records the bound of the whole quotient, which the upper parts make up.
func (f lifter52) Finish(l *isa.Lanes, p []*Part, negInverse *graph.Node) Value {
	e, places := exact{l}, []Value{}
	for _, part := range p {
		places = append(places, e.total(part, f.products+1))
	}
	carry := integer(nil, ledger.HighBits, 52, places[0])
	places = e.lowered(places, f.limbs, negInverse)
	result := places[0].Node
	if f.limbs == 2 {
		result = l.Add(result, l.ShiftLeft(places[1].Node, 52))
	}
	share := integer(nil, ledger.HighBits, 52, wholeProduct(integer(nil, ledger.BelowPow2, kernel.SmallBits), Operand(nil), 64))
	shares, others := integer(nil, ledger.Gathered, f.products, share), integer(nil, ledger.Gathered, 2, Operand(nil))
	sum := integer(result, ledger.WholeSum, 0, integer(nil, ledger.WholeSum, 0, shares, others), carry)
	sum.Bound = float64(f.products)/4 + 3
	return sum
}

// EnterSum returns the result of a Lifter on IFMA as a value of m.
func EnterSum(m Arithmetic, sum Value) Value {
	if sum.Bound > m.Room() {
		return enterWhole(m, sum)
	}
	return sum
}

// enterWhole is EnterAny for a sum that must not have wrapped.
func enterWhole(m Arithmetic, sum Value) Value {
	v := m.EnterAny(sum.Node)
	v.Step = record(ledger.Following, 0, v, sum)
	return v
}

// floatLifter adds each product to a number so large that its last place is
// 2^liftUnit, and gathers in a second part what that rounds away.
type floatLifter struct{}

const (
	liftUnit  = 50
	liftStart = rounder * (1 << liftUnit)
)

func (floatLifter) Parts() int    { return 2 }
func (floatLifter) Products() int { return 12 }

func (floatLifter) Start(l *isa.Lanes, p []*Part, bias *graph.Node) {
	hold(l, p, l.Number(liftStart), bias)
}

func (floatLifter) Add(l *isa.Lanes, p []*Part, small *graph.Node, weight [2]*graph.Node) {
	x, before := float{l}.fromInteger(small), p[0].latest
	if before == nil {
		before = held(l, p[0])
	}
	after := l.PlusProduct(before, x, weight[0])
	l.Set.Accumulate(l, isa.FloatAdd, p[1].Reg, l.PlusProduct(l.FloatSub(before, after), x, weight[0]))
	l.Set.(isa.Holder).Hold(l, p[0].Reg, after)
	p[0].latest = after
}

func (f floatLifter) Finish(l *isa.Lanes, p []*Part, _ *graph.Node) Value {
	m := float{l}
	rest := integer(held(l, p[1]), ledger.FloatGathered, f.Products()+1, integer(nil, ledger.FloatRest, liftUnit)) // the bias is no larger
	words := integer(nil, ledger.Gathered, kernel.FloatLiftBudget>>kernel.SmallBits, integer(nil, ledger.BelowPow2, kernel.SmallBits))
	rounded := integer(l.FloatSub(held(l, p[0]), l.Number(liftStart)), ledger.FloatWeighted, liftUnit, words, rest)
	return Operand(m.Leave(m.Sum(m.Shrink(rounded), rest)))
}
