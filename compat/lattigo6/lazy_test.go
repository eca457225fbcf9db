package lattigo6_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"github.com/tuneinsight/lattigo/v6/ring"

	"github.com/negacyclic/negacyclic/compat/lattigo6"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/zq"
)

// What the function transformer assumes of the lattigo that it is built with.
func TestLazyInverseOfLattigo(t *testing.T) {
	for _, n := range []int{8, 16, 256} {
		stock, fast := stockAndFast(t, n)
		reduced := true
		for _, a := range slices.Concat(edges(stock, 1), edges(stock, 2)) {
			want, got := stock.NewPoly(), stock.NewPoly()
			stock.INTTLazy(a, want)
			fast.INTTLazy(a, got)
			require.Equal(t, want, got, "N = %d", n)
			stock.Reduce(got, got)
			reduced = reduced && want.Equal(&got)
		}
		require.Equal(t, reducesLazyInverse && n >= 16, reduced, "N = %d", n)
	}
}

// Whatever its comments say, lattigo's NTTLazy goes past 2q, and the first prime's
// may be handed to the others' transforms. Ours stays inside either range.
func TestLazyForwardOfLattigo(t *testing.T) {
	stock, fast := stockAndFast(t, 256)
	var most uint64
	for _, a := range edges(stock, 1) {
		theirs, ours := stock.NewPoly(), stock.NewPoly()
		stock.NTTLazy(a, theirs)
		fast.NTTLazy(a, ours)
		for i, q := range stock.ModuliChain()[1:] {
			most = max(most, slices.Max(theirs.Coeffs[i+1])/q)
			require.Less(t, slices.Max(ours.Coeffs[i+1]), q)
		}
	}
	require.Contains(t, []uint64{2, 3, 4, 5}, most)
}

// These are the steps of a share of KeySwitchProtocol outside the NTT domain. If none
// of them reduces, the share shows which words the first one gave.
func TestLazyWordsThatEscape(t *testing.T) {
	const n = 32
	primes := must(zq.Primes(n, 60, 2))
	stock, fast := must(ring.NewRing(n, primes)), must(ring.NewRing(n, primes))
	require.NoError(t, lattigo6.Accelerate(fast))
	q, rng, differing := primes[1], testutil.Rand(1), 0
	for range 1000 {
		a, secret := testutil.Uniform[uint64](rng, n, q), testutil.Uniform[uint64](rng, n, q)
		share := func(s *ring.SubRing) []uint64 {
			words := make([]uint64, n)
			s.NTTLazy(a, words)
			s.MulCoeffsMontgomeryLazy(words, secret, words)
			s.INTTLazy(words, words)
			return words
		}
		got := share(fast.SubRings[1])
		for i, want := range share(stock.SubRings[1]) {
			if got[i] != want {
				require.Equal(t, q, max(got[i], want)-min(got[i], want))
				differing++
			}
		}
	}
	require.Equal(t, reducesLazyInverse, differing == 0, "%d words differ", differing)
}
