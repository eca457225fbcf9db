package main

import (
	"fmt"

	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/schemes/bgv"
)

// exact runs BGV, or BFV if the products are scale-invariant.
func exact(r *record, invariant bool, t uint64) {
	params := must(bgv.NewParametersFromLiteral(bgv.ParametersLiteral{LogN: 11, LogQ: []int{56, 45, 45, 36}, LogP: []int{60, 60}, PlaintextModulus: t}))
	r.use(params)
	generator := rlwe.NewKeyGenerator(params)
	sk, pk := generator.GenKeyPairNew()
	elements := append(params.GaloisElements([]int{1, 2, 4}), params.GaloisElementForRowRotation())
	keys := rlwe.NewMemEvaluationKeySet(generator.GenRelinearizationKeyNew(sk), generator.GenGaloisKeysNew(elements, sk)...)
	r.print("keys", sk, pk, keys)

	encoder, evaluator := bgv.NewEncoder(params), bgv.NewEvaluator(params, keys)
	x := generate(params.MaxSlots(), func() uint64 { return r.values.Uint64N(t) })
	signed := generate(len(x), func() int64 { return r.values.Int64N(int64(t)) - int64(t/2) })
	plain, unbatched := bgv.NewPlaintext(params, params.MaxLevel()), bgv.NewPlaintext(params, 1)
	unbatched.IsBatched = false
	check(encoder.Encode(x, plain))
	check(encoder.Encode(signed, unbatched))
	check(encoder.Decode(unbatched, signed))
	r.print("encode", plain, unbatched, signed)
	a, b := must(rlwe.NewEncryptor(params, pk).EncryptNew(plain)), must(rlwe.NewEncryptor(params, sk).EncryptNew(plain))
	r.print("encrypt", a, b)

	mul, mulRelin := evaluator.MulNew, evaluator.MulRelinNew
	if invariant {
		mul, mulRelin = evaluator.MulScaleInvariantNew, evaluator.MulRelinScaleInvariantNew
	}
	for i, operand := range []rlwe.Operand{b, a, plain, x, signed, uint64(77)} {
		product := must(mulRelin(a, operand))
		r.print(fmt.Sprint("operand-", i), must(evaluator.AddNew(a, operand)), must(evaluator.SubNew(a, operand)), must(mul(a, operand)), product)
		check(evaluator.MulRelinThenAdd(b, operand, product))
		check(evaluator.Rescale(product, product))
		r.print(fmt.Sprint("operand-", i, "-rescaled"), product, must(evaluator.AddNew(product, b)))
	}
	sum := a.CopyNew()
	check(evaluator.InnerSum(a, 1, 8, sum))
	r.print("rotate", must(evaluator.RotateRowsNew(a)), sum)

	c := must(evaluator.RotateColumnsNew(must(evaluator.RelinearizeNew(must(mul(a, b)))), 1))
	plain, decoded := rlwe.NewDecryptor(params, sk).DecryptNew(c), make([]uint64, len(x))
	check(encoder.Decode(plain, decoded))
	r.print("decrypt", c, plain, decoded)
	if decoded[0] != x[1]*x[1]%t {
		panic("the product is wrong")
	}
}
