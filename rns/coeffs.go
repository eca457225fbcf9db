package rns

import (
	"fmt"
	"slices"

	"github.com/negacyclic/negacyclic/internal/check"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/sample"
)

// MulCoeffs sets dst = a·b. All three hold N coefficients for each prime.
func (r *Ring) MulCoeffs(dst, a, b []uint64) {
	r.checkMade("rns.MulCoeffs")
	check.Slices("rns.MulCoeffs", r.size(), dst, a, b)
	r.eachRow(r.rowsOf(dst), r.rowsOf(a), r.rowsOf(b), func(s plainStep) { s.Product(s.dst, s.a, s.b) })
}

// SetCoeffs sets p to the polynomial whose coefficients are c, which holds N for
// each prime, and returns p.
func (p *Poly) SetCoeffs(c []uint64) *Poly { return p.setWords("rns.SetCoeffs", c, forward) }

// AppendCoeffs appends to dst the N coefficients of p modulo each prime in turn.
func (p *Poly) AppendCoeffs(dst []uint64) []uint64 {
	return p.appendWords("rns.AppendCoeffs", dst, inverse)
}

// SetNTT sets p to the polynomial whose transform is the given values, in the
// order of [Poly.AppendNTT], and returns p.
func (p *Poly) SetNTT(values []uint64) *Poly {
	return p.setWords("rns.SetNTT", values, func(s plainStep) { s.ToMont(s.dst, s.a) })
}

// AppendNTT appends to dst the transform of p modulo each prime in turn: value i
// of a row is p(ψ^(2·bitrev(i)+1)), for that prime's ψ in [Ring.Roots].
func (p *Poly) AppendNTT(dst []uint64) []uint64 {
	return p.appendWords("rns.AppendNTT", dst, func(s plainStep) { s.FromMont(s.dst, s.a) })
}

func forward(s plainStep) { s.ForwardMont(s.dst, s.a) }
func inverse(s plainStep) { s.InverseMont(s.dst, s.a) }

func (p *Poly) setWords(op string, words []uint64, step func(plainStep)) *Poly {
	r := p.ringFor(op)
	check.Length(op, len(words), r.size())
	r.eachRow(p.rows, r.rowsOf(words), p.rows, step)
	return p
}

func (p *Poly) appendWords(op string, dst []uint64, step func(plainStep)) []uint64 {
	r := p.ringFor(op)
	dst = slices.Grow(dst, r.size())[:len(dst)+r.size()]
	r.eachRow(r.rowsOf(dst[len(dst)-r.size():]), p.rows, p.rows, step)
	return dst
}

// borrowCoeffs returns the coefficients of p, in words of its ring's large workspace.
func (p *Poly) borrowCoeffs() *[]uint64 {
	r := p.ring
	coeffs := r.large.borrow(r.size())
	r.eachRow(r.rowsOf(*coeffs), p.rows, p.rows, inverse)
	return coeffs
}

// SetSigned sets p to the polynomial with the N coefficients c, which may be any
// integers, and returns p.
func (p *Poly) SetSigned(c []int64) *Poly {
	r := p.ringFor("rns.SetSigned")
	check.Length("rns.SetSigned", len(c), r.n)
	eachRowWith(r, p.rows, p.rows, p.rows, c, func(s rowStep[[]int64]) {
		s.vec.FromSigned(s.dst, s.extra)
		s.ForwardMont(s.dst, s.dst)
	})
	return p
}

// AppendSigned appends the N coefficients of p, centred in (-Q/2, Q/2), to dst. If
// one does not fit an int64 it returns dst and [ErrRange]; it is variable-time in
// that one verdict. [Poly.SignedBig] takes coefficients of any size.
func (p *Poly) AppendSigned(dst []int64) ([]int64, error) {
	r := p.ringFor("rns.AppendSigned")
	coeffs := p.borrowCoeffs()
	defer r.large.release(coeffs)
	if len(r.primes) == 1 { // every coefficient fits
		dst = slices.Grow(dst, r.n)[:len(dst)+r.n]
		r.primes[0].vec.ToSigned(dst[len(dst)-r.n:], *coeffs)
		return dst, nil
	}
	work := r.small.borrow(2 * r.n)
	defer r.small.release(work)

	// A coefficient fits if its low 64 bits have the same residues.
	low, residues := (*work)[:r.n], (*work)[r.n:]
	r.mod(low, *coeffs, residueKey{t: 0})
	fits := uint8(1)
	for i, m := range r.primes {
		m.vec.FromSigned(residues, sample.Signed(low))
		fits &= bit(m.vec.Equal(residues, r.rowsOf(*coeffs).row(i)))
	}
	if ct.Declassify(fits == 0) {
		return dst, fmt.Errorf("rns: %w for an int64; use SignedBig", ErrRange)
	}
	return append(dst, sample.Signed(low)...), nil
}
