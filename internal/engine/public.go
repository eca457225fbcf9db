package engine

import (
	"slices"

	"github.com/negacyclic/negacyclic/internal/kernel"
)

// Work on public words that are nearly always reduced, but may be any. It branches on their range.

// InverseOfPublic is InverseOfCold for any words, apart from dst.
func (t *Transform[T]) InverseOfPublic(dst, src []T) {
	if !t.InverseOfCold(dst, src, false) {
		t.vec.Reduce(dst, src)
		t.Inverse(dst, dst)
	}
}

// Admit readies the chunk at a word for Sum. It replaces by a reduced copy each row of the
// matrix, and each factor that is not started, that has a word of q or more there.
func (c *Columns) Admit(x *Operands, at int) {
	words := min(ChunkWords, c.dot.t.config.N)
	c.AdmitPart(x.Matrix, at, words)
	for i, row := range x.Factors {
		if !slices.ContainsFunc(x.Started, func(started []uint64) bool { return &started[0] == &row[0] }) {
			c.AdmitPart(x.Factors[i:i+1], at, words)
		}
	}
}

// AdmitPart does that for so many words of some rows.
func (c *Columns) AdmitPart(rows [][]uint64, at, words int) {
	m := c.dot.t.vec
	for i, row := range rows {
		if !m.InRange(row[at:][:words]) {
			rows[i] = make([]uint64, len(row))
			m.Reduce(rows[i], row)
		}
	}
}

// Start begins the transform of a row in place, as a Lift does. Its words are below a limit,
// where 0 is 2^64.
func (t *Transform[T]) Start(row []T, limit uint64) {
	switch v := t.vector; {
	case v == nil:
		t.ForwardAny(row, row)
	case limit-1 < t.config.Q:
		v.first(v.firstChecking, kernel.Start(row), kernel.Start(row))
	default:
		v.first(v.firstReducing, kernel.Start(row), kernel.Start(row))
	}
}
