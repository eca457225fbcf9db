// The schemes of lattigo need a 64-bit int.

//go:build !(386 || arm || mips || mipsle)

package whole

import (
	"errors"
	"slices"

	"github.com/tuneinsight/lattigo/v6/circuits/ckks/bootstrapping"
	"github.com/tuneinsight/lattigo/v6/circuits/ckks/dft"
	"github.com/tuneinsight/lattigo/v6/circuits/ckks/mod1"
	"github.com/tuneinsight/lattigo/v6/circuits/ckks/polynomial"
	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/ring"
	"github.com/tuneinsight/lattigo/v6/schemes"
	"github.com/tuneinsight/lattigo/v6/schemes/bgv"
	"github.com/tuneinsight/lattigo/v6/schemes/ckks"

	"github.com/negacyclic/negacyclic/compat/lattigo6/accel"
)

func init() {
	const baseline = "lattigo v6"
	add := func(name, about string, scheme lattigoScheme, work lattigoWork) {
		Operations = append(Operations, Operation{
			Name: name, About: "accel: " + about + ", N = 2^14, 7 + 2 primes", Baseline: baseline,
			Prepare: func() (_, _ func(), _ error) { return prepareAccel(scheme, work) },
		})
	}
	mulRelin := func(e schemes.Evaluator, a, b, dst *rlwe.Ciphertext) error { return e.MulRelin(a, b, dst) }
	add("ckks-mul", "CKKS MulRelin", newCKKS, mulRelin)
	add("ckks-rotate", "CKKS Rotate", newCKKS, func(e schemes.Evaluator, a, _, dst *rlwe.Ciphertext) error {
		return e.(interface {
			Rotate(*rlwe.Ciphertext, int, *rlwe.Ciphertext) error
		}).Rotate(a, 1, dst)
	})
	add("ckks-rescale", "CKKS Rescale", newCKKS, func(e schemes.Evaluator, a, _, dst *rlwe.Ciphertext) error { return e.Rescale(a, dst) })
	add("bgv-mul", "BGV MulRelin", newBGV(false), mulRelin)
	add("bfv-mul", "BFV MulRelin", newBGV(true), mulRelin)
	Operations = append(Operations, Operation{
		Name: "bootstrap", About: "accel: CKKS bootstrapping, N = 2^14, 26 + 4 primes", Baseline: baseline, OnDemand: true, Prepare: prepareBootstrapping,
	})
}

type (
	// A lattigoScheme makes lattigo's evaluator and ours.
	lattigoScheme func(rlwe.Parameters, rlwe.EvaluationKeySet) (stock, fast schemes.Evaluator, err error)
	lattigoWork   func(e schemes.Evaluator, a, b, dst *rlwe.Ciphertext) error
)

func newCKKS(p rlwe.Parameters, keys rlwe.EvaluationKeySet) (stock, fast schemes.Evaluator, err error) {
	params := ckks.Parameters{Parameters: p}
	fast, err = accel.NewCKKS(params, keys)
	return ckks.NewEvaluator(params, keys), fast, err
}

func newBGV(scaleInvariant bool) lattigoScheme {
	return func(p rlwe.Parameters, keys rlwe.EvaluationKeySet) (stock, fast schemes.Evaluator, err error) {
		params, err := bgv.NewParametersFromLiteral(bgv.ParametersLiteral{LogN: p.LogN(), Q: p.Q(), P: p.P(), PlaintextModulus: 65537})
		if err != nil {
			return nil, nil, err
		}
		fast, err = accel.NewBGV(params, keys, scaleInvariant)
		return bgv.NewEvaluator(params, keys, scaleInvariant), fast, err
	}
}

