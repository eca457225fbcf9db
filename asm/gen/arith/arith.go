// Package arith computes modulo q in vector lanes, in one way for each file. Every
// value carries a bound, so that a kernel corrects only where it must.
package arith

import (
	"fmt"
	"math"

	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/asm/gen/ledger"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// A Value is a vector of residues in some lazy form.
type Value struct {
	Node  *graph.Node
	Bound float64      // each lane is below bound·q in magnitude
	Dirty bool         // the bits above an IFMA operand's 52 are garbage
	Step  *ledger.Step // how it came about, for the proof of the ranges
}

// full is the bound of a value that may be anything that a product can read.
var full = math.Inf(1)

// A Factor is a kernel.Factor in vectors.
type Factor struct{ W, Companion *graph.Node }

// SlotFactor returns one of the modulus's factors.
func SlotFactor(l *isa.Lanes, s kernel.Slot) Factor { return Factor{l.Slot(s), l.Slot(s + 1)} }

// FactorAt loads the kernel.Factor at an address into every lane.
func FactorAt(l *isa.Lanes, from graph.Mem) Factor {
	return Factor{l.Repeated(graph.PerCall, from, 1), l.Repeated(graph.PerCall, from.Offset(l.Bits/8), 1)}
}

// FromCompanion returns f, which is not 0, without reading its W if m can.
func FromCompanion(m Arithmetic, f Factor) Factor {
	if own, ok := m.(interface{ factorOf(*graph.Node) Factor }); ok {
		return own.factorOf(f.Companion)
	}
	return f
}

// An Arithmetic is one way to compute modulo q in lanes. Sum and Difference
// leave it to their callers to make room; the others make their own.
type Arithmetic interface {
	// Room returns the largest bound of a sum or difference.
	Room() float64

	Enter(word *graph.Node) Value    // from [0, q)
	EnterAny(word *graph.Node) Value // from any word
	Leave(v Value) *graph.Node       // to [0, q)

	Sum(a, b Value) Value
	Difference(a, b Value) Value
	Shrink(v Value) Value // to a lower bound, in one cheap step
	Scale(v Value, f Factor) Value
	Product(a, b Value) Value // a·b / 2^ProductBits
}

// A forwarder is an arithmetic with its own forward butterfly.
type forwarder interface {
	forward(x, y Value, w Factor) (Value, Value)
}

// A joiner is an arithmetic with its own second half of that butterfly.
type joiner interface {
	join(x, t Value) (Value, Value)
}

// A grower is an arithmetic whose q may leave room for every layer of a forward
// transform, and a little more.
type grower interface {
	grows() bool
}

// A BlockMultiplier multiplies blocks of two words that lie side by side.
type BlockMultiplier interface {
	// BlockProduct returns a·b / 2^ProductBits modulo X² - ζ, given the factors 1
	// and ζ side by side.
	BlockProduct(a, b Value, zeta Factor) Value
}

// Fit shrinks v until its bound is at most limit.
func Fit(m Arithmetic, v Value, limit float64) Value {
	for v.Bound > limit {
		smaller := m.Shrink(v)
		if smaller.Bound >= v.Bound {
			panic(fmt.Sprintf("a bound of %v cannot shrink to %v", v.Bound, limit))
		}
		v = smaller
	}
	return v
}

// FitBoth shrinks the larger of a and b until their bounds are acceptable.
func FitBoth(m Arithmetic, a, b Value, acceptable func(a, b float64) bool) (Value, Value) {
	for !acceptable(a.Bound, b.Bound) {
		if a.Bound >= b.Bound {
			a = Fit(m, a, math.Nextafter(a.Bound, 0))
		} else {
			b = Fit(m, b, math.Nextafter(b.Bound, 0))
		}
	}
	return a, b
}

// MakeRoom readies a and b for a sum or a difference.
func MakeRoom(m Arithmetic, a, b Value) (Value, Value) {
	return FitBoth(m, a, b, func(a, b float64) bool { return a+b <= m.Room() })
}

// SafeSum makes room and adds.
func SafeSum(m Arithmetic, a, b Value) Value { return m.Sum(MakeRoom(m, a, b)) }

// ForwardButterfly returns x + w·y and x - w·y.
func ForwardButterfly(m Arithmetic, x, y Value, w Factor) (Value, Value) {
	if own, ok := m.(forwarder); ok {
		return own.forward(x, y, w)
	}
	return Join(m, x, m.Scale(y, w))
}

// Join returns x + t and x - t, as a forward pass leaves them.
func Join(m Arithmetic, x, t Value) (Value, Value) {
	if own, ok := m.(joiner); ok {
		return own.join(x, t)
	}
	x, t = MakeRoom(m, x, t)
	return m.Sum(x, t), m.Difference(x, t)
}

// LessWord returns the result of a forward transform less any word, for a product.
func LessWord(l *isa.Lanes, m Arithmetic, v Value, word *graph.Node) Value {
	if g, ok := m.(grower); !ok || !g.grows() {
		return m.Difference(MakeRoom(m, v, m.EnterAny(word)))
	}
	small := Fit(m, m.EnterAny(word), 3)
	return Value{l.Sub(v.Node, small.Node), full, true, record(ledger.Subtracted, 0, v, small)}
}

// InverseButterfly returns x + y and w·(x - y).
func InverseButterfly(m Arithmetic, x, y Value, w Factor) (Value, Value) {
	x, y = MakeRoom(m, x, y)
	return m.Sum(x, y), m.Scale(m.Difference(x, y), w)
}

// Either returns v, whose lanes were shuffled together from a and b.
func Either(v *graph.Node, a, b Value) Value {
	return Value{v, max(a.Bound, b.Bound), a.Dirty || b.Dirty, record(ledger.Shuffled, 0, a, b)}
}

func record(rule *ledger.Rule, k int, inputs ...Value) *ledger.Step {
	steps := make([]*ledger.Step, len(inputs))
	for i, input := range inputs {
		steps[i] = input.Step
	}
	return ledger.Record(rule, k, steps...)
}

// finish ends an arithmetic's Leave.
func finish(l *isa.Lanes, v Value) *graph.Node {
	l.Function.Ledger.Store(record(ledger.Finished, 0, v))
	return v.Node
}

// Park returns v for the next pass to resume.
func Park(l *isa.Lanes, v Value) *graph.Node {
	l.Function.Ledger.Store(v.Step)
	return v.Node
}

// Resume returns what the pass before has parked within a bound.
func Resume(stored *graph.Node, bound float64) Value {
	return Value{stored, bound, true, record(ledger.Resumed, 0)}
}
