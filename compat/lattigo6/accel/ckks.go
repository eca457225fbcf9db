//go:build !(386 || arm || mips || mipsle)

package accel

import (
	"errors"
	"fmt"

	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/ring/ringqp"
	"github.com/tuneinsight/lattigo/v6/schemes"
	"github.com/tuneinsight/lattigo/v6/schemes/ckks"
)

// CKKS is a [ckks.Evaluator] whose products, key switches, rotations and rescaling run on
// this library's kernels. It is as safe between goroutines as the one that it embeds. Where
// lattigo asks for that one, pass the field Evaluator, which is not accelerated.
type CKKS struct {
	noEncoding[CKKS] `store:"its parameters and keys"`
	*ckks.Evaluator
	evaluator
	model *ckks.Evaluator
}

var _ schemes.Evaluator = (*CKKS)(nil)

// NewCKKS replaces [ckks.NewEvaluator]. It changes nothing in params, and copies no key.
// Empty parameters are an rns.ErrParameter.
func NewCKKS(params ckks.Parameters, keys rlwe.EvaluationKeySet) (*CKKS, error) {
	if params.RingQ() == nil {
		return nil, errNoParameters
	}
	return wrapCKKS(ckks.NewEvaluator(params, keys))
}

func wrapCKKS(stock *ckks.Evaluator) (*CKKS, error) {
	c, err := newChain(stock.GetRLWEParameters(), 1)
	if err != nil {
		return nil, err
	}
	model := *stock.GetParameters() // v6.0.0 keeps its precision in a hidden field
	if model.Parameters, err = modelOf(stock.GetRLWEParameters()); err != nil {
		return nil, fmt.Errorf("accel: %w", err)
	}
	return (&CKKS{evaluator: evaluator{chain: c}}).over(stock, ckks.NewEvaluator(model, nil)), nil
}

// WithKey is [ckks.Evaluator.WithKey], and returns an accelerated evaluator.
func (e *CKKS) WithKey(evk rlwe.EvaluationKeySet) *CKKS {
	return e.over(e.Evaluator.WithKey(evk), e.model)
}

// ShallowCopy returns an evaluator for another goroutine. With lattigo v6.2.0, goroutines
// may also share one.
func (e *CKKS) ShallowCopy() *CKKS { return e.over(forGoroutine(e.Evaluator), forGoroutine(e.model)) }

func (e *CKKS) over(stock, model *ckks.Evaluator) *CKKS {
	return &CKKS{Evaluator: stock, evaluator: evaluator{stock.Evaluator, stock.Encoder, e.chain}, model: model}
}

// Add is [ckks.Evaluator.Add].
func (e *CKKS) Add(op0 *rlwe.Ciphertext, op1 rlwe.Operand, opOut *rlwe.Ciphertext) error {
	if e.add(e.model.Add, op0, op1, opOut) {
		return nil
	}
	return e.Evaluator.Add(op0, op1, opOut)
}

// AddNew is [ckks.Evaluator.AddNew].
func (e *CKKS) AddNew(op0 *rlwe.Ciphertext, op1 rlwe.Operand) (*rlwe.Ciphertext, error) {
	if opOut := e.addNew(e.model.Add, op0, op1); opOut != nil {
		return opOut, nil
	}
	return e.Evaluator.AddNew(op0, op1)
}

// Sub is [ckks.Evaluator.Sub].
func (e *CKKS) Sub(op0 *rlwe.Ciphertext, op1 rlwe.Operand, opOut *rlwe.Ciphertext) error {
	if e.add(e.model.Sub, op0, op1, opOut) {
		return nil
	}
	return e.Evaluator.Sub(op0, op1, opOut)
}

// SubNew is [ckks.Evaluator.SubNew].
func (e *CKKS) SubNew(op0 *rlwe.Ciphertext, op1 rlwe.Operand) (*rlwe.Ciphertext, error) {
	if opOut := e.addNew(e.model.Sub, op0, op1); opOut != nil {
		return opOut, nil
	}
	return e.Evaluator.SubNew(op0, op1)
}

// MulThenAdd is [ckks.Evaluator.MulThenAdd].
func (e *CKKS) MulThenAdd(op0 *rlwe.Ciphertext, op1 rlwe.Operand, opOut *rlwe.Ciphertext) error {
	if e.multiply(e.model.MulThenAdd, productKind{thenAdd: true}, op0, op1, opOut) {
		return nil
	}
	return e.Evaluator.MulThenAdd(op0, op1, opOut)
}

// MulRelinThenAdd is [ckks.Evaluator.MulRelinThenAdd].
func (e *CKKS) MulRelinThenAdd(op0 *rlwe.Ciphertext, op1 rlwe.Operand, opOut *rlwe.Ciphertext) error {
	if e.multiply(e.model.MulThenAdd, productKind{relinearize: true, thenAdd: true}, op0, op1, opOut) {
		return nil
	}
	return e.Evaluator.MulRelinThenAdd(op0, op1, opOut)
}

