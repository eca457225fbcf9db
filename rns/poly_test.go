package rns_test

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/rns"
)

func TestArithmetic(t *testing.T) {
	eachRing(t, func(f fixture) {
		for _, a := range f.inputs() {
			b, c := f.uniform(), f.uniform()
			x, y, ab := f.poly(a), f.poly(b), a.product(b)
			f.holds(a.plus(b), f.dirty().Add(x, y))
			f.holds(a.plus(b.negated()), f.dirty().Sub(x, y))
			f.holds(a.negated(), f.dirty().Neg(x))
			f.holds(ab, f.dirty().Mul(x, y))
			f.holds(ab.plus(c), f.poly(c).MulAdd(x, y))
			f.holds(a, f.dirty().Set(x))
			f.holds(a, f.dirty().Select(x, y, true))
			f.holds(b, f.dirty().Select(x, y, false))
			f.holds(a.times(modulus(math.MaxUint64)), f.dirty().MulScalar(x, math.MaxUint64))
			for _, s := range []*big.Int{new(big.Int), c[0], new(big.Int).Lsh(big.NewInt(-3), 700), new(big.Int).Neg(f.Q())} {
				f.holds(a.times(s), f.dirty().MulBig(x, s))
			}
			dst := f.blank()
			f.MulCoeffs(dst, f.words(a), f.words(b))
			f.are(ab, dst)
			f.holds(a, x)
			f.holds(b, y)
		}
	})
}

func TestAliasing(t *testing.T) {
	eachRing(t, func(f fixture) {
		a, b := f.uniform(), f.uniform()
		square, p, y := a.product(a), f.poly(a), f.poly(b)
		f.holds(square, p.Mul(p, p))
		p = f.poly(a)
		f.holds(square.plus(a), p.MulAdd(p, p))
		p = f.poly(a)
		f.holds(b.product(b).plus(square), p.InnerProduct([]*rns.Poly{y, p}, []*rns.Poly{y, p.View(f.Ring)}))
		zero := a.times(new(big.Int))
		f.holds(zero, p.InnerProduct(nil, nil))
		f.holds(zero, y.Clear())
		words := f.words(a)
		f.MulCoeffs(words, words, words)
		f.are(square, words)
	})
}

func TestEqualSeesEveryWord(t *testing.T) {
	f := newFixture(t, 32, primesOf(32, 30, 50, 64))
	p := f.dirty()
	for i := range f.blank() {
		values := p.AppendNTT(nil)
		values[i]++
		require.False(t, p.Equal(f.NewPoly().SetNTT(values)), i)
	}
}

func TestBigIntegers(t *testing.T) {
	eachRing(t, func(f fixture) {
		for _, a := range f.inputs() {
			far := a.plus(f.uniform().centred(f.Q()).times(f.Q()))
			p := f.dirty().SetBig(far)
			f.holds(a, p)
			require.Equal(f.t, fmt.Sprint(a), fmt.Sprint(p.Big()))
			require.Equal(f.t, fmt.Sprint(a.centred(f.Q())), fmt.Sprint(p.SignedBig()))
		}
	})
}

func TestSigned(t *testing.T) {
	eachRing(t, func(f fixture) {
		for _, x := range []int64{0, 1, -1, 1 << 40, math.MinInt64, math.MaxInt64} {
			signed, a := make([]int64, f.N()), make(integers, f.N())
			for i := range a {
				signed[i] = x >> i
				a[i] = big.NewInt(signed[i])
			}
			p := f.dirty().SetSigned(signed)
			f.holds(a, p)
			require.Equal(f.t, fmt.Sprint(append(integers{big.NewInt(7)}, a.centred(f.Q())...)), fmt.Sprint(must(p.AppendSigned([]int64{7}))))
		}
		if f.Q().BitLen() < 67 {
			return
		}
		for _, large := range []*big.Int{modulus(1 << 63), new(big.Int).Not(modulus(1 << 63)), modulus(0)} {
			a := f.around(new(big.Int))
			a[f.N()-1] = large
			signed, err := f.poly(a).AppendSigned([]int64{7})
			require.ErrorIs(f.t, err, rns.ErrRange)
			require.Equal(f.t, []int64{7}, signed)
		}
	})
}

