package gadget

import (
	"fmt"

	"github.com/negacyclic/negacyclic/internal/check"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/zq"
)

func (p *Plan[T]) checkMade(op string) {
	if p == nil || p.engine == nil {
		panic(op + ": the Plan has no parameters; make it with New")
	}
}

func sameRing[T zq.Word](a, b *ring.Ring[T]) bool {
	return a.N() == b.N() && a.Q() == b.Q() && a.Root() == b.Root() && a.BlockSize() == b.BlockSize()
}

// checkShape panics unless the rows have one length, and p has digits for each.
func checkShape[T zq.Word, Entry any](p *Plan[T], op string, rows [][]Entry) {
	p.checkMade(op)
	if len(rows) == 0 || len(rows)%p.levels != 0 {
		panic(fmt.Sprintf("%s: %d rows, want %d for each of one or more inputs", op, len(rows), p.levels))
	}
	if len(rows[0]) == 0 {
		panic(op + ": 0 columns, want 1 or more")
	}
	for i, row := range rows {
		if len(row) != len(rows[0]) {
			panic(fmt.Sprintf("%s: row %d has %d columns, and row 0 has %d", op, i, len(row), len(rows[0])))
		}
	}
}

// checkRows returns the number of inputs, and panics unless the rows make a matrix.
func (p *Plan[T]) checkRows(op string, rows [][]*ring.Poly[T]) (inputs int) {
	checkShape(p, op, rows)
	for _, row := range rows {
		for _, entry := range row {
			if entry.Ring() == nil {
				panic(op + ": a Poly has no ring; make it with Ring.NewPoly")
			}
			if !sameRing(p.ring, entry.Ring()) {
				panic(fmt.Sprintf("%s: polynomials of different rings: %v; and %v", op, p.ring, entry.Ring()))
			}
		}
	}
	return len(rows) / p.levels
}

// checkMatrix panics unless m has the parameters of p, and the given shape.
func (p *Plan[T]) checkMatrix(op string, m *Matrix[T], inputs, columns int) {
	p.checkMade(op)
	if m == nil || m.values == nil {
		panic(op + ": a Matrix has no parameters; make it with Plan.NewMatrix")
	}
	if other := m.plan; other != p &&
		(other.w != p.w || other.levels != p.levels || other.engine.Rounded != p.engine.Rounded || !sameRing(other.ring, p.ring)) {
		panic(fmt.Sprintf("%s: the plan is for %v; and a matrix for %v", op, p, other))
	}
	if m.values.Inputs != inputs || m.values.Columns != columns {
		panic(fmt.Sprintf("%s: %d inputs and %d outputs, for a matrix with %d inputs and %d columns",
			op, inputs, columns, m.values.Inputs, m.values.Columns))
	}
}

// checkSlices panics unless every slice has N words, the outputs are apart, and
// each input is an output or apart from it.
func (p *Plan[T]) checkSlices(op string, acc, in [][]T) {
	p.checkMade(op)
	for j, output := range acc {
		check.Slices(op, p.ring.N(), output, in...)
		for _, earlier := range acc[:j] {
			if &earlier[0] == &output[0] {
				panic(op + ": two of the accumulator's polynomials are the same slice")
			}
			check.Overlap(op, output, earlier)
		}
	}
}
