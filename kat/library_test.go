package kat_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	lattigo "github.com/tuneinsight/lattigo/v5/ring"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/roots"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/kat"
	"github.com/negacyclic/negacyclic/ntt"
	"github.com/negacyclic/negacyclic/ring"
)

func TestVectorsLieOnBothSidesOfEveryKernelsBound(t *testing.T) {
	if kernel.Families == nil {
		t.Skip("this build has no kernels")
	}
	type ring struct {
		n int
		q uint64
	}
	covered := map[ring]bool{}
	_, err := kat.Check(func(q kat.Question) ([]uint64, error) {
		if q.Op == kat.Forward && q.BlockSize == 1 {
			covered[ring{q.N, q.Q}] = true
		}
		return nil, errors.ErrUnsupported
	})
	require.ErrorIs(t, err, kat.ErrAllSkipped)
	for _, family := range slices.Concat(kernel.Families, kernel.Specialists) {
		n, bounds := 256, []uint64{family.MinQ - 1, family.MaxQ}
		if family.Order < 1<<32 {
			n = max(n, int(family.Order/2))
		} else { // each of its few primes is a bound
			bounds = nil
			for q, _ := roots.Nearest(family.Order, family.MaxQ); q >= family.MinQ; q, _ = roots.Nearest(family.Order, q) {
				require.True(t, covered[ring{n, q}], "%s: add %#x to the special primes in tools/katgen", family.Name, q)
				bounds = append(bounds, q)
			}
		}
		for _, bound := range bounds {
			below, above := roots.Nearest(uint64(2*n), bound|1)
			for _, q := range []uint64{below, above} { // 0 is a side that has no prime
				require.True(t, q == 0 || covered[ring{n, q}], "%s: add %#x to the bounds in tools/katgen", family.Name, bound)
			}
		}
	}
}

// The vectors name their roots, so this is the test that the default is lattigo's.
func TestAgainstLattigoLive(t *testing.T) {
	rng := testutil.Rand(1)
	sizes := []int{8, 32, 512, 4096}
	if testing.Short() {
		sizes = []int{32}
	}
	for _, n := range sizes {
		for i, q := range testutil.BoundaryPrimes[uint64](uint64(2 * n)) {
			if q >= 1<<61 || testing.Short() && i%8 != 0 {
				continue
			}
			theirs, err := lattigo.NewRing(n, []uint64{q})
			require.NoError(t, err)
			s := theirs.SubRings[0]
			a, b := testutil.Uniform[uint64](rng, n, q), testutil.Uniform[uint64](rng, n, q)
			forward, inverse, product, got := make([]uint64, n), make([]uint64, n), make([]uint64, n), make([]uint64, n)
			s.NTT(a, forward)
			s.INTT(a, inverse)
			s.NTT(b, product)
			s.MulCoeffsBarrett(forward, product, product)
			s.INTT(product, product)

			for _, backend := range asm.Backends() {
				plan, err := ntt.New[uint64](n, q, ntt.WithBackend(backend))
				require.NoError(t, err)
				r, err := ring.New[uint64](n, q, ring.WithBackend(backend))
				require.NoError(t, err)
				plan.Forward(got, a)
				require.True(t, slices.Equal(forward, got), "forward in %v on %v", r, backend)
				plan.Inverse(got, a)
				require.True(t, slices.Equal(inverse, got), "inverse in %v on %v", r, backend)
				r.MulCoeffs(got, a, b)
				require.True(t, slices.Equal(product, got), "product in %v on %v", r, backend)
			}
		}
	}
}
