package kernels

import (
	"unsafe"

	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// The kernels of kernel.Longs that only move bits.

// locate points a register at a parameter plus the word at an address.
func (k longKernel) locate(r graph.Reg, param string, offset graph.Mem, spare graph.Reg) {
	k.LoadParam(r, param)
	k.LoadWord(spare, offset)
	k.Add(r, spare)
}

// A pairStep is the two words of a kernel.LongPair, in a vector's worth of numbers.
type pairStep struct {
	*isa.Lanes
	number func(i int) graph.Mem
	row    func(i int) graph.Mem // up to 3
	mask   *graph.Node
}

// pairs runs body for each such step. It takes the names of the two operands.
func (k longKernel) pairs(numbers, rows string, body func(pairStep)) {
	var pair kernel.LongPair
	entry, stride, remaining := k.Param("public"), k.Field(k.step, unsafe.Offsetof(longStep.Stride)), k.Register()
	field := func(offset uintptr) graph.Mem { return graph.Mem{Base: entry, Disp: int(offset)} }
	three, first, fifth, row, thirdRow := k.Register(), k.Register(), k.Register(), k.Register(), k.Register()
	k.AddScaled(three, stride, stride, 2)
	code := k.Compile(func(l *isa.Lanes) {
		number := func(i int) graph.Mem {
			return graph.Mem{Base: []graph.Reg{first, fifth}[i/4], Index: []graph.Reg{"", stride, stride, three}[i%4], Scale: []int{0, 1, 2, 1}[i%4]}
		}
		body(pairStep{l, number, func(i int) graph.Mem { return k.rowAfter([]graph.Reg{row, thirdRow}[i/2], i%2) },
			l.Repeated(graph.PerCall, field(unsafe.Offsetof(pair.Mask)), 1)})
	})
	k.outputs(func() {
		k.locate(first, numbers, field(unsafe.Offsetof(pair.Word)), remaining)
		k.locate(row, rows, field(unsafe.Offsetof(pair.Row)), remaining)
		k.Emit(code[graph.PerCall])
		k.repeat(remaining, unsafe.Offsetof(longStep.Size), k.Set.Bytes(), func() {
			k.AddScaled(fifth, first, stride, 4)
			k.AddScaled(thirdRow, row, k.size, 2)
			k.Emit(code[graph.PerStep])
			k.AddScaled(first, first, stride, k.Set.Bytes()/8)
			k.AddConstant(row, k.Set.Bytes())
		})
		k.AddConstant(entry, int(unsafe.Sizeof(pair)))
	})
}

func (k longKernel) spread() {
	set := k.Set.(isa.Zipper)
	k.pairs("src", "dst", func(s pairStep) {
		parts := func(odd int) *graph.Node {
			return set.LoadParts(s.Lanes, func(part int) graph.Mem { return s.number(2*part + odd) })
		}
		low, high := set.Zip(s.Lanes, parts(0), parts(1))
		rows := []*graph.Node{low, s.And(high, s.mask)}
		if k.DigitBits == 32 {
			rows = []*graph.Node{rows[0], s.ShiftRight(rows[0], 32), rows[1], s.ShiftRight(rows[1], 32)}
		}
		for i, row := range rows {
			s.Store(s.row(i), row)
		}
	})
}

func (k longKernel) collect() {
	k.pairs("dst", "src", func(s pairStep) {
		even, odd := k.Set.(isa.Zipper).Zip(s.Lanes, s.Load(s.row(0)), s.And(s.mask, s.Load(s.row(1))))
		for i := range s.Count() {
			k.Set.(isa.Packer).StorePart(s.Lanes, s.number(i), []*graph.Node{even, odd}[i%2], i/2)
		}
	})
}

func (k longKernel) cut() {
	var cut kernel.LongField
	entry, spare, to, from := k.Param("public"), k.Register(), k.Register(), []graph.Reg{k.Register(), k.Register(), k.Register()}
	field := func(offset uintptr, i int) graph.Mem { return graph.Mem{Base: entry, Disp: int(offset) + 8*i} }
	k.outputs(func() {
		k.locate(to, "dst", field(unsafe.Offsetof(cut.To), 0), spare)
		for i, row := range from {
			k.locate(row, "src", field(unsafe.Offsetof(cut.From), i), spare)
		}
		k.LoadWord(spare, graph.Mem{Base: k.step, Disp: int(unsafe.Offsetof(longStep.Size))})
		unit := longVectors * k.Set.Bytes()
		k.Sweep(spare, unit, []int{1}, isa.Moving(unit, append(from, to)...), func(l *isa.Lanes, _ int) {
			for v := range longVectors {
				piece := func(i int, way isa.Direction) *graph.Node {
					return l.Set.(isa.Packer).ShiftEach(l, way, l.Load(k.vector(from[i], v)), l.Repeated(graph.PerCall, field(unsafe.Offsetof(cut.Shift), i), 1))
				}
				joined := l.Or(l.Or(piece(0, isa.Right), piece(1, isa.Left)), piece(2, isa.Left))
				l.Store(k.vector(to, v), l.And(joined, l.Repeated(graph.PerCall, field(unsafe.Offsetof(cut.Mask), 0), 1)))
			}
		})
		k.AddConstant(entry, int(unsafe.Sizeof(cut)))
	})
}
