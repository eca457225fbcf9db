//accelerate:versions v6.0.0

package ring

// uniformPlace returns the place in the buffer, and where it is filled again.
func uniformPlace(u *UniformSampler) (place *int, end int) { return u.ptr, u.baseRing.N() }

func gaussianPlace(g *GaussianSampler) *uint64 { return g.ptr }
