package arith

import (
	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/asm/gen/ledger"
)

// exact is arithmetic on unsigned 64-bit integers that must not wrap. Its values
// have no bound, as only the ledger follows them.
type exact struct{ *isa.Lanes }

func integer(node *graph.Node, rule *ledger.Rule, k int, inputs ...Value) Value {
	return Value{Node: node, Bound: full, Step: record(rule, k, inputs...)}
}

func (e exact) plus(a, b Value) Value {
	return integer(e.Add(a.Node, b.Node), ledger.WholeSum, 0, a, b)
}
func (e exact) up(a Value, k int) Value { return integer(e.ShiftLeft(a.Node, k), ledger.MovedUp, k, a) }
func (e exact) down(a Value, k int) Value {
	return integer(e.ShiftRight(a.Node, k), ledger.HighBits, k, a)
}

func (e exact) low(a Value, k int) Value {
	return integer(e.And(a.Node, e.Literal(1<<k-1)), ledger.LowBits, k, a)
}

// upperHalf is for mul32 alone.
func (e exact) upperHalf(a Value) Value {
	return integer(e.UpperHalves(a.Node), ledger.HighBits, 32, a)
}

// truncated is what a multiplier of k bits reads of a.
func truncated(a Value, k int) Value { return integer(a.Node, ledger.LowBits, k, a) }

func wholeProduct(a, b Value, k int) Value {
	return integer(nil, ledger.WholeProduct, 0, truncated(a, k), truncated(b, k))
}

func (e exact) mul32(a, b Value) Value {
	product := wholeProduct(a, b, 32)
	product.Node = e.Mul32(a.Node, b.Node)
	return product
}

// A Part is a register that gathers one piece of every term of a sum.
type Part struct {
	Reg    graph.Reg
	term   *Value      // all that one term adds
	latest *graph.Node // what the term has last put there, if it reads the register
}

// NewTerm forgets the record of the term before.
func (p *Part) NewTerm() { *p = Part{Reg: p.Reg} }

func (p *Part) note(piece Value) {
	if p.term != nil {
		piece = integer(nil, ledger.WholeSum, 0, *p.term, piece)
	}
	p.term = &piece
}

func (e exact) gather(p *Part, piece Value) {
	e.Set.Accumulate(e.Lanes, isa.Add, p.Reg, piece.Node)
	p.note(piece)
}

// gather52 adds the halves of the product of the lower 52 bits. A nil high says
// that the upper half is zero.
func (e exact) gather52(low, high *Part, a, b Value) {
	set, product := e.Set.(isa.Accumulator52), wholeProduct(a, b, 52)
	set.AccumulateLow52(e.Lanes, low.Reg, a.Node, b.Node)
	if high == nil {
		low.note(integer(nil, ledger.Within, 52, product))
		return
	}
	set.AccumulateHigh52(e.Lanes, high.Reg, a.Node, b.Node)
	low.note(truncated(product, 52))
	high.note(integer(nil, ledger.HighBits, 52, product))
}

func held(l *isa.Lanes, p *Part) *graph.Node { return l.Held(p.Reg) }

// total returns p after up to so many terms.
func (e exact) total(p *Part, terms int) Value {
	return integer(held(e.Lanes, p), ledger.Gathered, terms, *p.term)
}
