package engine

import (
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/roots"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/zq"
	"github.com/stretchr/testify/require"
)

func build[T zq.Word](t *testing.T, c Config) *Transform[T] {
	transform, err := New[T](c)
	require.NoError(t, err)
	return transform
}

// An operation writes dst, which starts as a copy of b.
type operation[T zq.Word] struct {
	name     string
	anyWords bool
	run      func(t *Transform[T], dst, a, b []T)
}

func operations[T zq.Word]() []operation[T] {
	mustAccept := func(ok bool) {
		if !ok {
			panic("a reduced input was refused")
		}
	}
	return []operation[T]{
		{"Forward", false, func(t *Transform[T], dst, a, _ []T) { mustAccept(t.Forward(dst, a)) }},
		{"Inverse", false, func(t *Transform[T], dst, a, _ []T) { mustAccept(t.Inverse(dst, a)) }},
		{"Mul", false, func(t *Transform[T], dst, a, b []T) { mustAccept(t.Mul(dst, a, b)) }},
		{"ForwardMont", true, func(t *Transform[T], dst, a, _ []T) { t.ForwardMont(dst, a) }},
		{"InverseMont", false, func(t *Transform[T], dst, a, _ []T) { t.InverseMont(dst, a) }},
		{"ForwardAny", true, func(t *Transform[T], dst, a, _ []T) { t.ForwardAny(dst, a) }},
		{"Product", true, (*Transform[T]).Product},
		{"ProductOfReduced", false, (*Transform[T]).ProductOfReduced},
		{"MulMont", false, (*Transform[T]).MulMont},
		{"MulAddMont", false, (*Transform[T]).MulAddMont},
	}
}

// eachFamily runs a test on each family and specialist of this word that the CPU has.
func eachFamily[T zq.Word](t *testing.T, test func(t *testing.T, family *kernel.Family)) {
	for _, family := range slices.Concat(kernel.Families, kernel.Specialists) {
		if family.Width != ct.Width[T]() {
			continue
		}
		t.Run(family.Name, func(t *testing.T) {
			if backend := asm.Backend(family.Backend); backend > asm.Best() {
				t.Skipf("this CPU has no %v", backend)
			}
			test(t, family)
		})
	}
}

// buildOn builds c on a family even where a plan has faster passes, or on a
// specialist, which a plan must choose. Below its LeastN a family has no passes.
func buildOn[T zq.Word](t *testing.T, family *kernel.Family, c Config) *Transform[T] {
	c, err := resolve[T](c)
	require.NoError(t, err)
	general, passes := kernel.Select[T](c.Q, int(c.Backend), c.N/2), kernel.SelectPasses[T](c.Q, int(c.Backend), c.N, log2(c.Block))
	if c.N >= family.LeastN {
		require.True(t, family == general || family == passes, "%+v", c)
		passes = family
	}
	transform, err := newOn[T](c, general, passes)
	require.NoError(t, err)
	return transform
}

// extremeConfigs returns the family's least and greatest primes for a shape, if it
// has that shape.
func extremeConfigs(family *kernel.Family, n, block int) []Config {
	if family.ForwardTail[log2(block)] == nil {
		return nil
	}
	step := max(uint64(2*n/block), family.Order)
	_, least := roots.Nearest(step, family.MinQ-1)
	greatest, _ := roots.Nearest(step, family.MaxQ)
	var configs []Config
	for _, q := range slices.Compact([]uint64{greatest, least}) {
		if family.MinQ <= q && q <= family.MaxQ {
			configs = append(configs, Config{N: n, Q: q, Block: block, Backend: asm.Backend(family.Backend)})
		}
	}
	return configs
}

// checkTwin holds every operation of c to the portable code.
func checkTwin[T zq.Word](t *testing.T, family *kernel.Family, c Config, ops []operation[T]) {
	fast := buildOn[T](t, family, c)
	c.Backend = asm.Portable
	twin := build[T](t, c)
	rng := testutil.Rand(c.Q)
	reduced := testutil.Edges[T](rng, c.N, c.Q)
	unreduced := append(testutil.Edges[T](rng, c.N, 0)[1:], reduced[1])
	for _, op := range ops {
		inputs := reduced
		if op.anyWords {
			inputs = unreduced
		}
		if c.N > 1<<12 {
			inputs = inputs[len(inputs)-2:]
		}
		for i, a := range inputs {
			b := inputs[min(i|1, len(inputs)-1)]
			got, want := slices.Clone(b), slices.Clone(b)
			op.run(fast, got, a, b)
			op.run(twin, want, a, b)
			require.True(t, slices.Equal(want, got), "%s of input %d, %+v", op.name, i, c)
		}
	}
}

func testTwins[T zq.Word](t *testing.T) {
	largest := 1 << 13
	if testing.Short() {
		largest = 1 << 8
	}
	eachFamily[T](t, func(t *testing.T, family *kernel.Family) {
		for block := 1; block <= MaxBlock; block *= 2 {
			for n := 2 * max(family.Lanes*family.Columns, block, 16/family.Lanes); n <= largest && (block == 1 || n <= 512); n *= 2 {
				for _, c := range extremeConfigs(family, n, block) {
					checkTwin(t, family, c, operations[T]())
				}
			}
		}
	})
}

func TestKernelsMatchThePortableTwin(t *testing.T) {
	testTwins[uint16](t)
	testTwins[uint32](t)
	testTwins[uint64](t)
}

// Only a cyclic transform is long enough to give those families a middle pass.
func TestPairedKernelsMatchTheTwinAtTheirLargest(t *testing.T) {
	eachFamily[uint16](t, func(t *testing.T, family *kernel.Family) {
		if family.Paired {
			checkTwin(t, family, Config{N: 512, Q: 3329, Block: 2, Cyclic: true, Backend: asm.Backend(family.Backend)}, operations[uint16]())
		}
	})
}
