package ringqp

import "github.com/tuneinsight/lattigo/v6/ring"

//accelerate:guard Ring.ExtendBasisSmallNormAndCenter
func guardExtendSmall(r Ring, a ring.Poly, levelP int, dstQ, dstP ring.Poly) bool {
	p := ring.AcceleratedRing(r.RingP)
	if p == nil || len(a.Coeffs) == 0 || r.RingQ.N() != r.RingP.N() {
		return false
	}
	dstQ.Copy(a) // which lattigo would do too, unless it changes nothing
	return p.ExtendSmall(levelP+1, dstP.Coeffs, ring.AcceleratedPrime(r.RingQ.SubRings[0]), a.Coeffs[0])
}
