package primitive

import (
	"fmt"
	"math/bits"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/zq"
)

// BenchmarkAnyModulus sets products through auxiliary primes beside lattigo's
// product modulo one prime, at the same N.
func BenchmarkAnyModulus(b *testing.B) {
	benchmarkAnyModulus[uint64](b, 2048, 0, "2^64")
	benchmarkAnyModulus[uint64](b, 2048, 1<<64-1, "2^64-1")
	benchmarkAnyModulus[uint32](b, 1024, 1<<32, "2^32")
	benchmarkAnyModulus[uint32](b, 1024, 1e9+7, "10^9+7")
	benchmarkAnyModulus[uint16](b, 256, 1<<13, "2^13")
}

func benchmarkAnyModulus[T zq.Word](b *testing.B, n int, q uint64, name string) {
	run := func(impl string, work func()) {
		b.Run(fmt.Sprintf("n=%d/q=%s/impl=%s", n, name, impl), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				work()
			}
		})
	}
	peer, err := Lattigo(n, 0)
	require.NoError(b, err)
	run("lattigo", peer.Work(Product, Ordinary))

	x, y, dst := uniform[T](1, n, q-1, Ordinary), uniform[T](2, n, q-1, Ordinary), make([]T, n)
	for _, backend := range asm.Backends() {
		r, err := ring.New[T](n, q, ring.WithBackend(backend))
		if q&(q-1) == 0 {
			r, err = ring.NewPow2[T](n, bits.TrailingZeros64(q), ring.WithBackend(backend))
		}
		require.NoError(b, err)
		run(backend.String(), func() { r.MulCoeffs(dst, x, y) })
	}
}
