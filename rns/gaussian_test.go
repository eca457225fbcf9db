package rns_test

import (
	"encoding/binary"
	"io"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/rns"
)

// smudges draws B·y + u - v by the definition, for B = 2^shift and y from top.
func smudges(t *testing.T, n int, rand io.Reader, top *ring.Gaussian, shift int) integers {
	ys, u, v := make([]int64, n), make(integers, n), make(integers, n)
	require.NoError(t, top.Sample(ys, rand))
	for i := range ys {
		u[i], v[i] = new(big.Int), new(big.Int)
	}
	for place := 0; place < shift; place += 64 {
		words := make([]uint64, 2*n)
		require.NoError(t, binary.Read(rand, binary.LittleEndian, words))
		for i := range n {
			u[i].Add(u[i], new(big.Int).Lsh(new(big.Int).SetUint64(words[2*i]), uint(place)))
			v[i].Add(v[i], new(big.Int).Lsh(new(big.Int).SetUint64(words[2*i+1]), uint(place)))
		}
	}
	b, y := new(big.Int).Lsh(big.NewInt(1), uint(shift)), make(integers, n)
	for i := range y {
		y[i] = big.NewInt(ys[i])
	}
	return y.times(b).plus(u.mod(b)).plus(v.mod(b).negated())
}

func TestSmudgingIsItsDefinition(t *testing.T) {
	const sigma = 0x1.234p27
	top, wide := must(ring.NewGaussian(sigma)), map[int]*ring.Gaussian{}
	for _, shift := range []int{29, 64, 65, 229, 996} {
		wide[shift] = must(ring.NewGaussian(math.Ldexp(sigma, shift)))
	}
	test := func(f fixture) {
		for shift, g := range wide {
			p, ours, theirs := f.dirty(), stream(), stream()
			require.NoError(f.t, p.SampleGaussian(ours, g))
			f.holds(smudges(f.t, f.N(), theirs, top, shift), p)
			require.Equal(f.t, must(io.ReadAll(io.LimitReader(theirs, 8))), must(io.ReadAll(io.LimitReader(ours, 8))), "it reads no more")
		}
	}
	eachRing(t, test)
	test(newFixture(t, 1024, primesOf(1024, 50))) // more than one read for each word
}

// Pearson's statistic of 16 equal cells is above 50 once in 90,000 times.
func TestSmudgingIsABellWithUniformLowBits(t *testing.T) {
	const n, sigma = 4096, 0x1.4p256
	p := must(rns.New(n, primesOf(n, 60, 60, 60, 60, 60))).NewPoly()
	require.NoError(t, p.SampleGaussian(stream(), must(ring.NewGaussian(sigma))))
	samples := p.SignedBig()
	pearson := func(cell func(x *big.Int) int) (sum float64) {
		var counts [16]float64
		for _, x := range samples {
			counts[cell(x)]++
		}
		for _, count := range counts {
			sum += (count - n/16) * (count - n/16) / (n / 16)
		}
		return sum
	}
	quantile := func(sigma float64) func(*big.Int) int {
		return func(x *big.Int) int {
			f, _ := x.Float64()
			return int(8 * (1 + math.Erf(f/sigma/math.Sqrt2)))
		}
	}
	require.Less(t, pearson(quantile(sigma)), 50.0)
	require.Greater(t, pearson(quantile(1.2*sigma)), 50.0, "the test must tell another sigma")
	for _, place := range []int{0, 62, 126, 190, 227, 240} {
		require.Less(t, pearson(func(x *big.Int) int {
			return int(x.Bit(place) + 2*x.Bit(place+1) + 4*x.Bit(place+2) + 8*x.Bit(place+3))
		}), 50.0, place)
	}
}

func TestSmudgingRefusesBeforeItWrites(t *testing.T) {
	f, g := newFixture(t, 16, primesOf(16, 50, 61)), must(ring.NewGaussian(0x1p100))
	before := f.uniform()
	p := f.poly(before)
	for _, size := range []int64{1, 16*(13*8+2*16) - 1} {
		require.ErrorIs(t, p.SampleGaussian(io.LimitReader(stream(), size), g), io.ErrUnexpectedEOF)
		f.holds(before, p)
	}
	require.Panics(t, func() { new(rns.Poly).SampleGaussian(stream(), g) })
	require.ErrorIs(t, g.Sample(make([]int64, 1), stream()), ring.ErrParameter)
	require.ErrorContains(t, must(ring.New[uint64](4, 17)).NewPoly().SampleGaussian(stream(), g), "use rns.Poly.SampleGaussian")

	rand := stream()
	testutil.NoAllocations(t, "SampleGaussian", func() { p.SampleGaussian(rand, g) })
}

// The first release gave these, at the widest sigma that it took.
func TestTheWidestGaussianOfAWordKeepsItsSamples(t *testing.T) {
	p := must(rns.New(4, primesOf(4, 60, 60))).NewPoly()
	require.NoError(t, p.SampleGaussian(stream(), must(ring.NewGaussian(0x1p56))))
	require.Equal(t, []int64{-89344866465128123, 43439454684213414, -10542843831106123, 57976705394847387}, must(p.AppendSigned(nil)))
}