// prepareAccel gives both evaluators the same keys and operands, and wants the same result.
func prepareAccel(scheme lattigoScheme, work lattigoWork) (ours, baseline func(), err error) {
	params, err := rlwe.NewParametersFromLiteral(rlwe.ParametersLiteral{
		LogN: 14, LogQ: []int{55, 45, 45, 45, 45, 45, 45}, LogP: []int{56, 56}, NTTFlag: true, DefaultScale: rlwe.NewScale(0x1p45),
	})
	if err != nil {
		return nil, nil, err
	}
	generator := rlwe.NewKeyGenerator(params)
	secret := generator.GenSecretKeyNew()
	stock, fast, err := scheme(params, rlwe.NewMemEvaluationKeySet(generator.GenRelinearizationKeyNew(secret), generator.GenGaloisKeyNew(params.GaloisElement(1), secret)))
	if err != nil {
		return nil, nil, err
	}
	encryptor := rlwe.NewEncryptor(params, secret)
	a, b := encryptor.EncryptZeroNew(params.MaxLevel()), encryptor.EncryptZeroNew(params.MaxLevel())
	a.Scale = stock.GetRLWEParameters().DefaultScale()
	b.Scale = a.Scale
	run := func(e schemes.Evaluator) func() (*rlwe.Ciphertext, error) {
		dst := a.CopyNew()
		return func() (*rlwe.Ciphertext, error) { return dst, work(e, a, b, dst) }
	}
	return agreeing(run(fast), run(stock))
}

// agreeing runs each once, and compares their ciphertexts.
func agreeing(fast, stock func() (*rlwe.Ciphertext, error)) (ours, baseline func(), err error) {
	got, ourErr := fast()
	want, theirErr := stock()
	if err = errors.Join(ourErr, theirErr); err == nil && !want.Equal(got) {
		err = errors.New("accel's ciphertext is not lattigo's")
	}
	return func() { fast() }, func() { stock() }, err
}

// prepareBootstrapping has lattigo's default circuit, on all slots.
func prepareBootstrapping() (ours, baseline func(), err error) {
	logN := 14
	residual, err := ckks.NewParametersFromLiteral(ckks.ParametersLiteral{
		LogN: logN, LogQ: append([]int{55}, slices.Repeat([]int{40}, 10)...), LogP: []int{61, 61, 61}, LogDefaultScale: 40, Xs: ring.Ternary{H: 192},
	})
	if err != nil {
		return nil, nil, err
	}
	literal := bootstrapping.ParametersLiteral{LogN: &logN, LogP: []int{61, 61, 61, 61}}
	params, err := bootstrapping.NewParametersFromLiteral(residual, literal)
	if err != nil {
		return nil, nil, err
	}
	secret := rlwe.NewKeyGenerator(residual).GenSecretKeyNew()
	keys, _, err := params.GenEvaluationKeys(secret)
	if err != nil {
		return nil, nil, err
	}
	stock, err := bootstrapping.NewEvaluator(params, keys)
	if err != nil {
		return nil, nil, err
	}

	// Ours has its own rings and evaluators, but shares the matrices, which take seconds to make.
	if params, err = bootstrapping.NewParametersFromLiteral(residual, literal); err != nil {
		return nil, nil, err
	}
	fast, own := *stock, params.BootstrappingParameters
	fast.BootstrappingParameters, fast.Evaluator = own, ckks.NewEvaluator(own, keys)
	fast.DFTEvaluator = dft.NewEvaluator(own, fast.Evaluator)
	fast.Mod1Evaluator = mod1.NewEvaluator(fast.Evaluator, polynomial.NewEvaluator(own, fast.Evaluator), fast.Mod1Parameters)
	if err := accel.Bootstrapping(&fast); err != nil {
		return nil, nil, err
	}

	ct := ckks.NewCiphertext(residual, 1, 0)
	if err := rlwe.NewEncryptor(residual, secret).EncryptZero(ct); err != nil {
		return nil, nil, err
	}
	run := func(e *bootstrapping.Evaluator) func() (*rlwe.Ciphertext, error) {
		return func() (*rlwe.Ciphertext, error) { return e.Bootstrap(ct.CopyNew()) }
	}
	return agreeing(run(&fast), run(stock))
}
