package chain

import (
	"slices"

	"github.com/negacyclic/negacyclic/internal/scratch"
)

// A Workspace lends memory to one call, until Release.
type Workspace struct {
	*Chain
	rows    Rows // its own, of which the first are lent
	lent    int
	headers Rows
	polys   []Rows
}

// Begin returns a workspace.
func (c *Chain) Begin() *Workspace { return c.workspaces.Get().(*Workspace) }

// Release ends the use of w, and forgets the caller's rows.
func (w *Workspace) Release() {
	clear(w.headers)
	clear(w.polys)
	w.lent, w.headers, w.polys = 0, w.headers[:0], w.polys[:0]
	w.workspaces.Put(w)
}

// take lends count zero items from the end of an arena.
func take[T any](arena *[]T, count int) []T {
	start := len(*arena)
	*arena = slices.Grow(*arena, count)[:start+count]
	return (*arena)[start : start+count : start+count]
}

// List lends a list of count polynomials, all nil.
func (w *Workspace) List(count int) []Rows { return take(&w.polys, count) }

// Blank lends a polynomial whose rows are nil.
func (w *Workspace) Blank(rows int) Rows { return take(&w.headers, rows) }

// Join returns the rows of q and then those of p.
func (w *Workspace) Join(q, p Rows) Rows {
	return append(append(w.Blank(len(q) + len(p))[:0], q...), p...)
}

// Poly lends a polynomial of unknown words.
func (w *Workspace) Poly(rows int) Rows {
	w.lent += rows
	for len(w.rows) < w.lent {
		w.rows = append(w.rows, scratch.Aligned[uint64](w.n))
	}
	return w.rows[w.lent-rows : w.lent : w.lent]
}

// Polys lends several.
func (w *Workspace) Polys(count, rows int) []Rows {
	polys := w.List(count)
	for i := range polys {
		polys[i] = w.Poly(rows)
	}
	return polys
}
