package ntt_test

import (
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/ntt"
	"github.com/negacyclic/negacyclic/zq"
	"github.com/stretchr/testify/require"
	lattigo "github.com/tuneinsight/lattigo/v5/ring"
)

func convert[To, From zq.Word](words []From) []To {
	converted := make([]To, len(words))
	for i, x := range words {
		converted[i] = To(x)
	}
	return converted
}

func checkLattigo[T zq.Word](t *testing.T, n int, q uint64) {
	theirs, err := lattigo.NewRing(n, []uint64{q})
	require.NoError(t, err)
	sub := theirs.SubRings[0]
	a := testutil.Uniform[uint64](testutil.Rand(q), n, q)
	forward, inverse, product := make([]uint64, n), make([]uint64, n), make([]uint64, n)
	sub.NTT(a, forward)
	sub.INTT(a, inverse)
	sub.MulCoeffsBarrett(a, forward, product)
	for _, backend := range asm.Backends() {
		plan, src, got := newPlan[T](t, false, n, q, ntt.WithBackend(backend)), convert[T](a), make([]T, n)
		agrees := func(want []uint64, what string) {
			require.True(t, slices.Equal(convert[T](want), got), "%s on %v, n = %d, q = %d", what, backend, n, q)
		}
		plan.Inverse(got, src)
		agrees(inverse, "inverse")
		plan.Forward(got, src)
		agrees(forward, "forward")
		plan.Mul(got, src, got)
		agrees(product, "product")
	}
}

func TestBitForBitWithLattigo(t *testing.T) {
	largest := 1 << 17
	if testing.Short() {
		largest = 1 << 6
	}
	for n := 16; n <= largest; n *= 2 {
		for _, length := range []int{14, 16, 30, 32, 46, 50, 51, 61} {
			primes, err := zq.Primes(n, length, 1)
			switch {
			case err != nil:
				require.LessOrEqual(t, length, 16, "only short primes run out")
			case length <= 16:
				checkLattigo[uint16](t, n, primes[0])
			case length <= 32:
				checkLattigo[uint32](t, n, primes[0])
			default:
				checkLattigo[uint64](t, n, primes[0])
			}
		}
	}
}
