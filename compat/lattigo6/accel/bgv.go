//go:build !(386 || arm || mips || mipsle)

package accel

import (
	"fmt"

	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/ring/ringqp"
	"github.com/tuneinsight/lattigo/v6/schemes"
	"github.com/tuneinsight/lattigo/v6/schemes/bgv"
)

// BGV is to a [bgv.Evaluator] what [CKKS] is to a ckks.Evaluator. It also serves BFV,
// whose product is the scale-invariant one.
type BGV struct {
	noEncoding[BGV] `store:"its parameters and keys"`
	*bgv.Evaluator
	evaluator
	model *bgv.Evaluator // never scale-invariant of itself, as the caller may change that field
}

var _ schemes.Evaluator = (*BGV)(nil)

// NewBGV replaces [bgv.NewEvaluator]; scaleInvariant chooses BFV. It changes nothing in
// params, and copies no key. Empty parameters are an rns.ErrParameter.
func NewBGV(params bgv.Parameters, keys rlwe.EvaluationKeySet, scaleInvariant bool) (*BGV, error) {
	if params.RingQ() == nil || params.RingT() == nil {
		return nil, errNoParameters
	}
	c, err := newChain(&params.Parameters, params.PlaintextModulus())
	if err != nil {
		return nil, err
	}
	var model bgv.Parameters
	if model.Parameters, err = modelOf(&params.Parameters); err == nil {
		model, err = bgv.NewParameters(model.Parameters, params.PlaintextModulus())
	}
	if err != nil {
		return nil, fmt.Errorf("accel: %w", err)
	}
	return (&BGV{evaluator: evaluator{chain: c}}).over(bgv.NewEvaluator(params, keys, scaleInvariant), bgv.NewEvaluator(model, nil)), nil
}

// WithKey is [bgv.Evaluator.WithKey], and returns an accelerated evaluator.
func (e *BGV) WithKey(evk rlwe.EvaluationKeySet) *BGV {
	return e.over(e.Evaluator.WithKey(evk), e.model)
}

// ShallowCopy returns an evaluator for another goroutine. With lattigo v6.2.0, goroutines
// may also share one.
func (e *BGV) ShallowCopy() *BGV {
	stock := forGoroutine(e.Evaluator)
	stock.ScaleInvariant = e.ScaleInvariant // which lattigo v6.0.0 forgets
	return e.over(stock, forGoroutine(e.model))
}

func (e *BGV) over(stock, model *bgv.Evaluator) *BGV {
	return &BGV{Evaluator: stock, evaluator: evaluator{stock.Evaluator, stock.Encoder, e.chain}, model: model}
}

// Add is [bgv.Evaluator.Add].
func (e *BGV) Add(op0 *rlwe.Ciphertext, op1 rlwe.Operand, opOut *rlwe.Ciphertext) error {
	if e.add(e.model.Add, op0, op1, opOut) {
		return nil
	}
	return e.Evaluator.Add(op0, op1, opOut)
}

// AddNew is [bgv.Evaluator.AddNew].
func (e *BGV) AddNew(op0 *rlwe.Ciphertext, op1 rlwe.Operand) (*rlwe.Ciphertext, error) {
	if opOut := e.addNew(e.model.Add, op0, op1); opOut != nil {
		return opOut, nil
	}
	return e.Evaluator.AddNew(op0, op1)
}

// Sub is [bgv.Evaluator.Sub].
func (e *BGV) Sub(op0 *rlwe.Ciphertext, op1 rlwe.Operand, opOut *rlwe.Ciphertext) error {
	if e.add(e.model.Sub, op0, op1, opOut) {
		return nil
	}
	return e.Evaluator.Sub(op0, op1, opOut)
}

// SubNew is [bgv.Evaluator.SubNew].
func (e *BGV) SubNew(op0 *rlwe.Ciphertext, op1 rlwe.Operand) (*rlwe.Ciphertext, error) {
	if opOut := e.addNew(e.model.Sub, op0, op1); opOut != nil {
		return opOut, nil
	}
	return e.Evaluator.SubNew(op0, op1)
}

// MulThenAdd is [bgv.Evaluator.MulThenAdd].
func (e *BGV) MulThenAdd(op0 *rlwe.Ciphertext, op1 rlwe.Operand, opOut *rlwe.Ciphertext) error {
	if e.multiply(e.model.MulThenAdd, productKind{thenAdd: true}, op0, op1, opOut) {
		return nil
	}
	return e.Evaluator.MulThenAdd(op0, op1, opOut)
}

