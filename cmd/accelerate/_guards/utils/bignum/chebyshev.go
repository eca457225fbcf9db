package bignum

import (
	"math"
	"math/big"
	"math/cmplx"

	"github.com/negacyclic/negacyclic/compat/patched"
)

// tame returns x, and whether float64 holds it with room to spare at both ends.
func tame(x *Complex) (complex128, bool) {
	var parts [2]float64
	for i, part := range x {
		if part == nil || part.Prec() > 53 || part.Mode() != big.ToNearestEven {
			return 0, false
		}
		parts[i], _ = part.Float64()
		if size := math.Abs(parts[i]); part.Sign() != 0 && (size < 0x1p-100 || size > 0x1p100) || size == 0 && part.Signbit() {
			return 0, false
		}
	}
	return complex(parts[0], parts[1]), true
}

// times keeps the compiler from fusing a product with a sum.
func times(a, b complex128) complex128 {
	return complex(float64(real(a)*real(b))-float64(imag(a)*imag(b)), float64(real(a)*imag(b))+float64(imag(a)*real(b)))
}

// Programs evaluate an approximation in the clear, slot by slot, to compare. lattigo works at
// the precision of the argument if there is a linear term, and at 53 bits that is float64's.
//
//accelerate:guard Polynomial.Evaluate
//accelerate:calls Polynomial.ChangeOfBasis ToComplex
func guardChebyshev(p *Polynomial, at any) (*Complex, bool) {
	precision := uint(0)
	switch at := at.(type) {
	case *big.Float:
		precision = at.Prec()
	case *Complex:
		precision = at.Prec()
	}
	if precision != 53 || p.Basis != Chebyshev || len(p.Coeffs) < 2 || p.Coeffs[1] == nil || !patched.RoundsToNearest() {
		return nil, false
	}
	moved := ToComplex(at, precision)
	stretch, shift := p.ChangeOfBasis()
	for _, part := range moved {
		part.Mul(part, stretch).Add(part, shift)
	}
	x, ok := tame(moved)
	sum, term, previous := complex128(0), complex128(1), x // T(-1) is T(1)
	for i := 0; ok && i < len(p.Coeffs); i++ {
		if p.Coeffs[i] != nil {
			var weight complex128
			weight, ok = tame(p.Coeffs[i])
			sum += times(term, weight)
		}
		term, previous = times(x+x, term)-previous, term
	}
	if !ok || cmplx.IsInf(sum) || cmplx.IsNaN(sum) {
		return nil, false
	}
	return ToComplex(sum, precision), true
}
