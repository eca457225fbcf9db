package rlwe

// Key switches with their sums and automorphisms fused in. If the key is missing or odd, they
// decline, and lattigo asks for it again and gives its own error.

import (
	"github.com/negacyclic/negacyclic/compat/patched"
	"github.com/tuneinsight/lattigo/v6/ring"
	"github.com/tuneinsight/lattigo/v6/ring/ringqp"
)

//accelerate:guard Evaluator.applyEvaluationKey
//accelerate:assumes ring.NewBasisExtender ring.NewDecomposer
func guardApplyKey(eval Evaluator, level int, a *Ciphertext, key *EvaluationKey, dst *Ciphertext) bool {
	c := AcceleratedKeyCall(&eval.params, level, &key.GadgetCiphertext)
	defer c.End()
	parts, s := AcceleratedQ(c, a.Value, 2), patched.Switch{Dst: AcceleratedQ(c, dst.Value, 2), Key: anyKey(c, &key.GadgetCiphertext)}
	if c.Require(isTransformed(a.MetaData)) {
		s.Addend, s.A = c.List(parts[0], nil), parts[1]
		c.Switch(s)
	}
	return !c.Declined
}

//accelerate:guard Evaluator.Relinearize
//accelerate:calls Evaluator.CheckAndGetRelinearizationKey
//accelerate:assumes ring.NewBasisExtender ring.NewDecomposer
func guardRelinearize(eval Evaluator, a, dst *Ciphertext) (error, bool) {
	if a.Degree() != 2 || dst.Degree() < 1 || !isTransformed(a.MetaData) || dst.MetaData == nil || !isFused(&eval) {
		return nil, false
	}
	key, err := eval.CheckAndGetRelinearizationKey()
	if err != nil || key == nil {
		return nil, false
	}
	level := min(a.Level(), dst.Level())
	c := AcceleratedKeyCall(&eval.params, level, &key.GadgetCiphertext)
	defer c.End()
	parts, s := AcceleratedQ(c, a.Value, 3), patched.Switch{Dst: AcceleratedQ(c, dst.Value, 2), Key: anyKey(c, &key.GadgetCiphertext)}
	if !c.Declined {
		s.Addend, s.A = parts[:2], parts[2]
		c.Switch(s)
		dst.Resize(1, level)
		*dst.MetaData = *a.MetaData
	}
	return nil, !c.Declined
}

// beginAutomorphism returns a call that is declined unless there is a key for the ciphertext.
func beginAutomorphism(eval *Evaluator, level int, a *Ciphertext, element uint64) (*patched.Call, *GadgetCiphertext, int) {
	var key *GadgetCiphertext
	if element != 1 && a.Degree() == 1 && isTransformed(a.MetaData) && isFused(eval) {
		if galois, err := eval.CheckAndGetGaloisKey(element); err == nil && galois != nil {
			key = &galois.GadgetCiphertext
		}
	}
	c, exponent := AcceleratedKeyCall(&eval.params, level, key), 0
	if !c.Declined { // by lattigo's table, whoever filled it
		exponent = ring.AcceleratedRing(eval.params.ringQ).ExponentOf(eval.automorphismIndex[element])
		c.Require(exponent != 0)
	}
	return c, key, exponent
}

// automorphism takes the digits of a hoisted one.
func automorphism(eval *Evaluator, level int, a *Ciphertext, digits []ringqp.Poly, element uint64, dst *Ciphertext) bool {
	if dst.Degree() != 1 || dst.MetaData == nil || level > dst.Level() {
		return false
	}
	c, key, exponent := beginAutomorphism(eval, level, a, element)
	defer c.End()
	parts, s := AcceleratedQ(c, a.Value, 2), patched.Switch{Dst: AcceleratedQ(c, dst.Value, 2), Exponent: exponent}
	if digits != nil {
		s.Digits, s.Key = AcceleratedQP(c, digits, c.Digits()), hoistedKey(c, key)
	} else if s.Key = anyKey(c, key); !c.Declined {
		s.A = parts[1]
	}
	if !c.Declined {
		s.Addend = c.List(parts[0], nil)
		c.Switch(s)
		dst.Resize(1, level)
		*dst.MetaData = *a.MetaData
	}
	return !c.Declined
}

//accelerate:guard Evaluator.Automorphism
//accelerate:calls Evaluator.CheckAndGetGaloisKey
//accelerate:assumes ring.NewBasisExtender ring.NewDecomposer
func guardAutomorphism(eval Evaluator, a *Ciphertext, element uint64, dst *Ciphertext) (error, bool) {
	return nil, a.Degree() == 1 && dst.Degree() == 1 && automorphism(&eval, min(a.Level(), dst.Level()), a, nil, element, dst)
}

//accelerate:guard Evaluator.AutomorphismHoisted
//accelerate:calls Evaluator.CheckAndGetGaloisKey
//accelerate:assumes ring.NewBasisExtender ring.NewDecomposer
func guardHoistedAutomorphism(eval Evaluator, level int, a *Ciphertext, digits []ringqp.Poly, element uint64, dst *Ciphertext) (error, bool) {
	return nil, digits != nil && automorphism(&eval, level, a, digits, element, dst)
}

//accelerate:guard Evaluator.AutomorphismHoistedLazy
//accelerate:calls Evaluator.CheckAndGetGaloisKey
func guardLazyAutomorphism(eval Evaluator, level int, a *Ciphertext, digits []ringqp.Poly, element uint64, dst *Element[ringqp.Poly]) (error, bool) {
	if !isTransformed(dst.MetaData) {
		return nil, false
	}
	c, key, exponent := beginAutomorphism(&eval, level, a, element)
	defer c.End()
	parts := AcceleratedQ(c, a.Value, 1)
	s := patched.Switch{Dst: AcceleratedQP(c, dst.Value, 2), Digits: AcceleratedQP(c, digits, c.Digits()), Key: hoistedKey(c, key), Exponent: exponent}
	if !c.Declined {
		s.Addend = c.List(parts[0], nil)
		c.Products(s, true)
	}
	return nil, !c.Declined
}
