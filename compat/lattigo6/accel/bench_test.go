//go:build !(386 || arm || mips || mipsle)

package accel_test

import (
	"fmt"
	"testing"

	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/schemes"

	"github.com/negacyclic/negacyclic/internal/testutil"
)

// BenchmarkLight has the cheap operations, which a rehearsal weighs on most. The others
// are rows of bench/internal/whole. It names its results for benchstat -col /impl.
func BenchmarkLight(b *testing.B) {
	for _, s := range []setting{
		{logN: 10, logScale: 20, logQ: []int{27}, logP: []int{27}},
		{logN: 12, logScale: 32, logQ: []int{38, 32}, logP: []int{39}},
		{logN: 14, logScale: 45, logQ: []int{55, 45, 45, 45, 45, 45, 45}, logP: []int{56, 56}},
	} {
		f, rng := s.build(), testutil.Rand(1)
		fresh := func(degree int) *rlwe.Ciphertext { return f.uniform(rng, degree, f.params.MaxLevel()) }
		x, y, plaintext, out := fresh(1), fresh(1), fresh(0), fresh(1)
		compare := func(op string, method func(schemes.Evaluator, *rlwe.Ciphertext, rlwe.Operand, *rlwe.Ciphertext) error, operand rlwe.Operand) {
			for i, e := range []schemes.Evaluator{f.stock, f.fast} {
				b.Run(fmt.Sprintf("logN=%d/op=%s/impl=%s", s.logN, op, []string{"lattigo", "accel"}[i]), func(b *testing.B) {
					for b.Loop() {
						out.Scale = x.Scale
						if err := method(e, x, operand, out); err != nil {
							b.Fatal(err)
						}
					}
				})
			}
		}
		y.Scale = y.Scale.Mul(rlwe.NewScale(3))
		compare("AddAtAnotherScale", schemes.Evaluator.Add, y)
		compare("MulScalar", schemes.Evaluator.Mul, 0.5)
		compare("MulPlaintext", schemes.Evaluator.Mul, plaintext)
		compare("MulSlice", schemes.Evaluator.Mul, []float64{1, 2, 3})
	}
}