// MulRelinThenAdd is [bgv.Evaluator.MulRelinThenAdd].
func (e *BGV) MulRelinThenAdd(op0 *rlwe.Ciphertext, op1 rlwe.Operand, opOut *rlwe.Ciphertext) error {
	if e.multiply(e.model.MulThenAdd, productKind{relinearize: true, thenAdd: true}, op0, op1, opOut) {
		return nil
	}
	return e.Evaluator.MulRelinThenAdd(op0, op1, opOut)
}

func (e *BGV) mul(kind productKind, a *rlwe.Ciphertext, b rlwe.Operand, out *rlwe.Ciphertext) bool {
	if kind.overQ {
		return e.multiply(e.model.MulScaleInvariant, kind, a, b, out)
	}
	return e.multiply(e.model.Mul, kind, a, b, out)
}

// Mul is [bgv.Evaluator.Mul].
func (e *BGV) Mul(op0 *rlwe.Ciphertext, op1 rlwe.Operand, opOut *rlwe.Ciphertext) error {
	if e.mul(productKind{overQ: e.ScaleInvariant}, op0, op1, opOut) {
		return nil
	}
	return e.Evaluator.Mul(op0, op1, opOut)
}

// MulNew is [bgv.Evaluator.MulNew].
func (e *BGV) MulNew(op0 *rlwe.Ciphertext, op1 rlwe.Operand) (*rlwe.Ciphertext, error) {
	if opOut := e.newOutput(op0, op1, 0); e.mul(productKind{overQ: e.ScaleInvariant}, op0, op1, opOut) {
		return opOut, nil
	}
	return e.Evaluator.MulNew(op0, op1)
}

// MulRelin is [bgv.Evaluator.MulRelin].
func (e *BGV) MulRelin(op0 *rlwe.Ciphertext, op1 rlwe.Operand, opOut *rlwe.Ciphertext) error {
	if e.mul(productKind{relinearize: true, overQ: e.ScaleInvariant}, op0, op1, opOut) {
		return nil
	}
	return e.Evaluator.MulRelin(op0, op1, opOut)
}

// MulRelinNew is [bgv.Evaluator.MulRelinNew].
func (e *BGV) MulRelinNew(op0 *rlwe.Ciphertext, op1 rlwe.Operand) (*rlwe.Ciphertext, error) {
	if opOut := e.newOutput(op0, op1, 1); e.mul(productKind{relinearize: true, overQ: e.ScaleInvariant}, op0, op1, opOut) {
		return opOut, nil
	}
	return e.Evaluator.MulRelinNew(op0, op1)
}

// MulScaleInvariant is [bgv.Evaluator.MulScaleInvariant].
func (e *BGV) MulScaleInvariant(op0 *rlwe.Ciphertext, op1 rlwe.Operand, opOut *rlwe.Ciphertext) error {
	if e.mul(productKind{overQ: true}, op0, op1, opOut) {
		return nil
	}
	return e.Evaluator.MulScaleInvariant(op0, op1, opOut)
}

// MulScaleInvariantNew is [bgv.Evaluator.MulScaleInvariantNew].
func (e *BGV) MulScaleInvariantNew(op0 *rlwe.Ciphertext, op1 rlwe.Operand) (*rlwe.Ciphertext, error) {
	if opOut := e.newOutput(op0, op1, 0); e.mul(productKind{overQ: true}, op0, op1, opOut) {
		return opOut, nil
	}
	return e.Evaluator.MulScaleInvariantNew(op0, op1)
}

// MulRelinScaleInvariant is [bgv.Evaluator.MulRelinScaleInvariant].
func (e *BGV) MulRelinScaleInvariant(op0 *rlwe.Ciphertext, op1 rlwe.Operand, opOut *rlwe.Ciphertext) error {
	if e.mul(productKind{relinearize: true, overQ: true}, op0, op1, opOut) {
		return nil
	}
	return e.Evaluator.MulRelinScaleInvariant(op0, op1, opOut)
}