// Mul is [ckks.Evaluator.Mul].
func (e *CKKS) Mul(op0 *rlwe.Ciphertext, op1 rlwe.Operand, opOut *rlwe.Ciphertext) error {
	if e.multiply(e.model.Mul, productKind{}, op0, op1, opOut) {
		return nil
	}
	return e.Evaluator.Mul(op0, op1, opOut)
}

// MulNew is [ckks.Evaluator.MulNew].
func (e *CKKS) MulNew(op0 *rlwe.Ciphertext, op1 rlwe.Operand) (*rlwe.Ciphertext, error) {
	if opOut := e.newOutput(op0, op1, 0); e.multiply(e.model.Mul, productKind{}, op0, op1, opOut) {
		return opOut, nil
	}
	return e.Evaluator.MulNew(op0, op1)
}

// MulRelin is [ckks.Evaluator.MulRelin].
func (e *CKKS) MulRelin(op0 *rlwe.Ciphertext, op1 rlwe.Operand, opOut *rlwe.Ciphertext) error {
	if e.multiply(e.model.Mul, productKind{relinearize: true}, op0, op1, opOut) {
		return nil
	}
	return e.Evaluator.MulRelin(op0, op1, opOut)
}

// MulRelinNew is [ckks.Evaluator.MulRelinNew].
func (e *CKKS) MulRelinNew(op0 *rlwe.Ciphertext, op1 rlwe.Operand) (*rlwe.Ciphertext, error) {
	if opOut := e.newOutput(op0, op1, 1); e.multiply(e.model.Mul, productKind{relinearize: true}, op0, op1, opOut) {
		return opOut, nil
	}
	return e.Evaluator.MulRelinNew(op0, op1)
}

// ScaleUp is [ckks.Evaluator.ScaleUp].
func (e *CKKS) ScaleUp(op0 *rlwe.Ciphertext, scale rlwe.Scale, opOut *rlwe.Ciphertext) error {
	if e.scaleUp(op0, scale, opOut) {
		return nil
	}
	return e.Evaluator.ScaleUp(op0, scale, opOut)
}

// ScaleUpNew is [ckks.Evaluator.ScaleUpNew].
func (e *CKKS) ScaleUpNew(op0 *rlwe.Ciphertext, scale rlwe.Scale) (*rlwe.Ciphertext, error) {
	if opOut := e.newOutput(op0, nil, 0); e.scaleUp(op0, scale, opOut) {
		return opOut, nil
	}
	return e.Evaluator.ScaleUpNew(op0, scale)
}

func (e *CKKS) scaleUp(in *rlwe.Ciphertext, scale rlwe.Scale, out *rlwe.Ciphertext) bool {
	return e.linear(func(in *rlwe.Ciphertext, _ rlwe.Operand, out *rlwe.Ciphertext) error {
		return e.model.ScaleUp(in, scale, out)
	}, in, nil, out)
}

// Rescale is [ckks.Evaluator.Rescale].
func (e *CKKS) Rescale(op0, opOut *rlwe.Ciphertext) error {
	if e.rescale(e.model.Rescale, op0, opOut) {
		return nil
	}
	return e.Evaluator.Rescale(op0, opOut)
}

// RescaleTo is [ckks.Evaluator.RescaleTo].
func (e *CKKS) RescaleTo(op0 *rlwe.Ciphertext, minScale rlwe.Scale, opOut *rlwe.Ciphertext) error {
	if e.rescale(func(in, out *rlwe.Ciphertext) error { return e.model.RescaleTo(in, minScale, out) }, op0, opOut) {
		return nil
	}
	return e.Evaluator.RescaleTo(op0, minScale, opOut)
}

// SetScale is [ckks.Evaluator.SetScale].
func (e *CKKS) SetScale(ct *rlwe.Ciphertext, scale rlwe.Scale) error {
	r := rehearse()
	defer r.end()
	if el := elementOf(ct); !e.serves(el, el) || e.model.SetScale(&r.of(el).Ciphertext, scale) != nil {
		return e.Evaluator.SetScale(ct, scale)
	}
	ratio := scale.Div(ct.Scale)
	err := errors.Join(e.Mul(ct, &ratio.Value, ct), e.RescaleTo(ct, scale, ct))
	ct.Scale = scale
	return err
}

// RelinearizeNew is [ckks.Evaluator.RelinearizeNew].
func (e *CKKS) RelinearizeNew(op0 *rlwe.Ciphertext) (*rlwe.Ciphertext, error) {
	if opOut := e.newOutput(op0, nil, 1); e.relinearize(op0, opOut) {
		return opOut, nil
	}
	return e.Evaluator.RelinearizeNew(op0)
}

// ApplyEvaluationKeyNew is [ckks.Evaluator.ApplyEvaluationKeyNew].
func (e *CKKS) ApplyEvaluationKeyNew(op0 *rlwe.Ciphertext, evk *rlwe.EvaluationKey) (*rlwe.Ciphertext, error) {
	if opOut := e.newOutput(op0, nil, 0); e.applyKey(op0, evk, opOut) {
		return opOut, nil
	}
	return e.Evaluator.ApplyEvaluationKeyNew(op0, evk)
}

