//go:build !(386 || arm || mips || mipsle)

package accel

import (
	"math/bits"

	"github.com/tuneinsight/lattigo/v6/core/rlwe"

	"github.com/negacyclic/negacyclic/compat/internal/chain"
)

// v6.2.0 renamed InnerSum to PartialTracesSum, and gave the schemes a stricter InnerSum.
type (
	innerSummer interface {
		InnerSum(in *rlwe.Ciphertext, batchSize, n int, out *rlwe.Ciphertext) error
	}
	traceSummer interface {
		PartialTracesSum(in *rlwe.Ciphertext, offset, n int, out *rlwe.Ciphertext) error
	}
)

// PartialTracesSum adds the rotations of ctIn by the first n multiples of offset. It is
// lattigo's method of that name, which v6.1.1 calls InnerSum.
func (e *evaluator) PartialTracesSum(ctIn *rlwe.Ciphertext, offset, n int, opOut *rlwe.Ciphertext) error {
	if e.sumRotations(ctIn, offset, n, 1, opOut) {
		return nil
	}
	if stock, ok := any(e.stock).(traceSummer); ok {
		return stock.PartialTracesSum(ctIn, offset, n, opOut)
	}
	return any(e.stock).(innerSummer).InnerSum(ctIn, offset, n, opOut)
}

// Replicate is [rlwe.Evaluator.Replicate].
func (e *evaluator) Replicate(ctIn *rlwe.Ciphertext, batchSize, n int, opOut *rlwe.Ciphertext) error {
	return e.PartialTracesSum(ctIn, -batchSize, n, opOut)
}

// innerSum does InnerSum for slots that lie in the given number of rows, 1 or 2.
func (e *evaluator) innerSum(in *rlwe.Ciphertext, batchSize, n, rows int, out *rlwe.Ciphertext) bool {
	if _, strict := any(e.stock).(traceSummer); !strict {
		return e.sumRotations(in, batchSize, n, 1, out)
	}
	if !e.fits(elementOf(in)) || batchSize < 1 || n < 1 || batchSize > in.Slots()/n || bits.OnesCount(uint(batchSize*n)) != 1 {
		return false
	}
	if rows == 2 && batchSize*n == in.Slots() {
		return e.sumRotations(in, batchSize, n/2, e.conjugation(), out)
	}
	return e.sumRotations(in, batchSize, n, 1, out)
}

// sumRotations adds n rotations, and then to their sum its image under last, unless
// that is 1. A run of 2^i rotations doubles for each bit of n. A set bit also moves a
// copy of the run past the longer ones, and those copies are divided by P together.
func (e *evaluator) sumRotations(in *rlwe.Ciphertext, offset, n int, last uint64, out *rlwe.Ciphertext) bool {
	if n < 2 || !e.servesLinear(in, out) {
		return false
	}
	params := e.stock.GetRLWEParameters()
	c := e.begin(in.Level())
	defer c.end()
	c.useP(params.MaxLevelP())
	steps := make([]struct{ move, double uint64 }, bits.Len(uint(n))-1) // 0 stands for no move
	for i := range steps {
		steps[i].double = e.bySlots(offset << i)
		c.moves(steps[i].double)
		if n>>i&1 == 1 {
			steps[i].move = e.bySlots(n &^ (2<<i - 1) * offset)
			c.moves(steps[i].move)
		}
	}
	if c.unserved {
		return false
	}

	run := c.startSum(in, out, 0)
	var moved, digits []chain.Rows
	for i, s := range steps {
		var hoisted []chain.Rows
		if s.move != 0 {
			first := moved == nil
			if first {
				moved, digits = c.Polys(2, c.inQ+c.inP), c.Polys(c.digitCount(), c.inQ+c.inP)
			}
			hoisted = digits
			c.withRotation(s.move, func(step call, r rotation) {
				step.plan().Decompose(digits, run.value[1])
				if first {
					step.rotateLazy(moved, r, run.value[0], digits)
					return
				}
				spare := step.Polys(2, c.inQ+c.inP)
				step.rotateLazy(spare, r, run.value[0], digits)
				step.accumulate(moved, spare)
			})
		}
		c.addRotated(&run, s.double, hoisted, i == len(steps)-1 && last == 1)
	}
	if c.unserved {
		return false
	}
	for k := range moved {
		c.plan().DivideByP(run.value[k], run.value[k], moved[k])
	}
	if last != 1 {
		c.addRotated(&run, last, nil, true)
	}
	return !c.unserved
}

// A runningSum stays in the workspace until its last key has been fetched, as any key
// may be one that sends the call back to lattigo.
type runningSum struct {
	value   []chain.Rows
	in, out *rlwe.Ciphertext
}

// startSum returns in over 2^halvings, reduced.
func (c *call) startSum(in, out *rlwe.Ciphertext, halvings int) runningSum {
	sum := runningSum{c.Polys(2, c.inQ), in, out}
	for k := range sum.value {
		c.Halve(sum.value[k], c.poly(in.Value[k]), halvings)
	}
	return sum
}

// addRotated adds to a sum its image under galEl. The last key moves it to its output.
func (c *call) addRotated(sum *runningSum, galEl uint64, digits []chain.Rows, last bool) {
	c.withRotation(galEl, func(step call, r rotation) {
		ct := sum.value
		if last {
			sum.value = c.output(sum.in, sum.out)
			step.rotate(sum.value, r, ct[0], ct[1], digits)
			step.accumulate(sum.value, ct)
			return
		}
		image := step.Polys(2, c.inQ)
		step.rotate(image, r, ct[0], ct[1], digits)
		step.accumulate(ct, image)
	})
}

func (c *call) accumulate(sum, term []chain.Rows) {
	for k := range sum {
		c.Add(sum[k], term[k], c.inQ)
	}
}

// Trace is [rlwe.Evaluator.Trace].
func (e *evaluator) Trace(ctIn *rlwe.Ciphertext, logN int, opOut *rlwe.Ciphertext) error {
	if e.trace(ctIn, logN, opOut) {
		return nil
	}
	return e.stock.Trace(ctIn, logN, opOut)
}

// trace averages over the group that lattigo's generators span.
func (e *evaluator) trace(in *rlwe.Ciphertext, logN int, out *rlwe.Ciphertext) bool {
	params := e.stock.GetRLWEParameters()
	if logN < 0 || logN >= params.LogN()-1 || !e.servesLinear(in, out) {
		return false
	}
	c := e.begin(min(in.Level(), out.Level()))
	defer c.end()
	generators := rlwe.GaloisElementsForTrace(params, logN)
	sum := c.startSum(in, out, len(generators))
	for i, galEl := range generators {
		c.addRotated(&sum, galEl, nil, i == len(generators)-1)
	}
	return !c.unserved
}
