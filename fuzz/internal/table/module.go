package table

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/fuzz/internal/secret"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/zq"
)

// The operations of module schemes such as ML-KEM and ML-DSA.

func init() {
	sources = append(sources, func(backend asm.Backend) []Subject {
		subjects := moduleSubjects[uint32](coreOnEnds(backend), q23, backend)
		subjects = append(subjects,
			subject[uint32]("seeds", coreOnEnds(backend), Parameters{N: 16, Q: q23, Backend: backend}, seeds).taking(AnyPrime))
		// Each vector of streams is full once. IFMA adds nothing for them.
		for _, keccak := range kernel.Keccaks[backend] {
			if p := (Parameters{N: 16, Q: q23, Backend: backend}); keccak.Lanes > 1 && backend != asm.AVX512IFMA {
				subjects = append(subjects, subject[uint32](fmt.Sprint("seeds-", keccak.Lanes), Shape, p, expansion[uint32](keccak.Lanes, ring.Binomial(2), ring.SHAKE256)))
			}
		}
		if backend == asm.Portable {
			subjects = append(subjects, subject[uint32]("hints", Shape, Parameters{N: 8, Q: q23}, tooManyHints))
		}
		if backend == asm.AVX512IFMA { // it adds nothing for them
			return subjects
		}
		return slices.Concat(subjects, moduleSubjects[uint16](Shape, q12, backend), moduleSubjects[uint64](Shape, q64, backend))
	})
	Public = append(Public, "ring.Ring.NewRounding")
	VariableTime = append(VariableTime, "ring.Ring.UnpackHints")
	Contracts = append(Contracts,
		Contract{Kernels: `(16|32)Dot\d$`, Public: []string{"extra"}},
		Contract{Kernels: `Beyond\d\d$`, Verdict: true},
		Contract{Kernels: `PackShort\d\d$`, Public: []string{"extra"}, Verdict: true})
}

func moduleSubjects[T zq.Word](tier Tier, q uint64, backend asm.Backend) []Subject {
	p := Parameters{N: vectors[T](2, backend), Q: q, Backend: backend}
	return []Subject{
		subject[T]("rounding", tier, p, roundings[T]).taking(AnyPrime),
		subject[T]("distributions", tier, p, distributions[T]).taking(AnyPrime),
	}
}

// roundings has the operations on coefficients alone. Its verdicts are the same for
// every secret, or are not acted on.
func roundings[T zq.Word](p Parameters) secret.Fixture {
	r, length := NewRing[T](p), bits.Len64(p.Q-1)
	rounding := must(r.NewRounding((p.Q - 1) / 8))
	a, b, short, hints, high, low := make([]T, p.N), make([]T, p.N), make([]T, p.N), make([]T, p.N), make([]T, p.N), make([]T, p.N)
	packed, bytesDst := make([]byte, p.N*length/8), make([]byte, 8*p.N)
	var below bool

	var table rows
	table.add("ring.Ring.AddCoeffs", func() { r.AddCoeffs(low, a, b) })
	table.add("ring.Ring.SubCoeffs", func() { r.SubCoeffs(low, a, b) })
	table.add("ring.Ring.NormBelow", func() { below = r.NormBelow(a, T(p.Q/3)) })
	table.add("ring.Ring.Power2Round", func() { succeed(r.Power2Round(high, low, a, length/2)) })
	table.add("ring.Rounding.HighBits", func() { rounding.HighBits(high, a) })
	table.add("ring.Rounding.LowBits", func() { rounding.LowBits(low, a) })
	table.add("ring.Rounding.MakeHint", func() { rounding.MakeHint(high, a, b) })
	table.add("ring.Rounding.UseHint", func() { rounding.UseHint(high, a, b) })
	table.add("ring.Ring.AppendOffset", func() { must(r.AppendOffset(bytesDst[:0], short, 4, 15)) })
	table.add("ring.Ring.UnpackOffset", func() { succeed(r.UnpackOffset(low, packed, length, 15)) })
	table = append(table, secret.Operation{Name: "ring.Ring.AppendHints", Rejects: true, Run: func() { must(r.AppendHints(bytesDst[:0], hints, p.N)) }})

	outputs := func() string { return fmt.Sprint(high, low, bytesDst, below) }
	return secret.Fixture{Operations: table, Outputs: outputs, Load: func(s *secret.Stream) {
		secret.Words(a, s, p.Q)
		secret.Words(b, s, p.Q)
		secret.Residues(short, s, 16)
		secret.Residues(hints, s, 2)
		s.Bytes(packed)
	}}
}

// tooManyHints refuses hints, which must then stay secret.
func tooManyHints(p Parameters) secret.Fixture {
	r, hints := NewRing[uint32](p), make([]uint32, p.N)
	var err error

	var table rows
	table.add("ring.Ring.AppendHints", func() { _, err = r.AppendHints(nil, hints, 0) })

	return secret.Fixture{Operations: table, Outputs: func() string { return fmt.Sprint(err, hints) }, Load: func(s *secret.Stream) {
		secret.Residues(hints, s, 2)
		hints[0] = 1
	}}
}

func seeds(p Parameters) secret.Fixture {
	r, seed := NewRing[uint32](p), make([]byte, 32)
	polys, coeffs := r.NewVector(1), make([]uint32, 2*p.N)
	nonce := func(b []byte, i int) []byte { return append(b, byte(i)) }

	var table rows
	table.add("ring.Ring.Expand", func() { succeed(r.Expand(polys, ring.Mask(4), ring.SHAKE128, seed, nil)) })
	table.add("ring.Ring.ExpandCoeffs", func() { succeed(r.ExpandCoeffs(coeffs, ring.Binomial(2), ring.SHAKE256, seed, nonce)) })
	for _, d := range []ring.Distribution{ring.Uniform{}, ring.Bounded(4), ring.Challenge(3)} {
		table = append(table, secret.Operation{Name: "ring.Ring.ExpandCoeffs", Rejects: true, Run: func() {
			succeed(r.ExpandCoeffs(coeffs, d, ring.SHAKE256, seed, nonce))
		}})
	}

	outputs := func() string { return fmt.Sprint(polys[0].AppendCoeffs(nil), coeffs) }
	return secret.Fixture{Operations: table, Outputs: outputs, Load: func(s *secret.Stream) { s.Bytes(seed) }}
}

// distributions has the same candidates rejected for every secret, so that traces can
// be compared.
func distributions[T zq.Word](p Parameters) secret.Fixture {
	r, coeffs := NewRing[T](p), make([]T, p.N)
	binomial, bounded, challenge := newRandomness(p.N), newRandomness(p.N), newRandomness(p.N)

	var table rows
	table.add("ring.Ring.SampleCoeffs", func() { succeed(r.SampleCoeffs(coeffs, ring.Binomial(3), binomial.rewound())) })
	table.add("ring.Ring.SampleCoeffs", func() { succeed(r.SampleCoeffs(coeffs, ring.Bounded(2), bounded.rewound())) })
	table.add("ring.Ring.SampleCoeffs", func() { succeed(r.SampleCoeffs(coeffs, ring.Challenge(3), challenge.rewound())) })

	return secret.Fixture{Operations: table, Outputs: func() string { return fmt.Sprint(coeffs) }, Load: func(s *secret.Stream) {
		const signs = 8 // the bytes before the first place of a challenge
		binomial.load(s)
		bounded.load(s)
		challenge.load(s)
		for i := range p.N {
			bounded.bytes[i] &= 0x7b
			challenge.bytes[signs+i] &= byte(p.N/2 - 1)
		}
		bounded.bytes[1], challenge.bytes[signs] = 0xff, 0xff
	}}
}
