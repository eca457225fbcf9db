package rlwe

// The rows of lattigo's types, for a patched.Call. What is exported is for the guards alone.

import (
	"github.com/negacyclic/negacyclic/compat/patched"
	"github.com/tuneinsight/lattigo/v6/ring"
	"github.com/tuneinsight/lattigo/v6/ring/ringqp"
)

// AcceleratedCall begins one at some levels.
func AcceleratedCall(params *Parameters, levelQ, levelP int) *patched.Call {
	return ring.AcceleratedBases(params.ringQ, params.ringP, levelQ, levelP).Begin()
}

// AcceleratedKeyCall begins one at a level of Q, and at the key's level of P.
func AcceleratedKeyCall(params *Parameters, levelQ int, key *GadgetCiphertext) *patched.Call {
	if key == nil || len(key.Value) == 0 || len(key.Value[0]) == 0 || len(key.Value[0][0]) == 0 {
		return patched.Bases{}.Begin()
	}
	return AcceleratedCall(params, levelQ, key.LevelP())
}

// isFused reports whether a call could be served, so that no key is fetched in vain.
func isFused(eval *Evaluator) bool { return ring.AcceleratedRing(eval.params.ringQ).IsStandard() }

// AcceleratedQ returns the first so many polynomials.
func AcceleratedQ(c *patched.Call, polys []ring.Poly, count int) []patched.Rows {
	list := c.Room(count)
	for i := 0; c.Require(count <= len(polys)) && i < count; i++ {
		list = append(list, c.Q(polys[i].Coeffs))
	}
	return list
}

// AcceleratedQP is AcceleratedQ modulo QP.
func AcceleratedQP(c *patched.Call, polys []ringqp.Poly, count int) []patched.Rows {
	list := c.Room(count)
	for i := 0; c.Require(count <= len(polys)) && i < count; i++ {
		list = append(list, c.QP(polys[i].Q.Coeffs, polys[i].P.Coeffs))
	}
	return list
}

// AcceleratedKey returns a key whose digits are groups of primes.
func AcceleratedKey(c *patched.Call, g *GadgetCiphertext) patched.Key {
	_, inP := c.Primes()
	if !c.Require(!c.Declined && inP > 0 && len(g.Value) >= c.Digits()) {
		return patched.Key{}
	}
	key := patched.Key{Rows: c.Room(2 * c.Digits())}
	for _, digit := range g.Value[:c.Digits()] {
		if c.Require(len(digit) == 1) {
			key.Rows = append(key.Rows, AcceleratedQP(c, digit[0], 2)...)
		}
	}
	return key
}

// AcceleratedFieldKey returns keys of one shape, whose digits are the bit fields of each prime.
func AcceleratedFieldKey(c *patched.Call, keys ...GadgetCiphertext) patched.Key {
	inQ, inP := c.Primes()
	if !c.Require(!c.Declined && inP <= 1 && len(keys[0].Value) >= inQ) {
		return patched.Key{}
	}
	key, total := patched.Key{Width: keys[0].BaseTwoDecomposition, Counts: make([]int, inQ)}, 0
	for i := range key.Counts {
		count := len(keys[0].Value[i])
		c.Require(count > 0 && uint(key.Width) < 64 && (count-1)*key.Width < 64)
		key.Counts[i], total = count, total+count
	}
	key.Rows = c.Room(2 * total * len(keys))
	for _, g := range keys {
		for i := 0; c.Require(len(g.Value) >= inQ) && i < inQ && c.Require(len(g.Value[i]) == key.Counts[i]); i++ {
			for _, pair := range g.Value[i] {
				key.Rows = append(key.Rows, AcceleratedQP(c, pair, 2)...)
			}
		}
	}
	return key
}

// anyKey returns the key of a gadget product, of either kind.
func anyKey(c *patched.Call, g *GadgetCiphertext) patched.Key {
	if _, inP := c.Primes(); c.Declined || inP > 1 || g.BaseTwoDecomposition == 0 {
		return AcceleratedKey(c, g)
	}
	return AcceleratedFieldKey(c, *g)
}

// hoistedKey returns one that hoisted digits can multiply.
func hoistedKey(c *patched.Call, g *GadgetCiphertext) patched.Key {
	c.Require(!c.Declined && g.BaseTwoDecomposition == 0)
	return AcceleratedKey(c, g)
}

func isTransformed(metadata *MetaData) bool { return metadata != nil && metadata.IsNTT }
