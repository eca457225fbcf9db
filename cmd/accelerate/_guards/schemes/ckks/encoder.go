package ckks

import (
	"math/big"

	"github.com/negacyclic/negacyclic/compat/patched"
	"github.com/tuneinsight/lattigo/v6/ring"
	"github.com/tuneinsight/lattigo/v6/utils/bignum"
)

//accelerate:guard Complex128ToFixedPointCRT
func guardEncodeComplex(r *ring.Ring, values []complex128, scale float64, dst [][]uint64) bool {
	return len(dst) == r.Level()+1 && ring.AcceleratedRing(r).EncodeComplex(dst, values, scale)
}

//accelerate:guard Float64ToFixedPointCRT
func guardEncode(r *ring.Ring, values []float64, scale float64, dst [][]uint64) bool {
	return len(dst) == r.Level()+1 && ring.AcceleratedRing(r).Encode(dst, values, scale)
}

//accelerate:guard scaleDown
func guardScaleDown(x *big.Int, scale float64) (float64, bool) {
	return float64(x.Int64()) / scale, x.IsInt64() && (x.BitLen() <= 53 || patched.RoundsToNearest())
}

// rounder returns what rounds values times a scale, with lattigo's precision for the product.
// The integer lasts until the next call.
func rounder(scale *big.Float, precision uint) func(x *big.Float) *big.Int {
	product, integer := new(big.Float).SetPrec(precision), new(big.Int)
	halves := [2]*big.Float{big.NewFloat(0.5), big.NewFloat(-0.5)}
	return func(x *big.Float) *big.Int {
		product.Mul(scale, x).Add(product, halves[(1-x.Sign())/2]).Int(integer)
		return integer
	}
}

//accelerate:guard ComplexArbitraryToFixedPointCRT
func guardEncodeBigComplex(r *ring.Ring, values []*bignum.Complex, scale *big.Float, dst [][]uint64) bool {
	count, round := len(values), rounder(scale, 0)
	if r.Type() == ring.Standard {
		count *= 2
	}
	return ring.AcceleratedRing(r).SetIntegers(r.Level()+1, dst, count, func(i int) *big.Int { return round(values[i%len(values)][i/len(values)]) })
}

//accelerate:guard BigFloatToFixedPointCRT
func guardEncodeBig(r *ring.Ring, values []*big.Float, scale *big.Float, dst [][]uint64) bool {
	if len(values) == 0 || values[0] == nil || values[0].Prec() == 0 {
		return false
	}
	round, zero := rounder(scale, values[0].Prec()), new(big.Int)
	return ring.AcceleratedRing(r).SetIntegers(r.Level()+1, dst, len(values), func(i int) *big.Int {
		if values[i] == nil {
			return zero
		}
		return round(values[i])
	})
}
