package ring

import "github.com/negacyclic/negacyclic/compat/patched"

// The vector operations on one row. A lazy product gives the reduced word.

//accelerate:guard SubRing.Add
func guardRowSum(s *SubRing, a, b, dst []uint64) bool {
	return AcceleratedPrime(s).Apply(opSum, dst, a, b, 0, 0)
}

//accelerate:guard SubRing.AddLazy
func guardRowLazySum(s *SubRing, a, b, dst []uint64) bool {
	return AcceleratedPrime(s).Apply(opLazySum, dst, a, b, 0, 0)
}

//accelerate:guard SubRing.Sub
func guardRowDifference(s *SubRing, a, b, dst []uint64) bool {
	return AcceleratedPrime(s).Apply(opDifference, dst, a, b, 0, 0)
}

//accelerate:guard SubRing.SubLazy
func guardRowLazyDifference(s *SubRing, a, b, dst []uint64) bool {
	return AcceleratedPrime(s).Apply(opLazyDifference, dst, a, b, 0, 0)
}

//accelerate:guard SubRing.Neg
func guardRowNegation(s *SubRing, a, dst []uint64) bool {
	return AcceleratedPrime(s).Apply(opNegation, dst, a, a, 0, 0)
}

//accelerate:guard SubRing.Reduce SubRing.ReduceLazy
func guardRowReduction(s *SubRing, a, dst []uint64) bool {
	return AcceleratedPrime(s).Apply(opReduction, dst, a, a, 0, 0)
}

//accelerate:guard SubRing.MForm SubRing.MFormLazy
func guardRowIntoMontgomery(s *SubRing, a, dst []uint64) bool {
	return AcceleratedPrime(s).Apply(opIntoMontgomery, dst, a, a, 0, 0)
}

//accelerate:guard SubRing.IMForm
func guardRowOutOfMontgomery(s *SubRing, a, dst []uint64) bool {
	return AcceleratedPrime(s).Apply(opOutOfMontgomery, dst, a, a, 0, 0)
}

//accelerate:guard SubRing.MulCoeffsBarrett SubRing.MulCoeffsBarrettLazy
func guardRowPlainProduct(s *SubRing, a, b, dst []uint64) bool {
	return AcceleratedPrime(s).Apply(opPlainProduct, dst, a, b, 0, 0)
}

//accelerate:guard SubRing.MulCoeffsBarrettThenAdd
func guardRowAddedPlainProduct(s *SubRing, a, b, dst []uint64) bool {
	return AcceleratedPrime(s).Apply(opAddedPlainProduct, dst, a, b, 0, 0)
}

//accelerate:guard SubRing.MulCoeffsBarrettThenAddLazy
func guardRowLazilyAddedPlainProduct(s *SubRing, a, b, dst []uint64) bool {
	return AcceleratedPrime(s).Apply(opLazilyAddedPlainProduct, dst, a, b, 0, 0)
}

//accelerate:guard SubRing.MulCoeffsMontgomery SubRing.MulCoeffsMontgomeryLazy
func guardRowProduct(s *SubRing, a, b, dst []uint64) bool {
	return AcceleratedPrime(s).Apply(opProduct, dst, a, b, 0, 0)
}

//accelerate:guard SubRing.MulCoeffsMontgomeryThenAdd
func guardRowAddedProduct(s *SubRing, a, b, dst []uint64) bool {
	return AcceleratedPrime(s).Apply(opAddedProduct, dst, a, b, 0, 0)
}

//accelerate:guard SubRing.MulCoeffsMontgomeryThenAddLazy SubRing.MulCoeffsMontgomeryLazyThenAddLazy
func guardRowLazilyAddedProduct(s *SubRing, a, b, dst []uint64) bool {
	return AcceleratedPrime(s).Apply(opLazilyAddedProduct, dst, a, b, 0, 0)
}

