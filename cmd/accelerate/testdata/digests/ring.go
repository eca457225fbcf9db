package main

import (
	"fmt"
	"math/big"

	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/ring"
	"github.com/tuneinsight/lattigo/v6/ring/ringqp"
	"github.com/tuneinsight/lattigo/v6/utils"
)

// rings calls the samplers and the arithmetic directly. The samplers read from the
// record itself, so every byte is counted in every version.
func rings(r *record) {
	for _, logN := range []int{4, 10} {
		for _, kind := range []ring.Type{ring.Standard, ring.ConjugateInvariant} {
			params := must(rlwe.NewParametersFromLiteral(rlwe.ParametersLiteral{LogN: logN, LogQ: []int{60, 30, 50, 45}, LogP: []int{61, 55}, RingType: kind}))
			r.use(params)
			q, label := params.RingQ(), fmt.Sprint(kind, "-", logN, "/")
			for i, distribution := range []ring.DistributionParameters{
				ring.Uniform{}, ring.Ternary{P: 2.0 / 3}, ring.Ternary{P: 0.5}, ring.Ternary{H: 8},
				ring.DiscreteGaussian{Sigma: 3.2, Bound: 19}, ring.DiscreteGaussian{Sigma: 0x1p25, Bound: 0x6p25}, ring.DiscreteGaussian{Sigma: 0x1p70, Bound: 0x6p70},
			} {
				for _, montgomery := range []bool{false, true} {
					sampler := must(ring.NewSampler(r, q, distribution, montgomery))
					a, b := sampler.ReadNew(), sampler.ReadNew()
					sampler.ReadAndAdd(a)
					r.print(fmt.Sprint(label, "sampler-", i, "-", montgomery), a, b)
				}
			}

			uniform := ring.NewUniformSampler(r, q)
			a, b, c := uniform.ReadNew(), uniform.ReadNew(), q.NewPoly()
			for i, unary := range []func(a, c ring.Poly){q.NTT, q.NTTLazy, q.INTT, q.INTTLazy, q.Neg, q.MForm, q.MFormLazy, q.IMForm, q.Reduce} {
				unary(a, c)
				r.print(fmt.Sprint(label, "unary-", i), c)
			}
			for i, binary := range []func(a, b, c ring.Poly){
				q.Add, q.Sub, q.MulCoeffsBarrett, q.MulCoeffsBarrettThenAdd, q.MulCoeffsMontgomery, q.MulCoeffsMontgomeryThenAdd,
				q.MulCoeffsMontgomeryThenSub, q.MulCoeffsMontgomeryLazy, q.MulCoeffsMontgomeryLazyThenAddLazy, q.AddLazy, q.SubLazy,
			} {
				binary(a, b, c)
				r.print(fmt.Sprint(label, "binary-", i), c)
			}
			q.MulScalar(a, r.values.Uint64(), c)
			q.MulScalarThenAdd(b, r.values.Uint64(), c)
			q.AddScalarBigint(c, new(big.Int).Lsh(big.NewInt(-3), 100), c)
			r.print(label+"scalars", c)
			q.AutomorphismNTT(a, 5, c)
			r.print(label+"automorphism-ntt", c)
			q.Automorphism(a, 25, c)
			r.print(label+"automorphism", c)

			extended := ringqp.Poly{Q: a, P: params.RingP().NewPoly()}
			extender := ring.NewBasisExtender(q, params.RingP())
			extender.ModUpQtoP(3, 1, a, extended.P)
			r.print(label+"up", extended)
			extender.ModDownQPtoQ(3, 1, b, extended.P, c)
			r.print(label+"down", c)
			extender.ModDownQPtoQNTT(3, 1, b, extended.P, c)
			r.print(label+"down-ntt", c)
			lifted := generate(q.N(), func() *big.Int { return new(big.Int) })
			q.PolyToBigintCentered(a, 1, lifted)
			r.print(label+"lift", lifted)
		}
	}
}

// keySwitches covers each kind of gadget product, in and out of the NTT domain.
func keySwitches(r *record) {
	for _, c := range []struct {
		name string
		logP []int
		base int
		ntt  bool
	}{{"two-p", []int{56, 56}, 0, true}, {"one-p", []int{60}, 0, true}, {"digits", []int{60}, 16, true}, {"no-p", nil, 7, true}, {"coefficients", []int{56, 56}, 0, false}} {
		params := must(rlwe.NewParametersFromLiteral(rlwe.ParametersLiteral{LogN: 10, LogQ: []int{55, 35, 45, 45, 50}, LogP: c.logP, NTTFlag: c.ntt}))
		r.use(params)
		shape := rlwe.EvaluationKeyParameters{BaseTwoDecomposition: utils.Pointy(c.base)}
		generator := rlwe.NewKeyGenerator(params)
		sk, pk := generator.GenKeyPairNew()
		other := generator.GenSecretKeyWithHammingWeightNew(32)
		key, galois := generator.GenEvaluationKeyNew(sk, other, shape), generator.GenGaloisKeysNew([]uint64{5, 2047}, sk, shape)
		r.print(c.name+"/keys", sk, pk, other, key, galois)

		evaluator := rlwe.NewEvaluator(params, rlwe.NewMemEvaluationKeySet(nil, galois...))
		for _, level := range []int{4, 2, 0} {
			label := fmt.Sprint(c.name, "/level-", level, "/")
			a, b := rlwe.NewEncryptor(params, sk).EncryptZeroNew(level), rlwe.NewEncryptor(params, pk).EncryptZeroNew(level)
			r.print(label+"encrypt", a, b)
			check(evaluator.Automorphism(b, 5, b))
			check(evaluator.Automorphism(b, 2047, a))
			r.print(label+"automorphism", a, b)
			check(evaluator.ApplyEvaluationKey(a, key, b))
			r.print(label+"switch", b, rlwe.NewDecryptor(params, other).DecryptNew(b))
		}
	}
}
