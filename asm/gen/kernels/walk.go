package kernels

import (
	"github.com/negacyclic/negacyclic/asm/gen/arith"
	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
)

// A walk is a kernel whose steps loop over tables among its arguments.
type walk struct {
	*isa.Function
	param            string    // points to the arguments,
	arguments        graph.Reg // as this does
	entry, remaining graph.Reg // of such a loop
}

func (w walk) argument(offset uintptr) graph.Mem {
	return graph.Mem{Base: w.arguments, Disp: int(offset)}
}

// repeated loads one of the arguments into every lane.
func (w walk) repeated(l *isa.Lanes, offset uintptr) *graph.Node {
	return l.Repeated(graph.PerCall, w.argument(offset), 1)
}

// A list is a table among the arguments: the offsets of its count and of its first
// entry, and the size of an entry.
type list struct{ count, first, size uintptr }

// each runs code for the entries of a list. The registers get the first words of each,
// plus the offset unless that is "".
func (w walk) each(entries list, rows []graph.Reg, offset graph.Reg, code graph.Code) {
	loop, done := w.NewLabel("term"), w.NewLabel("done")
	w.LoadWord(w.remaining, w.argument(entries.count))
	w.JumpIfBelow(w.remaining, 1, done)
	w.LoadParam(w.entry, w.param)
	w.AddConstant(w.entry, int(entries.first))
	w.Emit(code[graph.PerCall])
	w.Label(loop)
	for i, row := range rows {
		if w.LoadWord(row, graph.Mem{Base: w.entry, Disp: 8 * i}); offset != "" {
			w.Add(row, offset)
		}
	}
	w.Emit(code[graph.PerStep])
	w.AddConstant(w.entry, int(entries.size))
	w.CountDown(w.remaining, 1, loop)
	w.Label(done)
}

// newSums takes the registers of some sums.
func newSums(count, parts int, register func() graph.Reg) [][]*arith.Part {
	sums := make([][]*arith.Part, count)
	for i := range sums {
		for range parts {
			sums[i] = append(sums[i], &arith.Part{Reg: register()})
		}
	}
	return sums
}

// oneTerm returns the code that adds a term to each sum.
func (w walk) oneTerm(sums [][]*arith.Part, add func(l *isa.Lanes, i int)) graph.Code {
	return w.Compile(func(l *isa.Lanes) {
		for i, sum := range sums {
			for _, part := range sum {
				part.NewTerm()
			}
			add(l, i)
		}
	})
}

// ahead is how far before its use a line is asked for. Hardware stops at each page.
const ahead = 1024

// fetchAhead asks for the line so many bytes after an address that starts one.
func fetchAhead(l *isa.Lanes, at graph.Mem, bytes int) {
	if at.Disp%64 == 0 {
		l.Set.(isa.Holder).FetchAhead(l, at.Offset(bytes))
	}
}
