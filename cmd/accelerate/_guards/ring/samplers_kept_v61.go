//accelerate:versions v6.1.0-v6.1.1

package ring

// uniformPlace returns the place in the buffer, and where it is filled again.
func uniformPlace(u *UniformSampler) (place *int, end int) { return &u.ptr, len(u.randomBufferN) }

func gaussianPlace(g *GaussianSampler) *int { return &g.ptr }
