package main

import "github.com/negacyclic/negacyclic/rns"

// A ciphertext hides N slots modulo t.
type ciphertext struct {
	pair
	level  int
	factor uint64 // modulo t: what its messages have been divided by
}

func (s *scheme) encrypt(message []uint64, public pair) ciphertext {
	encoded := s.plain.NewPoly()
	check(encoded.SetSlots(message))

	q := s.top()
	mask, b := ternary(q), q.NewPoly().SetSigned(encoded.AppendSigned(nil))
	b.Add(b, s.noiseTimesT(q)).MulAdd(mask, public.b)
	return ciphertext{pair{b, s.noiseTimesT(q).MulAdd(mask, public.a)}, primeCount - 1, 1}
}

func (s *scheme) decrypt(c ciphertext, secret *rns.Poly) []uint64 {
	q, coeffs := s.levels[c.level], make([]uint64, s.plain.N())
	check(q.Mod(coeffs, q.NewPoly().Set(c.b).MulAdd(c.a, secret.View(q)).AppendCoeffs(nil), t))

	encoded := s.plain.NewPoly().SetCoeffs(coeffs)
	return must(encoded.MulScalar(encoded, c.factor).AppendSlots(nil))
}

// multiply takes two ciphertexts of one level above 0. It relinearizes their
// product, and drops a prime, which takes the noise back down.
func (s *scheme) multiply(x, y ciphertext, key switchingKey) ciphertext {
	q, lower := s.levels[x.level], s.levels[x.level-1]
	p := s.switchKey(q.NewPoly().Mul(x.a, y.a), key)
	p.b.MulAdd(x.b, y.b)
	p.a.MulAdd(x.a, y.b).MulAdd(x.b, y.a)
	dropped := q.Primes()[x.level] % t
	return ciphertext{pair{s.divide(p.b, lower), s.divide(p.a, lower)}, x.level - 1, x.factor * y.factor * dropped % t}
}

// rotate moves the slots of each half to the left.
func (s *scheme) rotate(c ciphertext, key rotationKey) ciphertext {
	p := s.switchKey(automorphism(c.a, key.exponent), key.switchingKey)
	p.b.Add(p.b, automorphism(c.b, key.exponent))
	return ciphertext{p, c.level, c.factor}
}

// switchKey returns a pair that hides a times the secret in the key. The key is
// divided by t, so multiplying by t makes the error of the rounding a multiple of t.
func (s *scheme) switchKey(a *rns.Poly, key switchingKey) pair {
	p := a.Ring().NewVector(2)
	s.switcher.Switch(p, a, key)
	return pair{p[0].MulScalar(p[0], t), p[1].MulScalar(p[1], t)}
}

// divide overwrites a, and returns it divided by the prime that r lacks. It rescales
// a/t and multiplies by t, for the same reason.
func (s *scheme) divide(a *rns.Poly, r *rns.Ring) *rns.Poly {
	quotient := r.NewPoly().Rescale(a.MulBig(a, s.tInverse))
	return quotient.MulScalar(quotient, t)
}
