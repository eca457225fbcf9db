package main

import (
	"fmt"
	"math/cmplx"

	"github.com/tuneinsight/lattigo/v6/circuits/ckks/bootstrapping"
	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/ring"
	"github.com/tuneinsight/lattigo/v6/schemes/ckks"
	"github.com/tuneinsight/lattigo/v6/utils"
	"github.com/tuneinsight/lattigo/v6/utils/bignum"
)

func (r *record) slots(n int) []complex128 {
	return generate(n, func() complex128 { return complex(r.values.Float64()-0.5, r.values.Float64()-0.5) })
}

func approximate(r *record, kind ring.Type, logScale int) {
	params := must(ckks.NewParametersFromLiteral(ckks.ParametersLiteral{
		LogN: 11, LogQ: []int{55, 45, 45, 45, 45, 45, 45, 45}, LogP: []int{61, 56, 56}, LogDefaultScale: logScale, RingType: kind,
	}))
	r.use(params)
	generator := rlwe.NewKeyGenerator(params)
	sk, pk := generator.GenKeyPairNew()
	elements := params.GaloisElements([]int{1, 2, 3, 4, 5, 6, 7, 8, -1, -2, -4, -6})
	if kind == ring.Standard {
		elements = append(elements, params.GaloisElementForComplexConjugation())
	}
	keys := rlwe.NewMemEvaluationKeySet(generator.GenRelinearizationKeyNew(sk), generator.GenGaloisKeysNew(elements, sk)...)
	r.print("keys", sk, pk, keys)

	encoder, evaluator, decryptor := ckks.NewEncoder(params), ckks.NewEvaluator(params, keys), rlwe.NewDecryptor(params, sk)
	x, plain := r.slots(params.MaxSlots()), ckks.NewPlaintext(params, params.MaxLevel())
	check(encoder.Encode(x, plain))
	sparse, unbatched := ckks.NewPlaintext(params, 3), ckks.NewPlaintext(params, 2)
	sparse.LogDimensions.Cols, unbatched.IsBatched = 3, false
	check(encoder.Encode(x[:8], sparse))
	reals := generate(params.N(), r.values.NormFloat64)
	check(encoder.Encode(reals, unbatched))
	r.print("encode", plain, sparse, unbatched)
	decoded := make([]complex128, len(x))
	check(encoder.Decode(sparse, decoded[:8]))
	check(encoder.Decode(unbatched, reals))
	r.print("decode", decoded[:8], reals)

	a, b := must(rlwe.NewEncryptor(params, pk).EncryptNew(plain)), must(rlwe.NewEncryptor(params, sk).EncryptNew(plain))
	r.print("encrypt", a, b)
	for i, operand := range []rlwe.Operand{b, a, plain, x, 0.25 - 1.5i, -3} {
		product := must(evaluator.MulRelinNew(a, operand))
		r.print(fmt.Sprint("operand-", i), must(evaluator.AddNew(a, operand)), must(evaluator.SubNew(a, operand)), must(evaluator.MulNew(a, operand)), product)
		check(evaluator.MulRelinThenAdd(b, operand, product))
		check(evaluator.Rescale(product, product))
		r.print(fmt.Sprint("operand-", i, "-rescaled"), product)
	}
	r.print("relinearize", must(evaluator.RelinearizeNew(must(evaluator.MulNew(a, b)))))
	r.print("rotate", must(evaluator.RotateNew(a, 3)), must(evaluator.RotateHoistedNew(a, []int{1, 2, -1})))
	if kind == ring.Standard {
		r.print("conjugate", must(evaluator.ConjugateNew(a)))
	}
	sum := a.CopyNew()
	check(evaluator.InnerSum(a, 1, 8, sum))
	check(evaluator.Replicate(sum, 1, 7, sum))
	r.print("sums", sum)

	diagonals := map[int][]complex128{}
	for _, i := range []int{0, 1, 2, 3, 5, 6, 7} {
		diagonals[i] = r.slots(len(x))
	}
	for _, ratio := range []int{-1, 0, 1} { // without baby steps, and with
		matrix, product := transform(params, keys, a, diagonals, ratio)
		r.print(fmt.Sprint("transform", ratio), matrix, product)
	}
	r.print("polynomial", evaluate(params, keys, a, bignum.NewPolynomial(bignum.Chebyshev, []float64{0.5, 1, -0.25, 0.125, 0.3, -0.7}, [2]float64{-1, 1})))

	plain = decryptor.DecryptNew(must(evaluator.RotateNew(must(evaluator.MulRelinNew(a, b)), 1)))
	check(encoder.Decode(plain, decoded))
	r.print("decrypt", plain, decoded)
	if kind != ring.Standard {
		x[1] = complex(real(x[1]), 0)
	}
	near(decoded[0], x[1]*x[1])
}

func near(got, want complex128) {
	if !(cmplx.Abs(got-want) < 1e-4) {
		panic(fmt.Sprint("decrypted ", got, ", want ", want))
	}
}

func bootstrap(r *record) {
	params := must(ckks.NewParametersFromLiteral(ckks.ParametersLiteral{LogN: 10, LogQ: []int{60, 40}, LogP: []int{61}, LogDefaultScale: 40}))
	for _, logSlots := range []int{9, 7} {
		circuit := bootstrappingParameters(params, bootstrapping.ParametersLiteral{LogN: utils.Pointy(10), LogSlots: &logSlots, LogMessageRatio: utils.Pointy(14)})
		r.use(circuit.BootstrappingParameters)
		sk := rlwe.NewKeyGenerator(params).GenSecretKeyNew()
		keys, _, err := circuit.GenEvaluationKeys(sk)
		check(err)
		r.print(fmt.Sprint(logSlots, "/keys"), keys)

		x, plain := r.slots(1<<logSlots), ckks.NewPlaintext(params, 0)
		plain.LogDimensions.Cols = logSlots
		check(ckks.NewEncoder(params).Encode(x, plain))
		fresh := must(must(bootstrapping.NewEvaluator(circuit, keys)).Evaluate(must(rlwe.NewEncryptor(params, sk).EncryptNew(plain))))
		decoded := make([]complex128, len(x))
		check(ckks.NewEncoder(params).Decode(rlwe.NewDecryptor(params, sk).DecryptNew(fresh), decoded))
		r.print(fmt.Sprint(logSlots, "/bootstrap"), fresh, decoded)
		near(decoded[1], x[1])
	}
}
