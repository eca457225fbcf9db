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
			lanes := form.Set.Bytes() / 8
			permute := f.function(fmt.Sprint(t.prefix(), "KeccakPermute", lanes), "(states *byte)", form.Set, 64)
			form.Permute(permute, permute.Param("states"))
			permute.Return()
			spread := f.function(fmt.Sprint(t.prefix(), "KeccakSpread", lanes), "(dst, states *byte, stride uintptr)", form.Set, 64)
			spreadStates(spread, lanes)
			t.in(all).next().set("Lanes", lanes).set("Fewest", form.Fewest).set("Permute", permute.Name).set("Spread", spread.Name)
		}
	}
	f.share(all)
}

// spreadStates transposes a square of words at a time.
func spreadStates(f *isa.Function, lanes int) {
	rows, states, stride := []graph.Reg{f.Param("dst")}, f.Param("states"), f.Param("stride")
	for len(rows) < lanes {
		next := f.Register()
		f.AddScaled(next, rows[len(rows)-1], stride, 1)
		rows = append(rows, next)
	}
	for first := 0; first < kernel.SpreadWords; first += lanes {
		f.Once(func(l *isa.Lanes) {
			square := make([]*graph.Node, lanes)
			for i := range square {
				square[i] = l.Load(graph.Mem{Base: states, Disp: (first + i) * f.Set.Bytes()})
			}
			f.Set.Transpose(l, square)
			for i, row := range rows {
				l.Store(graph.Mem{Base: row, Disp: 8 * first}, square[i])
			}
		})
	}
	f.Return()
}
