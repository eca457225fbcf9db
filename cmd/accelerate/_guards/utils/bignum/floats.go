package bignum

import (
	"math/big"

	"github.com/negacyclic/negacyclic/compat/patched"
)

// The result and its two floats are one allocation.
//
//accelerate:guard Complex.Clone
func guardClone(c *Complex) (*Complex, bool) {
	both := new(struct {
		whole Complex
		parts [2]big.Float
	})
	both.whole = Complex{both.parts[0].Set(c[0]), both.parts[1].Set(c[1])}
	return &both.whole, true
}

// At 53 bits, float64 rounds as big.Float does. lattigo halves the angle 25 times, and doubles it
// again on 2 - 2·cos, which starts as the square of the angle.
//
//accelerate:guard Cos
func guardCos(x *big.Float) (*big.Float, bool) {
	if exponent := x.MantExp(nil); x.Prec() != 53 || x.Mode() != big.ToNearestEven || x.IsInf() || exponent < -100 || exponent > 10 || !patched.RoundsToNearest() {
		return nil, false
	}
	angle, _ := x.Float64()
	chord := float64(angle*angle) * 0x1p-50
	for range 25 {
		chord = float64(chord * (4 - chord))
	}
	return big.NewFloat(1 - chord/2), true
}
