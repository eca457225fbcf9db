package conv_test

import (
	"runtime"
	"slices"
	"sync"
	"testing"

	"github.com/negacyclic/negacyclic/conv"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/zq"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// must returns a check that a call succeeded, which passes its product on.
func must(t testing.TB) func([]uint64, error) []uint64 {
	return func(product []uint64, err error) []uint64 {
		t.Helper()
		require.NoError(t, err)
		return product
	}
}

func TestAgainstSchoolbook(t *testing.T) {
	rng, ok := testutil.Rand(1), must(t)
	trials := 150
	if testing.Short() {
		trials = 15
	}
	for range trials {
		bits := 1 + rng.IntN(64)
		q := max(2, rng.Uint64()>>(64-bits))
		a, b := testutil.Uniform[uint64](rng, 1+rng.IntN(1<<rng.IntN(9)), 0), testutil.Uniform[uint64](rng, 1+rng.IntN(400), q)
		require.Equal(t, testutil.Schoolbook(a, b, q), ok(conv.Mul(a, b, q)))
		require.Equal(t, testutil.Schoolbook(a, b, 1<<bits), ok(conv.MulPow2(a, b, bits)))

		b = testutil.Uniform[uint64](rng, len(a), 0)
		require.Equal(t, testutil.Cyclic(a, b, q), ok(conv.MulCyclic(a, b, q)))
		require.Equal(t, testutil.Cyclic(a, b, 1<<bits), ok(conv.MulCyclicPow2(a, b, bits)))
	}
}

func evaluate(a []uint64, x, q uint64) (value uint64) {
	for _, c := range slices.Backward(a) {
		value = testutil.MulAdd(value, x, c, q)
	}
	return value
}

// A wrong product agrees with the right one at a random point with a chance of
// its length over the prime.
func TestLongProductsAtAPoint(t *testing.T) {
	const prime = 1<<64 - 59
	sizes := [][2]int{{5000, 3000}, {100, 40000}, {300000, 290000}, {1 << 20, 30000}}
	if testing.Short() {
		sizes = sizes[:2]
	}
	rng := testutil.Rand(2)
	for _, size := range sizes {
		a, b, x := testutil.Uniform[uint64](rng, size[0], 0), testutil.Uniform[uint64](rng, size[1], 0), rng.Uint64()
		product := must(t)(conv.Mul(a, b, prime))
		require.Len(t, product, len(a)+len(b)-1)
		require.Equal(t, testutil.MulAdd(evaluate(a, x, prime), evaluate(b, x, prime), 0, prime), evaluate(product, x, prime), size)
	}
}

func TestEmptyOperands(t *testing.T) {
	ok := must(t)
	for _, c := range [][2][]uint64{{nil, nil}, {{}, {1, 2}}, {{1}, nil}} {
		require.Empty(t, ok(conv.Mul(c[0], c[1], 17)))
		require.Empty(t, ok(conv.MulPow2(c[0], c[1], 4)))
		require.Empty(t, ok(conv.MulCyclic(c[0], c[1], 17)))
		require.Empty(t, ok(conv.MulCyclicPow2(c[0], c[1], 4)))
		product, err := conv.MulSigned(make([]int64, len(c[0])), make([]int64, len(c[1])))
		require.NoError(t, err)
		require.Empty(t, product)
	}
}

func TestRefusesModuli(t *testing.T) {
	for _, a := range [][]uint64{nil, {1}} {
		for _, q := range []uint64{0, 1} {
			for _, mul := range []func(a, b []uint64, q uint64) ([]uint64, error){conv.Mul, conv.MulCyclic} {
				_, err := mul(a, a, q)
				require.ErrorIs(t, err, zq.ErrModulus)
				require.ErrorContains(t, err, "Pow2 for 2^64")
			}
		}
		for _, bits := range []int{-1, 0, 65} {
			for _, mul := range []func(a, b []uint64, bits int) ([]uint64, error){conv.MulPow2, conv.MulCyclicPow2} {
				_, err := mul(a, a, bits)
				require.ErrorIs(t, err, zq.ErrModulus)
			}
		}
	}
}

func TestCyclicLengthsMustAgree(t *testing.T) {
	a := make([]uint64, 5)
	require.PanicsWithValue(t, "conv.MulCyclic: the operands have lengths 5 and 4; pad the shorter with zeros",
		func() { _, _ = conv.MulCyclic(a, a[:4], 17) })
	require.Panics(t, func() { _, _ = conv.MulCyclicPow2(a[:4], a, 4) })
}

func allocatedBy(work func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestRefusesLongProductsAtOnce(t *testing.T) {
	if testing.Short() {
		t.Skip("its operands take 256 MiB")
	}
	words, signed := make([]uint64, conv.MaxLen/2+1), make([]int64, conv.MaxLen/2+1)
	var errs [3]error
	require.Less(t, allocatedBy(func() {
		_, errs[0] = conv.Mul(words, words, 17)
		_, errs[1] = conv.MulCyclic(words, words, 17)
		_, errs[2] = conv.MulSigned(signed, signed)
	}), uint64(1<<16))
	for _, err := range errs {
		require.ErrorIs(t, err, zq.ErrSize)
	}
}

func TestUnbalancedProductTakesLittleMoreThanItsResult(t *testing.T) {
	a := make([]uint64, 1<<18)
	require.Less(t, allocatedBy(func() { must(t)(conv.MulPow2(a, a[:50], 64)) }), uint64(2*8*len(a)))
}

func TestConcurrentFirstUse(t *testing.T) {
	const q = 1 << 40
	a := testutil.Uniform[uint64](testutil.Rand(3), 1024, q)
	want := testutil.Cyclic(a, a, q)
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			got, err := conv.MulCyclic(a, a, q)
			assert.NoError(t, err)
			assert.Equal(t, want, got)
		})
	}
	group.Wait()
}

// The first calls take auxiliary primes, and later ones the roots of q.
func TestProductsModuloAPrimeWithRoots(t *testing.T) {
	const q = 998244353
	rng, ok := testutil.Rand(4), must(t)
	a, b := testutil.Uniform[uint64](rng, 256, 0), testutil.Uniform[uint64](rng, 256, 0)
	plain, cyclic, folded := testutil.Schoolbook(a, b, q), testutil.Cyclic(a, b, q), testutil.Cyclic(a[:99], b[:99], q)
	for range 30 {
		require.Equal(t, plain, ok(conv.Mul(a, b, q)))
		require.Equal(t, cyclic, ok(conv.MulCyclic(a, b, q)))
		require.Equal(t, folded, ok(conv.MulCyclic(a[:99], b[:99], q)))
	}
}
