package primitive

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/testutil"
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
	x, y, dst := uniform[T](1, n, q-1, Ordinary), uniform[T](2, n, q-1, Ordinary), make([]T, n)
	for _, backend := range asm.Backends() {
		b.Run(fmt.Sprintf("n=%d/q=%s/%v", n, name, backend), func(b *testing.B) {
			r, err := NewRing[T](n, q, ring.WithBackend(backend))
			require.NoError(b, err)
			raceLattigo(b, n, Product, func() { r.MulCoeffs(dst, x, y) })
		})
	}
}

// raceLattigo times our work beside lattigo's op modulo a 50-bit prime.
func raceLattigo(b *testing.B, n int, op Op, ours func()) {
	peer, err := Lattigo(n, 0)
	require.NoError(b, err)
	testutil.Race(b, ours, testutil.Contestant{Name: "lattigo", Work: peer.Work(op, Ordinary)})
}
