package rgsw_test

import (
	"math"
	"math/big"

	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/ring"
	"github.com/tuneinsight/lattigo/v6/schemes/bgv"
	"github.com/tuneinsight/lattigo/v6/schemes/ckks"
	"github.com/tuneinsight/lattigo/v6/utils/bignum"
)

func (w *world) ckksParams() ckks.Parameters { return ckks.Parameters{Parameters: w.params} }

type product func(a *rlwe.Ciphertext, b rlwe.Operand, dst *rlwe.Ciphertext) error

// products runs each on operands of any level, which may be the same, and may be the destination.
func (w *world) products(scale func() rlwe.Scale, withPlaintexts bool, products ...product) {
	for _, multiply := range products {
		a, b := w.randomCiphertext(1, w.level(), true), w.randomCiphertext(1, w.level(), true)
		a.Scale, b.Scale = scale(), scale()
		var operand rlwe.Operand = b
		switch w.IntN(4) {
		case 0:
			operand = a
		case 1:
			if withPlaintexts {
				operand = &rlwe.Plaintext{Element: rlwe.Element[ring.Poly]{MetaData: b.MetaData.CopyNew(), Value: b.Value[:1]}, Value: b.Value[0]}
				b = a
			}
		}
		dst := []*rlwe.Ciphertext{a, b, w.randomCiphertext(1+w.IntN(2), w.level(), true)}[w.IntN(3)]
		w.ciphertext("a product", dst, multiply(a, operand, dst))
	}
}

// someKeys may be none.
func (w *world) someKeys() rlwe.EvaluationKeySet {
	if w.chance(8) {
		return rlwe.NewMemEvaluationKeySet(nil)
	}
	return w.keys(w.keyShape())
}

func ckksScene(w *world) {
	params := w.ckksParams()
	eval := ckks.NewEvaluator(params, w.someKeys())
	w.products(func() rlwe.Scale { return rlwe.NewScale(1 + w.IntN(1000)) }, true, eval.Mul, eval.MulRelin, eval.Mul, eval.MulRelin)
	a := w.randomCiphertext(1+w.IntN(2), w.level(), true)
	dst := w.either(a, w.level())
	w.ciphertext("Rescale", dst, eval.Rescale(a, dst))

	r := params.RingQ().AtLevel(w.level())
	reals, values := make([]float64, w.IntN(r.N()+1)), make([]complex128, 1+w.IntN(r.N()/2))
	scale := math.Ldexp(1+w.Float64(), []int{0, 20, 45, 58, 70}[w.IntN(5)])
	value := func() float64 {
		return []float64{0, math.Copysign(0, -1), -1e-30, 0.5 / scale, -1.5 / scale, w.NormFloat64(), w.NormFloat64()}[w.IntN(7)]
	}
	for j := range reals {
		reals[j] = value()
	}
	for j := range values {
		values[j] = complex(value(), value())
	}
	coeffs := w.poly(r, r.Level(), true).Coeffs
	ckks.Float64ToFixedPointCRT(r, reals, scale, coeffs)
	w.residues("Float64ToFixedPointCRT", r, coeffs)
	ckks.Complex128ToFixedPointCRT(r, values, scale, coeffs)
	w.residues("Complex128ToFixedPointCRT", r, coeffs)

	for _, precision := range []uint{53, 90}[:1+min(1, 128/r.N())] {
		encoder, pt := ckks.NewEncoder(params, precision), ckks.NewPlaintext(params, r.Level())
		pt.Scale, pt.LogDimensions.Cols = rlwe.NewScale(scale), 3+w.IntN(params.LogMaxSlots()-2)
		slots := make([]complex128, pt.Slots())
		copy(slots, values)
		w.text("Encode", encoder.Encode(slots, pt))
		w.residues("Encode", r, pt.Value.Coeffs)
		// In a conjugate-invariant ring, lattigo's precise decoder reads what is left in its pool.
		w.text("Decode", ckks.NewEncoder(params, precision).Decode(pt, slots), slots)
	}
	angle := big.NewFloat(10 * w.NormFloat64())
	w.text("Cos", bignum.Cos(angle).Text('p', 0), bignum.ToComplex(angle, 70).Clone()[0].Text('p', 0))
	terms := make([]*bignum.Complex, 1+w.IntN(70))
	for j := range terms {
		if !w.chance(5) {
			terms[j] = bignum.ToComplex(complex(w.NormFloat64(), float64(w.IntN(2))*w.Float64()), 53)
		}
	}
	series := bignum.Polynomial{Coeffs: terms}
	series.Basis, series.A, series.B = bignum.Chebyshev, *big.NewFloat(-3), *big.NewFloat(3 + float64(w.IntN(2)))
	for _, at := range []any{angle, bignum.ToComplex(complex(w.Float64(), w.Float64()), 53), bignum.ToComplex(1e10, 53), 0.3} {
		y := series.Evaluate(at)
		w.text("Evaluate", y[0].Text('p', 0), y[1].Text('p', 0), y[0].Prec(), y[1].Prec())
	}
	floats := []*big.Float{big.NewFloat(value()), nil, new(big.Float).SetPrec(100).SetFloat64(value())}
	ckks.BigFloatToFixedPointCRT(r, floats, big.NewFloat(scale), coeffs)
	w.residues("BigFloatToFixedPointCRT", r, coeffs)
}

var knownBGV = map[*ring.Ring]bgv.Parameters{}

func bgvScene(w *world) {
	if w.params.RingType() != ring.Standard {
		return
	}
	params, known := knownBGV[w.params.RingQ()]
	if !known {
		var err error
		if params, err = bgv.NewParameters(w.params, 65537); err != nil {
			panic(err)
		}
		knownBGV[w.params.RingQ()] = params
	}
	eval, scale := bgv.NewEvaluator(params, w.someKeys()), func() rlwe.Scale { return params.NewScale(1 + w.IntN(1000)) }
	w.products(scale, true, eval.Mul, eval.MulRelin, eval.Mul, eval.MulRelin)
	w.products(scale, false, eval.MulScaleInvariant, eval.MulRelinScaleInvariant)

	// The words modulo t become integers again in a refresh, so they must be lattigo's own.
	encoder, level, small := bgv.NewEncoder(params), w.level(), params.RingT().NewPoly()
	encoder.RingQ2T(level, w.chance(2), w.poly(params.RingQ(), level, false), small)
	w.words("RingQ2T", small.Coeffs...)
}

// diagonals returns some, in [0, slots), and every Galois element that a transformation by them could need.
func (w *world) diagonals() (indices []int, elements []uint64) {
	slots := min(w.ckksParams().MaxSlots(), 32)
	for k := range slots {
		if k == slots-1 || w.chance(2) {
			indices = append(indices, k)
		}
		if k > 0 && !w.chance(100) {
			elements = append(elements, w.params.GaloisElement(k))
		}
	}
	return indices, elements
}
