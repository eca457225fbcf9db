//go:build linux && amd64 && !race && !purego

package fuzz

import (
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/compat/lattigo6/accel"
	"github.com/negacyclic/negacyclic/fuzz/internal/budget"
	"github.com/negacyclic/negacyclic/fuzz/internal/secret"
	"github.com/stretchr/testify/require"
	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/schemes/ckks"
)

// Package accel always takes the best back end, so each other one is counted in a
// process of its own. It is no headline of the table, as the guest would then have to
// compile lattigo's schemes for every target.
func TestBudgetsOfAccel(t *testing.T) {
	if !*full || asm.Best() == asm.Portable {
		t.Skip("stepping is slow: use -full, on a CPU with AVX2")
	}
	tracer, name := newTracer(t), "accel-"+asm.Best().String()+"/ckks/primes=3+2,n=128"
	params := must(ckks.NewParametersFromLiteral(ckks.ParametersLiteral{LogN: 7, LogQ: []int{55, 45, 45}, LogP: []int{56, 56}, LogDefaultScale: 45}))
	generator := rlwe.NewKeyGenerator(params)
	key := generator.GenSecretKeyNew()
	keys := rlwe.NewMemEvaluationKeySet(generator.GenRelinearizationKeyNew(key), generator.GenGaloisKeyNew(params.GaloisElement(1), key))

	counts := budget.Sheet{}
	count(t, tracer, counts, name, evaluations(params, must(accel.NewCKKS(params, keys))))
	budgets := hold(t, counts)

	// Where accel declines a call, nothing but the time shows it.
	stock := evaluations(params, ckks.NewEvaluator(params, keys))
	stock.Operations, counts = stock.Operations[:1], budget.Sheet{}
	count(t, tracer, counts, name, stock)
	faults := budgets.Exceeded(counts)
	require.Len(t, faults, 1, "a fall back to lattigo")
	t.Log("planted, on lattigo's evaluator:", faults[0])

	rerunOnLesserCPU(t)
}

type evaluator interface {
	Rescale(a, dst *rlwe.Ciphertext) error
	MulRelin(a *rlwe.Ciphertext, b rlwe.Operand, dst *rlwe.Ciphertext) error
	Rotate(a *rlwe.Ciphertext, k int, dst *rlwe.Ciphertext) error
}

func evaluations(params ckks.Parameters, e evaluator) secret.Fixture {
	top := params.MaxLevel()
	a, b, dst, lower := ckks.NewCiphertext(params, 1, top), ckks.NewCiphertext(params, 1, top), ckks.NewCiphertext(params, 1, top), ckks.NewCiphertext(params, 1, top-1)
	operation := func(name string, run func() error) secret.Operation {
		return secret.Operation{Name: "accel.CKKS." + name, Run: func() { must(0, run()) }}
	}
	return secret.Fixture{Operations: []secret.Operation{
		operation("Rescale", func() error { return e.Rescale(a, lower) }),
		operation("MulRelin", func() error { return e.MulRelin(a, b, dst) }),
		operation("Rotate", func() error { return e.Rotate(a, 1, dst) }),
	}, Load: func(s *secret.Stream) {
		for i, q := range params.Q() {
			for j := range a.Value {
				secret.Residues(a.Value[j].Coeffs[i], s, q)
				secret.Residues(b.Value[j].Coeffs[i], s, q)
			}
		}
	}}
}
