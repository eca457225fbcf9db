// The schemes of lattigo need a 64-bit int.

//go:build !(386 || arm || mips || mipsle)

package lattigo6_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/schemes/bgv"
	"github.com/tuneinsight/lattigo/v6/schemes/ckks"

	"github.com/negacyclic/negacyclic/compat/lattigo6"
	"github.com/negacyclic/negacyclic/internal/testutil"
)

var (
	logQ = []int{55, 45, 45, 45, 45, 45, 45}
	// lattigo switches keys in one way for a single special prime, and in another for more.
	logPs = [][]int{{56, 56}, {60}}
)

// keys are made with accelerated rings, and serve the stock ones too.
type keys struct {
	secret     *rlwe.SecretKey
	encryptor  *rlwe.Encryptor
	evaluation rlwe.EvaluationKeySet
	rotation   uint64 // by one slot
}

func accelerateWithKeys(t testing.TB, params rlwe.Parameters) keys {
	require.NoError(t, lattigo6.Accelerate(params.RingQ()))
	require.NoError(t, lattigo6.Accelerate(params.RingP()))
	generator, rotation := rlwe.NewKeyGenerator(params), params.GaloisElement(1)
	secret, public := generator.GenKeyPairNew()
	evaluation := rlwe.NewMemEvaluationKeySet(generator.GenRelinearizationKeyNew(secret), generator.GenGaloisKeyNew(rotation, secret))
	return keys{secret, rlwe.NewEncryptor(params, public), evaluation, rotation}
}

type evaluator interface {
	MulNew(*rlwe.Ciphertext, rlwe.Operand) (*rlwe.Ciphertext, error)
	Relinearize(src, dst *rlwe.Ciphertext) error
	Rescale(src, dst *rlwe.Ciphertext) error
	Automorphism(src *rlwe.Ciphertext, element uint64, dst *rlwe.Ciphertext) error
}

// squareAndRotate encrypts, then twice multiplies, relinearizes, rescales and rotates,
// and decrypts. Both evaluators must give the same ciphertext after each step.
func (k keys) squareAndRotate(t *testing.T, message *rlwe.Plaintext, stock, fast evaluator, stockParams, fastParams rlwe.Parameters) *rlwe.Plaintext {
	got := must(k.encryptor.EncryptNew(message))
	want := got.CopyNew()
	step := func(name string, do func(e evaluator, ct *rlwe.Ciphertext) error) {
		require.NoError(t, do(stock, want), name)
		require.NoError(t, do(fast, got), name)
		require.True(t, want.Equal(got), name)
	}
	for range 2 {
		want, got = must(stock.MulNew(want, want)), must(fast.MulNew(got, got))
		step("relinearize", func(e evaluator, ct *rlwe.Ciphertext) error { return e.Relinearize(ct, ct) })
		step("rescale", func(e evaluator, ct *rlwe.Ciphertext) error { return e.Rescale(ct, ct) })
		step("rotate", func(e evaluator, ct *rlwe.Ciphertext) error { return e.Automorphism(ct, k.rotation, ct) })
	}
	result := rlwe.NewDecryptor(fastParams, k.secret).DecryptNew(got)
	require.True(t, rlwe.NewDecryptor(stockParams, k.secret).DecryptNew(want).Equal(result))
	return result
}

func TestCKKS(t *testing.T) {
	for _, logP := range logPs {
		literal := ckks.ParametersLiteral{LogN: 9, LogQ: logQ, LogP: logP, LogDefaultScale: 45}
		stock, fast := must(ckks.NewParametersFromLiteral(literal)), must(ckks.NewParametersFromLiteral(literal))
		early := ckks.NewEvaluator(fast, nil) // made before the rings change
		k, rng := accelerateWithKeys(t, fast.Parameters), testutil.Rand(1)
		require.Equal(t, must(stock.MarshalBinary()), must(fast.MarshalBinary()))

		values, got := make([]float64, fast.MaxSlots()), make([]float64, fast.MaxSlots())
		for i := range values {
			values[i] = 2*rng.Float64() - 1
		}
		stockMessage, message := ckks.NewPlaintext(stock, stock.MaxLevel()), ckks.NewPlaintext(fast, fast.MaxLevel())
		require.NoError(t, ckks.NewEncoder(stock).Encode(values, stockMessage))
		require.NoError(t, ckks.NewEncoder(fast).Encode(values, message))
		require.True(t, stockMessage.Equal(message))

		result := k.squareAndRotate(t, message, ckks.NewEvaluator(stock, k.evaluation), early.WithKey(k.evaluation), stock.Parameters, fast.Parameters)
		require.NoError(t, ckks.NewEncoder(fast).Decode(result, got))
		for i, x := range slices.Concat(values[2:], values[:2]) {
			require.InDelta(t, x*x*x*x, got[i], 1e-6)
		}
	}
}

