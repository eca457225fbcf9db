package lattigo6_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"github.com/tuneinsight/lattigo/v6/ring"

	"github.com/negacyclic/negacyclic/compat/lattigo6"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/rns"
)

func TestConverter(t *testing.T) {
	stock, fast := stockAndFast(t, 32)
	c := must(lattigo6.NewConverter(fast))
	for level := range stock.Level() + 1 {
		r := stock.AtLevel(level)
		for _, form := range []lattigo6.Form{{}, {IsNTT: true}, {IsMontgomery: true}, {IsNTT: true, IsMontgomery: true}} {
			for _, a := range edges(r, 1) {
				integers := make([]*big.Int, r.N())
				r.PolyToBigint(a, 1, integers)
				if form.IsNTT {
					r.NTT(a, a)
				}
				if form.IsMontgomery {
					r.MForm(a, a)
				}
				lazy, back, p := *a.CopyNew(), r.NewPoly(), c.Ring(level).NewPoly()
				lazy.Coeffs[level][1] += 5 * r.SubRings[level].Modulus
				require.Equal(t, fmt.Sprint(integers), fmt.Sprint(c.FromLattigo(p, lazy, form).Big()))
				c.ToLattigo(back, p, form)
				require.Equal(t, a, back)
				testutil.NoAllocations(t, "a round trip", func() { c.ToLattigo(back, c.FromLattigo(p, a, form), form) })
			}
		}
	}
}

func TestConverterMisuse(t *testing.T) {
	primes := mixedPrimes(32)
	r := must(ring.NewRing(32, primes))
	c, short, form := must(lattigo6.NewConverter(r)), r.NewPoly(), lattigo6.Form{}
	short.Coeffs[5] = short.Coeffs[5][:31]
	ones := c.FromLattigo(must(rns.New(32, primes)).NewPoly(), r.NewMonomialXi(0), form)

	require.PanicsWithValue(t, "lattigo6.Ring: level 6, want 0 to 5", func() { c.Ring(6) })
	require.PanicsWithValue(t, "lattigo6.ToLattigo: a row of lattigo's has length 31, want 32", func() { c.ToLattigo(short, ones, form) })
	require.Zero(t, short.Coeffs[0][0])
	require.Panics(t, func() { c.FromLattigo(ones, ring.Poly{}, form) })
	require.Panics(t, func() { new(lattigo6.Converter).Ring(0) })
	primes[0], primes[1] = primes[1], primes[0]
	for _, p := range []*rns.Poly{nil, {}, c.Ring(4).NewPoly(), must(rns.New(32, primes)).NewPoly()} {
		require.Panics(t, func() { c.FromLattigo(p, r.NewPoly(), form) })
		require.Panics(t, func() { c.ToLattigo(r.NewPoly(), p, form) })
	}
}
