package rns_test

import (
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/rns"
)

type operation struct {
	name string
	run  func()
}

// operations returns every operation that gives no big integers, on operands of
// their own, and a function that returns all that they have written.
func operations(r, lower *rns.Ring) (_ []operation, outputs func() []uint64) {
	n, size, random := r.N(), r.N()*len(r.Primes()), stream()
	words, dst, signed := testutil.Uniform[uint64](testutil.Rand(1), size, 0), make([]uint64, size), make([]int64, n)
	p, a, small, low, digits := r.NewPoly(), r.NewPoly().SetCoeffs(words), r.NewPoly(), lower.NewPoly(), r.NewVector(2)
	floats := make([]float64, n)
	_ = small.SampleTernary(random)
	view, stored, scalar, lowSize := p.View(lower), must(a.MarshalBinary()), lower.Q(), n*len(lower.Primes())
	return []operation{
		{"SetCoeffs", func() { p.SetCoeffs(words) }},
		{"Add", func() { p.Add(p, a) }},
		{"Mul", func() { p.Mul(p, a) }},
		{"Sub", func() { p.Sub(p, a) }},
		{"Neg", func() { p.Neg(p) }},
		{"MulAdd", func() { p.MulAdd(p, a) }},
		{"MulScalar", func() { p.MulScalar(p, 3) }},
		{"MulMonomial", func() { p.MulMonomial(p, 3) }},
		{"InnerProduct", func() { p.InnerProduct([]*rns.Poly{a, p}, []*rns.Poly{a, a}) }},
		{"Automorphism", func() { _ = p.Automorphism(p, 5) }},
		{"AppendCoeffs", func() { p.AppendCoeffs(dst[:0]) }},
		{"AppendNTT", func() { p.AppendNTT(dst[:0]) }},
		{"Drop", func() { low.Drop(p) }},
		{"Rescale", func() { low.Rescale(p) }},
		{"RescaleInPlace", func() { view.Rescale(p) }},
		{"Extend", func() { p.Extend(low) }},
		{"MulBig", func() { p.MulBig(a, scalar) }},
		{"Decompose", func() { _ = r.Decompose(digits, a, 20) }},
		{"Select", func() { p.Select(digits[0], digits[1], p.Equal(a)) }},
		{"Inverse", func() { _ = p.Inverse(a) }},
		{"Clear", func() { p.Clear() }},
		{"Set", func() { p.Set(a) }},
		{"SetNTT", func() { p.SetNTT(words) }},
		{"AppendSigned", func() { must(small.AppendSigned(signed[:0])) }},
		{"SetSigned", func() { p.SetSigned(signed) }},
		{"AppendFloats", func() { must(a.AppendFloats(floats[:0], 0x1p70)) }},
		{"SetFloats", func() { _ = p.SetFloats(floats, 0x1p69) }},
		{"MulCoeffs", func() { r.MulCoeffs(dst, words, words) }},
		{"AutomorphismCoeffs", func() { _ = r.AutomorphismCoeffs(dst, dst, 5) }},
		{"RescaleCoeffs", func() { lower.RescaleCoeffs(dst[:lowSize], words, r) }},
		{"ExtendCoeffs", func() { r.ExtendCoeffs(dst, words[:lowSize], lower) }},
		{"Round", func() { _ = r.Round(dst[:n], words, 65537) }},
		{"Mod", func() { _ = r.Mod(dst[:n], words, 65537) }},
		{"AppendBinary", func() { must(small.AppendBinary(stored[:0])) }},
		{"UnmarshalBinary", func() { _ = p.UnmarshalBinary(stored) }},
		{"SampleUniform", func() { _ = p.SampleUniform(random) }},
		{"SampleBinomial", func() { _ = p.SampleBinomial(random, 2) }},
		{"SampleTernary", func() { _ = p.SampleTernary(random) }},
		{"SampleFixedWeight", func() { _ = p.SampleFixedWeight(random, 2) }},
		{"SampleGaussian", func() { _ = p.SampleGaussian(random, gaussian) }},
	}, func() []uint64 { return low.AppendNTT(p.AppendNTT(slices.Clone(dst))) }
}

func withLowerLevel(n int, primes []uint64, opts ...rns.Option) (r, lower *rns.Ring) {
	r = must(rns.New(n, primes, opts...))
	return r, must(r.Subring(primes[:len(primes)-1]))
}

func TestAllocatesNothingAndLeavesNoSecret(t *testing.T) {
	r, lower := withLowerLevel(64, primesOf(64, 55, 45, 64))
	ops, _ := operations(r, lower)
	for _, op := range ops {
		testutil.NoAllocations(t, op.name, op.run)
		require.True(t, r.ScratchIsClear(), op.name)
	}
}

// Several goroutines share a fresh ring, which starts more of its own.
func TestGoroutinesChangeNoResult(t *testing.T) {
	const n, count = 1 << 12, 9 // just enough for both levels to spread their work
	digests := func(r, lower *rns.Ring) (all []uint64) {
		ops, outputs := operations(r, lower)
		for _, op := range ops {
			op.run()
			var digest uint64
			for _, word := range outputs() {
				digest = digest*goldenStep + word
			}
			all = append(all, digest)
		}
		return all
	}
	primes := primesOf(n, slices.Repeat([]int{45}, count)...)
	want := digests(withLowerLevel(n, primes))
	r, lower := withLowerLevel(n, primes, rns.WithGoroutines(3))
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() { assert.Equal(t, want, digests(r, lower)) })
	}
	group.Wait()
}
