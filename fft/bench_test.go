package fft_test

import (
	"fmt"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/testutil"
)

func BenchmarkMulAdd(b *testing.B) {
	for _, backend := range asm.Backends() {
		b.Run(fmt.Sprintf("n=2048/impl=%v", backend), func(b *testing.B) {
			r, rng := newRing(b, 2048, backend), testutil.Rand(1)
			x, y := r.NewPoly().SetSigned(uniform(rng, r.N(), 99)), r.NewPoly().SetSigned(uniform(rng, r.N(), 99))
			sum := r.NewPoly()
			for b.Loop() {
				sum.MulAdd(x, y)
			}
		})
	}
}

func BenchmarkComplexForward(b *testing.B) {
	for _, n := range []int{1 << 10, 1 << 16, 1 << 20} {
		for _, backend := range asm.Backends() {
			b.Run(fmt.Sprintf("n=%d/impl=%v", n, backend), func(b *testing.B) {
				p, dst, src := newPlan(b, n, backend), make([]complex128, n), points(testutil.Rand(1), n)
				for b.Loop() {
					p.Forward(dst, src)
				}
			})
		}
	}
}
