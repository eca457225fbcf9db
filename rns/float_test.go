package rns_test

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/rns"
)

func exactly(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }

// scaled returns x·scale, with halves rounded away from zero.
func scaled(x, scale float64) *big.Int {
	size := exactly(math.Abs(x))
	size.Mul(size, exactly(scale)).Add(size, big.NewRat(1, 2))
	rounded := new(big.Int).Quo(size.Num(), size.Denom())
	if x < 0 {
		rounded.Neg(rounded)
	}
	return rounded
}

// eachScale has rings of one limb, of limbs that are full, and beyond any float64.
func eachScale(t *testing.T, test func(f fixture, scale float64)) {
	const n = 32
	rings := [][]int{{55, 45, 45}, {64, 64}, {13}, slices.Repeat([]int{64}, 34)}
	scales := []float64{0x1p40, 1e30, 1, 3, 0.1, 1<<45 - 1<<17 + 1, math.MaxFloat64, 5e-324}
	if testing.Short() {
		rings, scales = rings[:1], scales[:3]
	}
	for _, sizes := range rings {
		f := newFixture(t, n, primesOf(n, sizes...))
		for _, scale := range scales {
			test(f, scale)
		}
	}
}

func TestSetFloatsIsExact(t *testing.T) {
	eachScale(t, func(f fixture, scale float64) {
		half, p := new(big.Int).Rsh(f.Q(), 1), f.dirty()
		limit, _ := new(big.Rat).Quo(new(big.Rat).SetInt(half), exactly(scale)).Float64()
		values := []float64{0, 5e-324, 0x1p-1022, math.MaxFloat64, 0.5 / scale, 1.5 / scale, 2.5 / scale, 0.49999999999999994, 0x1p63 / scale, 0x1p64 / scale,
			limit, math.Nextafter(limit, 0), math.Nextafter(limit, math.Inf(1)), limit * 2, limit * 0x1p64, limit * 0x1p200, math.Inf(1), math.NaN()}
		for range 2 * f.N() {
			_, exponent := math.Frexp(scale)
			values = append(values, math.Ldexp(f.rng.Float64(), f.rng.IntN(half.BitLen()+3)-3-exponent))
		}
		var inside []float64
		var want integers
		before := f.NewPoly().Set(p)
		for _, x := range values {
			if x <= math.MaxFloat64 && scaled(x, scale).Cmp(half) <= 0 {
				inside, want = append(inside, x, -x), append(want, scaled(x, scale), scaled(-x, scale))
				continue
			}
			for _, x := range []float64{x, -x} {
				c := make([]float64, f.N())
				c[f.rng.IntN(f.N())] = x
				require.ErrorIs(f.t, p.SetFloats(c, scale), rns.ErrRange, "%v at %v", x, scale)
			}
		}
		require.True(f.t, p.Equal(before))
		for at := 0; at+f.N() <= len(inside); at += f.N() {
			require.NoError(f.t, p.SetFloats(inside[at:at+f.N()], scale))
			f.are(want[at:at+f.N()], p.AppendCoeffs(nil))
		}
	})
}

func TestAppendFloatsRoundsOnce(t *testing.T) {
	eachScale(t, func(f fixture, scale float64) {
		shift := func() uint { return f.rng.UintN(uint(f.Q().BitLen())) }
		anySize := f.uniform().centred(f.Q()).each(func(z, x *big.Int) *big.Int { return z.Rsh(x, shift()) })
		// These lie at or beside a tie, where the scale is an integer.
		ties := anySize.each(func(z, _ *big.Int) *big.Int {
			z.SetInt64(1<<53+1+2*f.rng.Int64N(2)).Mul(z, scaled(1, scale)).Lsh(z, shift()/2)
			return z.Add(z, big.NewInt(f.rng.Int64N(3)-1))
		})
		for _, a := range append(f.inputs()[2:], anySize, ties) {
			want := []float64{7}
			for _, x := range a.centred(f.Q()) {
				nearest, _ := new(big.Rat).Quo(new(big.Rat).SetInt(x), exactly(scale)).Float64()
				want = append(want, nearest)
			}
			got, err := f.poly(a).AppendFloats([]float64{7}, scale)
			if slices.ContainsFunc(want, func(x float64) bool { return math.IsInf(x, 0) }) {
				require.ErrorIs(f.t, err, rns.ErrRange)
				want = want[:1]
			} else {
				require.NoError(f.t, err)
			}
			require.Equal(f.t, want, got, "scale %v", scale)
		}
	})
}

func TestFloatsRefuseMisuse(t *testing.T) {
	p := must(rns.New(4, []uint64{17, 41})).NewPoly()
	for _, scale := range []float64{0, -1, math.Inf(1), math.NaN()} {
		require.ErrorIs(t, p.SetFloats(make([]float64, 4), scale), rns.ErrParameter)
		_, err := p.AppendFloats(nil, scale)
		require.ErrorIs(t, err, rns.ErrParameter)
	}
	require.Contains(t, testutil.PanicMessage(func() { _ = p.SetFloats(make([]float64, 3), 1) }), "rns.SetFloats")
}