// RotateHoistedLazyNew is [ckks.Evaluator.RotateHoistedLazyNew].
func (e *CKKS) RotateHoistedLazyNew(level int, rotations []int, ct *rlwe.Ciphertext, c2DecompQP []ringqp.Poly) (map[int]*rlwe.Element[ringqp.Poly], error) {
	if opOut := e.rotateHoistedLazy(level, rotations, ct, c2DecompQP); opOut != nil {
		return opOut, nil
	}
	return e.Evaluator.RotateHoistedLazyNew(level, rotations, ct, c2DecompQP)
}

// InnerSum is [ckks.Evaluator.InnerSum].
func (e *CKKS) InnerSum(ctIn *rlwe.Ciphertext, batchSize, n int, opOut *rlwe.Ciphertext) error {
	if e.innerSum(ctIn, batchSize, n, 1, opOut) {
		return nil
	}
	return e.Evaluator.InnerSum(ctIn, batchSize, n, opOut)
}

// RotateAndAdd is lattigo's method of that name, which v6.1.1 calls InnerSum.
func (e *CKKS) RotateAndAdd(ctIn *rlwe.Ciphertext, batchSize, n int, opOut *rlwe.Ciphertext) error {
	return e.PartialTracesSum(ctIn, batchSize, n, opOut)
}

// Rotate is [ckks.Evaluator.Rotate].
func (e *CKKS) Rotate(op0 *rlwe.Ciphertext, k int, opOut *rlwe.Ciphertext) error {
	if e.automorphism(op0, e.bySlots(k), opOut) {
		return nil
	}
	return e.Evaluator.Rotate(op0, k, opOut)
}

// RotateNew is [ckks.Evaluator.RotateNew].
func (e *CKKS) RotateNew(op0 *rlwe.Ciphertext, k int) (*rlwe.Ciphertext, error) {
	if opOut := e.newOutput(op0, nil, 0); e.automorphism(op0, e.bySlots(k), opOut) {
		return opOut, nil
	}
	return e.Evaluator.RotateNew(op0, k)
}

// Conjugate is [ckks.Evaluator.Conjugate].
func (e *CKKS) Conjugate(op0, opOut *rlwe.Ciphertext) error {
	if e.automorphism(op0, e.conjugation(), opOut) {
		return nil
	}
	return e.Evaluator.Conjugate(op0, opOut)
}

// ConjugateNew is [ckks.Evaluator.ConjugateNew].
func (e *CKKS) ConjugateNew(op0 *rlwe.Ciphertext) (*rlwe.Ciphertext, error) {
	if opOut := e.newOutput(op0, nil, 0); e.automorphism(op0, e.conjugation(), opOut) {
		return opOut, nil
	}
	return e.Evaluator.ConjugateNew(op0)
}

// RotateHoisted is [ckks.Evaluator.RotateHoisted].
func (e *CKKS) RotateHoisted(ctIn *rlwe.Ciphertext, rotations []int, opOut map[int]*rlwe.Ciphertext) error {
	if e.rotateHoisted(ctIn, rotations, opOut) {
		return nil
	}
	return e.Evaluator.RotateHoisted(ctIn, rotations, opOut)
}

// RotateHoistedNew is [ckks.Evaluator.RotateHoistedNew].
func (e *CKKS) RotateHoistedNew(ctIn *rlwe.Ciphertext, rotations []int) (map[int]*rlwe.Ciphertext, error) {
	opOut := map[int]*rlwe.Ciphertext{}
	for _, k := range rotations {
		opOut[k] = e.newOutput(ctIn, nil, 1)
	}
	if e.rotateHoisted(ctIn, rotations, opOut) {
		return opOut, nil
	}
	return e.Evaluator.RotateHoistedNew(ctIn, rotations)
}

// TraceNew is [ckks.Evaluator.TraceNew].
func (e *CKKS) TraceNew(ctIn *rlwe.Ciphertext, logSlots int) (*rlwe.Ciphertext, error) {
	if opOut := e.newOutput(ctIn, nil, 1); e.trace(ctIn, logSlots, opOut) {
		return opOut, nil
	}
	return e.Evaluator.TraceNew(ctIn, logSlots)
}

// Average is [ckks.Evaluator.Average].
func (e *CKKS) Average(ctIn *rlwe.Ciphertext, logBatchSize int, opOut *rlwe.Ciphertext) error {
	if !e.servesLinear(ctIn, opOut) || logBatchSize < 0 || logBatchSize > ctIn.LogDimensions.Cols {
		return e.Evaluator.Average(ctIn, logBatchSize, opOut)
	}
	logBatches, rows := ctIn.LogDimensions.Cols-logBatchSize, min(ctIn.Level(), opOut.Level())+1
	for k, p := range opOut.Value {
		e.chain.Halve(p.Coeffs[:rows], ctIn.Value[k].Coeffs, logBatches)
	}
	return e.InnerSum(opOut, 1<<logBatchSize, 1<<logBatches, opOut)
}
