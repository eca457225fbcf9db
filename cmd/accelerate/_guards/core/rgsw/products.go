package rgsw

import (
	"github.com/negacyclic/negacyclic/compat/patched"
	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/ring"
	"github.com/tuneinsight/lattigo/v6/ring/ringqp"
)

//accelerate:guard Evaluator.ExternalProduct
//accelerate:assumes ring.NewBasisExtender
func guardFieldProduct(eval Evaluator, a *rlwe.Ciphertext, key *Ciphertext, dst *rlwe.Ciphertext) bool {
	c := rlwe.AcceleratedKeyCall(eval.GetRLWEParameters(), key.LevelQ(), &key.Value[0])
	defer c.End()
	sources, s := rlwe.AcceleratedQ(c, a.Value, 2), patched.Switch{Dst: rlwe.AcceleratedQ(c, dst.Value, 2), Key: rlwe.AcceleratedFieldKey(c, key.Value[:]...)}
	if inQ, inP := c.Primes(); c.Require(len(key.Value[0].Value) == inQ && (s.Key.Width != 0 || inQ+inP > 1)) {
		c.FieldSwitch(s, sources)
	}
	return !c.Declined
}

//accelerate:guard Evaluator.externalProductInPlaceMultipleP
//accelerate:assumes ring.NewDecomposer
func guardGroupProduct(eval Evaluator, levelQ, levelP int, a *rlwe.Ciphertext, key *Ciphertext, dst0Q, dst0P, dst1Q, dst1P ring.Poly) bool {
	c := rlwe.AcceleratedCall(eval.GetRLWEParameters(), levelQ, levelP)
	defer c.End()
	dst, sources := rlwe.AcceleratedQP(c, []ringqp.Poly{{Q: dst0Q, P: dst0P}, {Q: dst1Q, P: dst1P}}, 2), rlwe.AcceleratedQ(c, a.Value, 2)
	first, second := rlwe.AcceleratedKey(c, &key.Value[0]), rlwe.AcceleratedKey(c, &key.Value[1])
	if c.Require(a.MetaData != nil) {
		c.Products(patched.Switch{Dst: dst, A: c.Transformed(sources[0], a.IsNTT), Key: first}, false)
		c.Products(patched.Switch{Dst: dst, Addend: dst, A: c.Transformed(sources[1], a.IsNTT), Key: second}, false)
	}
	return !c.Declined
}
