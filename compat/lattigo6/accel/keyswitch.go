//go:build !(386 || arm || mips || mipsle)

package accel

import (
	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/ring"
	"github.com/tuneinsight/lattigo/v6/ring/ringqp"

	"github.com/negacyclic/negacyclic/internal/keyswitch"
)

// Relinearize is [rlwe.Evaluator.Relinearize].
func (e *evaluator) Relinearize(ctIn, opOut *rlwe.Ciphertext) error {
	if e.relinearize(ctIn, opOut) {
		return nil
	}
	return e.stock.Relinearize(ctIn, opOut)
}

func (e *evaluator) relinearize(in, out *rlwe.Ciphertext) bool {
	if !e.serves(elementOf(in), elementOf(out)) || in.Degree() != 2 || out.Degree() == 0 {
		return false
	}
	c := e.begin(min(in.Level(), out.Level()))
	defer c.end()
	key := c.relinearizationKey()
	if c.unserved {
		return false
	}
	addend, a := c.both(c.poly(in.Value[0]), c.poly(in.Value[1])), c.input(in.Value[2])
	c.plan().Switch(keyswitch.Job{Dst: c.output(in, out), Addend: addend, A: a, Key: key})
	return true
}

// ApplyEvaluationKey is [rlwe.Evaluator.ApplyEvaluationKey]. A change of N is left to lattigo.
func (e *evaluator) ApplyEvaluationKey(ctIn *rlwe.Ciphertext, evk *rlwe.EvaluationKey, opOut *rlwe.Ciphertext) error {
	if e.applyKey(ctIn, evk, opOut) {
		return nil
	}
	return e.stock.ApplyEvaluationKey(ctIn, evk, opOut)
}

func (e *evaluator) applyKey(in *rlwe.Ciphertext, evk *rlwe.EvaluationKey, out *rlwe.Ciphertext) bool {
	if evk == nil || !e.servesLinear(in, out) {
		return false
	}
	c := e.begin(min(in.Level(), out.Level()))
	defer c.end()
	key := c.key(&evk.GadgetCiphertext)
	if c.unserved {
		return false
	}
	c.plan().Switch(keyswitch.Job{Dst: c.polys(out.El()), Addend: c.both(c.poly(in.Value[0]), nil), A: c.input(in.Value[1]), Key: key})
	*out.MetaData = *in.MetaData
	return true
}

// servesLinear is serves, for ciphertexts of degree 1.
func (e *evaluator) servesLinear(in, out *rlwe.Ciphertext) bool {
	return e.serves(elementOf(in), elementOf(out)) && in.Degree() == 1 && out.Degree() == 1
}

// GadgetProduct is [rlwe.Evaluator.GadgetProduct].
func (e *evaluator) GadgetProduct(levelQ int, cx ring.Poly, gadgetCt *rlwe.GadgetCiphertext, ct *rlwe.Ciphertext) {
	c := e.begin(min(levelQ, gadgetCt.LevelQ()))
	defer c.end()
	if job := (keyswitch.Job{Key: c.key(gadgetCt), Dst: c.pair(ct), A: c.input(cx)}); !c.unserved {
		c.plan().Switch(job)
		return
	}
	e.stock.GadgetProduct(levelQ, cx, gadgetCt, ct)
}

// GadgetProductLazy is [rlwe.Evaluator.GadgetProductLazy].
func (e *evaluator) GadgetProductLazy(levelQ int, cx ring.Poly, gadgetCt *rlwe.GadgetCiphertext, ctQP *rlwe.Element[ringqp.Poly]) error {
	c := e.begin(levelQ)
	defer c.end()
	if job := (keyswitch.Job{Key: c.key(gadgetCt), Dst: c.pairQP(ctQP), A: c.input(cx)}); !c.unserved {
		c.plan().Products(job)
		return nil
	}
	return e.stock.GadgetProductLazy(levelQ, cx, gadgetCt, ctQP)
}

// GadgetProductHoisted is [rlwe.Evaluator.GadgetProductHoisted].
func (e *evaluator) GadgetProductHoisted(levelQ int, decompQP []ringqp.Poly, gadgetCt *rlwe.GadgetCiphertext, ct *rlwe.Ciphertext) {
	c := e.begin(levelQ)
	defer c.end()
	if job := (keyswitch.Job{Key: c.key(gadgetCt), Dst: c.pair(ct), Digits: c.inputDigits(decompQP)}); !c.unserved {
		c.plan().Switch(job)
		return
	}
	e.stock.GadgetProductHoisted(levelQ, decompQP, gadgetCt, ct)
}

// GadgetProductHoistedLazy is [rlwe.Evaluator.GadgetProductHoistedLazy].
func (e *evaluator) GadgetProductHoistedLazy(levelQ int, decompQP []ringqp.Poly, gadgetCt *rlwe.GadgetCiphertext, ctQP *rlwe.Element[ringqp.Poly]) error {
	c := e.begin(levelQ)
	defer c.end()
	if job := (keyswitch.Job{Key: c.key(gadgetCt), Dst: c.pairQP(ctQP), Digits: c.inputDigits(decompQP)}); !c.unserved {
		c.plan().Products(job)
		return nil
	}
	return e.stock.GadgetProductHoistedLazy(levelQ, decompQP, gadgetCt, ctQP)
}

// DecomposeNTT is [rlwe.Evaluator.DecomposeNTT].
func (e *evaluator) DecomposeNTT(levelQ, levelP, nbPi int, c2 ring.Poly, c2IsNTT bool, decompQP []ringqp.Poly) {
	c := e.begin(levelQ)
	defer c.end()
	c.require(c2IsNTT && nbPi == levelP+1)
	c.useP(levelP)
	if digits, a := c.digits(decompQP), c.input(c2); !c.unserved {
		c.plan().Decompose(digits, a)
		c.MarkReduced(digits)
		return
	}
	e.stock.DecomposeNTT(levelQ, levelP, nbPi, c2, c2IsNTT, decompQP)
}

// ModDownQPtoQNTT is [rlwe.Evaluator.ModDownQPtoQNTT].
func (e *evaluator) ModDownQPtoQNTT(levelQ, levelP int, p1Q, p1P, p2Q ring.Poly) {
	c := e.begin(levelQ)
	defer c.end()
	c.useP(levelP)
	if dst, a := c.poly(p2Q), c.reduced(c.polyQP(ringqp.Poly{Q: p1Q, P: p1P})); !c.unserved {
		c.plan().DivideByP(dst, nil, a)
		return
	}
	e.stock.ModDownQPtoQNTT(levelQ, levelP, p1Q, p1P, p2Q)
}

// ModDown is [rlwe.Evaluator.ModDown].
func (e *evaluator) ModDown(levelQ, levelP int, ctQP *rlwe.Element[ringqp.Poly], ct *rlwe.Ciphertext) {
	if levelP < 0 || !ctQP.IsNTT || !ct.IsNTT {
		e.stock.ModDown(levelQ, levelP, ctQP, ct)
		return
	}
	for i := range 2 {
		e.ModDownQPtoQNTT(levelQ, levelP, ctQP.Value[i].Q, ctQP.Value[i].P, ct.Value[i])
	}
}
