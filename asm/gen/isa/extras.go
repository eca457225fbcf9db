package isa

import "github.com/negacyclic/negacyclic/asm/gen/graph"

// What only some instruction sets have. A kernel that asks for one of these is
// generated only for those.

// A Multiplier52 multiplies the lower 52 bits of 64-bit lanes.
type Multiplier52 interface {
	// AddLow52 and AddHigh52 add to sum one half of the 104-bit product a·b.
	AddLow52(l *Lanes, sum, a, b *graph.Node) *graph.Node
	AddHigh52(l *Lanes, sum, a, b *graph.Node) *graph.Node
	// ChooseByBit51 returns an even lane of choices where that bit of x is clear,
	// and an odd one elsewhere.
	ChooseByBit51(l *Lanes, x, choices *graph.Node) *graph.Node
}

// A Signer copies signs in one instruction.
type Signer interface {
	// TimesSign returns m, 0 or -m, by the sign of x.
	TimesSign(l *Lanes, m, x *graph.Node) *graph.Node
}

// A Packer moves fields of bits between lanes, by amounts that are arguments.
type Packer interface {
	// ShiftEach shifts each lane by its own count. A count of the width or more gives 0.
	ShiftEach(l *Lanes, way Direction, x, counts *graph.Node) *graph.Node
	// LanesAt returns lane index+offset of x, modulo their number, for lanes of 32 or 64 bits.
	LanesAt(l *Lanes, x, index *graph.Node, offset uint64) *graph.Node
	// SwapNeighbours exchanges the two 64-bit lanes of each 128 bits.
	SwapNeighbours(l *Lanes, x *graph.Node) *graph.Node
	// BytesAt returns the bytes of each 128 bits of x at these indices, modulo 16, and zero
	// for an index from 0x80.
	BytesAt(l *Lanes, x, indices *graph.Node) *graph.Node
	// StorePart stores the part-th 128 bits of x, and Advance adds to a pointer.
	// Both follow every effect before them.
	StorePart(l *Lanes, to graph.Mem, x *graph.Node, part int)
	Advance(l *Lanes, pointer, by graph.Reg)
}

// A BitCounter counts the set bits of each lane, touching no memory by them.
type BitCounter interface {
	// BitCount readies any table, and returns what counts.
	BitCount(l *Lanes) func(x *graph.Node) *graph.Node
}

// A Permuter writes the loop that kernel.PermuteArgs describes, which is mostly
// scalar, and returns the words in a group.
type Permuter interface {
	PermuteGroups(f *Function, dst, src, numbers, args, count graph.Reg) int
}
