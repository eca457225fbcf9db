package primitive

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/fft"
)

// besideLattigo times our work beside lattigo's op, on each back end that has kernels of its own.
func besideLattigo(b *testing.B, op Op, prepare func(r *fft.Ring, small []int64) func()) {
	for _, n := range []int{1 << 8, 1 << 11, 1 << 14, 1 << 16} {
		for _, backend := range asm.Backends() {
			r, err := fft.NewRing(n, fft.WithBackend(backend))
			require.NoError(b, err)
			if r.Backend() == backend {
				b.Run(fmt.Sprintf("n=%d/%v", n, backend), func(b *testing.B) { raceLattigo(b, n, op, prepare(r, centred[int64](1, n))) })
			}
		}
	}
}

func BenchmarkFoldedForward(b *testing.B) {
	besideLattigo(b, Forward, func(r *fft.Ring, small []int64) func() {
		p, c := r.NewPoly(), centred[float64](1, r.N())
		return func() { p.SetCoeffs(c) }
	})
}

func BenchmarkFoldedForwardSigned(b *testing.B) {
	besideLattigo(b, Forward, func(r *fft.Ring, small []int64) func() {
		p := r.NewPoly()
		return func() { p.SetSigned(small) }
	})
}

func BenchmarkFoldedInverse(b *testing.B) {
	besideLattigo(b, Inverse, func(r *fft.Ring, small []int64) func() {
		p, c := r.NewPoly().SetSigned(small), centred[float64](1, r.N())
		return func() { p.AppendCoeffs(c[:0]) }
	})
}

func BenchmarkFoldedInverseToWords(b *testing.B) {
	besideLattigo(b, Inverse, func(r *fft.Ring, small []int64) func() {
		p, words := r.NewPoly().SetSigned(small), make([]uint64, r.N())
		return func() { p.AppendUint64(words[:0]) }
	})
}

func BenchmarkMulExact(b *testing.B) {
	besideLattigo(b, Product, func(r *fft.Ring, small []int64) func() {
		dst, other := make([]int64, r.N()), centred[int64](2, r.N())
		require.NoError(b, r.MulExact(dst, small, other))
		return func() { _ = r.MulExact(dst, small, other) }
	})
}

// centred returns n integers of magnitude at most 2^12.
func centred[T int64 | float64](seed uint64, n int) []T {
	c := make([]T, n)
	for i, word := range uniform[uint16](seed, n, 1<<13, Ordinary) {
		c[i] = T(word) - 1<<12
	}
	return c
}
