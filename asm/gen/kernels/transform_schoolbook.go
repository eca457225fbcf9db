package kernels

import (
	"github.com/negacyclic/negacyclic/asm/gen/arith"
	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
)

// The middle of a fused product whose blocks are whole vectors, as kernel.Family.Schoolbook
// describes. The two of a pair are residues modulo X^d - w and X^d + w, for the twiddle w
// that parted them.

// schoolbookSweep takes a pair a step, and src moves twice as fast. So does the second
// factor's input, which lies in the upper half of src.
func (fam family) schoolbookSweep(f *isa.Function, step func(t tail, m arith.Convolver, input graph.Reg)) {
	plan := f.Param("step")
	t := tail{near: fam.loadTables(f, plan), dst: f.Param("dst"), src: f.Param("src")}
	width, input, unit := f.Field(plan, stepWidth), f.Register(), 2*f.Set.Bytes()
	f.AddScaled(input, t.src, width, 1)
	cursors := append(isa.Moving(unit, t.dst, input), isa.Moving(2*unit, t.src)[0], isa.Moving(t.near.bits/8, t.near.index)[0])
	f.Sweep(width, unit, []int{1}, cursors, func(l *isa.Lanes, _ int) {
		t.Lanes, t.m = l, fam.Arithmetic(l)
		step(t, t.m.(arith.Convolver), input)
	})
	f.Finish()
}

// spreadTails readies the blocks of both factors. Each of the second takes two vectors,
// and overwrites only input that it was made from.
func (fam family) spreadTails(f *isa.Function, _ int) {
	fam.schoolbookSweep(f, func(t tail, m arith.Convolver, input graph.Reg) {
		pairs := []pair{t.readPair(t.dst, 0, fam.resumeForward), t.readPair(input, 0, fam.resumeForward)}
		t.forward(pairs)
		a, b := pairs[0], pairs[1]
		t.write(t.dst, a, m.First(a.x), m.First(a.y))
		for i, block := range []arith.Value{b.x, b.y} {
			wrapped, plain := m.Second(block, t.twiddles(b, 0), i == 1)
			t.write(t.src, pair{place: i}, wrapped, plain)
		}
	})
}

func (fam family) schoolbookTail(f *isa.Function, _ int) {
	fam.schoolbookSweep(f, func(t tail, m arith.Convolver, _ graph.Reg) {
		block := func(i int) arith.Value {
			return m.Convolve(t.address(t.dst, pair{}, i), t.address(t.src, pair{place: i}, 0), fam.TailBound)
		}
		t.inverse([]pair{{x: block(0), y: block(1)}}, 0, fam.InverseBound)
		t.Fence() // those stores have read all of src
		for i := range 2 {
			t.write(t.src, pair{place: i}, t.Zero(), t.Zero())
		}
	})
}
