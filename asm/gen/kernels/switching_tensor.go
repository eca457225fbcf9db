package kernels

import (
	"unsafe"

	"github.com/negacyclic/negacyclic/asm/gen/arith"
	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// tensor is kernel.Switching.Tensor. Sum i has degree i%3, for vector i/3 of the step.
func (fam family) tensor(f *isa.Function) {
	const vectors = 2
	var args kernel.TensorStep
	gatherer, step, offset := fam.Gatherer(), f.Param("step"), f.Register()
	w, width := walk{Function: f, arguments: step}, f.Field(step, stepWidth)
	f.Constants = f.Field(step, stepConstants)
	rowsAt := func(field uintptr, count int) func(row, vector int) graph.Mem {
		var rows []graph.Reg
		for i := range uintptr(count) {
			rows = append(rows, f.Field(step, field+8*i))
		}
		return func(row, vector int) graph.Mem {
			return graph.Mem{Base: rows[row], Index: offset, Scale: 1, Disp: vector * f.Set.Bytes()}
		}
	}
	a, b, dst := rowsAt(unsafe.Offsetof(args.A), len(args.A)), rowsAt(unsafe.Offsetof(args.B), len(args.B)), rowsAt(unsafe.Offsetof(args.Dst), len(args.Dst))
	sums := newSums(3*vectors, gatherer.Parts(), f.Reserve)

	f.Clear(offset)
	f.Label("step")
	w.startSums(gatherer, sums)
	f.Once(func(l *isa.Lanes) {
		m := fam.Arithmetic(l)
		read := func(from graph.Mem) arith.Value {
			fetchAhead(l, from, ahead)
			return gatherer.Factor(m, m.EnterAny(l.Load(from)))
		}
		for i := range 4 * vectors {
			vector, first, second := i/4, i/2%2, i%2
			sum := sums[3*vector+first+second]
			for _, part := range sum {
				part.NewTerm()
			}
			gatherer.Add(l, sum, read(a(first, vector)), read(b(second, vector)))
		}
	})
	f.Consume(func(l *isa.Lanes) {
		for i, sum := range sums {
			fam.storeSum(l, w, dst(i%3, i/3), sum, 2, unsafe.Offsetof(args.Ending))
		}
	})
	f.AddConstant(offset, vectors*f.Set.Bytes())
	f.CountDown(width, vectors*f.Set.Bytes(), "step")
	f.Finish()
}
