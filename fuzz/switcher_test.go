package fuzz

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/rns"
)

// FuzzResidueRings holds the fused operations of rns to their definitions.
func FuzzResidueRings(f *testing.F) {
	fuzz(f, 100, func(in *input) { pick(in, keySwitch, keySwitch, innerProduct, floatCoefficients)(in) })
}

func rnsPolys(in *input, r *rns.Ring, count int) []*rns.Poly {
	polys := r.NewVector(count)
	for _, p := range polys {
		var words []uint64
		for _, q := range r.Primes() {
			words = append(words, residues[uint64](in, r.N(), q)...)
		}
		pick(in, p.SetCoeffs, p.SetNTT)(words)
	}
	return polys
}

func keySwitch(in *input) {
	qp := rnsRing(in, in.size(9))
	primes, subring := qp.Primes(), func(primes []uint64) *rns.Ring {
		r, err := qp.Subring(primes)
		require.NoError(in, err)
		return r
	}
	special, digit, columns := 1+in.below(max(len(primes)-1, 1)), 1+in.below(4), 1+in.below(3)
	switcher, err := rns.NewSwitcher(qp, special, digit)
	if len(primes) == 1 {
		require.ErrorIs(in, err, rns.ErrParameter)
		return
	}
	require.NoError(in, err)
	top := len(primes) - special
	q, k := subring(primes[:top-in.below(top)]), pick(in, 1, int(int16(in.bytes(2)))|1)
	extended, a, moved := subring(slices.Concat(q.Primes(), primes[top:])), rnsPolys(in, q, 1)[0], q.NewPoly()
	require.NoError(in, moved.Automorphism(a, k))

	var key [][]*rns.Poly
	sums := extended.NewVector(columns)
	for primes := range slices.Chunk(q.Primes(), digit) {
		row := rnsPolys(in, qp, columns)
		for j, sum := range sums {
			sum.MulAdd(extended.NewPoly().Extend(moved.View(subring(primes))), row[j].View(extended))
		}
		key = append(key, row)
	}
	dst, hoisted, digits := q.NewVector(columns), q.NewVector(columns), switcher.NewDigits(q)
	switcher.Decompose(digits, a)
	require.NoError(in, switcher.SwitchDigits(hoisted, digits, k, key))
	dst[in.below(columns)] = pick(in, q.NewPoly(), moved, key[0][columns-1].View(q))
	switcher.Switch(dst, moved, key)
	for j, sum := range sums {
		want := q.NewPoly().Rescale(sum)
		require.True(in, want.Equal(dst[j]) && want.Equal(hoisted[j]), "%v with %d special primes and digits of %d, on %v", qp, special, digit, qp.Backend())
	}
}

func innerProduct(in *input) {
	r, terms := rnsRing(in, in.size(7)), 1+in.below(35)
	a, b, want := rnsPolys(in, r, terms), rnsPolys(in, r, terms), r.NewPoly()
	for i := range a {
		want.MulAdd(a[i], b[i])
	}
	require.True(in, pick(in, r.NewPoly(), a[0], b[terms-1]).InnerProduct(a, b).Equal(want), "%d terms in %v on %v", terms, r, r.Backend())
}

func floatCoefficients(in *input) {
	r := rnsRing(in, 1)
	float := func() float64 {
		return pick(in, math.Float64frombits(in.word()), math.Ldexp(float64(int64(in.number(64))), in.below(200)-100))
	}
	p, x, scale := rnsPolys(in, r, 1)[0], float(), float()
	got, err := p.AppendFloats(nil, scale)
	exactScale := new(big.Rat).SetFloat64(scale)
	if exactScale == nil || scale <= 0 {
		require.ErrorIs(in, err, rns.ErrParameter)
		return
	}
	quotient := new(big.Rat).SetInt(p.SignedBig()[0])
	if want, _ := quotient.Quo(quotient, exactScale).Float64(); math.IsInf(want, 0) {
		require.ErrorIs(in, err, rns.ErrRange)
	} else {
		require.Equal(in, []float64{want}, got)
	}

	err = p.SetFloats([]float64{x}, scale)
	want, product := r.Q(), new(big.Rat).SetFloat64(x)
	if product != nil {
		want.SetString(product.Mul(product, exactScale).FloatString(0), 10) // halves go away from zero
	}
	if new(big.Int).Lsh(want, 1).CmpAbs(r.Q()) > 0 {
		require.ErrorIs(in, err, rns.ErrRange)
	} else {
		require.NoError(in, err)
		require.Zero(in, want.Cmp(p.SignedBig()[0]), "%v at the scale %v", x, scale)
	}
}
