package wide_test

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/wide"
	"github.com/stretchr/testify/require"
)

// substituted returns X^shift·a(X^step).
func (f fixture) substituted(a []*big.Int, shift, step int) []*big.Int {
	result := make([]*big.Int, f.n)
	for i, x := range a {
		power := ((shift+i*step)%(2*f.n) + 2*f.n) % (2 * f.n)
		if result[power%f.n] = x; power >= f.n {
			result[power%f.n] = new(big.Int).Neg(x)
		}
	}
	return result
}

func (f fixture) scaled(a []*big.Int, s *big.Int) []*big.Int {
	return f.reduced(func(i int) *big.Int { return new(big.Int).Mul(a[i], s) })
}

// Each operation runs into a third polynomial and into each operand, all already transformed.
func TestOperations(t *testing.T) {
	everyRing(t, asm.Backends(), func(f fixture) {
		inputs, minusOne, huge := f.inputs(), big.NewInt(-1), new(big.Int).Neg(near(700, -3))
		for _, pair := range [][2]int{{3, 0}, {2, 2}} {
			a, b := inputs[pair[0]], f.inputs()[pair[1]]
			product := f.product(a, b)
			for name, c := range map[string]struct {
				run  func(p, x, y *wide.Poly)
				want []*big.Int
			}{
				"Set":          {func(p, x, _ *wide.Poly) { p.Set(x) }, a},
				"Clear":        {func(p, _, _ *wide.Poly) { p.Clear() }, f.scaled(a, new(big.Int))},
				"Add":          {func(p, x, y *wide.Poly) { p.Add(x, y) }, f.sum(a, b)},
				"Sub":          {func(p, x, y *wide.Poly) { p.Sub(x, y) }, f.sum(a, f.scaled(b, minusOne))},
				"Neg":          {func(p, x, _ *wide.Poly) { p.Neg(x) }, f.scaled(a, minusOne)},
				"MulScalar":    {func(p, x, _ *wide.Poly) { p.MulScalar(x, math.MaxUint64) }, f.scaled(a, near(64, -1))},
				"MulBig":       {func(p, x, _ *wide.Poly) { p.MulBig(x, huge) }, f.scaled(a, huge)},
				"Mul":          {func(p, x, y *wide.Poly) { p.Mul(x, y) }, product},
				"InnerProduct": {func(p, x, y *wide.Poly) { p.InnerProduct([]*wide.Poly{x, y}, []*wide.Poly{y, x}) }, f.sum(product, product)},
				"MulMonomial":  {func(p, x, _ *wide.Poly) { p.MulMonomial(x, -37) }, f.substituted(a, -37, 1)},
				"Automorphism": {func(p, x, _ *wide.Poly) { require.NoError(f, p.Automorphism(x, -5)) }, f.substituted(a, 0, -5)},
			} {
				for into := range 3 {
					polys := []*wide.Poly{f.poly(a), f.poly(b), f.poly(inputs[1])}
					f.r.NewPoly().InnerProduct(polys, polys)
					c.run(polys[into], polys[0], polys[1])
					f.holds(polys[into], c.want, name)
				}
			}
			x := f.poly(a)
			f.holds(x.MulAdd(x, f.poly(b)), f.sum(a, product), "MulAdd")
			f.holds(x.InnerProduct(nil, nil), f.scaled(a, new(big.Int)), "an empty sum")
		}
	})
}

func TestEqual(t *testing.T) {
	f := newFixture(t, 4, bn254)
	words := f.poly(f.anyWords()).AppendCoeffs(nil)
	p := f.r.NewPoly().SetCoeffs(words)
	for i := range words {
		require.True(t, p.Equal(f.r.NewPoly().SetCoeffs(words)))
		words[i] ^= 1
		require.False(t, p.Equal(f.r.NewPoly().SetCoeffs(words)))
		words[i] ^= 1
	}
}

