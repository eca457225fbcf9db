package kernels

import (
	"fmt"
	"reflect"
	"slices"

	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// The frame of the kernels of fused external products, and those that cut digits.
// The transforms are in external_prime.go and external_fft.go. All need an
// isa.Prefetcher.

func init() { amd64.outputs["external_cut"] = cuttersFile }

const fetchingSignature = "(dst, src, other, step *byte, index, ahead, pace uintptr) uint64"

// fetching is the entry of a kernel.Fetching.
func fetching(field string, write func(*isa.Function)) entry {
	return entry{field, fetchingSignature, func(f *isa.Function) {
		ahead := f.Assembler.(isa.Prefetcher)
		ahead.Aim("ahead")
		f.Assembler = prefetching{f.Assembler, ahead, f.Set.Bytes()}
		write(f)
	}}
}

// prefetching spreads prefetches evenly through code, by the vectors that it stores.
type prefetching struct {
	isa.Assembler
	ahead       isa.Prefetcher
	vectorBytes int
}

func (p prefetching) Emit(code []graph.Instruction) {
	stored := 0
	for _, in := range code {
		if _, stores := in.Args[len(in.Args)-1].(graph.Mem); stores {
			stored += p.vectorBytes
		}
	}
	count, done := stored/kernel.BytesPerPrefetch, 0
	for i := range count {
		p.ahead.Prefetch("pace")
		end := (i + 1) * len(code) / count
		p.Assembler.Emit(code[done:end])
		done = end
	}
	p.Assembler.Emit(code[done:])
}

// perPrefetch returns the fewest vectors that a step can store and still prefetch.
func perPrefetch(f *isa.Function) int { return kernel.BytesPerPrefetch / f.Set.Bytes() }

// argumentsAt reads the fields of the A that the argument step points to.
func argumentsAt[A any](f *isa.Function) func(l *isa.Lanes) streamStep {
	frame := &stream{Function: f, extra: f.Param("step"), arguments: reflect.TypeFor[A]()}
	return func(l *isa.Lanes) streamStep { return streamStep{Lanes: l, frame: frame} }
}

func cuttersFile(f *file) {
	all := newTable(f, "AllCutters", &kernel.AllCutters)
	for _, t := range f.targets {
		for _, bits := range []int{16, 32, 64} {
			table := t.in(all).at("[%d]", bits/32).set("Lanes", t.set.Bytes()/8)
			f.fill(table, fmt.Sprint(t.prefix(), "Cut", bits), t.set, 64, []entry{cutter("AnyQ", bits, biasedAnyQ), cutter("Pow2", bits, biasedPow2)})
		}
	}
	f.share(all)
}

func biasedPow2(s streamStep, x, other *graph.Node) *graph.Node {
	return s.And(s.Sub(x, other), s.arg("Mask"))
}

func biasedAnyQ(s streamStep, x, other *graph.Node) *graph.Node {
	return s.Add(s.centred(s.AddWhereLess(s.Sub(x, other), s.arg("Q"), x, other)), s.arg("Bias"))
}

// cutter applies kernel.CutArgs to words of so many bits.
func cutter(field string, bits int, biased func(s streamStep, x, other *graph.Node) *graph.Node) entry {
	return fetching(field, func(f *isa.Function) {
		arguments, dst, src, other := argumentsAt[kernel.CutArgs](f), f.Param("dst"), f.Param("src"), f.Param("other")
		lanes := f.Set.Bytes() / 8
		cursors := slices.Concat(isa.Moving(f.Set.Bytes(), dst), isa.Moving(lanes*bits/8, src, other))
		f.Sweep(f.Param("index"), lanes, []int{4, 1}, cursors, func(l *isa.Lanes, vectors int) {
			s := arguments(l)
			for i := range vectors {
				load := func(base graph.Reg) *graph.Node {
					return l.Set.LoadWidened(l, graph.Mem{Base: base, Disp: i * lanes * bits / 8}, bits)
				}
				x := biased(s, s.Add(s.Xor(load(src), s.arg("Sign")), s.arg("Add")), load(other))
				s.Store(s.vector(graph.Mem{Base: dst}, i), s.Add(s.shiftBy(isa.Right, x, "Shift"), s.arg("Offset")))
			}
		})
		f.Finish()
	})
}