//accelerate:guard SubRing.MulCoeffsMontgomeryThenSub
func guardRowSubtractedProduct(s *SubRing, a, b, dst []uint64) bool {
	return AcceleratedPrime(s).Apply(opSubtractedProduct, dst, a, b, 0, 0)
}

//accelerate:guard SubRing.MulCoeffsMontgomeryThenSubLazy SubRing.MulCoeffsMontgomeryLazyThenSubLazy
func guardRowLazilySubtractedProduct(s *SubRing, a, b, dst []uint64) bool {
	return AcceleratedPrime(s).Apply(opLazilySubtractedProduct, dst, a, b, 0, 0)
}

//accelerate:guard SubRing.MulCoeffsMontgomeryLazyThenNeg
func guardRowNegatedProduct(s *SubRing, a, b, dst []uint64) bool {
	return AcceleratedPrime(s).Apply(opNegatedProduct, dst, a, b, 0, 0)
}

//accelerate:guard SubRing.AddScalar
func guardRowScalarSum(s *SubRing, a []uint64, scalar uint64, dst []uint64) bool {
	return AcceleratedPrime(s).Apply(opScalarSum, dst, a, a, scalar, 0)
}

//accelerate:guard SubRing.AddScalarLazy
func guardRowLazyScalarSum(s *SubRing, a []uint64, scalar uint64, dst []uint64) bool {
	return AcceleratedPrime(s).Apply(opLazyScalarSum, dst, a, a, scalar, 0)
}

//accelerate:guard SubRing.SubScalar
func guardRowScalarDifference(s *SubRing, a []uint64, scalar uint64, dst []uint64) bool {
	return AcceleratedPrime(s).Apply(opScalarDifference, dst, a, a, scalar, 0)
}

//accelerate:guard SubRing.AddScalarLazyThenNegTwoModulusLazy
func guardRowReflection(s *SubRing, a []uint64, scalar uint64, dst []uint64) bool {
	return AcceleratedPrime(s).Apply(opReflection, dst, a, a, scalar, 0)
}

//accelerate:guard SubRing.MulScalarMontgomery
func guardRowMultiple(s *SubRing, a []uint64, weight uint64, dst []uint64) bool {
	return AcceleratedPrime(s).Apply(opMultiple, dst, a, a, 0, weight)
}

//accelerate:guard SubRing.MulScalarMontgomeryThenAdd
func guardRowAddedMultiple(s *SubRing, a []uint64, weight uint64, dst []uint64) bool {
	return AcceleratedPrime(s).Apply(opAddedMultiple, dst, a, a, 0, weight)
}

//accelerate:guard SubRing.MulScalarMontgomeryThenAddScalar
func guardRowMultiplePlusScalar(s *SubRing, a []uint64, scalar, weight uint64, dst []uint64) bool {
	return AcceleratedPrime(s).Apply(opMultiplePlusScalar, dst, a, a, scalar, weight)
}

//accelerate:guard SubRing.AddScalarLazyThenMulScalarMontgomery
func guardRowMultipleOfScalarSum(s *SubRing, a []uint64, scalar, weight uint64, dst []uint64) bool {
	return AcceleratedPrime(s).Apply(opMultipleOfScalarSum, dst, a, a, scalar, weight)
}

//accelerate:guard SubRing.AddLazyThenMulScalarMontgomery
func guardRowMultipleOfSum(s *SubRing, a, b []uint64, weight uint64, dst []uint64) bool {
	return AcceleratedPrime(s).Apply(opMultipleOfSum, dst, a, b, 0, weight)
}

//accelerate:guard SubRing.SubThenMulScalarMontgomeryTwoModulus
func guardRowMultipleOfDifference(s *SubRing, a, b []uint64, weight uint64, dst []uint64) bool {
	return AcceleratedPrime(s).Apply(opMultipleOfDifference, dst, a, b, 0, weight)
}

//accelerate:guard MaskVec
func guardMaskVec(a []uint64, shift int, mask uint64, dst []uint64) bool {
	return patched.Field(dst, a, shift, mask)
}