func TestAutomorphismsAndMonomials(t *testing.T) {
	eachRing(t, func(f fixture) {
		for _, a := range []integers{f.inputs()[0], f.uniform()} {
			for _, k := range []int{1, 5, -1, 2*f.N() + 3, math.MinInt + 1} {
				want, p, dst, words := a.moved(func(i int) int { return i * k }), f.poly(a), f.dirty(), f.words(a)
				require.NoError(f.t, dst.Automorphism(p, k))
				f.holds(want, dst)
				require.NoError(f.t, p.Automorphism(p, k))
				f.holds(want, p)
				require.NoError(f.t, f.AutomorphismCoeffs(words, words, k))
				f.are(want, words)

				require.ErrorIs(f.t, p.Automorphism(dst, k-1), rns.ErrParameter)
				require.ErrorIs(f.t, f.AutomorphismCoeffs(words, words, k-1), rns.ErrParameter)
				f.holds(want.moved(func(i int) int { return i + k }), p.MulMonomial(p, k))
				f.holds(want.moved(func(i int) int { return i + k - 1 }), p.MulMonomial(dst, k-1))
			}
		}
	})
}

func TestInverse(t *testing.T) {
	eachRing(t, func(f fixture) {
		primes, values := f.Primes(), f.blank()
		for i := range values {
			values[i] = 1 + f.rng.Uint64N(primes[i/f.N()]-1)
		}
		p, one := f.NewPoly().SetNTT(values), f.inputs()[0]
		one[0] = big.NewInt(1)
		a := integers(p.Big())
		require.NoError(f.t, p.Inverse(p))
		f.are(one, a.product(p.Big()).residues(primes...))

		values[len(values)-1] = 0
		p = f.poly(a)
		require.ErrorIs(f.t, p.Inverse(f.NewPoly().SetNTT(values)), rns.ErrNotUnit)
		f.holds(a, p)
	})
}

func TestDecompose(t *testing.T) {
	eachRing(t, func(f fixture) {
		length := f.Q().BitLen()
		for _, w := range []int{1, 2, 17, 32, 63} {
			exact := (length + w - 1) / w
			for _, count := range []int{1, 3, exact} {
				if w > length || count > exact || count*f.N() > 600 {
					continue
				}
				powers := must(f.Gadget(w, count))
				require.Equal(f.t, max(0, length-w*count)+1, powers[0].BitLen())
				for _, a := range f.inputs()[2:] {
					digits, sum := f.NewVector(count), f.inputs()[0]
					require.NoError(f.t, f.Decompose(digits, digits[0].SetBig(a), w))
					for i, digit := range digits {
						signed := integers(digit.SignedBig())
						require.LessOrEqual(f.t, slices.MaxFunc(signed, (*big.Int).CmpAbs).CmpAbs(modulus(1<<(w-1))), 0)
						sum = sum.plus(signed.times(powers[i]))
					}
					f.are(a.centred(f.Q()).over(powers[0]).times(powers[0]), sum.residues(f.Primes()...))
				}
			}
		}
		for _, bad := range [][2]int{{0, 1}, {64, 1}, {length + 1, 1}, {1, 0}, {1, length + 1}} {
			_, err := f.Gadget(bad[0], bad[1])
			require.ErrorIs(f.t, err, rns.ErrParameter)
			require.ErrorIs(f.t, f.Decompose(f.NewVector(bad[1]), f.NewPoly(), bad[0]), rns.ErrParameter)
		}
	})
}

func TestRoundAndMod(t *testing.T) {
	eachRing(t, func(f fixture) {
		dst := make([]uint64, f.N())
		for _, to := range []uint64{2, 65537, 1 << 32, 1<<52 - 10, f.Primes()[0], math.MaxUint64 / f.Primes()[0] * f.Primes()[0], math.MaxUint64, 0} {
			tie := new(big.Int).Div(f.Q(), new(big.Int).Lsh(modulus(to), 1))
			for _, a := range append(f.inputs(), f.around(tie)) {
				words := f.words(a)
				require.NoError(f.t, f.Round(dst, words, to))
				require.Equal(f.t, a.times(modulus(to)).over(f.Q()).residues(to), dst, "t = %d", to)
				require.NoError(f.t, f.Mod(words[:f.N()], words, to))
				require.Equal(f.t, a.centred(f.Q()).residues(to), words[:f.N()], "t = %d", to)
			}
		}
	})
}

func TestGuardPages(t *testing.T) {
	eachRing(t, func(f fixture) {
		a, first := f.uniform(), f.sub(f.Primes()[:1])
		square, short := a.product(a), testutil.Guarded(f.t, first.blank())
		for i, words := range testutil.Guarded(f.t, f.words(a)) {
			f.MulCoeffs(words, words, words)
			f.are(square, f.NewPoly().SetCoeffs(words).AppendCoeffs(words[:0]))
			first.RescaleCoeffs(short[i], words, f.Ring)
			f.ExtendCoeffs(words, short[i], first.Ring)
			f.are(square.over(new(big.Int).Div(f.Q(), first.Q())).centred(first.Q()), words)
		}
	})
}