func TestChainsOfProducts(t *testing.T) {
	for _, q := range []*big.Int{near(128, 0), near(127, -1), bn254} {
		f := newFixture(t, 32, q)
		want, b := f.anyWords(), f.anyWords()
		p, factor := f.poly(want), f.poly(b)
		for range 12 {
			p.Mul(p, p).MulAdd(p, factor)
			want = f.product(want, want)
			want = f.sum(want, f.product(want, b))
		}
		f.holds(p, want, "a chain")
	}
}

// With 2^118 and N = 32 the primes hold 128 of the largest products, and no more.
func TestInnerProductsBeyondThePrimes(t *testing.T) {
	for _, q := range []*big.Int{near(118, 0), near(128, -1)} {
		f := newFixture(t, 32, q)
		top := f.inputs()[0]
		for _, terms := range []int{2, 3, 64, 128, 129, 700} {
			p := f.poly(top)
			vector := slices.Repeat([]*wide.Poly{p}, terms)
			f.holds(p.InnerProduct(vector, vector), f.scaled(f.squareOfConstant(top[0]), big.NewInt(int64(terms))), fmt.Sprint(terms))
		}
	}
}

func TestSmallFactors(t *testing.T) {
	everyRing(t, []asm.Backend{asm.Best()}, func(f fixture) {
		top := f.inputs()[0]
		for _, bound := range []uint64{0, 1, 1 << 15, 1<<43 + 1, 1 << 62, 1 << 63, math.MaxUint64} {
			least := -int64(min(bound, 1<<63))
			c := slices.Repeat([]int64{least}, f.n)
			c[f.n/2] = -(least + 1) * int64(min(bound, 1))
			s, p, want := f.r.NewPoly(), f.poly(top), signedIntegers(c)
			require.NoError(f, s.SetSmall(c, bound))
			f.holds(f.r.NewPoly().Mul(s, s), f.product(want, want), "small times small")
			product := f.product(want, top)
			f.holds(f.r.NewPoly().Mul(s, p), product, "small times large")
			f.holds(f.r.NewPoly().InnerProduct([]*wide.Poly{s, p}, []*wide.Poly{p, p}), f.sum(product, f.squareOfConstant(top[0])), "a mixed sum")
			f.holds(f.r.NewPoly().Set(s), want, "a copy")
			f.holds(f.r.NewPoly().Neg(s), f.scaled(want, big.NewInt(-1)), "a negative")
			f.holds(s.Add(s, f.poly(top)), f.sum(want, top), "a sum, which has no bound")
		}
	})
}

func TestSignedAndBigCoefficients(t *testing.T) {
	everyRing(t, nil, func(f fixture) {
		edges := []int64{math.MinInt64, math.MaxInt64, -1, 0, 1, -500, 500}
		small := make([]int64, f.n)
		for i := range small {
			small[i] = edges[i%len(edges)]
		}
		f.holds(f.r.NewPoly().SetSigned(small), signedIntegers(small), "SetSigned")
		justOutside := [][]*big.Int{slices.Repeat([]*big.Int{near(63, 0)}, f.n), slices.Repeat([]*big.Int{new(big.Int).Neg(near(63, 1))}, f.n)}
		huge := f.each(func(i int) *big.Int { return new(big.Int).Mul(near(90*i+600, -1), big.NewInt(int64(i%3-1))) })
		for _, a := range slices.Concat(f.inputs(), justOutside, [][]*big.Int{signedIntegers(small), huge}) {
			p, residues := f.r.NewPoly().SetBig(a), f.reduced(func(i int) *big.Int { return a[i] })
			f.holds(p, a, "SetBig")
			centred := f.each(func(i int) *big.Int {
				if new(big.Int).Lsh(residues[i], 1).Cmp(f.q) >= 0 {
					return new(big.Int).Sub(residues[i], f.q)
				}
				return residues[i]
			})
			require.Equal(f, fmt.Sprint(residues, centred), fmt.Sprint(p.Big(), p.SignedBig()))
			signed, err := p.AppendSigned([]int64{7})
			if slices.ContainsFunc(centred, func(x *big.Int) bool { return !x.IsInt64() }) {
				require.ErrorIs(f, err, wide.ErrRange)
				centred = nil
			}
			require.Equal(f, fmt.Sprint(append(signedIntegers([]int64{7}), centred...)), fmt.Sprint(signed))
		}
	})
}

