package main

import (
	"fmt"
	"slices"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/fft"
	"github.com/negacyclic/negacyclic/gadget"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/ntt"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/rns"
	"github.com/negacyclic/negacyclic/zq"
)

// An operation is work to model. No path depends on a coefficient, so all are zero.
type operation struct {
	name    string
	prepare func(asm.Backend) (work func())
}

// operations has a group of whole operations, and one that reaches the other kernels.
func operations() []operation {
	q30, q50 := primes(4096, 30, 1)[0], primes(4096, 50, 1)[0] // at the top of their classes
	return slices.Concat(
		group("whole",
			transforms[uint16](256, 3329, 2), transforms[uint16](1024, 12289, 1),
			transforms[uint32](256, 8380417, 1), transforms[uint32](1024, q30, 1),
			transforms[uint64](1024, q50, 1), transforms[uint64](4096, q50, 1)[:1],
			folded(1024)[:1], []operation{keySwitch(128)},
			[]operation{rotation[uint64](256, 23, 1, true), rotation[uint32](256, 7, 3, true), rotation[uint64](128, 23, 1, false)},
		),
		group("part",
			family[uint16](3329, 32), family[uint16](12289, 16), family[uint32](8380417, 16), family[uint32](q30, 8), family[uint64](q50, 16),
			wordwise[uint16](3329), wordwise[uint32](8380417), wordwise[uint64](q50),
			reconstructions[uint16](1, 2), reconstructions[uint32](1, 2), reconstructions[uint64](1, 2, 3, 4),
			folded(32), conversions(1), conversions(2), conversions(4),
		),
	)
}

func group(name string, lists ...[]operation) []operation {
	all := slices.Concat(lists...)
	for i := range all {
		all[i].name = name + "/" + all[i].name
	}
	return all
}

// The parameters are valid, so an error is a bug here.

func succeed(err error) {
	if err != nil {
		panic(err)
	}
}

func must[V any](value V, err error) V {
	succeed(err)
	return value
}

func primes(n, bits, count int) []uint64 { return must(zq.Primes(n, bits, count)) }

func nameOf[T zq.Word](op string, n int, q uint64, block int) string {
	name := fmt.Sprintf("%s uint%d q=%d N=%d", op, ct.Width[T](), q, n)
	if block > 1 {
		name += fmt.Sprint(" block=", block)
	}
	return name
}

func transforms[T zq.Word](n int, q uint64, block int) []operation {
	a, b := make([]T, n), make([]T, n)
	onPlan := func(op string, work func(*ntt.Plan[T])) operation {
		return operation{nameOf[T](op, n, q, block), func(backend asm.Backend) func() {
			plan := must(ntt.New[T](n, q, ntt.WithBlockSize(block), ntt.WithBackend(backend)))
			return func() { work(plan) }
		}}
	}
	return []operation{
		onPlan("Forward", func(p *ntt.Plan[T]) { p.Forward(a, a) }),
		onPlan("Inverse", func(p *ntt.Plan[T]) { p.Inverse(a, a) }),
		{nameOf[T]("MulCoeffs", n, q, block), func(backend asm.Backend) func() {
			r := must(ring.New[T](n, q, ring.WithBlockSize(block), ring.WithBackend(backend)))
			return func() { r.MulCoeffs(a, a, b) }
		}},
	}
}

func folded(n int) []operation {
	floats, integers := make([]float64, n), make([]int64, n)
	on := func(op string, work func(r *fft.Ring, p *fft.Poly)) operation {
		return operation{fmt.Sprintf("fft.%s N=%d", op, n), func(backend asm.Backend) func() {
			r := must(fft.NewRing(n, fft.WithBackend(backend)))
			p := r.NewPoly()
			return func() { work(r, p) }
		}}
	}
	other := slices.Clone(floats)
	return []operation{
		on("MulCoeffs", func(r *fft.Ring, _ *fft.Poly) { r.MulCoeffs(floats, floats, other) }),
		on("MulExact", func(r *fft.Ring, _ *fft.Poly) { succeed(r.MulExact(integers, integers, integers)) }),
		on("Add", func(_ *fft.Ring, p *fft.Poly) { p.Add(p, p) }),
		on("MulAdd", func(_ *fft.Ring, p *fft.Poly) { p.MulAdd(p, p) }),
	}
}

// keySwitch has six primes of 45 bits in three digits, and two special ones of 49.
func keySwitch(n int) operation {
	return operation{fmt.Sprint("rns.Switch N=", n), func(backend asm.Backend) func() {
		q := primes(n, 45, 6)
		qp := must(rns.New(n, append(q, primes(n, 49, 2)...), rns.WithBackend(backend)))
		switcher, level := must(rns.NewSwitcher(qp, 2, 2)), must(qp.Subring(q))
		dst, a, key := level.NewVector(2), level.NewPoly(), [][]*rns.Poly{qp.NewVector(2), qp.NewVector(2), qp.NewVector(2)}
		return func() { switcher.Switch(dst, a, key) }
	}}
}

// rotation is one step of a blind rotation of two polynomials, modulo 2^width.
func rotation[T zq.Word](n, w, levels int, rounded bool) operation {
	name, options := "exact", []gadget.Option(nil)
	if rounded {
		name, options = "FFT", append(options, gadget.WithFFT())
	}
	return operation{fmt.Sprintf("gadget.Rotate %s uint%d digits=%d N=%d", name, ct.Width[T](), levels, n), func(backend asm.Backend) func() {
		r := must(ring.NewPow2[T](n, ct.Width[T](), ring.WithBackend(backend)))
		plan := must(gadget.New(r, w, levels, options...))
		keys := []*gadget.Matrix[T]{plan.NewMatrix(slices.Repeat([][]*ring.Poly[T]{r.NewVector(2)}, 2*levels))}
		acc, exponents := [][]T{make([]T, n), make([]T, n)}, []int{5}
		return func() { plan.Rotate(acc, keys, exponents) }
	}}
}
