package rns

import (
	"fmt"
	"math"
	"slices"

	"github.com/negacyclic/negacyclic/internal/check"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/fixed"
	"github.com/negacyclic/negacyclic/internal/radix"
)

// SetFloats sets p to the polynomial with the N coefficients c[i]·scale, as CKKS
// encodes. Each product is exact, however large, and is rounded to the nearest
// integer, with halves away from zero.
//
// The scale is public. One that is not positive and finite is an [ErrParameter]. A
// NaN, an infinity or a coefficient outside (-Q/2, Q/2) is an [ErrRange]; it is
// variable-time in that one verdict.
func (p *Poly) SetFloats(c []float64, scale float64) error {
	const op = "rns.SetFloats"
	r := p.ringFor(op)
	check.Length(op, len(c), r.n)
	if err := checkScale(scale); err != nil {
		return err
	}
	b := r.limbs()
	limbs, s := r.large.borrow(b.size()), fixed.NewScale(scale)
	defer r.large.release(limbs)
	var outside uint64
	for i, x := range c {
		outside |= s.Encode((*limbs)[i:], b.stride, x, b.half)
	}
	if ct.Declassify(outside != 0) {
		return fmt.Errorf("rns: %w: a value is not finite, or times the scale is outside (-Q/2, Q/2); use a smaller scale or more primes", ErrRange)
	}
	p.setLimbs(*limbs)
	return nil
}

// AppendFloats appends the N coefficients of p, centred in (-Q/2, Q/2) and divided
// by scale, to dst, as CKKS decodes. Each is the float64 nearest to the exact
// quotient, whatever the size of Q.
//
// The scale is public. One that is not positive and finite is an [ErrParameter]. If a
// quotient overflows a float64 it returns dst and [ErrRange]; it is variable-time in
// that one verdict.
func (p *Poly) AppendFloats(dst []float64, scale float64) ([]float64, error) {
	r := p.ringFor("rns.AppendFloats")
	if err := checkScale(scale); err != nil {
		return dst, err
	}
	coeffs, x := p.borrowCoeffs(), r.centredRadix()
	defer r.large.release(coeffs)
	floats := (*coeffs)[:r.n]
	eachTile(r, x, r.rowsOf(*coeffs), decoded{r, x, fixed.NewScale(scale), floats})
	var overflow uint64
	for _, word := range floats {
		overflow |= fixed.NotFinite(word)
	}
	if ct.Declassify(overflow != 0) {
		return dst, fmt.Errorf("rns: %w for a float64; use a larger scale, or SignedBig", ErrRange)
	}
	dst = slices.Grow(dst, r.n)
	for _, word := range floats {
		dst = append(dst, math.Float64frombits(word))
	}
	return dst, nil
}

func checkScale(scale float64) error {
	if word := math.Float64bits(scale); word > 0 && word <= math.Float64bits(math.MaxFloat64) { // in any floating-point mode
		return nil
	}
	return fmt.Errorf("rns: %w: a scale of %v; use a positive, finite one", ErrParameter, scale)
}

type decoded struct {
	ring  *Ring
	radix *radix.Radix
	scale fixed.Scale
	dst   []uint64 // the bits of each float64
}

func (u decoded) use(t tile) {
	limbs, half, dst := u.ring.small.borrow(len(u.radix.Primes)), u.ring.limbs().half, t.of(u.dst)
	for j := range dst {
		u.radix.Binary(*limbs, t.digits[j:], t.width)
		dst[j] = u.scale.Decode(*limbs, half)
	}
	u.ring.small.release(limbs)
}