func TestBGV(t *testing.T) {
	const modulus = 65537
	for _, logP := range logPs {
		literal := bgv.ParametersLiteral{LogN: 9, LogQ: logQ, LogP: logP, PlaintextModulus: modulus}
		stock, fast := must(bgv.NewParametersFromLiteral(literal)), must(bgv.NewParametersFromLiteral(literal))
		k := accelerateWithKeys(t, fast.Parameters)
		require.NoError(t, lattigo6.Accelerate(fast.RingQMul()))

		values, got := testutil.Uniform[uint64](testutil.Rand(1), fast.MaxSlots(), modulus), make([]uint64, fast.MaxSlots())
		stockMessage, message := bgv.NewPlaintext(stock, stock.MaxLevel()), bgv.NewPlaintext(fast, fast.MaxLevel())
		require.NoError(t, bgv.NewEncoder(stock).Encode(values, stockMessage))
		require.NoError(t, bgv.NewEncoder(fast).Encode(values, message))
		require.True(t, stockMessage.Equal(message))

		stockEvaluator, fastEvaluator := bgv.NewEvaluator(stock, k.evaluation), bgv.NewEvaluator(fast, k.evaluation)
		result := k.squareAndRotate(t, message, stockEvaluator, fastEvaluator, stock.Parameters, fast.Parameters)
		require.NoError(t, bgv.NewEncoder(fast).Decode(result, got))
		var want []uint64
		for row := range slices.Chunk(values, len(values)/2) {
			for _, x := range slices.Concat(row[2:], row[:2]) {
				want = append(want, x*x%modulus*x%modulus*x%modulus)
			}
		}
		require.Equal(t, want, got)

		ct := must(k.encryptor.EncryptNew(message))
		product := must(fastEvaluator.MulRelinScaleInvariantNew(ct, ct))
		require.True(t, must(stockEvaluator.MulRelinScaleInvariantNew(ct, ct)).Equal(product), "BFV's product")
	}
}

func BenchmarkCKKS(b *testing.B) {
	literal := ckks.ParametersLiteral{LogN: 14, LogQ: logQ, LogP: logPs[0], LogDefaultScale: 45}
	stock, fast := must(ckks.NewParametersFromLiteral(literal)), must(ckks.NewParametersFromLiteral(literal))
	k, message := accelerateWithKeys(b, fast.Parameters), ckks.NewPlaintext(fast, fast.MaxLevel())
	x, y := must(k.encryptor.EncryptNew(message)), must(k.encryptor.EncryptNew(message))
	compare := func(op string, do func(e *ckks.Evaluator, dst *rlwe.Ciphertext) error) {
		b.Run(op, func(b *testing.B) {
			got, want := x.CopyNew(), x.CopyNew()
			ours, theirs := ckks.NewEvaluator(fast, k.evaluation), ckks.NewEvaluator(stock, k.evaluation)
			testutil.Race(b, func() { require.NoError(b, do(ours, got)) },
				testutil.Contestant{Name: "lattigo", Work: func() { require.NoError(b, do(theirs, want)) }})
			require.True(b, want.Equal(got))
		})
	}
	compare("MulRelin", func(e *ckks.Evaluator, dst *rlwe.Ciphertext) error { return e.MulRelin(x, y, dst) })
	compare("Rotate", func(e *ckks.Evaluator, dst *rlwe.Ciphertext) error { return e.Rotate(x, 1, dst) })
	compare("Rescale", func(e *ckks.Evaluator, dst *rlwe.Ciphertext) error { return e.Rescale(x, dst) })
}
