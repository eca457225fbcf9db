//accelerate:versions v5.0.0-v5.0.7 v6.0.0-v6.1.1

package ring

import "github.com/negacyclic/negacyclic/compat/patched"

//accelerate:guard Ring.DivRoundByLastModulusNTT
//accelerate:assumes rewRescaleConstants
func guardRescale(r Ring, a, _, dst Poly) bool {
	return AcceleratedBases(&r, nil, r.level, -1).Rescale([]patched.Rows{dst.Coeffs}, []patched.Rows{a.Coeffs})
}
