package rns

import (
	"fmt"

	"github.com/negacyclic/negacyclic/internal/check"
	"github.com/negacyclic/negacyclic/internal/galois"
)

// Automorphism sets p = a(X^k), for any odd k. An even k is an [ErrParameter].
func (p *Poly) Automorphism(a *Poly, k int) error {
	r := p.ringWith("rns.Automorphism", a, a)
	if err := galois.Check(k); err != nil {
		return fmt.Errorf("rns: %w", err)
	}
	eachRowWith(r, p.rows, a.rows, a.rows, k, func(s rowStep[int]) {
		if &s.dst[0] == &s.a[0] {
			work := s.ring.small.borrow(len(s.a))
			defer s.ring.small.release(work)
			copy(*work, s.a)
			s.a = *work
		} else if s.ring.size() > cachedWords && len(s.a) <= cachedWords {
			s.dst[0] = readInOrder(s.a)
		}
		s.ring.galois.Values(s.dst, s.a, s.extra)
	})
	return nil
}

// cachedWords is the most that can be expected to stay in the second cache.
const cachedWords = 1 << 16

// readInOrder brings a row to the cache, several times as fast as the scattered reads
// of a permutation would. Its result is only there to be stored.
func readInOrder(row []uint64) (all uint64) {
	const line = 8
	for i := 0; i < len(row); i += line {
		all |= row[i]
	}
	return all
}

// AutomorphismCoeffs sets dst to the coefficients of src(X^k), for any odd k.
// An even k is an [ErrParameter].
func (r *Ring) AutomorphismCoeffs(dst, src []uint64, k int) error {
	r.checkMade("rns.AutomorphismCoeffs")
	check.Slices("rns.AutomorphismCoeffs", r.size(), dst, src)
	if err := galois.Check(k); err != nil {
		return fmt.Errorf("rns: %w", err)
	}
	eachRowWith(r, r.rowsOf(dst), r.rowsOf(src), r.rowsOf(src), k, func(s rowStep[int]) {
		work := s.ring.small.borrow(2 * len(s.a))
		galois.Coeffs(s.dst, s.a, s.extra, s.vec, *work)
		s.ring.small.release(work)
	})
	return nil
}

// MulMonomial sets p = a·X^k, for any public k, and returns p.
func (p *Poly) MulMonomial(a *Poly, k int) *Poly {
	r := p.ringWith("rns.MulMonomial", a, a)
	eachRowWith(r, p.rows, a.rows, a.rows, k, func(s rowStep[int]) {
		n, k, sign := len(s.a), s.extra, s.one
		if k&n != 0 {
			sign = s.q - s.one
		}
		monomial := s.ring.small.borrow(n)
		(*monomial)[k&(n-1)] = sign
		s.Forward(*monomial, *monomial)
		s.MulMont(s.dst, s.a, *monomial)
		s.ring.small.release(monomial)
	})
	return p
}
