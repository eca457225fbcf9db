package ring

//accelerate:guard SubRing.NTT SubRing.NTTLazy
func guardRowForward(s *SubRing, src, dst []uint64) bool {
	return AcceleratedPrime(s).Forward(dst, src)
}

//accelerate:guard SubRing.INTT
func guardRowInverse(s *SubRing, src, dst []uint64) bool {
	return AcceleratedPrime(s).Inverse(dst, src)
}

//accelerate:guard Ring.NTT Ring.NTTLazy
func guardForward(r Ring, src, dst Poly) bool {
	return AcceleratedRing(&r).Forward(r.level+1, dst.Coeffs, src.Coeffs)
}

//accelerate:guard Ring.INTT
func guardInverse(r Ring, src, dst Poly) bool {
	return AcceleratedRing(&r).Inverse(r.level+1, dst.Coeffs, src.Coeffs)
}
