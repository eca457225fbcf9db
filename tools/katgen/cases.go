package main

import (
	"math"
	"math/bits"
	"slices"

	"github.com/negacyclic/negacyclic/internal/katfile"
	"github.com/negacyclic/negacyclic/internal/roots"
)

// bounds holds log2 of each q at which a kernel or a word gives way to another.
var bounds = []int{12, 14, 15, 16, 28, 30, 31, 32, 46, 50, 51, 61, 62, 63, 64}

const goldilocks, babyBear = 1<<64 - 1<<32 + 1, 15<<27 + 1

// roomyBound is the one bound that is no power of two.
const roomyBound = 5 << 54

// specialPrimes holds each q that has kernels for its form.
var specialPrimes = []uint64{89<<37 + 1, 126<<37 + 1, goldilocks}

// maxInFull is the largest N that is listed in full, outside the standard rings.
const maxInFull = 64

// random returns a case with uniform inputs, seeded by its parameters.
func random(p katfile.Params, lengthB int, ops ...string) spec {
	seed := 2 * (p.Q%1000003 + uint64(p.N+p.Block))
	return spec{
		Params: p,
		a:      katfile.Input{Rule: katfile.Random, Length: p.N, Seed: seed},
		b:      katfile.Input{Rule: katfile.Random, Length: lengthB, Seed: seed + 1},
		ops:    ops,
		inFull: max(p.N, lengthB) <= maxInFull,
	}
}

// repeating returns s with both inputs made of the given words, over and over.
func (s spec) repeating(words ...uint64) spec {
	s.a = katfile.Input{Rule: katfile.Repeat, Length: s.a.Length, Words: words}
	s.b = katfile.Input{Rule: katfile.Repeat, Length: s.b.Length, Words: words}
	return s
}

// withEdges returns s, and then with the inputs that strain a lazy range.
func (s spec) withEdges() []spec {
	edge := s
	edge.inFull = false
	return []spec{s, edge.repeating(s.Q - 1), edge.repeating(0, s.Q-1)}
}

// small returns s with signed inputs of that many bits.
func (s spec) small(bitsA, bitsB int) spec {
	s.a.Rule, s.a.Bits = katfile.Small, bitsA
	s.b.Rule, s.b.Bits = katfile.Small, bitsB
	return s
}

func rootless(n int, q uint64) katfile.Params { return katfile.Params{N: n, Q: q, Block: 1} }

func fullTransforms() (specs []spec) {
	full := func(n int, q uint64) spec { return random(withRoot(n, q, 1), n, katfile.PrimeOps...) }
	for n := 1; n <= 8; n *= 2 {
		specs = append(specs, full(n, 17), full(n, around(50, 2*n)[0]), full(n, around(64, 2*n)[0]))
	}
	specs = append(specs, full(1, 3))
	for _, bits := range bounds {
		for _, n := range []int{16, 64, 256, 2048, 1 << 13} {
			for _, q := range around(bits, 2*n) {
				if s := full(n, q); n == 64 || n == 2048 {
					specs = append(specs, s.withEdges()...)
				} else {
					specs = append(specs, s)
				}
			}
		}
	}
	for _, bits := range []int{30, 46, 50, 61} {
		for _, n := range []int{32, 128, 512, 1024, 4096, 1 << 14, 1 << 15} {
			specs = append(specs, full(n, around(bits, 2*n)[0]))
		}
		specs = append(specs, full(1<<16, around(bits, 1<<17)[0]).withEdges()...)
	}
	below, above := roots.Nearest(2*2048, roomyBound)
	specs = slices.Concat(specs, full(2048, below).withEdges(), full(2048, above).withEdges())
	for _, q := range specialPrimes {
		below, above := roots.Nearest(512, q)
		specs = append(specs, full(256, below), full(256, q), full(256, above))
		specs = append(specs, full(2048, q).withEdges()...)
	}
	specs = append(specs, full(64, goldilocks), full(1<<15, goldilocks), full(64, babyBear), full(1<<17, babyBear))
	huge := full(1<<20, around(50, 1<<21)[0])
	huge.ops = []string{katfile.Forward, katfile.Inverse, katfile.Product}
	return append(specs, huge)
}

