package engine

import (
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/scratch"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/zq"
	"github.com/stretchr/testify/require"
)

func checkGuarded[T zq.Word](t *testing.T, family *kernel.Family, c Config) {
	transform := buildOn[T](t, family, c)
	rng := testutil.Rand(c.Q)
	a, b := testutil.Uniform[T](rng, c.N, c.Q), testutil.Uniform[T](rng, c.N, c.Q)
	as, bs, dsts := testutil.Guarded(t, a), testutil.Guarded(t, b), testutil.Guarded(t, b)
	for _, op := range operations[T]() {
		want := slices.Clone(b)
		op.run(transform, want, a, b)
		for i, dst := range dsts {
			copy(dst, b)
			op.run(transform, dst, as[i], bs[i])
			require.True(t, slices.Equal(want, dst), "%s, %+v", op.name, c)
			require.True(t, slices.Equal(a, as[i]) && slices.Equal(b, bs[i]), "%s wrote an input, %+v", op.name, c)
		}
	}
}

func testGuardPages[T zq.Word](t *testing.T) {
	eachFamily[T](t, func(t *testing.T, family *kernel.Family) {
		for block := 1; block <= MaxBlock; block *= 2 {
			least := 2 * max(family.Lanes*family.Columns, block, 16/family.Lanes)
			for n := least; n <= 32*least && (n == least || block < 4 && !testing.Short()); n *= 2 {
				for _, c := range extremeConfigs(family, n, block) {
					checkGuarded[T](t, family, c)
				}
			}
		}
	})
}

func TestKernelsStayInsideTheirSlices(t *testing.T) {
	testGuardPages[uint16](t)
	testGuardPages[uint32](t)
	testGuardPages[uint64](t)
}

func TestScratchIsClearedBeforeItIsShared(t *testing.T) {
	configs := []Config{{N: 256, Q: 3329, Block: 2}}
	for block := 1; block <= MaxBlock; block *= 2 {
		configs = append(configs, Config{N: 2048, Q: 12289, Block: block})
	}
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		for _, c := range configs {
			c.Backend = backend
			transform, a := build[uint16](t, c), testutil.Uniform[uint16](testutil.Rand(1), c.N, c.Q)
			for _, use := range []func(){
				func() { transform.Product(a, a, a) },
				func() { transform.DotMont(a, 2, func(int) (x, y []uint16) { return a, a }) },
			} {
				use()
				for _, pool := range []*scratch.Pool[uint16]{transform.scratch, transform.factors} {
					lent := pool.Get()
					require.Zero(t, slices.Max(*lent))
					pool.Put(lent)
				}
			}
		}
	})
}
