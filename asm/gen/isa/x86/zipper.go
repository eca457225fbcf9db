package x86

import (
	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
)

// Both widths are an isa.Zipper.

func (v vectors) LoadParts(l *isa.Lanes, from func(part int) graph.Mem) *graph.Node {
	x := v.Load(l, graph.PerStep, from(0), 16)
	for part := 1; part < v.bytes/16; part++ {
		x = l.Op(map[int]string{32: "VINSERTI128", 64: "VINSERTI32X4"}[v.bytes], graph.Imm(part), from(part), x)
	}
	return x
}

func (vectors) Zip(l *isa.Lanes, x, y *graph.Node) (first, second *graph.Node) {
	return l.Op("VPUNPCKLQDQ", y, x), l.Op("VPUNPCKHQDQ", y, x)
}
