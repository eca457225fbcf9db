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

// Admit replaces by a reduced copy each row that has q or more among so many words from one on.
// It reports whether all were in range.
func (c *Columns) Admit(rows [][]uint64, at, words int) bool {
	m, inRange := c.dot.t.vec, true
	for i, row := range rows {
		if !m.InRange(row[at:][:words]) {
			rows[i], inRange = make([]uint64, len(row)), false
			m.Reduce(rows[i], row)
		}
	}
	return inRange
}

// SumOfPublic is Sum for two columns, and for a matrix and factors of any words. It may replace
// those rows by reduced copies. Spare is two chunks of scratch space.
//
// The matrix comes from memory, so it is checked as the sums read it or just after, and they are
// done again if that fails.
func (c *Columns) SumOfPublic(dst, addends, spare [][]uint64, x *Operands, at int) {
	words := len(dst[0])
	for i, row := range x.Factors {
		if !slices.ContainsFunc(x.Started, func(started []uint64) bool { return &started[0] == &row[0] }) {
			c.Admit(x.Factors[i:i+1], at, words)
		}
	}
	sums := [2][]uint64(dst)
	for j := range sums {
		isSum := func(part []uint64) bool { return part != nil && &part[0] == &dst[j][0] }
		holdsSum := func(row []uint64) bool { return isSum(row[at:]) }
		if slices.ContainsFunc(addends, isSum) || slices.ContainsFunc(x.Remainders, holdsSum) ||
			slices.ContainsFunc(x.Factors, holdsSum) || slices.ContainsFunc(x.Matrix, holdsSum) {
			sums[j] = spare[j][:words]
		}
	}
	if !c.isFused(dst, x) {
		c.finish(x, at)
		for j, sum := range sums {
			addend, inRange := c.addend(addends, x, j, at, words), true
			c.sumColumn(sum, addend, x, j, len(sums), at)
			for i := j; i < len(x.Matrix); i += len(sums) {
				inRange = c.Admit(x.Matrix[i:i+1], at, words) && inRange
			}
			if !inRange {
				c.sumColumn(sum, addend, x, j, len(sums), at)
			}
		}
	} else if c.fused(c.kernels.CheckedSumsTail, sums[:], addends, x, x.Started, at) != 0 {
		c.Admit(x.Matrix, at, words)
		c.fused(c.kernels.SumsTail, sums[:], addends, x, nil, at)
	}
	for j, sum := range sums {
		if &sum[0] != &dst[j][0] {
			copy(dst[j], sum)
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
