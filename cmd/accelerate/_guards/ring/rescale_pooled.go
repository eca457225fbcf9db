//accelerate:versions v6.2.0

package ring

import "github.com/negacyclic/negacyclic/compat/patched"

//accelerate:guard Ring.DivRoundByLastModulusNTT
//accelerate:assumes rewRescaleConstants
func guardRescale(r Ring, a, dst Poly) bool {
	return AcceleratedBases(&r, nil, r.level, -1).Rescale([]patched.Rows{dst.Coeffs}, []patched.Rows{a.Coeffs})
}