// MulRelinScaleInvariantNew is [bgv.Evaluator.MulRelinScaleInvariantNew].
func (e *BGV) MulRelinScaleInvariantNew(op0 *rlwe.Ciphertext, op1 rlwe.Operand) (*rlwe.Ciphertext, error) {
	if opOut := e.newOutput(op0, op1, 1); e.mul(productKind{relinearize: true, overQ: true}, op0, op1, opOut) {
		return opOut, nil
	}
	return e.Evaluator.MulRelinScaleInvariantNew(op0, op1)
}

// Rescale is [bgv.Evaluator.Rescale].
func (e *BGV) Rescale(op0, opOut *rlwe.Ciphertext) error {
	if !e.ScaleInvariant && e.rescale(e.model.Rescale, op0, opOut) {
		return nil
	}
	return e.Evaluator.Rescale(op0, opOut)
}

// RelinearizeNew is [bgv.Evaluator.RelinearizeNew].
func (e *BGV) RelinearizeNew(op0 *rlwe.Ciphertext) (*rlwe.Ciphertext, error) {
	if opOut := e.newOutput(op0, nil, 1); e.relinearize(op0, opOut) {
		return opOut, nil
	}
	return e.Evaluator.RelinearizeNew(op0)
}

// ApplyEvaluationKeyNew is [bgv.Evaluator.ApplyEvaluationKeyNew].
func (e *BGV) ApplyEvaluationKeyNew(op0 *rlwe.Ciphertext, evk *rlwe.EvaluationKey) (*rlwe.Ciphertext, error) {
	if opOut := e.newOutput(op0, nil, 0); e.applyKey(op0, evk, opOut) {
		return opOut, nil
	}
	return e.Evaluator.ApplyEvaluationKeyNew(op0, evk)
}

// RotateHoistedLazyNew is [bgv.Evaluator.RotateHoistedLazyNew].
func (e *BGV) RotateHoistedLazyNew(level int, rotations []int, ct *rlwe.Ciphertext, c2DecompQP []ringqp.Poly) (map[int]*rlwe.Element[ringqp.Poly], error) {
	if opOut := e.rotateHoistedLazy(level, rotations, ct, c2DecompQP); opOut != nil {
		return opOut, nil
	}
	return e.Evaluator.RotateHoistedLazyNew(level, rotations, ct, c2DecompQP)
}

// InnerSum is [bgv.Evaluator.InnerSum].
func (e *BGV) InnerSum(ctIn *rlwe.Ciphertext, batchSize, n int, opOut *rlwe.Ciphertext) error {
	if e.innerSum(ctIn, batchSize, n, 2, opOut) {
		return nil
	}
	return e.Evaluator.InnerSum(ctIn, batchSize, n, opOut)
}

// RotateAndAdd is lattigo's method of that name, which v6.1.1 calls InnerSum.
func (e *BGV) RotateAndAdd(ctIn *rlwe.Ciphertext, batchSize, n int, opOut *rlwe.Ciphertext) error {
	return e.PartialTracesSum(ctIn, batchSize, n, opOut)
}

// RotateColumns is [bgv.Evaluator.RotateColumns].
func (e *BGV) RotateColumns(op0 *rlwe.Ciphertext, k int, opOut *rlwe.Ciphertext) error {
	if e.automorphism(op0, e.bySlots(k), opOut) {
		return nil
	}
	return e.Evaluator.RotateColumns(op0, k, opOut)
}

// RotateColumnsNew is [bgv.Evaluator.RotateColumnsNew].
func (e *BGV) RotateColumnsNew(op0 *rlwe.Ciphertext, k int) (*rlwe.Ciphertext, error) {
	if opOut := e.newOutput(op0, nil, 0); e.automorphism(op0, e.bySlots(k), opOut) {
		return opOut, nil
	}
	return e.Evaluator.RotateColumnsNew(op0, k)
}

// RotateRows is [bgv.Evaluator.RotateRows].
func (e *BGV) RotateRows(op0, opOut *rlwe.Ciphertext) error {
	if e.automorphism(op0, e.conjugation(), opOut) {
		return nil
	}
	return e.Evaluator.RotateRows(op0, opOut)
}

// RotateRowsNew is [bgv.Evaluator.RotateRowsNew].
func (e *BGV) RotateRowsNew(op0 *rlwe.Ciphertext) (*rlwe.Ciphertext, error) {
	if opOut := e.newOutput(op0, nil, 0); e.automorphism(op0, e.conjugation(), opOut) {
		return opOut, nil
	}
	return e.Evaluator.RotateRowsNew(op0)
}
