package arith

import (
	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/asm/gen/ledger"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// A Long is the arithmetic of kernel.Longs on one multiplier. A sum of digits times weights
// has two Parts: the halves of 52-bit products, or the products by a weight's halves.
type Long struct {
	DigitBits, LimbBits, RowBits int
	Digits                       int // the most of one number
	Terms                        int // the most of one limb
	carryBits                    int
}

// The multipliers.
var (
	Long52 = Long{DigitBits: 52, LimbBits: 52, RowBits: kernel.LongPrimeBits, Digits: 79, Terms: 256, carryBits: 61}
	Long32 = Long{DigitBits: 32, LimbBits: 64, RowBits: kernel.HalfBits, Digits: 128, Terms: 127, carryBits: 32}
)

// LongDomain holds every auxiliary prime.
var LongDomain = ledger.Domain{Bits: 64, OperandBits: 64, MinQ: 1 << (kernel.LongPrimeBits - 1), MaxQ: kernel.MaxLongPrime}

func (a Long) is52() bool { return a.DigitBits == 52 }

// Weight loads one into every lane: whole, or as its two halves.
func (a Long) Weight(l *isa.Lanes, from graph.Mem) [2]*graph.Node {
	if a.is52() {
		return [2]*graph.Node{l.Repeated(graph.PerStep, from, 1)}
	}
	return [2]*graph.Node{l.As(32).Repeated(graph.PerStep, from, 1), l.As(32).Repeated(graph.PerStep, from.Offset(4), 1)}
}

// add takes the bounds of the weight's two nodes.
func (a Long) add(l *isa.Lanes, sum []*Part, digit Value, weight [2]*graph.Node, bounds [2]Value) {
	e := exact{l}
	for i := range bounds {
		bounds[i].Node = weight[i]
	}
	if a.is52() {
		e.gather52(sum[0], sum[1], digit, bounds[0])
		return
	}
	for i, half := range bounds {
		e.gather(sum[i], e.mul32(digit, half))
	}
}

func bounded(node *graph.Node, bits int) Value { return integer(node, ledger.BelowPow2, bits) }

// AddResidue adds a digit of any word times a weight below the prime.
func (a Long) AddResidue(l *isa.Lanes, sum []*Part, digit *graph.Node, weight [2]*graph.Node) {
	bounds := [2]Value{Operand(nil)}
	if !a.is52() {
		bounds = [2]Value{bounded(nil, kernel.HalfBits), integer(nil, ledger.HighBits, kernel.HalfBits, Operand(nil))}
	}
	a.add(l, sum, integer(digit, ledger.AnyWord, 0), weight, bounds)
}

// Residue returns a word that is congruent to the sum over R. Its second Part started at p.
func (a Long) Residue(l *isa.Lanes, sum []*Part, p, montgomery *graph.Node) *graph.Node {
	e, prime, rBits := exact{l}, integer(p, ledger.Modulus, 0), kernel.HalfBits
	low, high := e.total(sum[0], a.Digits), e.total(sum[1], a.Digits)
	var multiple Value // of p, over R: it has the same lowest bits as the sum
	if a.is52() {
		set := l.Set.(isa.Multiplier52)
		factor := bounded(set.AddLow52(l, l.Zero(), low.Node, montgomery), 52)
		multiple, rBits = integer(set.AddHigh52(l, l.Zero(), factor.Node, p), ledger.HighBits, 52, wholeProduct(factor, prime, 52)), 52
	} else {
		multiple = e.mul32(e.low(low, rBits), integer(montgomery, ledger.HighBits, rBits, prime))
	}
	whole := e.plus(high, e.down(low, rBits))
	return Park(l, integer(l.Sub(whole.Node, multiple.Node), ledger.LessMultiple, 0, whole, multiple))
}

// AddResidues adds a row to the sum from which Wraps comes, and returns its digits.
func (a Long) AddResidues(l *isa.Lanes, sum *Part, row *graph.Node) []*graph.Node {
	e, y := exact{l}, Operand(row)
	if e.gather(sum, y); a.is52() {
		return []*graph.Node{a.digit(l, y)}
	}
	return []*graph.Node{a.digit(l, e.low(y, a.RowBits)), a.digit(l, e.down(y, a.RowBits))}
}

// Wraps returns that sum over 2^LongPrimeBits, rounded.
func (a Long) Wraps(l *isa.Lanes, sum *Part) *graph.Node {
	e, half := exact{l}, bounded(l.Literal(1<<(kernel.LongPrimeBits-1)), kernel.LongPrimeBits)
	return a.digit(l, e.down(e.plus(e.total(sum, kernel.MaxLongPrimes), half), kernel.LongPrimeBits))
}

func (a Long) digit(l *isa.Lanes, v Value) *graph.Node {
	return Park(l, integer(v.Node, ledger.Within, a.RowBits, v))
}

// AddLimb adds a digit of RowBits times a limb.
func (a Long) AddLimb(l *isa.Lanes, sum []*Part, digit *graph.Node, weight [2]*graph.Node) {
	a.add(l, sum, bounded(digit, a.RowBits), weight, [2]Value{bounded(nil, a.DigitBits), bounded(nil, a.DigitBits)})
}

// StartLimb starts a sum at a limb.
func (a Long) StartLimb(l *isa.Lanes, sum []*Part, limb *graph.Node) {
	low, high := limb, l.Zero()
	if !a.is52() {
		low, high = l.And(limb, l.Literal(1<<32-1)), l.ShiftRight(limb, 32)
	}
	l.Set.(isa.Holder).Hold(l, sum[0].Reg, low)
	l.Set.(isa.Holder).Hold(l, sum[1].Reg, high)
}

// Limb adds a carry to such a sum, and cuts that into a limb and the next carry.
func (a Long) Limb(l *isa.Lanes, sum []*Part, carryIn *graph.Node) (limb, carry *graph.Node) {
	e := exact{l}
	total := func(p *Part) Value {
		terms := e.total(p, a.Terms)
		return integer(terms.Node, ledger.WholeSum, 0, terms, bounded(nil, a.DigitBits))
	}
	low := e.plus(total(sum[0]), bounded(carryIn, a.carryBits))
	high := e.plus(total(sum[1]), e.down(low, a.DigitBits))
	if limb = e.low(low, a.DigitBits).Node; !a.is52() {
		limb, high = l.Or(limb, l.ShiftLeft(high.Node, 32)), e.down(high, 32)
	}
	return limb, Park(l, integer(high.Node, ledger.Within, a.carryBits, high))
}
