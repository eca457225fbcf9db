package kernels

import (
	"fmt"

	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// The kernels of kernel.RowSums, which switch the keys of LWE samples. They wrap by design.

func init() {
	amd64.outputs["rows"] = rowSumsFile
	arm64.outputs["rows"] = without("64", rowSumsFile)
}

func rowSumsFile(f *file) {
	all := newTable(f, "RowSums", &kernel.RowSums)
	for _, t := range f.targets {
		add := func(field, stem string, bits int, packed bool) {
			if name := fmt.Sprint(t.prefix(), stem, bits); f.wants(name) {
				rowSum(f.function(name, "(dst, rows, weights *byte, stride, size uintptr)", t.set, bits), packed)
				t.in(all).set(field, name)
			}
		}
		for _, bits := range []int{16, 32, 64} {
			add(fmt.Sprintf("Plain[%d]", bits/32), "RowSum", bits, false)
		}
		add("Packed", "PackedRowSum", 32, true)
	}
	f.share(all)
}

// rowSum takes a cache line at a time. It prefetches nothing, which measured fastest.
func rowSum(f *isa.Function, packed bool) {
	const line = 64
	dst, weights, rows := f.Param("dst"), f.Param("weights"), []graph.Reg{f.Param("rows")}
	for len(rows) < kernel.SummedRows {
		row := f.Param("stride")
		f.Add(row, rows[len(rows)-1])
		rows = append(rows, row)
	}
	f.Sweep(f.Param("size"), line, []int{1}, isa.Moving(line, append(rows, dst)...), func(l *isa.Lanes, _ int) {
		for at := 0; at < line; at += l.Set.Bytes() {
			var terms []*graph.Node
			for _, row := range rows {
				terms = append(terms, l.Load(graph.Mem{Base: row, Disp: at}))
			}
			for i := 0; packed && i < len(rows); i += 2 {
				low, high := l.ShiftRight(terms[i], kernel.PackedBits), l.ShiftRight(terms[i+1], kernel.PackedBits)
				terms = append(terms, l.Or(low, l.ShiftLeft(high, l.Bits-kernel.PackedBits)))
			}
			sum := l.Load(graph.Mem{Base: dst, Disp: at})
			for i, term := range terms {
				weight := l.Repeated(graph.PerCall, graph.Mem{Base: weights, Disp: i * l.Bits / 8}, 1)
				sum = l.Add(sum, l.MulLow(term, weight))
			}
			l.Store(graph.Mem{Base: dst, Disp: at}, sum)
		}
	})
	f.Return()
}
