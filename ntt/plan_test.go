package ntt_test

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/ntt"
	"github.com/negacyclic/negacyclic/zq"
	"github.com/stretchr/testify/require"
)

func newPlan[T zq.Word](t *testing.T, cyclic bool, n int, q uint64, opts ...ntt.Option) *ntt.Plan[T] {
	build := ntt.New[T]
	if cyclic {
		build = ntt.NewCyclic[T]
	}
	plan, err := build(n, q, opts...)
	require.NoError(t, err)
	return plan
}

// byDefinition returns a modulo each factor of X^N±1, in bit-reversed order.
func byDefinition[T zq.Word](plan *ntt.Plan[T], cyclic bool, a []T) []T {
	blocks := plan.N() / plan.BlockSize()
	root, q := new(big.Int).SetUint64(plan.Root()), new(big.Int).SetUint64(plan.Q())
	var values []T
	for i := range blocks {
		exponent := int64(bits.Reverse32(uint32(i)) >> (33 - bits.Len(uint(blocks))))
		if !cyclic {
			exponent = 2*exponent + 1
		}
		zeta := new(big.Int).Exp(root, big.NewInt(exponent), q).Uint64()
		values = append(values, testutil.Remainder(a, plan.BlockSize(), zeta, plan.Q())...)
	}
	return values
}

func checkDefinition[T zq.Word](t *testing.T, cyclic bool, n, block int, q uint64) {
	var plans []*ntt.Plan[T]
	for _, backend := range asm.Backends() {
		plans = append(plans, newPlan[T](t, cyclic, n, q, ntt.WithBlockSize(block), ntt.WithBackend(backend)))
	}
	schoolbook := testutil.Negacyclic[T]
	if cyclic {
		schoolbook = testutil.Cyclic[T]
	}
	inputs := testutil.Edges[T](testutil.Rand(q), n, q)
	b := inputs[len(inputs)-1]
	bValues := byDefinition(plans[0], cyclic, b)
	for _, a := range inputs {
		values, product := byDefinition(plans[0], cyclic, a), schoolbook(a, b, q)
		for _, plan := range plans {
			name := fmt.Sprintf("%v n=%d block=%d q=%d cyclic=%v", plan.Backend(), n, block, q, cyclic)
			got := make([]T, n)
			plan.Forward(got, a)
			require.True(t, slices.Equal(values, got), "forward: %s", name)
			plan.Inverse(got, values)
			require.True(t, slices.Equal(a, got), "inverse: %s", name)
			plan.Mul(got, values, bValues)
			plan.Inverse(got, got)
			require.True(t, slices.Equal(product, got), "product: %s", name)
		}
	}
}

func testShapes[T zq.Word](t *testing.T, lengths ...int) {
	largest := 128
	if testing.Short() {
		largest = 32
	}
	for _, length := range lengths {
		primes, err := zq.Primes(largest, length, 1)
		require.NoError(t, err)
		for n := 1; n <= largest; n *= 2 {
			for block := 1; block <= min(n, 8); block *= 2 {
				checkDefinition[T](t, false, n, block, primes[0])
				checkDefinition[T](t, true, n, block, primes[0])
			}
		}
	}
}

func TestEveryShapeMatchesTheDefinition(t *testing.T) {
	testShapes[uint16](t, 14, 16)
	testShapes[uint32](t, 30, 32)
	testShapes[uint64](t, 46, 50, 61, 62, 64)
}

func testBoundaries[T zq.Word](t *testing.T, n int) {
	for i, q := range testutil.BoundaryPrimes[T](2 * uint64(n)) {
		if !testing.Short() || i%8 == 0 {
			checkDefinition[T](t, false, n, 1, q)
		}
	}
}

func TestPrimesAroundEveryPowerOfTwo(t *testing.T) {
	testBoundaries[uint16](t, 64)
	testBoundaries[uint32](t, 64)
	testBoundaries[uint64](t, 32)
}

func TestValuesOverF17(t *testing.T) {
	for _, c := range []struct {
		omega          uint64
		coeffs, values []uint16
	}{
		{16, []uint16{3, 7}, []uint16{10, 13}},
		{16, []uint16{5, 9}, []uint16{14, 13}},
		{16, []uint16{4, 8}, []uint16{12, 13}},
		{16, []uint16{6, 10}, []uint16{16, 13}},
		{13, []uint16{3, 5, 7, 9}, []uint16{7, 12, 13, 14}},
		{13, []uint16{4, 6, 8, 10}, []uint16{11, 12, 13, 14}},
		{9, []uint16{3, 4, 5, 6, 7, 8, 9, 10}, []uint16{1, 1, 12, 3, 13, 6, 14, 8}},
	} {
		plan := newPlan[uint16](t, true, len(c.values), 17, ntt.WithRoot(c.omega))
		got := make([]uint16, plan.N())
		plan.Evaluate(got, c.coeffs)
		require.Equal(t, c.values, got)
		plan.Interpolate(got, got)
		require.Equal(t, c.coeffs, got)
	}
}

func TestEvaluateShortPolynomials(t *testing.T) {
	const n, q = 64, 7681
	for _, block := range []int{1, 4} {
		plan := newPlan[uint32](t, false, n, q, ntt.WithBlockSize(block))
		for length := range n + 1 {
			got := testutil.Uniform[uint32](testutil.Rand(1), n, q)
			var want []uint32
			for zeta := plan.Root(); len(want) < n; zeta = zeta * plan.Root() * plan.Root() % q {
				want = append(want, testutil.Remainder(got[:length], block, zeta, q)...)
			}
			plan.Evaluate(got, got[:length])
			require.Equal(t, want, got)
		}
	}
}
