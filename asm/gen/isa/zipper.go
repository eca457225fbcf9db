package isa

import "github.com/negacyclic/negacyclic/asm/gen/graph"

// A Zipper works on the 128-bit parts of vectors of 64-bit lanes.
type Zipper interface {
	// LoadParts loads each part from an address of its own.
	LoadParts(l *Lanes, from func(part int) graph.Mem) *graph.Node
	// Zip returns the first lanes of x and y in each part, and then the second ones. It
	// undoes itself.
	Zip(l *Lanes, x, y *graph.Node) (first, second *graph.Node)
}
