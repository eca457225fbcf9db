package ckks

import (
	"math/big"

	"github.com/negacyclic/negacyclic/compat/patched"
	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/utils/bignum"
)

// AcceleratedDFT returns the matrices of a homomorphic transform and the scale of each, or nil
// unless lattigo would work at 53 bits. It is for the guards alone.
//
// Groups has the number of matrices that share each rescaling, from a level down. The transform is
// multiplied by scaling, which may be nil, and divided by divisor.
func AcceleratedDFT(params Parameters, d patched.DFT, groups []int, level int, scaling *big.Float, divisor int) ([]patched.Diagonals, []rlwe.Scale) {
	const precision = 53
	var scales []rlwe.Scale
	for i, count := range groups {
		primes := params.LevelsConsumedPerRescaling()
		top := level - i*primes
		if count < 1 || top > params.MaxLevel() || top+1 < primes {
			return nil, nil
		}
		scale := rlwe.NewScale(params.Q()[top])
		for below := 1; below < primes; below++ {
			scale = scale.Mul(rlwe.NewScale(params.Q()[top-below]))
		}
		if count > 1 {
			scale.Value = *nthRoot(&scale.Value, count, scale.Value.Prec())
		}
		for range count {
			scales = append(scales, scale)
		}
	}
	whole := big.NewFloat(1)
	if scaling != nil {
		whole.Set(scaling)
	}
	d.Factors = len(scales)
	if exponent := whole.MantExp(nil); params.EncodingPrecision() != precision || !patched.RoundsToNearest() || d.Factors < 1 || d.Factors > d.LogSlots ||
		d.LogSlots > params.LogMaxSlots() || whole.Sign() <= 0 || whole.IsInf() || exponent < -200 || exponent > 200 {
		return nil, nil
	}
	var accuracy big.Accuracy
	if d.Scale, accuracy = nthRoot(whole.Quo(whole, big.NewFloat(float64(divisor))), d.Factors, precision).Float64(); accuracy != big.Exact {
		return nil, nil
	}
	for _, root := range GetRootsBigComplex(4<<d.LogSlots, precision) {
		d.Roots = append(d.Roots, root.Complex128())
	}
	return d.Matrices(), scales
}

func nthRoot(x *big.Float, n int, precision uint) *big.Float {
	exponent := bignum.NewFloat(1, precision)
	return bignum.Pow(x, exponent.Quo(exponent, bignum.NewFloat(n, precision)))
}
