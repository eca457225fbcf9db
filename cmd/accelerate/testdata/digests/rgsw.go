package main

import (
	"fmt"

	"github.com/tuneinsight/lattigo/v6/core/rgsw"
	blindrot "github.com/tuneinsight/lattigo/v6/core/rgsw/blindrot"
	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/ring"
	"github.com/tuneinsight/lattigo/v6/utils"
)

// externalProducts takes each of lattigo's paths: one small prime, digits, and several P.
func externalProducts(r *record) {
	for i, c := range []struct {
		logQ, logP []int
		base       int
	}{{[]int{27}, nil, 7}, {[]int{54}, nil, 10}, {[]int{50, 35}, nil, 12}, {[]int{50, 35}, []int{55}, 0}, {[]int{50, 35}, []int{55}, 20}, {[]int{50, 35, 45}, []int{61, 50}, 0}} {
		params := must(rlwe.NewParametersFromLiteral(rlwe.ParametersLiteral{LogN: 9, LogQ: c.logQ, LogP: c.logP, NTTFlag: true}))
		r.use(params)
		sk := rlwe.NewKeyGenerator(params).GenSecretKeyNew()
		monomial := rlwe.NewPlaintext(params, params.MaxLevel())
		for _, row := range monomial.Value.Coeffs {
			row[3] = 1
		}
		params.RingQ().NTT(monomial.Value, monomial.Value)
		matrix := rgsw.NewCiphertext(params, params.MaxLevelQ(), params.MaxLevelP(), c.base)
		check(rgsw.NewEncryptor(params, sk).Encrypt(monomial, matrix))
		r.print(fmt.Sprint(i, "/encrypt"), matrix)

		a, evaluator := rlwe.NewEncryptor(params, sk).EncryptZeroNew(params.MaxLevel()), rgsw.NewEvaluator(params, nil)
		b := a.CopyNew()
		evaluator.ExternalProduct(a, matrix, b)
		evaluator.ExternalProduct(a, matrix, a)
		r.print(fmt.Sprint(i, "/product"), a, b)
	}
}

func blindRotation(r *record) {
	large := must(rlwe.NewParametersFromLiteral(rlwe.ParametersLiteral{LogN: 9, Q: []uint64{0x7fff801}, NTTFlag: true}))
	small := must(rlwe.NewParametersFromLiteral(rlwe.ParametersLiteral{LogN: 6, Q: []uint64{0x3001}, NTTFlag: true}))
	r.use(large)
	skLarge, skSmall := rlwe.NewKeyGenerator(large).GenSecretKeyNew(), rlwe.NewKeyGenerator(small).GenSecretKeyNew()
	keys := blindrot.GenEvaluationKeyNew(large, skLarge, small, skSmall, rlwe.EvaluationKeyParameters{BaseTwoDecomposition: utils.Pointy(7)})
	r.print("keys", keys)

	table := blindrot.InitTestPolynomial(func(x float64) float64 { return x * x * x }, rlwe.NewScale(1<<24), large.RingQ(), -1, 1)
	input := rlwe.NewEncryptor(small, skSmall).EncryptZeroNew(0)
	r.print("rotate", table, must(blindrot.NewEvaluator(large, small).Evaluate(input, map[int]*ring.Poly{0: &table, 1: &table, 5: &table}, keys)))
}
