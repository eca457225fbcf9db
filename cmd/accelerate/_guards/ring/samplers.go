package ring

import "github.com/negacyclic/negacyclic/compat/patched"

func acceleratedSampler(r *Ring, dst Poly, combine func(old, drawn, q uint64) uint64) *patched.Sampler {
	return AcceleratedRing(r).Sampler(r.level+1, dst.Coeffs, combine)
}

// gaussianSampler returns nil unless every sample is smaller than every prime.
func gaussianSampler(g *GaussianSampler, dst Poly, combine func(old, drawn, q uint64) uint64) *patched.Sampler {
	if s := acceleratedSampler(g.baseRing, dst, combine); g.xe.Sigma >= 0 && s.Within(g.xe.Bound) {
		return s
	}
	return nil
}

// drawGaussian takes lattigo's own draw from a place in the buffer.
func drawGaussian(g *GaussianSampler, s *patched.Sampler, dst Poly, random *patched.Random, draw func(at int) (float64, uint64, int)) {
	s.Gaussian(random, patched.Ziggurat{Limits: &kn, Widths: &wn, Draw: draw, Sigma: g.xe.Sigma, Bound: g.xe.Bound})
	if g.montgomery {
		g.baseRing.MForm(dst, dst)
	}
}

//accelerate:guard TernarySampler.sampleProba
//accelerate:assumes TernarySampler.initializeMatrix
func guardTernary(t *TernarySampler, dst Poly, combine func(old, drawn, q uint64) uint64) bool {
	s := acceleratedSampler(t.baseRing, dst, combine)
	if s == nil || t.invDensity == 0 {
		return false
	}
	for _, values := range t.matrixValues {
		if values[1] != 1 { // Montgomery form, which no scheme asks for
			return false
		}
	}
	if t.invDensity == 0.5 {
		s.EvenTernary(t.prng)
		return true
	}
	s.Ternary(t.prng, patched.Walk{Zero: t.matrixProba[0][:], Nonzero: t.matrixProba[1][:], Draw: func(buffer []byte, bit int) (uint64, uint64, int) {
		nonzero, minus, _, inByte, at := t.kysampling(t.prng, buffer, uint8(bit%8), bit/8, len(buffer))
		return nonzero, minus, 8*at + int(inByte)
	}})
	return true
}
