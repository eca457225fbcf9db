package x86

import (
	"math/bits"

	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
)

// Both widths are an isa.Packer and an isa.BitCounter.

func (vectors) ShiftEach(l *isa.Lanes, way isa.Direction, x, counts *graph.Node) *graph.Node {
	return l.Op(sized(l, shiftStems[way]+"V"), counts, x)
}

func (vectors) LanesAt(l *isa.Lanes, x, index *graph.Node, offset uint64) *graph.Node {
	if l.Bits == 64 {
		index = l.Add(l.ShiftLeft(index, 1), l.ShiftLeft(index, 33))
		offset = 2*offset | (2*offset+1)<<32
	}
	return l.Op("VPERMD", x, l.Add(index, l.Literal(offset)))
}

func (vectors) SwapNeighbours(l *isa.Lanes, x *graph.Node) *graph.Node {
	return l.Op("VPSHUFD", graph.Imm(0x4E), x)
}

func (vectors) BytesAt(l *isa.Lanes, x, indices *graph.Node) *graph.Node {
	return l.Op("VPSHUFB", indices, x)
}

func (v vectors) StorePart(l *isa.Lanes, to graph.Mem, x *graph.Node, part int) {
	l.DoLast(map[int]string{32: "VEXTRACTI128", 64: "VEXTRACTI32X4"}[v.bytes], graph.Imm(part), x, to)
}

func (vectors) Advance(l *isa.Lanes, pointer, by graph.Reg) { l.DoLast("ADDQ", by, pointer) }

// BitCount looks each nibble up in a register.
func (v vectors) BitCount(l *isa.Lanes) func(x *graph.Node) *graph.Node {
	bytes := l.As(8)
	table := bytes.Table(func(lane int) uint64 { return uint64(bits.OnesCount(uint(lane % 16))) })
	count := func(x *graph.Node) *graph.Node { return l.Op("VPSHUFB", l.And(x, bytes.Literal(15)), table) }
	return func(x *graph.Node) *graph.Node {
		counts := bytes.Add(count(x), count(l.ShiftRight(x, 4)))
		if l.Bits == 64 {
			return l.Commuted("VPSADBW", l.Zero(), counts)
		}
		if counts = l.Op("VPMADDUBSW", bytes.Literal(1), counts); l.Bits == 16 {
			return counts
		}
		return v.MulPairs(l, counts, l.As(16).Literal(1))
	}
}
