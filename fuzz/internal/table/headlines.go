package table

import (
	"fmt"
	"slices"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/fft"
	"github.com/negacyclic/negacyclic/fuzz/internal/secret"
	"github.com/negacyclic/negacyclic/gadget"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/zq"
)

// headlineSources holds further headlines. A file adds its own as it is initialized.
var headlineSources []func(asm.Backend) []Subject

// Headlines returns the operations that have a budget of instructions, at sizes
// that have every kind of pass and are still quick to step through. They are no
// part of [Subjects].
func Headlines(backend asm.Backend) []Subject {
	subjects := []Subject{
		headline[uint16](backend, "transform", 256, q12, 2, transforms[uint16]),
		headline[uint32](backend, "transform", 256, q23, 1, transforms[uint32]),
		headline[uint32](backend, "transform", 256, q31, 1, transforms[uint32]),
		headline[uint64](backend, "transform", 1024, q45, 1, transforms[uint64]),
		headline[uint64](backend, "transform", 1024, q50, 1, transforms[uint64]),
		headline[uint64](backend, "transform", 256, q61, 1, transforms[uint64]),
		headline[uint64](backend, "transform", 256, q64, 1, transforms[uint64]),
		headline[uint32](backend, "product", 256, 1<<32, 0, only(coefficients[uint32], "ring.Ring.MulCoeffs")),
		headline[uint64](backend, "product", 256, 0, 0, only(coefficients[uint64], "ring.Ring.MulCoeffs")),
		headline[uint64](backend, "fft", 512, 1<<20, 0, floatProduct),
		headline[uint64](backend, "rotation", 256, q50, 0, rotation[uint64](15, 2)),
		headline[uint64](backend, "rotation", 256, 0, 0, rotation[uint64](23, 1)),
		headline[uint64](backend, "fft-rotation", 512, 0, 0, rotation[uint64](23, 1, gadget.WithFFT())),
		headline[uint32](backend, "fft-rotation", 512, 1<<32, 0, rotation[uint32](7, 3, gadget.WithFFT())),
		headline[uint64](backend, "bases", 128, q50, 0, only(rnsBases, "rns.Poly.Extend", "rns.Poly.Rescale")),
		headline[uint64](backend, "key-switch", 128, q50, 0, only(rnsSwitcher, "rns.Switcher.Switch")),
		headline[uint16](backend, "kem", 256, q12, 0, only(coefficients[uint16], "ring.Ring.Compress", "ring.Ring.Decompress", "ring.Poly.AppendBinary", "ring.Poly.UnmarshalBinary")),
		headline[uint16](backend, "kem-matrix", 256, q12, 0, expansion[uint16](9, ring.Uniform{}, ring.SHAKE128)),
		headline[uint16](backend, "kem-noise", 256, q12, 0, expansion[uint16](6, ring.Binomial(2), ring.SHAKE256)),
		headline[uint32](backend, "signature", 256, q23, 0, only(roundings[uint32],
			"ring.Ring.NormBelow", "ring.Rounding.HighBits", "ring.Rounding.MakeHint", "ring.Rounding.UseHint", "ring.Ring.AppendOffset", "ring.Ring.UnpackOffset")),
		headline[uint32](backend, "signature-matrix", 256, q23, 0, expansion[uint32](5, ring.Uniform{}, ring.SHAKE128)),
		headline[uint32](backend, "signature-mask", 256, q23, 0, expansion[uint32](5, ring.Mask(1<<19), ring.SHAKE256)),
	}
	for _, source := range headlineSources {
		subjects = append(subjects, source(backend)...)
	}
	return subjects
}

// Further primes, named for their bits.
const (
	q31 = 1<<31 - 1<<27 + 1
	q45 = 0x1fffffcf0001
)

func headline[T zq.Word](backend asm.Backend, group string, n int, q uint64, block int, build func(Parameters) secret.Fixture) Subject {
	return subject[T](group, Shape, Parameters{N: n, Q: q, Block: block, Backend: backend}, build)
}

// only keeps the first operation of each of the names.
func only(build func(Parameters) secret.Fixture, names ...string) func(Parameters) secret.Fixture {
	return func(p Parameters) secret.Fixture {
		fixture := build(p)
		all := fixture.Operations
		fixture.Operations = nil
		for _, name := range names {
			fixture.Operations = append(fixture.Operations, all[slices.IndexFunc(all, func(o secret.Operation) bool { return o.Name == name })])
		}
		return fixture
	}
}

// rotation is one step of a blind rotation, on two polynomials.
func rotation[T zq.Word](w, levels int, opts ...gadget.Option) func(Parameters) secret.Fixture {
	return func(p Parameters) secret.Fixture {
		r := NewRing[T](p)
		plan := must(gadget.New(r, w, levels, opts...))
		keys := []*gadget.Matrix[T]{plan.NewMatrix(slices.Repeat([][]*ring.Poly[T]{r.NewVector(2)}, 2*levels))}
		acc, exponents := [][]T{make([]T, p.N), make([]T, p.N)}, []int{p.N + 3}

		var table rows
		table.add("gadget.Plan.Rotate", func() { plan.Rotate(acc, keys, exponents) })

		return secret.Fixture{Operations: table, Load: func(s *secret.Stream) { secret.Residues(acc[0], s, p.Q) }}
	}
}

// expansion draws so many polynomials from one seed.
func expansion[T zq.Word](count int, d ring.Distribution, xof ring.XOF) func(Parameters) secret.Fixture {
	return func(p Parameters) secret.Fixture {
		r, seed := NewRing[T](p), make([]byte, 32)
		polys, nonce := r.NewVector(count), func(b []byte, i int) []byte { return append(b, byte(i)) }

		var table rows
		table.add("ring.Ring.Expand", func() { succeed(r.Expand(polys, d, xof, seed, nonce)) })

		outputs := func() string { return fmt.Sprint(polys[count-1].AppendCoeffs(nil)) }
		return secret.Fixture{Operations: table, Outputs: outputs, Load: func(s *secret.Stream) { s.Bytes(seed) }}
	}
}

func floatProduct(p Parameters) secret.Fixture {
	r := must(fft.NewRing(p.N, fft.WithBackend(p.Backend)))
	a, b, dst := make([]float64, p.N), make([]float64, p.N), make([]float64, p.N)

	var table rows
	table.add("fft.Ring.MulCoeffs", func() { r.MulCoeffs(dst, a, b) })

	return secret.Fixture{Operations: table, Load: func(s *secret.Stream) {
		for i := range a {
			a[i], b[i] = float64(s.Residue(p.Q)), float64(s.Residue(p.Q))
		}
	}}
}