func kyberLike() (specs []spec) {
	for _, p := range []katfile.Params{
		{N: 256, Q: 3329, Root: 17, Block: 2},      // FIPS 203
		{N: 256, Q: 8380417, Root: 1753, Block: 1}, // FIPS 204
		withRoot(256, 7681, 1),
		withRoot(512, 12289, 1),
		withRoot(1024, 12289, 1),
	} {
		s := random(p, p.N, katfile.PrimeOps...)
		s.inFull = true
		specs = append(specs, s.withEdges()...)
	}
	for block := 2; block <= 8; block *= 2 {
		incomplete := func(n int, q uint64) spec { return random(withRoot(n, q, block), n, katfile.PrimeOps...) }
		specs = append(specs, incomplete(block, 3), incomplete(8*block, 17), incomplete(2048*block, 12289))
		specs = append(specs, incomplete(128*block, 3329).withEdges()...)
		for _, bits := range bounds {
			for _, q := range around(bits, 2*256/block) {
				s := incomplete(256, q)
				specs = append(specs, s, s.repeating(q-1))
			}
		}
	}
	return specs
}

func anyModulus() (specs []spec) {
	for _, q := range []uint64{
		2, 4, 1 << 11, 1 << 13, 1 << 16, 1 << 32, 1 << 63, 0, // powers of two
		6, 15, 1<<16 - 1, 3329 * 7681, 1<<32 - 1, 4503599627370486, 1e18, math.MaxUint64, // composites
		3, 251, 4591, 65521, 1<<31 - 1, 1e9 + 7, 1<<61 - 1, 1<<64 - 59, // primes with few roots
	} {
		for _, n := range []int{1, 2, 32, 256} {
			specs = append(specs, random(rootless(n, q), n, katfile.Product))
		}
		specs = append(specs, random(rootless(2048, q), 2048, katfile.Product).withEdges()...)
	}
	// The largest sums at each width, as the number of auxiliary primes changes.
	for bits := 4; bits <= 64; bits += 2 {
		q := uint64(math.MaxUint64) >> (64 - bits)
		s := random(rootless(1024, q), 1024, katfile.Product)
		specs = append(specs, s.repeating(q-1), s.repeating(q/2))
	}
	return append(specs, random(rootless(1<<14, 0), 1<<14, katfile.Product))
}

// smallSigned returns products modulo 2^64 that are the same over the integers,
// with inputs up to the bound within which package fft promises to be exact.
func smallSigned() (specs []spec) {
	for logN := range 17 {
		n := 1 << logN
		s := random(rootless(n, 0), n, katfile.Product)
		bound := 1 << 52 / (13 * uint64(n) * uint64(max(logN, 1)))
		half, edge := bits.Len64(bound)/2, uint64(math.Sqrt(float64(bound)))
		specs = append(specs, s.small(half, half))
		if s.inFull = false; logN <= 12 {
			specs = append(specs, s.repeating(edge), s.repeating(-edge, edge))
		}
	}
	return specs
}

func convolutions() (specs []spec) {
	shapes := [][2]int{{1, 1}, {1, 9}, {7, 3}, {32, 33}, {33, 33}, {512, 513}, {513, 513}, {3000, 70}, {2500, 1900}}
	for _, q := range []uint64{2, 17, 1 << 32, 998244353, 1e9 + 7, 1<<64 - 59, 0} {
		for _, n := range []int{1, 3, 4, 64, 701, 1024} {
			s := random(rootless(n, q), n, katfile.Cyclic)
			specs = append(specs, s)
			if n == 1024 {
				specs = append(specs, s.repeating(q-1))
			}
		}
		for _, shape := range shapes {
			specs = append(specs, random(rootless(shape[0], q), shape[1], katfile.Plain))
		}
		specs = append(specs, random(rootless(1000, q), 1000, katfile.Plain).repeating(q-1))
	}
	for _, shape := range shapes {
		s := random(rootless(shape[0], 0), shape[1], katfile.Signed, katfile.Integer)
		specs = append(specs, s, s.small(20, 3))
	}
	extreme := random(rootless(1024, 0), 1024, katfile.Signed, katfile.Integer)
	long := random(rootless(40000, 0), 25000, katfile.Integer)
	return append(specs, extreme.repeating(1<<63), extreme.repeating(1<<63-1, 1<<63), long, long.repeating(math.MaxUint64))
}
