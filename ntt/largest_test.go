package ntt_test

import (
	"math/big"
	"runtime"
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/ntt"
	"github.com/negacyclic/negacyclic/zq"
	"github.com/stretchr/testify/require"
)

func power(x, exponent, q uint64) uint64 {
	integer := func(x uint64) *big.Int { return new(big.Int).SetUint64(x) }
	return new(big.Int).Exp(integer(x), integer(exponent), integer(q)).Uint64()
}

// steepest returns an input whose first word gains q-1 in every layer of the
// forward transform: growth that random words never reach.
func steepest[T zq.Word](n int, q, psi uint64) []T {
	a := make([]T, n)
	a[0] = T(q - 1)
	for i := 1; i < n; i *= 2 {
		a[i] = T(power(psi, uint64(n-i), q)) // times ψ^i it is -1
	}
	return a
}

func testLargest[T zq.Word](t *testing.T, length int) {
	const n = 1 << 22
	primes, err := zq.Primes(n, length, 1)
	require.NoError(t, err)
	q := primes[0]
	var inputs, values [][]T
	got := make([]T, n)
	for _, backend := range asm.Backends() {
		runtime.GC() // so that each plan takes the memory of the last
		plan := newPlan[T](t, false, n, q, ntt.WithBackend(backend))
		if inputs == nil {
			inputs = [][]T{slices.Repeat([]T{T(q - 1)}, n), steepest[T](n, q, plan.Root())}
		}
		for k, a := range inputs {
			plan.Forward(got, a)
			if backend == asm.Portable {
				require.Equal(t, testutil.Remainder(a, 1, plan.Root(), q)[0], got[0], "q = %d", q)
				values = append(values, slices.Clone(got))
			}
			require.True(t, slices.Equal(values[k], got), "forward on %v, q = %d", backend, q)
			plan.Inverse(got, got)
			require.True(t, slices.Equal(a, got), "inverse on %v, q = %d", backend, q)
		}
	}
}

func TestWorstGrowthAtTheLargestSize(t *testing.T) {
	if testing.Short() {
		t.Skip("transforms 2^22 words")
	}
	testLargest[uint32](t, 30)
	for _, length := range []int{46, 50, 61} {
		testLargest[uint64](t, length)
	}
}
