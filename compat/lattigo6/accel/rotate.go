//go:build !(386 || arm || mips || mipsle)

package accel

import (
	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/ring"
	"github.com/tuneinsight/lattigo/v6/ring/ringqp"

	"github.com/negacyclic/negacyclic/compat/internal/chain"
	"github.com/negacyclic/negacyclic/internal/keyswitch"
)

// rotate applies r to the ciphertext (c0, c1), which may be dst. c0 is any words, and c1
// reduced. If there are digits, they stand for c1.
func (c *call) rotate(dst []chain.Rows, r rotation, c0, c1 chain.Rows, digits []chain.Rows) {
	job := keyswitch.Job{Dst: dst, Addend: c.both(c0, nil), Digits: digits, Key: r.key, After: r.exponent}
	if digits == nil {
		job.A = c1
	}
	c.plan().Switch(job)
}

// rotateLazy is rotate without the division by P.
func (c *call) rotateLazy(dst []chain.Rows, r rotation, c0 chain.Rows, digits []chain.Rows) {
	c.plan().Products(keyswitch.Job{Dst: dst, Addend: c.both(c0, nil), TimesP: true, Digits: digits, Key: r.key, After: r.exponent})
}

// Automorphism is [rlwe.Evaluator.Automorphism].
func (e *evaluator) Automorphism(ctIn *rlwe.Ciphertext, galEl uint64, opOut *rlwe.Ciphertext) error {
	if e.automorphism(ctIn, galEl, opOut) {
		return nil
	}
	return e.stock.Automorphism(ctIn, galEl, opOut)
}

func (e *evaluator) automorphism(in *rlwe.Ciphertext, galEl uint64, out *rlwe.Ciphertext) bool {
	if !e.servesLinear(in, out) {
		return false
	}
	c := e.begin(min(in.Level(), out.Level()))
	defer c.end()
	r := c.rotation(galEl)
	if c.unserved {
		return false
	}
	c.rotate(c.output(in, out), r, c.poly(in.Value[0]), c.input(in.Value[1]), nil)
	return true
}

// AutomorphismHoisted is [rlwe.Evaluator.AutomorphismHoisted].
func (e *evaluator) AutomorphismHoisted(level int, ctIn *rlwe.Ciphertext, c1DecompQP []ringqp.Poly, galEl uint64, opOut *rlwe.Ciphertext) error {
	c := e.begin(level)
	defer c.end()
	if c.require(e.servesLinear(ctIn, opOut)) {
		if r, digits, c0 := c.rotation(galEl), c.inputDigits(c1DecompQP), c.poly(ctIn.Value[0]); !c.unserved {
			c.rotate(c.output(ctIn, opOut), r, c0, nil, digits)
			return nil
		}
	}
	return e.stock.AutomorphismHoisted(level, ctIn, c1DecompQP, galEl, opOut)
}

// AutomorphismHoistedLazy is [rlwe.Evaluator.AutomorphismHoistedLazy].
func (e *evaluator) AutomorphismHoistedLazy(levelQ int, ctIn *rlwe.Ciphertext, c1DecompQP []ringqp.Poly, galEl uint64, ctQP *rlwe.Element[ringqp.Poly]) error {
	if e.automorphismLazy(levelQ, ctIn, c1DecompQP, galEl, ctQP) {
		return nil
	}
	return e.stock.AutomorphismHoistedLazy(levelQ, ctIn, c1DecompQP, galEl, ctQP)
}

func (e *evaluator) automorphismLazy(level int, in *rlwe.Ciphertext, decomposed []ringqp.Poly, galEl uint64, out *rlwe.Element[ringqp.Poly]) bool {
	c := e.begin(level)
	defer c.end()
	r, digits, ct, dst := c.rotation(galEl), c.inputDigits(decomposed), c.pair(in), c.pairQP(out)
	if !c.unserved {
		c.rotateLazy(dst, r, ct[0], digits)
	}
	return !c.unserved
}

// rotateHoisted rotates in by each number of slots, from one decomposition. If a key
// is not served, it may have written outputs, which lattigo then writes again.
func (e *evaluator) rotateHoisted(in *rlwe.Ciphertext, slots []int, out map[int]*rlwe.Ciphertext) bool {
	if !e.servesLinear(in, in) {
		return false
	}
	params := e.stock.GetRLWEParameters()
	c := e.begin(in.Level())
	defer c.end()
	c.useP(params.MaxLevelP())
	for i, k := range slots {
		// An output that is the input changes what the later ones rotate.
		c.require(e.servesLinear(in, out[k]) && (out[k] != in || i == len(slots)-1))
	}
	var digits []chain.Rows
	for _, k := range slots {
		galEl := e.bySlots(k)
		if galEl == 1 && !c.unserved {
			out[k].Copy(in)
			continue
		}
		c.withRotation(galEl, func(step call, r rotation) {
			if digits == nil {
				digits = c.Polys(c.digitCount(), c.inQ+c.inP)
				c.plan().Decompose(digits, c.input(in.Value[1]))
			}
			step.rotate(step.output(in, out[k]), r, step.poly(in.Value[0]), nil, digits)
		})
	}
	return !c.unserved
}

// rotateHoistedLazy returns the rotations of in but for that by 0, or nil.
func (e *evaluator) rotateHoistedLazy(level int, slots []int, in *rlwe.Ciphertext, decomposed []ringqp.Poly) map[int]*rlwe.Element[ringqp.Poly] {
	params, out := e.stock.GetRLWEParameters(), map[int]*rlwe.Element[ringqp.Poly]{}
	for _, k := range slots {
		if k == 0 {
			continue
		}
		out[k] = rlwe.NewElementExtended(params, 1, level, params.MaxLevelP())
		if !e.automorphismLazy(level, in, decomposed, e.bySlots(k), out[k]) {
			return nil
		}
	}
	return out
}

// conjugation returns the Galois element -1, which in BGV swaps the rows.
func (e *evaluator) conjugation() uint64 { return e.stock.GetRLWEParameters().RingQ().NthRoot() - 1 }

// bySlots returns the Galois element that rotates by k. GaloisElement would allocate.
func (e *evaluator) bySlots(k int) uint64 {
	order := e.stock.GetRLWEParameters().RingQ().NthRoot()
	return ring.ModExpPow2(rlwe.GaloisGen, uint64(k)&(order-1), order)
}
