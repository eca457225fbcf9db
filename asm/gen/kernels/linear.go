package kernels

import (
	"fmt"

	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// The kernels of kernel.Linear, which serve any modulus.

func linearEntries(bits int) []entry {
	wordwise := func(field string, result func(s mapStep) *graph.Node) entry {
		return entry{field, mapSignature, func(f *isa.Function) {
			mapKernel(f, 1, func(s mapStep) { s.Store(s.dst, result(s)) })
		}}
	}
	scaled := func(s mapStep) *graph.Node { return s.MulLow(s.Load(s.a), s.scalar().W) }
	entries := []entry{
		wordwise("Add", func(s mapStep) *graph.Node { return s.AddMod(s.Load(s.a), s.Load(s.b)) }),
		wordwise("Sub", func(s mapStep) *graph.Node { return s.SubMod(s.Load(s.a), s.Load(s.b)) }),
		wordwise("Neg", func(s mapStep) *graph.Node { return s.SubMod(s.Zero(), s.Load(s.a)) }),
		wordwise("ScalePow2", func(s mapStep) *graph.Node { return s.And(scaled(s), s.Slot(kernel.QMinusOne)) }),
		{"InRange", mapSignature, func(f *isa.Function) {
			f.ChecksRange()
			mapKernel(f, 1, func(s mapStep) { s.Check(s.Load(s.a)) })
		}},
	}
	if bits == 64 {
		entries = append(entries, wordwise("ScaleAddPow2", func(s mapStep) *graph.Node {
			return s.And(s.Add(scaled(s), s.Load(s.dst)), s.Slot(kernel.QMinusOne))
		}))
	}
	return entries
}

func linearFile(f *file) {
	all := newTable(f, "Linears", &kernel.Linears)
	for _, t := range f.targets {
		for _, bits := range []int{16, 32, 64} {
			table := all.next().set("Backend", "kernel."+t.backend).set("Width", bits).set("Lanes", 8*t.set.Bytes()/bits)
			f.fill(table, fmt.Sprint(t.prefix(), "Linear", bits), t.set, bits, linearEntries(bits))
		}
	}
}
