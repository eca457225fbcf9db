package kernels

import (
	"fmt"
	"unsafe"

	"github.com/negacyclic/negacyclic/asm/gen/arith"
	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// The kernels of kernel.Combiner, which change a residue ring's primes.

// combine sums so many weighted rows and a start, and reduces only where the
// arithmetic runs out of room.
func (fam family) combine(f *isa.Function, terms int, start func(mapStep) *graph.Node) {
	var args kernel.CombineArgs
	var rows []graph.Reg
	if terms > 1 {
		extra := f.Param("extra")
		rows = append(rows, f.Field(extra, unsafe.Offsetof(args.Rows)))
		for len(rows) < terms-1 {
			row := f.Field(extra, unsafe.Offsetof(args.Stride))
			f.Add(row, rows[len(rows)-1])
			rows = append(rows, row)
		}
	}
	mapKernel(f, 1, func(s mapStep) {
		m := fam.Arithmetic(s.Lanes)
		sum := m.Enter(start(s))
		for i := range terms {
			row := s.a
			if i < len(rows) {
				row.Base = rows[i]
			}
			sum = arith.SafeSum(m, sum, m.Scale(m.EnterAny(s.Load(row)), s.weight(i)))
		}
		s.Store(s.dst, m.Leave(sum))
	})
}

func (fam family) scaledDifference(f *isa.Function) {
	mapKernel(f, 1, func(s mapStep) {
		m, a, b := fam.Arithmetic(s.Lanes), s.Load(s.a), s.Load(s.b)
		borrow := s.Repeated(graph.PerCall, graph.Mem{Base: s.extra, Disp: int(unsafe.Offsetof(kernel.CombineArgs{}.Borrow))}, 1)
		start := m.Enter(s.AddWhereLess(s.bias(), borrow, a, b))
		s.Store(s.dst, m.Leave(arith.SafeSum(m, start, m.Scale(m.EnterAny(s.Sub(a, b)), s.weight(1)))))
	})
}

func (s mapStep) weight(i int) arith.Factor {
	var args kernel.CombineArgs
	return arith.FactorAt(s.Lanes, graph.Mem{Base: s.extra, Disp: int(unsafe.Offsetof(args.Weights)) + i*int(unsafe.Sizeof(args.Weights[0]))})
}

func (s mapStep) bias() *graph.Node {
	return s.Repeated(graph.PerCall, graph.Mem{Base: s.extra, Disp: int(unsafe.Offsetof(kernel.CombineArgs{}.Bias))}, 1)
}

func (fam family) combineEntries() []entry {
	addend := func(s mapStep) *graph.Node { return s.Load(s.b) }
	entries := []entry{{"Difference", mapSignature, fam.scaledDifference}}
	for i := range kernel.MaxTerms {
		entries = append(entries,
			entry{fmt.Sprintf("WithBias[%d]", i), mapSignature, func(f *isa.Function) { fam.combine(f, i+1, mapStep.bias) }},
			entry{fmt.Sprintf("WithAddend[%d]", i), mapSignature, func(f *isa.Function) { fam.combine(f, i+1, addend) }})
	}
	return entries
}

func combineFile(f *file) {
	all := newTable(f, "Combiners", &kernel.Combiners)
	for _, fam := range f.families {
		if fam.Bits == 64 {
			f.fill(all.of(fam), fam.symbol()+"Combine", fam.set, fam.Bits, fam.combineEntries())
		}
	}
}
