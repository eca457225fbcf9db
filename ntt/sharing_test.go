package ntt_test

import (
	"slices"
	"sync"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/ntt"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheDestinationMayBeAnInput(t *testing.T) {
	const q = 7681
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		for n := 1; n <= 256; n *= 2 {
			for block := 1; block <= min(n, 8); block *= 2 {
				plan := newPlan[uint32](t, false, n, q, ntt.WithBackend(backend), ntt.WithBlockSize(block))
				methods := unary(plan)
				methods["Square"] = func(dst, src []uint32) { plan.Mul(dst, src, src) }
				original := testutil.Uniform[uint32](testutil.Rand(1), n, q)
				for name, run := range methods {
					a, apart := slices.Clone(original), make([]uint32, n)
					run(apart, a)
					require.Equal(t, original, a, name)
					run(a, a)
					require.Equal(t, apart, a, name)
				}
			}
		}
	})
}

func TestNoOperationAllocates(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		plan := newPlan[uint64](t, false, 256, 12289, ntt.WithBackend(backend))
		require.Equal(t, backend, plan.Backend(), "a size and modulus that every back end serves")
		require.Zero(t, testing.AllocsPerRun(5, func() {
			var a, b [256]uint64 // would count, if they escaped
			plan.Forward(a[:], b[:])
			plan.Mul(a[:], a[:], b[:])
			plan.Inverse(a[:], a[:])
			plan.Evaluate(a[:], b[:3])
			plan.Interpolate(a[:], a[:])
		}))
	})
}

func TestGoroutinesShareAFreshPlan(t *testing.T) {
	const n, q = 64, 7681
	plan := newPlan[uint16](t, false, n, q)
	var group sync.WaitGroup
	for seed := range uint64(8) {
		group.Go(func() {
			a, got := testutil.Uniform[uint16](testutil.Rand(seed), n, q), make([]uint16, n)
			plan.Forward(got, a)
			plan.Mul(got, got, got)
			plan.Inverse(got, got)
			assert.Equal(t, testutil.Negacyclic(a, a, q), got)
		})
	}
	group.Wait()
}
