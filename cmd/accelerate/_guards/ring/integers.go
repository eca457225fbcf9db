package ring

import "math/big"

//accelerate:guard Ring.PolyToBigint
func guardIntegers(r Ring, a Poly, gap int, dst []*big.Int) bool {
	return AcceleratedRing(&r).Integers(r.level+1, a.Coeffs, gap, len(dst), func(i int, x *big.Int) { dst[i] = x })
}

//accelerate:guard Ring.PolyToBigintCentered
func guardCentredIntegers(r Ring, a Poly, gap int, dst []*big.Int) bool {
	whole := r.ModulusAtLevel[r.level]
	half := new(big.Int).Rsh(whole, 1)
	return AcceleratedRing(&r).Integers(r.level+1, a.Coeffs, gap, len(dst), func(i int, x *big.Int) {
		if x.Cmp(half) >= 0 {
			x.Sub(x, whole)
		}
		dst[i].Set(x)
	})
}

//accelerate:guard Ring.SetCoefficientsBigint
func guardSetIntegers(r Ring, values []*big.Int, dst Poly) bool {
	return AcceleratedRing(&r).SetIntegers(r.level+1, dst.Coeffs, len(values), func(i int) *big.Int { return values[i] })
}
