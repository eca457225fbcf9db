package kernels

import (
	"fmt"

	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// The kernels of kernel.Keccak.

func init() { amd64.outputs["keccak"] = keccakFile }

func keccakFile(f *file) {
	all := newTable(f, "Keccaks", &kernel.Keccaks)
	for _, t := range f.targets {
		for _, form := range t.set.(isa.Keccak).KeccakForms() {
			entry := t.in(all).next().set("Lanes", form.Lanes)
			add := func(field, signature string, write func(*isa.Function)) {
				k := f.function(fmt.Sprint(t.prefix(), "Keccak", field, form.Lanes), signature, form.Set, 64)
				write(k)
				k.Return()
				entry.set(field, k.Name)
			}
			add("Permute", "(states *byte)", func(k *isa.Function) { form.Permute(k, k.Param("states"), form.Lanes) })
			if form.Lanes > 1 {
				add("Gather", "(states, base, public *byte)", gatherStates)
				add("Spread", "(states, base, public *byte)", spreadStates)
			}
		}
	}
	f.share(all)
}

// lastWord is left over by the squares of words that are transposed.
const lastWord = kernel.KeccakWords - 1

// stateRows returns the address of each lane's state.
func stateRows(f *isa.Function) (rows []graph.Mem) {
	base, places := f.Param("base"), f.Param("public")
	for lane := range f.Set.Bytes() / 8 {
		row := f.Field(places, uintptr(8*lane))
		f.Add(row, base)
		rows = append(rows, graph.Mem{Base: row})
	}
	return rows
}

// transposed loads a square of words, and returns its columns.
func transposed(l *isa.Lanes, row func(i int) graph.Mem) []*graph.Node {
	square := make([]*graph.Node, l.Count())
	for i := range square {
		square[i] = l.Load(row(i))
	}
	l.Set.Transpose(l, square)
	return square
}

func gatherStates(f *isa.Function) {
	states, rows := graph.Mem{Base: f.Param("states")}, stateRows(f)
	for done := 0; done < kernel.KeccakWords; done += len(rows) {
		first := min(done, kernel.KeccakWords-len(rows))
		f.Once(func(l *isa.Lanes) {
			square := transposed(l, func(i int) graph.Mem { return rows[i].Offset(8 * first) })
			for i, word := range square[done-first:] {
				l.Store(states.Offset((done+i)*f.Set.Bytes()), word)
			}
		})
	}
}

func spreadStates(f *isa.Function) {
	states, rows := graph.Mem{Base: f.Param("states")}, stateRows(f)
	for first := 0; first < lastWord; first += len(rows) {
		f.Once(func(l *isa.Lanes) {
			square := transposed(l, func(i int) graph.Mem { return states.Offset((first + i) * f.Set.Bytes()) })
			for i, row := range rows {
				l.Store(row.Offset(8*first), square[i])
			}
		})
	}
	f.Once(func(l *isa.Lanes) {
		for i, row := range rows {
			l.Store(row.Offset(8*lastWord), l.Repeated(graph.PerStep, states.Offset(lastWord*f.Set.Bytes()+8*i), 1))
		}
	})
}
