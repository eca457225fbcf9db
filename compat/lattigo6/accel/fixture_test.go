//go:build !(386 || arm || mips || mipsle)

package accel_test

import (
	"math/rand/v2"
	"sync"

	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/ring"
	"github.com/tuneinsight/lattigo/v6/schemes"
	"github.com/tuneinsight/lattigo/v6/schemes/bgv"
	"github.com/tuneinsight/lattigo/v6/schemes/ckks"

	"github.com/negacyclic/negacyclic/compat/lattigo6/accel"
	"github.com/negacyclic/negacyclic/internal/testutil"
)

func must[V any](value V, err error) V {
	if err != nil {
		panic(err)
	}
	return value
}

const (
	plaintextModulus = 65537
	missingRotation  = 7
)

// A setting describes parameters and keys.
type setting struct {
	name           string
	logN, logScale int // a scale of 0 stands for BGV
	logQ, logP     []int
	ringType       ring.Type
	scaleInvariant bool
	keys           rlwe.EvaluationKeyParameters
}

// mixedQ has a prime for each kind of kernel.
var mixedQ = []int{55, 45, 30, 50, 60, 49, 40}

func pointer(n int) *int { return &n }

var settings = []setting{
	{name: "CKKS", logN: 7, logScale: 45, logQ: mixedQ, logP: []int{61, 56}},
	{name: "BGV", logN: 6, logQ: mixedQ, logP: []int{61, 48, 56}},
	{name: "BFV", logN: 7, logQ: mixedQ, logP: []int{56, 56}, scaleInvariant: true},
	{name: "CKKS, one special prime", logN: 5, logScale: 20, logQ: []int{40, 10, 12, 20}, logP: []int{41}},
	{name: "CKKS, two primes a level", logN: 4, logScale: 90, logQ: []int{55, 55, 45, 45, 45, 45}, logP: []int{60, 60}},
	{name: "CKKS, keys with less of P", logN: 5, logScale: 45, logQ: mixedQ[:5], logP: []int{58, 58, 58}, keys: rlwe.EvaluationKeyParameters{LevelP: pointer(1)}},
	{name: "CKKS, conjugate-invariant", logN: 5, logScale: 45, logQ: mixedQ[:3], logP: []int{56}, ringType: ring.ConjugateInvariant},
	{name: "CKKS, base-2 digits", logN: 5, logScale: 45, logQ: mixedQ[:3], logP: []int{56}, keys: rlwe.EvaluationKeyParameters{BaseTwoDecomposition: pointer(20)}},
	{name: "BFV, no P", logN: 5, logQ: mixedQ[:3], scaleInvariant: true, keys: rlwe.EvaluationKeyParameters{BaseTwoDecomposition: pointer(20)}},
	{name: "BFV, several tiles", logN: 12, logQ: []int{55, 45, 50}, logP: []int{56, 45}, scaleInvariant: true},
}

// A fixture has lattigo's evaluator and ours, for the same parameters and keys.
type fixture struct {
	setting
	params      *rlwe.Parameters
	secret      *rlwe.SecretKey
	keys        *rlwe.MemEvaluationKeySet
	stock, fast schemes.Evaluator
	encoder     schemes.Encoder
	metadata    rlwe.MetaData // of a fresh ciphertext
}

// fixtures are shared by the tests that do not change them.
var fixtures = func() (all []func() *fixture) {
	for _, s := range settings {
		all = append(all, sync.OnceValue(s.build))
	}
	return all
}()

func (s setting) build() *fixture {
	f := &fixture{setting: s}
	if s.logScale != 0 {
		params := must(ckks.NewParametersFromLiteral(ckks.ParametersLiteral{LogN: s.logN, LogQ: s.logQ, LogP: s.logP, LogDefaultScale: s.logScale, RingType: s.ringType}))
		f.generateKeys(&params.Parameters)
		f.stock, f.fast = ckks.NewEvaluator(params, f.keys), must(accel.NewCKKS(params, f.keys))
		f.encoder, f.metadata = ckks.NewEncoder(params), *ckks.NewCiphertext(params, 1, 0).MetaData
	} else {
		params := must(bgv.NewParametersFromLiteral(bgv.ParametersLiteral{LogN: s.logN, LogQ: s.logQ, LogP: s.logP, PlaintextModulus: plaintextModulus}))
		f.generateKeys(&params.Parameters)
		f.stock, f.fast = bgv.NewEvaluator(params, f.keys, s.scaleInvariant), must(accel.NewBGV(params, f.keys, s.scaleInvariant))
		f.encoder, f.metadata = bgv.NewEncoder(params), *bgv.NewCiphertext(params, 1, 0).MetaData
	}
	return f
}

// generateKeys makes a key for every rotation but one, or for a few if N is large.
func (f *fixture) generateKeys(params *rlwe.Parameters) {
	generator := rlwe.NewKeyGenerator(params)
	f.params, f.secret = params, generator.GenSecretKeyNew()
	var elements []uint64
	if f.ringType == ring.Standard {
		elements = append(elements, params.RingQ().NthRoot()-1)
	}
	for k := 1; k < params.N()/2 && (k < 3 || f.logN < 8); k++ {
		if k != missingRotation {
			elements = append(elements, params.GaloisElement(k))
		}
	}
	f.keys = rlwe.NewMemEvaluationKeySet(generator.GenRelinearizationKeyNew(f.secret, f.setting.keys), generator.GenGaloisKeysNew(elements, f.secret, f.setting.keys)...)
}

// uniform returns a ciphertext of uniform words.
func (f *fixture) uniform(rng *rand.Rand, degree, level int) *rlwe.Ciphertext {
	ct := rlwe.NewCiphertext(f.params, degree, level)
	*ct.MetaData = f.metadata
	for _, p := range ct.Value {
		for i := range p.Coeffs {
			p.Coeffs[i] = testutil.Uniform[uint64](rng, f.params.N(), f.params.Q()[i])
		}
	}
	return ct
}

// encrypt returns a ciphertext at the top level.
func encrypt[V any](f *fixture, values []V) *rlwe.Ciphertext {
	pt := rlwe.NewPlaintext(f.params, f.params.MaxLevel())
	*pt.MetaData = f.metadata
	if err := f.encoder.Encode(values, pt); err != nil {
		panic(err)
	}
	return must(rlwe.NewEncryptor(f.params, f.secret).EncryptNew(pt))
}

func decrypt[V any](f *fixture, ct *rlwe.Ciphertext) []V {
	values := make([]V, ct.Slots())
	if err := f.encoder.Decode(rlwe.NewDecryptor(f.params, f.secret).DecryptNew(ct), values); err != nil {
		panic(err)
	}
	return values
}
