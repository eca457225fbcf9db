package bgv

import (
	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/ring"
)

//accelerate:guard Evaluator.tensorStandard
//accelerate:calls rlwe.Evaluator.CheckAndGetRelinearizationKey
//accelerate:assumes ring.NewBasisExtender ring.NewDecomposer newEvaluatorPrecomp
func guardProduct(eval Evaluator, a *rlwe.Ciphertext, b *rlwe.Element[ring.Poly], relinearize bool, dst *rlwe.Ciphertext) (error, bool) {
	product := rlwe.AcceleratedProduct{Ring: eval.parameters.RingQ(), A: a.El(), B: b, Dst: dst, Plain: eval.parameters.PlaintextModulus()}
	if relinearize {
		product.Key = eval.CheckAndGetRelinearizationKey
	}
	if b.Degree() != 0 && (a.Degree() != 1 || b.Degree() != 1) || !product.Run(eval.Evaluator) {
		return nil, false
	}
	dst.Scale = a.Scale.Mul(b.Scale)
	return nil, true
}

//accelerate:guard Evaluator.tensorScaleInvariant
//accelerate:calls rlwe.EvaluationKeySet.GetRelinearizationKey MulScaleInvariant
//accelerate:assumes ring.NewBasisExtender ring.NewDecomposer newEvaluatorPrecomp
func guardProductOverQ(eval Evaluator, a *rlwe.Ciphertext, b *rlwe.Element[ring.Poly], relinearize bool, dst *rlwe.Ciphertext) (error, bool) {
	product := rlwe.AcceleratedProduct{Ring: eval.parameters.RingQ(), A: a.El(), B: b, Dst: dst, Plain: eval.parameters.PlaintextModulus(), OverQ: true}
	if relinearize {
		product.Key = func() (*rlwe.RelinearizationKey, error) { return eval.GetRelinearizationKey() }
	}
	if !product.Run(eval.Evaluator) {
		return nil, false
	}
	other := b.Scale
	if b == dst.El() { // lattigo then takes the first scale twice
		other = a.Scale
	}
	dst.Scale = MulScaleInvariant(eval.parameters, a.Scale, other, dst.Level())
	return nil, true
}
