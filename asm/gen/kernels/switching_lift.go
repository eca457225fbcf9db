package kernels

import (
	"unsafe"

	"github.com/negacyclic/negacyclic/asm/gen/arith"
	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// The first passes of a kernel.Switching.

// fusedLifter leaves sums below 7q, which the classes that never correct have room for.
func (fam family) fusedLifter() arith.Lifter { return fam.Lifter(true, 16) }

// forwardLift keeps the sum of each row of the pass in registers, from its terms
// through its butterflies. A narrow product costs too little to turn the weights for.
func (fam family) forwardLift(f *isa.Function) {
	const soon = 128 // bytes ahead, as it reads dozens of rows at once
	var args kernel.LiftStep
	lifter, w, dst, src := fam.fusedLifter(), newStepWalk(f), f.Param("dst"), f.Param("src")
	width, row := f.Field(w.arguments, stepWidth), f.Register()
	strides := oddMultiples(f, f.Field(w.arguments, stepStride), 1<<kernel.MaxLayers)
	sums, from, to := newSums(1<<kernel.MaxLayers, lifter.Parts(), f.Reserve), rowsOf(f, row, strides, 1), rowsOf(f, dst, strides, 1)
	turned := func(i int) bool { return fam.isWide() && i >= len(sums)/2 }

	f.Label("column")
	f.Once(func(l *isa.Lanes) {
		for i, sum := range sums {
			bias := unsafe.Offsetof(args.Bias)
			if turned(i) {
				bias = unsafe.Offsetof(args.TurnedBias)
			}
			lifter.Start(l, sum, w.repeated(l, bias))
		}
	})
	for _, kind := range liftKinds(unsafe.Offsetof(args.LiftArgs)) {
		w.each(kind.list, []graph.Reg{row}, src, w.oneTerm(sums, func(l *isa.Lanes, i int) {
			fetchAhead(l, from(i), soon)
			for half, small := range kind.cut(l, l.Load(from(i))) {
				lifter.Add(l, sums[i], small, liftWeight(l, w.entry, half, turned(i)))
			}
		}))
	}

	twiddles := twiddleTable{w.entry, w.remaining, row, fam.Bits} // those registers are free again
	f.LoadWord(twiddles.w, w.argument(stepTwiddles))
	f.LoadWord(twiddles.companions, w.argument(stepCompanions))
	f.LoadParam(twiddles.index, "index")
	f.Consume(func(l *isa.Lanes) {
		c := column{Lanes: l, m: fam.Arithmetic(l), layers: kernel.MaxLayers, columns: 1, twiddles: twiddles, dst: to}
		rows := make([]arith.Value, len(sums))
		for i, sum := range sums {
			fetchAhead(l, to(i), soon)
			rows[i] = arith.EnterSum(c.m, lifter.Finish(l, sum, w.repeated(l, unsafe.Offsetof(args.NegInverse))))
		}
		if !fam.isWide() {
			fam.forwardRows(c, rows)
			return
		}
		for i, half := 0, len(rows)/2; i < half; i++ {
			rows[i], rows[i+half] = arith.Join(c.m, rows[i], rows[i+half])
		}
		fam.forwardFrom(c, rows, 1)
	})
	f.AddConstant(dst, f.Set.Bytes())
	f.AddConstant(src, f.Set.Bytes())
	f.CountDown(width, f.Set.Bytes(), "column")
	f.Finish()
}

func (fam family) forwardBiased(f *isa.Function) {
	fam.pass(f, kernel.MaxLayers, firstPass, func(c column) {
		bias := c.Repeated(graph.PerCall, graph.Mem{Base: c.step, Disp: int(unsafe.Offsetof(kernel.LiftStep{}.Bias))}, 1)
		fam.forwardRows(c, c.read(func(word *graph.Node) arith.Value { return c.m.EnterAny(c.Add(word, bias)) }))
	})
}
