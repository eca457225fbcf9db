package main

import (
	"fmt"
	"slices"

	"github.com/negacyclic/negacyclic/rns"
)

// A ciphertext hides slots: b + a·secret is their polynomial times the scale, plus noise.
// Operations return new ones, and change none.
type ciphertext struct {
	b, a  *rns.Poly
	level int
	scale float64
}

// encrypt takes up to N/2 slots, and fills the rest with zeros.
func (s *scheme) encrypt(slots []complex128) ciphertext {
	if len(slots) < slotCount {
		slots = slices.Concat(slots, make([]complex128, slotCount-len(slots)))
	}

	// Zero is encrypted with one more prime. Dividing by that leaves only the noise of the
	// rounding, which is a sixteenth as large.
	q := s.levels[depth]
	mask, sum, _, release := s.borrow(s.masking)
	defer release()
	check(mask.SampleTernary(s.random()))
	masked := func(p *rns.Poly) *rns.Poly { return q.NewPoly().Rescale(s.noise(sum).MulAdd(mask, p)) }
	b, a := masked(s.public.rows[0][0]), masked(s.public.rows[0][1])

	message := sum.View(q)
	check(message.SetFloats(s.real.NewPoly().SetSlots(slots).AppendCoeffs(nil), freshScale))
	return ciphertext{b.Add(b, message), a, depth, freshScale}
}

// decrypt returns all N/2 slots. At level 0, they are right below 2^9 in size.
func (s *scheme) decrypt(a ciphertext) []complex128 {
	q := s.levels[a.level]
	message, _, _, release := s.borrow(q)
	defer release()
	message.Set(a.b).MulAdd(a.a, s.secret.View(q))

	plain := s.real.NewPoly()
	if coeffs, err := message.AppendSigned(nil); err == nil { // slots below 2^18 fit, and are faster
		plain.SetSigned(coeffs)
	} else {
		plain.SetCoeffs(must(message.AppendFloats(nil, 1)))
	}
	slots, overScale := plain.AppendSlots(nil), complex(1/a.scale, 0)
	for i := range slots {
		slots[i] *= overScale
	}
	return slots
}

// multiply relinearizes and rescales the product, which lies one level below the lower
// of a and b.
func (s *scheme) multiply(a, b ciphertext) ciphertext {
	level := min(a.level, b.level)
	if level == 0 {
		panic(fmt.Sprintf("multiply: no prime is left to rescale by, after %d products in a row", depth))
	}
	q := s.levels[level]
	x0, x1, y0, y1 := a.b.View(q), a.a.View(q), b.b.View(q), b.a.View(q)

	// These are the coefficients of 1, the secret and its square.
	constant, linear, square, release := s.borrow(q)
	defer release()
	constant.Mul(x0, y0)
	linear.InnerProduct([]*rns.Poly{x0, x1}, []*rns.Poly{y1, y0})
	square.Mul(x1, y1)

	c := s.levels[level-1].NewVector(2)
	s.switcher.SwitchAdd(c, []*rns.Poly{constant, linear}, square, s.relinearization.rows)
	return ciphertext{c[0], c[1], level - 1, a.scale * b.scale / float64(q.Primes()[level])}
}

// rotate gives slot i the value of slot i+step, for a step that newScheme was given.
func (s *scheme) rotate(a ciphertext, step int) ciphertext {
	k := exponent(step)
	if k == 1 {
		return a
	}
	key, made := s.rotations[k]
	if !made {
		panic(fmt.Sprintf("rotate: no key for a step of %d; give that step to newScheme", step))
	}
	c := s.levels[a.level].NewVector(2)
	check(c[0].Automorphism(a.b, k))
	check(c[1].Automorphism(a.a, k))
	s.switcher.SwitchAdd(c, []*rns.Poly{c[0], nil}, c[1], key.rows)
	return ciphertext{c[0], c[1], a.level, a.scale}
}
