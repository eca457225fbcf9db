package crt

import (
	"runtime"
	"sync"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/zq"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// eventually returns the first product that q's own roots give, or nil.
func eventually(multiply func(a, b []uint64, q uint64, backend asm.Backend) []uint64, a, b []uint64, q uint64, backend asm.Backend) (product []uint64) {
	for try := 0; product == nil && try < 500; try++ {
		product = multiply(a, b, q, backend)
	}
	return product
}

func TestProductsOnRoots(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		primes := []uint64{12289, 998244353, 1125899906826241, 0x1fffffffffe00001, 1<<64 - 1<<32 + 1}
		if backend >= asm.AVX512IFMA || testing.Short() {
			primes = primes[:4]
		}
		for _, q := range primes {
			for _, size := range [][2]int{{9, 9}, {32, 32}, {64, 64}, {64, 50}, {60, 61}, {100, 20}, {128, 128}, {20, 700}} {
				as, bs := strains(size[0], q), strains(size[1], q)
				for j, a := range as {
					if b := bs[j]; j%3 == 0 || !testing.Short() {
						require.Equal(t, testutil.Schoolbook(a, b, q), eventually(MulOnRoots, a, b, q, backend), "q = %d, %v", q, size)
					}
				}
				if a, b := as[len(as)-1], bs[0]; len(a) == len(b) {
					require.Equal(t, testutil.Schoolbook(a, a, q), eventually(MulOnRoots, a, a, q, backend), "q = %d, %v", q, size)
					require.Equal(t, testutil.Cyclic(a, b, q), eventually(MulCyclicOnRoots, a, b, q, backend), "q = %d, %v", q, size)
				}
				require.Equal(t, [2][][]uint64{strains(size[0], q), strains(size[1], q)}, [2][][]uint64{as, bs})
			}
		}
	})
}

func TestAProductLongerThanTheRootsGoesInBlocks(t *testing.T) {
	const q = 1125899906840833 // 1 mod 256, and not mod 512
	a, b := testutil.Uniform[uint64](testutil.Rand(1), 250, 0), testutil.Uniform[uint64](testutil.Rand(2), 250, 0)
	require.Equal(t, 256, rootOrder(q))
	require.Equal(t, testutil.Schoolbook(a, b, q), eventually(MulOnRoots, a, b, q, asm.Best()))
}

func TestModuliWithoutRootsAreDeclined(t *testing.T) {
	a, b := make([]uint64, 64), make([]uint64, 64)
	for _, q := range []uint64{0, 2, 17, 1e9 + 7, 1<<32 + 1, 12289 * 40961} {
		assert.Nil(t, eventually(MulOnRoots, a, b, q, asm.Best()), q)
		assert.Nil(t, eventually(MulCyclicOnRoots, a, b, q, asm.Best()), q)
	}
}

func TestPlansWaitForASecondUseAndStayWithinTheirBound(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds 40 MiB of tables")
	}
	const n = 1 << 14
	live := func() int {
		var stats runtime.MemStats
		runtime.GC()
		runtime.GC() // which empties the pools
		runtime.ReadMemStats(&stats)
		return int(stats.HeapAlloc)
	}
	primes, err := zq.Primes(n, 40, 80)
	require.NoError(t, err)
	a, b := make([]uint64, n/2), make([]uint64, n/2)
	before := live()
	for _, q := range primes {
		require.Nil(t, MulOnRoots(a, b, q, asm.Best()))
		require.NotNil(t, eventually(MulOnRoots, a, b, q, asm.Best()))
	}
	require.Less(t, live()-before, maxCachedBytes)

	large := ownShape{q: 998244353, n: 2 * MaxKept, backend: asm.Best()}
	require.Equal(t, large.n, ownPlans.get(large, 1)[0].Config().N)
	require.NotContains(t, ownPlans.entries, large)
}

func TestPlansAreSharedBetweenGoroutines(t *testing.T) {
	const q = 7340033
	a, b := testutil.Uniform[uint64](testutil.Rand(1), 100, 0), testutil.Uniform[uint64](testutil.Rand(2), 100, 0)
	want := testutil.Schoolbook(a, b, q)
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() { assert.Equal(t, want, eventually(MulOnRoots, a, b, q, asm.Best())) })
	}
	group.Wait()
}
