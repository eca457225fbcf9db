package ring

//accelerate:guard BasisExtender.ModUpQtoP
//accelerate:assumes NewBasisExtender
func guardExtendToP(e *BasisExtender, levelQ, levelP int, a, dst Poly) bool {
	return AcceleratedBases(e.ringQ, e.ringP, levelQ, levelP).ToP(dst.Coeffs, nil, a.Coeffs)
}

//accelerate:guard BasisExtender.ModUpPtoQ
//accelerate:assumes NewBasisExtender
func guardExtendToQ(e *BasisExtender, levelP, levelQ int, a, dst Poly) bool {
	return AcceleratedBases(e.ringQ, e.ringP, levelQ, levelP).ToQ(dst.Coeffs, nil, a.Coeffs)
}

//accelerate:guard BasisExtender.ModDownQPtoP
//accelerate:assumes NewBasisExtender
func guardOverQ(e *BasisExtender, levelQ, levelP int, q, p, dst Poly) bool {
	return p.Coeffs != nil && AcceleratedBases(e.ringQ, e.ringP, levelQ, levelP).ToP(dst.Coeffs, p.Coeffs, q.Coeffs)
}

//accelerate:guard BasisExtender.ModDownQPtoQ
//accelerate:assumes NewBasisExtender
func guardOverP(e *BasisExtender, levelQ, levelP int, q, p, dst Poly) bool {
	return q.Coeffs != nil && AcceleratedBases(e.ringQ, e.ringP, levelQ, levelP).ToQ(dst.Coeffs, q.Coeffs, p.Coeffs)
}

//accelerate:guard BasisExtender.ModDownQPtoQNTT
//accelerate:assumes NewBasisExtender
func guardTransformedOverP(e *BasisExtender, levelQ, levelP int, q, p, dst Poly) bool {
	return AcceleratedBases(e.ringQ, e.ringP, levelQ, levelP).OverP(dst.Coeffs, q.Coeffs, p.Coeffs)
}

// lattigo has tables for digits as long as P, and for as many of its primes as the digit could have.
//
//accelerate:guard Decomposer.DecomposeAndSplit
//accelerate:assumes NewDecomposer
func guardDigit(d *Decomposer, levelQ, levelP, size, digit int, a, dstQ, dstP Poly) bool {
	if d.ringP == nil && size > 1 || d.ringP != nil && (levelP < 0 || size < levelP+1 || size > len(d.ringP.SubRings)) {
		return false
	}
	first := digit * size
	return size > 0 && AcceleratedBases(d.ringQ, d.ringP, levelQ, levelP).Digit(dstQ.Coeffs, dstP.Coeffs, a.Coeffs, first, min(first+size, levelQ+1))
}
