package keyswitch

import (
	"github.com/negacyclic/negacyclic/internal/engine"
	"github.com/negacyclic/negacyclic/internal/scratch"
)

// The part of a session that multiplies the digits by the key.

// lists holds the rows that one worker has in hand.
type lists struct {
	engine.Operands
	sums         Rows // where each column goes
	dst, addends Rows // a chunk of each column
	own          Rows // chunks of scratch space, for public words
}

// empty forgets every row.
func (l *lists) empty() {
	for _, list := range []*Rows{&l.Started, &l.Factors, &l.Matrix, &l.Remainders, &l.sums, &l.dst, &l.addends} {
		clear(*list)
		*list = (*list)[:0]
	}
}

func (l *lists) chunks(count int) Rows {
	for len(l.own) < count {
		l.own = append(l.own, scratch.Aligned[uint64](engine.ChunkWords))
	}
	return l.own[:count]
}

// gather returns the operands of a row.
func (s *session) gather(p place) *lists {
	l := &s.lists[p.slot>>s.logGroup]
	l.empty()
	for d := range s.count {
		factor := s.spare(p, d)
		switch {
		case s.lift(d, p.row) != nil:
			l.Started = append(l.Started, factor)
		case s.A != nil:
			factor = s.A[p.row]
		case s.Before != 0:
			s.galois.Values(factor, s.Job.Digits[d][p.row], s.Before)
		default:
			factor = s.Job.Digits[d][p.row]
		}
		l.Factors = append(l.Factors, factor)
	}
	for _, key := range s.Key[:s.count*len(s.Dst)] {
		l.Matrix = append(l.Matrix, key[p.row])
	}
	for column := range s.Dst {
		if spare := s.spare(p, s.count+column); s.dividing {
			l.Started, l.Remainders = append(l.Started, spare), append(l.Remainders, spare)
		}
		l.dst, l.addends = append(l.dst, nil), append(l.addends, nil)
	}
	return l
}

// sum sets the sums of a row, a chunk at a time, with the job's addends if it has any there.
func (s *session) sum(l *lists, columns *engine.Columns, row int) {
	added := row < len(s.Dst[0])+s.Drop
	for at := 0; at < s.work.n; at += engine.ChunkWords {
		for column, sum := range l.sums {
			if l.dst[column] = chunk(sum, at); added {
				l.addends[column] = chunk(s.addend(column, row), at)
				s.readyAddend(l, column, row)
			}
		}
		if s.AnyWords {
			columns.SumOfPublic(l.dst, l.addends, l.chunks(4)[2:], &l.Operands, at)
		} else {
			columns.Sum(l.dst, l.addends, &l.Operands, at)
		}
	}
}

// readyAddend reduces or scales a chunk of public words on its way, so that memory sees it once.
func (s *session) readyAddend(l *lists, column, row int) {
	words, m := l.addends[column], s.primes[s.prime(row)].Vec()
	if words == nil || !s.config.Lattigo || !s.TimesP && m.InRange(words) {
		return
	}
	weight := uint64(1)
	if s.TimesP {
		weight = s.wholeP[row]
	}
	l.addends[column] = l.chunks(column + 1)[column][:len(words)]
	m.Scale(l.addends[column], words, weight)
}

// multiplySpecial gives the coefficients of the sums modulo a prime of the divisor.
func (s *session) multiplySpecial(p place) {
	l, prime := s.gather(p), s.prime(p.row)
	for column := range s.Dst {
		l.sums = append(l.sums, s.sums.row(column*len(s.divisor.primes)+p.row-s.kept))
	}
	if p.row < s.level { // a dropped prime, whose addends count P times
		s.sum(l, s.overP.columns[prime], p.row)
		for _, sum := range l.sums {
			s.primes[prime].Vec().Scale(sum, sum, s.divisor.wholeP[p.row-s.kept])
		}
	} else {
		s.sum(l, s.products[prime], p.row)
	}
	for _, sum := range l.sums {
		s.primes[prime].InverseOfCold(sum, sum, !s.config.Lattigo)
	}
}

// multiply writes a row of every column. When dividing, it never stores the sum: the
// remainder, in the column's spare row, is taken off as the sum is reduced.
func (s *session) multiply(p place) {
	l, row, columns := s.gather(p), p.row, s.products[s.prime(p.row)]
	if s.dividing {
		columns = s.divisor.columns[row]
	}
	staged := s.After != 0 || s.overwritesOperand(l.Factors, row)
	for column, dst := range s.Dst {
		if l.sums = append(l.sums, dst[row]); staged {
			l.sums[column] = s.spare(p, s.count+column)
		}
	}
	s.sum(l, columns, row)
	for column, dst := range s.Dst {
		if s.After != 0 {
			s.galois.Values(dst[row], l.sums[column], s.After)
		} else if staged {
			copy(dst[row], l.sums[column])
		}
	}
}

func (s *session) addend(column, row int) []uint64 {
	if s.Addend == nil || row >= len(s.Addend[column]) {
		return nil
	}
	return s.Addend[column][row]
}

// overwritesOperand reports whether a column's row is read by a later column.
func (s *session) overwritesOperand(factors Rows, row int) bool {
	for column, dst := range s.Dst {
		for later := column + 1; later < len(s.Dst); later++ {
			for d, factor := range factors {
				if same(dst[row], factor) || same(dst[row], s.Key[d*len(s.Dst)+later][row]) || same(dst[row], s.addend(later, row)) {
					return true
				}
			}
		}
	}
	return false
}

func same(a, b []uint64) bool { return b != nil && &a[0] == &b[0] }
