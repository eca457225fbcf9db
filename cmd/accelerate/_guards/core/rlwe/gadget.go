package rlwe

import (
	"github.com/negacyclic/negacyclic/compat/patched"
	"github.com/tuneinsight/lattigo/v6/ring"
	"github.com/tuneinsight/lattigo/v6/ring/ringqp"
)

//accelerate:guard Evaluator.GadgetProduct
//accelerate:assumes ring.NewBasisExtender ring.NewDecomposer
func guardGadgetProduct(eval Evaluator, level int, a ring.Poly, key *GadgetCiphertext, dst *Ciphertext) bool {
	c := AcceleratedKeyCall(&eval.params, min(level, key.LevelQ()), key)
	defer c.End()
	s := patched.Switch{Dst: AcceleratedQ(c, dst.Value, 2), A: c.Q(a.Coeffs), Key: anyKey(c, key)}
	if c.Require(isTransformed(dst.MetaData)) {
		c.Switch(s)
	}
	return !c.Declined
}

//accelerate:guard Evaluator.GadgetProductHoisted
//accelerate:assumes ring.NewBasisExtender ring.NewDecomposer
func guardHoistedProduct(eval Evaluator, level int, digits []ringqp.Poly, key *GadgetCiphertext, dst *Ciphertext) bool {
	c := AcceleratedKeyCall(&eval.params, level, key)
	defer c.End()
	s := patched.Switch{Dst: AcceleratedQ(c, dst.Value, 2), Digits: AcceleratedQP(c, digits, c.Digits()), Key: hoistedKey(c, key)}
	if c.Require(isTransformed(dst.MetaData)) {
		c.Switch(s)
	}
	return !c.Declined
}

// The metadata of dst says in which domain a is. The result is transformed either way.
//
//accelerate:guard Evaluator.gadgetProductMultiplePLazy Evaluator.gadgetProductSinglePAndBitDecompLazy
//accelerate:assumes ring.NewBasisExtender ring.NewDecomposer
func guardLazyProduct(eval Evaluator, level int, a ring.Poly, key *GadgetCiphertext, dst *Element[ringqp.Poly]) bool {
	c := AcceleratedKeyCall(&eval.params, level, key)
	defer c.End()
	s := patched.Switch{Dst: AcceleratedQP(c, dst.Value, 2), A: c.Q(a.Coeffs), Key: anyKey(c, key)}
	switch {
	case !c.Require(dst.MetaData != nil):
	case s.Key.Counts != nil:
		c.FieldProducts(s.Dst, c.List(s.A), dst.IsNTT, s.Key)
	default:
		s.A = c.Transformed(s.A, dst.IsNTT)
		c.Products(s, false)
	}
	return !c.Declined
}

//accelerate:guard Evaluator.gadgetProductMultiplePLazyHoisted
func guardLazyHoistedProduct(eval Evaluator, level int, digits []ringqp.Poly, key *GadgetCiphertext, dst *Element[ringqp.Poly]) bool {
	c := AcceleratedKeyCall(&eval.params, level, key)
	defer c.End()
	s := patched.Switch{Dst: AcceleratedQP(c, dst.Value, 2), Digits: AcceleratedQP(c, digits, c.Digits()), Key: AcceleratedKey(c, key)}
	if !c.Declined {
		c.Products(s, false)
	}
	return !c.Declined
}

//accelerate:guard Evaluator.DecomposeNTT
//accelerate:assumes ring.NewBasisExtender ring.NewDecomposer
func guardDecompose(eval Evaluator, levelQ, levelP, size int, a ring.Poly, isNTT bool, dst []ringqp.Poly) bool {
	c := AcceleratedCall(&eval.params, levelQ, levelP)
	defer c.End()
	digits, rows := AcceleratedQP(c, dst, c.Digits()), c.Q(a.Coeffs)
	if c.Require(levelP >= 0 && size == levelP+1) {
		c.Decompose(digits, c.Transformed(rows, isNTT))
	}
	return !c.Declined
}
