package fft_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/fft"
	"github.com/negacyclic/negacyclic/internal/bench"
	"github.com/negacyclic/negacyclic/internal/testutil"
)

// besideLattigo times lattigo's op, then our work on each back end that has
// kernels of its own. It reports how many times faster ours is, if lattigo's ran.
func besideLattigo(b *testing.B, op bench.Op, prepare func(r *fft.Ring, small []int64) func()) {
	for _, n := range []int{1 << 8, 1 << 11, 1 << 14, 1 << 16} {
		var lattigo float64
		b.Run(fmt.Sprintf("n=%d/impl=lattigo", n), func(b *testing.B) {
			q, err := bench.Prime(n, 50)
			require.NoError(b, err)
			subject, err := bench.Lattigo(n, q)
			require.NoError(b, err)
			lattigo = timed(b, subject.Work(op, bench.Ordinary))
		})
		for _, backend := range asm.Backends() {
			r := newRing(b, n, backend)
			if r.Backend() != backend {
				continue
			}
			b.Run(fmt.Sprintf("n=%d/impl=%v", n, backend), func(b *testing.B) {
				ours := timed(b, prepare(r, uniform(testutil.Rand(1), n, 1<<12)))
				if lattigo > 0 {
					b.ReportMetric(lattigo/ours, "x-lattigo")
				}
			})
		}
	}
}

// timed returns the seconds that one call of work takes.
func timed(b *testing.B, work func()) float64 {
	b.ReportAllocs()
	for b.Loop() {
		work()
	}
	return b.Elapsed().Seconds() / float64(b.N)
}

func BenchmarkFoldedForward(b *testing.B) {
	besideLattigo(b, bench.Forward, func(r *fft.Ring, small []int64) func() {
		p, c := r.NewPoly(), floats(small)
		return func() { p.SetCoeffs(c) }
	})
}

func BenchmarkFoldedForwardSigned(b *testing.B) {
	besideLattigo(b, bench.Forward, func(r *fft.Ring, small []int64) func() {
		p := r.NewPoly()
		return func() { p.SetSigned(small) }
	})
}

func BenchmarkFoldedInverse(b *testing.B) {
	besideLattigo(b, bench.Inverse, func(r *fft.Ring, small []int64) func() {
		p, c := r.NewPoly().SetSigned(small), floats(small)
		return func() { p.AppendCoeffs(c[:0]) }
	})
}

func BenchmarkFoldedInverseToWords(b *testing.B) {
	besideLattigo(b, bench.Inverse, func(r *fft.Ring, small []int64) func() {
		p, words := r.NewPoly().SetSigned(small), make([]uint64, r.N())
		return func() { p.AppendUint64(words[:0]) }
	})
}

func BenchmarkMulExact(b *testing.B) {
	besideLattigo(b, bench.Product, func(r *fft.Ring, small []int64) func() {
		dst, other := make([]int64, r.N()), uniform(testutil.Rand(2), r.N(), 1<<12)
		require.NoError(b, r.MulExact(dst, small, other))
		return func() { _ = r.MulExact(dst, small, other) }
	})
}

func BenchmarkMulAdd(b *testing.B) {
	for _, backend := range asm.Backends() {
		b.Run(fmt.Sprintf("n=2048/impl=%v", backend), func(b *testing.B) {
			r, rng := newRing(b, 2048, backend), testutil.Rand(1)
			x, y := r.NewPoly().SetSigned(uniform(rng, r.N(), 99)), r.NewPoly().SetSigned(uniform(rng, r.N(), 99))
			sum := r.NewPoly()
			timed(b, func() { sum.MulAdd(x, y) })
		})
	}
}

func BenchmarkComplexForward(b *testing.B) {
	for _, n := range []int{1 << 10, 1 << 16, 1 << 20} {
		for _, backend := range asm.Backends() {
			b.Run(fmt.Sprintf("n=%d/impl=%v", n, backend), func(b *testing.B) {
				p, dst, src := newPlan(b, n, backend), make([]complex128, n), points(testutil.Rand(1), n)
				timed(b, func() { p.Forward(dst, src) })
			})
		}
	}
}
