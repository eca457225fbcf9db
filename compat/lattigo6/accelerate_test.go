package lattigo6_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"github.com/tuneinsight/lattigo/v6/ring"

	"github.com/negacyclic/negacyclic/compat/lattigo6"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/rns"
	"github.com/negacyclic/negacyclic/zq"
)

func must[V any](value V, err error) V {
	if err != nil {
		panic(err)
	}
	return value
}

// mixedPrimes returns primes of every class that lattigo can use.
func mixedPrimes(n int) (primes []uint64) {
	for _, size := range []int{55, 20, 46, 50, 51, 61} {
		primes = append(primes, must(zq.Primes(n, size, 1))...)
	}
	return primes
}

// stockAndFast returns one ring twice.
func stockAndFast(t *testing.T, n int) (stock, fast *ring.Ring) {
	stock, fast = must(ring.NewRing(n, mixedPrimes(n))), must(ring.NewRing(n, mixedPrimes(n)))
	require.NoError(t, lattigo6.Accelerate(fast))
	return stock, fast
}

// edges returns polynomials whose words are below a multiple of each prime.
func edges(r *ring.Ring, multiple uint64) []ring.Poly {
	polys := make([]ring.Poly, 5)
	for _, q := range r.ModuliChain()[:r.Level()+1] {
		for i, row := range testutil.Edges[uint64](testutil.Rand(q), r.N(), multiple*q) {
			polys[i].Coeffs = append(polys[i].Coeffs, row)
		}
	}
	return polys
}

func TestTransformsEqualStock(t *testing.T) {
	for _, n := range []int{8, 16, 32, 1024} {
		stock, fast := stockAndFast(t, n)
		require.NoError(t, lattigo6.Accelerate(fast), "a second call")
		for _, a := range slices.Concat(edges(stock, 1), edges(stock, 2)) {
			for i, transform := range []func(ring.Ring, ring.Poly, ring.Poly){ring.Ring.NTT, ring.Ring.INTT, ring.Ring.NTTLazy, ring.Ring.INTTLazy} {
				want, got, inPlace := stock.NewPoly(), stock.NewPoly(), *a.CopyNew()
				transform(*stock, a, want)
				transform(*fast, a, got)
				transform(*fast, inPlace, inPlace)
				require.Equal(t, got, inPlace)
				if lazy := i >= 2; lazy {
					stock.Reduce(want, want)
					stock.Reduce(got, got)
				}
				require.Equal(t, want, got, "N = %d, transform %d", n, i)
			}
		}
	}
}

func TestTransformsTakeAnyWords(t *testing.T) {
	stock, fast := stockAndFast(t, 64)
	for _, a := range edges(stock, 0) {
		for _, transform := range []func(*ring.SubRing, []uint64, []uint64){(*ring.SubRing).NTT, (*ring.SubRing).INTT} {
			for i := 1; i < len(a.Coeffs); i++ {
				want, got := make([]uint64, 70), make([]uint64, 70) // longer slices are allowed
				stock.SubRings[i].Reduce(a.Coeffs[i], want[:64])
				transform(stock.SubRings[i], want[:64], want[:64])
				transform(fast.SubRings[i], a.Coeffs[i], got)
				require.Equal(t, want, got)
				testutil.NoAllocations(t, "a transform", func() { transform(fast.SubRings[i], got, got) })
				require.Panics(t, func() { transform(fast.SubRings[i], want[:63], got) })
			}
		}
	}
}

// Flooring passes one prime's lazy residues to the others' transforms.
func TestFlooringEqualsStock(t *testing.T) {
	for _, n := range []int{8, 16, 256} {
		stock, fast := stockAndFast(t, n)
		for _, a := range edges(stock, 1) {
			stock.NTT(a, a)
			require.Equal(t, floor(stock, a), floor(fast, a))
		}
	}
}

func TestWhatAnAcceleratedRingCanDo(t *testing.T) {
	r := must(ring.NewRing(64, mixedPrimes(64)))
	lower := r.AtLevel(2)
	require.NoError(t, lattigo6.Accelerate(r.AtLevel(1)))
	for _, view := range []*ring.Ring{r, lower} {
		require.Equal(t, ring.Standard, view.Type())
		for _, s := range view.SubRings[1:] {
			require.Panics(t, func() { s.Type() }, "it is no longer lattigo's")
		}
	}
	require.Panics(t, func() { must(r.MarshalBinary()) })
	require.Equal(t, ring.ConjugateInvariant, must(r.ConjugateInvariantRing()).Type())

	single := must(ring.NewRing(64, mixedPrimes(64)[:1]))
	require.NoError(t, lattigo6.Accelerate(single))
	require.NotEmpty(t, must(single.MarshalBinary()))
}

// reversed is a custom transform, with the values in another order.
type reversed struct {
	ring.NumberTheoreticTransformer
}

func (r reversed) Forward(src, dst []uint64) {
	r.NumberTheoreticTransformer.Forward(src, dst)
	slices.Reverse(dst)
}

func TestRefusedRings(t *testing.T) {
	primes := mixedPrimes(128)
	custom := must(ring.NewRingWithCustomNTT(64, primes, func(s *ring.SubRing, n int) ring.NumberTheoreticTransformer {
		if s.Modulus == primes[len(primes)-1] {
			return reversed{ring.NewNumberTheoreticTransformerStandard(s, n)}
		}
		return ring.NewNumberTheoreticTransformerStandard(s, n)
	}, 128))
	require.ErrorIs(t, lattigo6.Accelerate(custom), rns.ErrParameter)
	require.Equal(t, ring.Standard, custom.SubRings[1].Type())

	invariant := must(ring.NewRingConjugateInvariant(64, primes))
	require.ErrorContains(t, lattigo6.Accelerate(invariant), "conjugate-invariant")
	require.Equal(t, ring.ConjugateInvariant, invariant.SubRings[1].Type())

	withoutTables := &ring.Ring{SubRings: []*ring.SubRing{must(ring.NewSubRing(64, primes[0]))}}
	for _, r := range []*ring.Ring{nil, {}, {SubRings: []*ring.SubRing{nil}}, withoutTables, invariant} {
		require.ErrorIs(t, lattigo6.Accelerate(r), rns.ErrParameter)
		_, err := lattigo6.NewConverter(r)
		require.ErrorIs(t, err, rns.ErrParameter)
	}
}
