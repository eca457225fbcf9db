//accelerate:versions v6.2.0

package ring

// These samplers start each polynomial with a new buffer.

import (
	"github.com/negacyclic/negacyclic/compat/patched"
	"github.com/tuneinsight/lattigo/v6/utils/sampling"
)

func newRandom(prng sampling.PRNG) *patched.Random {
	_, isSystem := prng.(*sampling.ThreadSafePRNG)
	return patched.NewRandom(prng, isSystem)
}

//accelerate:guard UniformSampler.read
//accelerate:assumes NewSubRingWithCustomNTT
func guardUniform(u *UniformSampler, dst Poly, combine func(old, drawn, q uint64) uint64) bool {
	s := acceleratedSampler(u.baseRing, dst, combine)
	if s != nil {
		random := newRandom(u.prng)
		defer random.Release()
		s.Uniform(random)
	}
	return s != nil
}

//accelerate:guard GaussianSampler.read
func guardGaussian(g *GaussianSampler, dst Poly, combine func(old, drawn, q uint64) uint64) bool {
	s := gaussianSampler(g, dst, combine)
	if s == nil {
		return false
	}
	random := newRandom(g.prng)
	defer random.Release()
	reading := GaussianSampler{baseSampler: &baseSampler{prng: random.Source}}
	drawGaussian(g, s, dst, random, func(at int) (float64, uint64, int) {
		x, sign := reading.normFloat64(random.Bytes, &at)
		return x, sign, at
	})
	return true
}
