//accelerate:versions v5.0.0-v5.0.7 v6.0.0-v6.1.1

package ring

// These samplers keep their buffer, and their place in it, from one polynomial to the next.

import "github.com/negacyclic/negacyclic/compat/patched"

//accelerate:guard UniformSampler.read
//accelerate:assumes NewSubRingWithCustomNTT
func guardUniform(u *UniformSampler, dst Poly, combine func(old, drawn, q uint64) uint64) bool {
	s := acceleratedSampler(u.baseRing, dst, combine)
	place, end := uniformPlace(u)
	if s == nil || *place > end || end > len(u.randomBufferN) {
		return false
	}
	random := patched.Random{Source: u.prng, Bytes: u.randomBufferN, At: *place, End: end}
	if random.At == 0 {
		random.At = end
	}
	s.Uniform(&random)
	*place = random.At
	return true
}

//accelerate:guard GaussianSampler.read
func guardGaussian(g *GaussianSampler, dst Poly, combine func(old, drawn, q uint64) uint64) bool {
	s := gaussianSampler(g, dst, combine)
	if s == nil {
		return false
	}
	place := gaussianPlace(g)
	random := patched.Random{Source: g.prng, Bytes: g.randomBufferN, At: int(*place), End: len(g.randomBufferN)}
	random.Fill()
	drawGaussian(g, s, dst, &random, func(at int) (float64, uint64, int) {
		setPlace(place, at)
		x, sign := g.normFloat64()
		return x, sign, int(*place)
	})
	setPlace(place, random.At)
	return true
}

func setPlace[P int | uint64](place *P, at int) { *place = P(at) }
