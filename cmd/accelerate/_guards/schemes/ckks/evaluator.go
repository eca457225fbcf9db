package ckks

import (
	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/ring"
)

//accelerate:guard Evaluator.mulRelin
//accelerate:calls rlwe.Evaluator.CheckAndGetRelinearizationKey
//accelerate:assumes ring.NewBasisExtender ring.NewDecomposer
func guardProduct(eval Evaluator, a *rlwe.Ciphertext, b *rlwe.Element[ring.Poly], relinearize bool, dst *rlwe.Ciphertext) (error, bool) {
	product := rlwe.AcceleratedProduct{Ring: eval.GetParameters().RingQ(), A: a.El(), B: b, Dst: dst, Plain: 1}
	if relinearize {
		product.Key = eval.CheckAndGetRelinearizationKey
	}
	if !product.Run(eval.Evaluator) {
		return nil, false
	}
	dst.Scale = a.Scale.Mul(b.Scale)
	return nil, true
}

//accelerate:guard Evaluator.Rescale
//accelerate:assumes ring.rewRescaleConstants
func guardRescale(eval Evaluator, a, dst *rlwe.Ciphertext) (error, bool) {
	params := eval.GetParameters()
	if a.MetaData == nil || dst.MetaData == nil || params.LevelsConsumedPerRescaling() != 1 || dst.Degree() != a.Degree() ||
		!rlwe.AcceleratedRescale(params.RingQ(), dst, a, len(a.Value)) {
		return nil, false
	}
	level := a.Level()
	dst.Resize(a.Degree(), level-1)
	*dst.MetaData = *a.MetaData
	dst.Scale = a.Scale.Div(rlwe.NewScale(params.RingQ().SubRings[level].Modulus))
	return nil, true
}
