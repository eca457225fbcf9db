package rns_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/rns"
)

// From N = 128, the limbs of SetBig and SetFloats are summed inside the transform's
// first pass, if there are few enough.
func TestLimbsReachEveryPrime(t *testing.T) {
	const n = 128
	counts := []int{1, 2, 4, 5, 10, 12}
	if testing.Short() {
		counts = counts[1:2]
	}
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		for _, count := range counts {
			f := newFixture(t, n, primesOf(n, slices.Repeat([]int{62, 45, 55, 50, 61, 51}, 2)[:count]...), rns.WithBackend(backend))
			// Stored with (Q-1)/2 added, this has all ones in every limb but the top one.
			ones := new(big.Int).Lsh(big.NewInt(1), uint(f.Q().BitLen()-1))
			ones.Sub(ones, big.NewInt(1)).Sub(ones, new(big.Int).Rsh(f.Q(), 1))
			for _, coeffs := range []integers{slices.Repeat(integers{ones}, n), f.uniform()} {
				var want []uint64
				for _, q := range f.Primes() {
					for _, c := range coeffs {
						want = append(want, new(big.Int).Mod(c, new(big.Int).SetUint64(q)).Uint64())
					}
				}
				require.True(t, f.NewPoly().SetCoeffs(want).Equal(f.NewPoly().SetBig(coeffs)), f.String())
			}
		}
	})
}
