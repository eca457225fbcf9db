package ring

import "github.com/negacyclic/negacyclic/compat/patched"

//accelerate:guard AutomorphismNTTIndex
func guardIndex(n int, order, exponent uint64) ([]uint64, error, bool) {
	if order != 2*uint64(n) {
		return nil, nil, false
	}
	index := patched.Index(n, exponent)
	return index, nil, index != nil
}

//accelerate:guard Ring.AutomorphismNTTWithIndex
func guardPermute(r Ring, src Poly, index []uint64, dst Poly) bool {
	return AcceleratedRing(&r).Permute(r.level+1, dst.Coeffs, src.Coeffs, index, false)
}

//accelerate:guard Ring.AutomorphismNTTWithIndexThenAddLazy
func guardPermuteAndAdd(r Ring, src Poly, index []uint64, dst Poly) bool {
	return AcceleratedRing(&r).Permute(r.level+1, dst.Coeffs, src.Coeffs, index, true)
}

//accelerate:guard Ring.Automorphism
func guardSubstitute(r Ring, src Poly, exponent uint64, dst Poly) bool {
	return AcceleratedRing(&r).Substitute(r.level+1, dst.Coeffs, src.Coeffs, exponent)
}

//accelerate:guard Ring.MultByMonomial
func guardShift(r Ring, src Poly, exponent int, dst Poly) bool {
	order := 2 * r.N()
	return AcceleratedRing(&r).Shift(r.level+1, dst.Coeffs, src.Coeffs, (exponent+order)%order)
}