func TestSampleUniform(t *testing.T) {
	everyRing(t, nil, func(f fixture) {
		length := new(big.Int).Sub(f.q, big.NewInt(1)).BitLen()
		mine, theirs, candidate := rand.NewChaCha8([32]byte{}), rand.NewChaCha8([32]byte{}), make([]byte, (length+7)/8)
		want := f.each(func(int) *big.Int {
			for {
				mine.Read(candidate)
				slices.Reverse(candidate)
				if x := new(big.Int).SetBytes(candidate); x.And(x, near(length, -1)).Cmp(f.q) < 0 {
					return x
				}
			}
		})
		p := f.r.NewPoly()
		require.NoError(f, p.SampleUniform(theirs))
		require.Equal(f, mine.Uint64(), theirs.Uint64(), "it reads only what it uses")
		require.ErrorIs(f, p.SampleUniform(bytes.NewReader(nil)), io.EOF)
		if f.q.BitLen() == length {
			require.ErrorIs(f, p.SampleUniform(bytes.NewReader(bytes.Repeat([]byte{255}, 1<<15))), io.ErrNoProgress)
		}
		f.holds(p, want, "SampleUniform")
	})
}

func TestSharingAndMixingRings(t *testing.T) {
	f := newFixture(t, 64, bn254)
	a, small := f.anyWords(), slices.Repeat([]int64{-1}, f.n)
	key, wants := f.poly(a), [][]*big.Int{f.product(a, a), f.product(a, signedIntegers(small))}
	factors := []*wide.Poly{f.poly(a), f.r.NewPoly().SetSigned(small)}
	rings, results := []*wide.Ring{f.r, newFixture(t, f.n, f.q, wide.WithBackend(asm.Portable)).r}, make([]*wide.Poly, 8)
	var group sync.WaitGroup
	for i := range results {
		group.Go(func() {
			r := rings[i/2%2]
			results[i] = r.NewPoly().Mul(key, r.NewPoly().Set(factors[i%2])).Mul(key, factors[i%2])
		})
	}
	group.Wait()
	for i, p := range results {
		f.holds(p, wants[i%2], "a shared key")
	}
}

func TestNoAllocations(t *testing.T) {
	for _, n := range []int{4, 64} {
		f := newFixture(t, n, bn254)
		integers, target, random := f.anyWords(), near(100, 1), rand.NewChaCha8([32]byte{})
		words, signed, a, s, p := f.words(integers), make([]int64, n), f.poly(integers), f.r.NewPoly(), f.r.NewPoly()
		vector, stored, reader := []*wide.Poly{a, s}, make([]byte, 0, a.BinarySize()), new(bytes.Reader)
		testutil.NoAllocations(t, "the operations", func() {
			f.r.MulCoeffs(words, words, words)
			p.SetCoeffs(words).Add(p, a).Sub(p, a).Neg(p).MulScalar(p, 3).MulBig(p, target).MulMonomial(p, 1).SetBig(integers)
			p.Mul(p, s.SetSigned(signed)).MulAdd(p, a).InnerProduct(vector, vector).Set(a).Clear().AppendCoeffs(words[:0])
			stored, _ = a.AppendBinary(stored[:0])
			reader.Reset(stored)
			_, signedErr := s.AppendSigned(signed[:0])
			_, readErr := p.ReadFrom(reader)
			_, writeErr := p.WriteTo(io.Discard)
			for _, err := range [...]error{signedErr, readErr, writeErr, s.SetSmall(signed, 1), p.Automorphism(p, 3), p.SampleUniform(random),
				p.UnmarshalBinary(stored), f.r.Round(words[:2*n], words, target)} {
				if err != nil || p.Equal(s) {
					t.Fatal(err)
				}
			}
		})
	}
}
