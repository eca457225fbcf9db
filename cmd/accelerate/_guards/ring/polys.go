package ring

import (
	"math/big"

	"github.com/negacyclic/negacyclic/compat/patched"
)

// The commonest vector operations on whole polynomials, so that goroutines can share the rows.

//accelerate:guard Ring.Add
func guardSum(r Ring, a, b, dst Poly) bool {
	return AcceleratedRing(&r).Apply(opSum, r.level+1, dst.Coeffs, a.Coeffs, b.Coeffs)
}

//accelerate:guard Ring.AddLazy
func guardLazySum(r Ring, a, b, dst Poly) bool {
	return AcceleratedRing(&r).Apply(opLazySum, r.level+1, dst.Coeffs, a.Coeffs, b.Coeffs)
}

//accelerate:guard Ring.Sub
func guardDifference(r Ring, a, b, dst Poly) bool {
	return AcceleratedRing(&r).Apply(opDifference, r.level+1, dst.Coeffs, a.Coeffs, b.Coeffs)
}

//accelerate:guard Ring.Reduce Ring.ReduceLazy
func guardReduction(r Ring, a, dst Poly) bool {
	return AcceleratedRing(&r).Apply(opReduction, r.level+1, dst.Coeffs, a.Coeffs, a.Coeffs)
}

//accelerate:guard Ring.MForm Ring.MFormLazy
func guardIntoMontgomery(r Ring, a, dst Poly) bool {
	return AcceleratedRing(&r).Apply(opIntoMontgomery, r.level+1, dst.Coeffs, a.Coeffs, a.Coeffs)
}

//accelerate:guard Ring.MulCoeffsMontgomery Ring.MulCoeffsMontgomeryLazy
func guardProduct(r Ring, a, b, dst Poly) bool {
	return AcceleratedRing(&r).Apply(opProduct, r.level+1, dst.Coeffs, a.Coeffs, b.Coeffs)
}

//accelerate:guard Ring.MulCoeffsMontgomeryThenAdd
func guardAddedProduct(r Ring, a, b, dst Poly) bool {
	return AcceleratedRing(&r).Apply(opAddedProduct, r.level+1, dst.Coeffs, a.Coeffs, b.Coeffs)
}

//accelerate:guard Ring.MulCoeffsMontgomeryThenAddLazy Ring.MulCoeffsMontgomeryLazyThenAddLazy
func guardLazilyAddedProduct(r Ring, a, b, dst Poly) bool {
	return AcceleratedRing(&r).Apply(opLazilyAddedProduct, r.level+1, dst.Coeffs, a.Coeffs, b.Coeffs)
}

//accelerate:guard Ring.MulCoeffsMontgomeryThenSub
func guardSubtractedProduct(r Ring, a, b, dst Poly) bool {
	return AcceleratedRing(&r).Apply(opSubtractedProduct, r.level+1, dst.Coeffs, a.Coeffs, b.Coeffs)
}

//accelerate:guard Ring.MulScalarBigint
func guardBigMultiple(r Ring, a Poly, weight *big.Int, dst Poly) bool {
	weights := AcceleratedRing(&r).Residues(r.level+1, weight)
	return guardMultipleOfHalves(r, a, weights, weights, dst)
}

//accelerate:guard Ring.MulDoubleRNSScalar
func guardMultipleOfHalves(r Ring, a Poly, lower, upper RNSScalar, dst Poly) bool {
	return AcceleratedRing(&r).ApplyToHalves(patched.Op{Times: patched.Scalar}, r.level+1, dst.Coeffs, a.Coeffs, lower, upper)
}

//accelerate:guard Ring.MulDoubleRNSScalarThenAdd
func guardAddedMultipleOfHalves(r Ring, a Poly, lower, upper RNSScalar, dst Poly) bool {
	op := patched.Op{Times: patched.Scalar, Finish: patched.Plus | patched.LessOneQ}
	return AcceleratedRing(&r).ApplyToHalves(op, r.level+1, dst.Coeffs, a.Coeffs, lower, upper)
}
