package longcrt

import (
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/long"
)

// A vectorSplitter is a splitter on kernels.
type vectorSplitter struct {
	blocking
	enter    call   // from numbers
	digits   []call // from what that left to digits, if it left words
	residues call
	stride   int
}

func newVectorSplitter(k *kernel.Longs, m *long.Modulus, n int, primes []uint64) *vectorSplitter {
	length, digits := anyBits(m), bitRows{0, k.DigitBits}
	count, words := digits.count(length), spreadRows(k, 0)
	if words != digits {
		words.first = count
	}
	s := &vectorSplitter{blocking: newBlocking(k, n, m.Words(), words.end(64*m.Words())), stride: rowStride(n)}
	if s.enter = s.spread(words, topMask(m)); words != digits {
		s.digits = []call{s.cut(digits, words, 0, length)}
	}
	var table []uint64
	for _, p := range primes {
		table = appendPowers(table, p, k.DigitBits, count)
	}
	s.residues = newCall(s.blocking, k.Residues, 0, 0, count, 0, table)
	s.residues.step.Stride = uintptr(8 * s.stride)
	return s
}

// appendPowers appends a kernel.LongPrime, and the weights of so many digits.
func appendPowers(table []uint64, p uint64, digitBits, count int) []uint64 {
	divisor := ct.NewDivisor(p)
	montgomery, weight := ct.InverseOdd(p), divisor.Mod(1<<52)
	if digitBits == 32 {
		montgomery, weight = p>>kernel.HalfBits, 1<<kernel.HalfBits
	}
	table = append(table, p, montgomery)
	for range count {
		if digitBits == 32 {
			table = append(table, weight>>kernel.HalfBits<<32|weight&(1<<kernel.HalfBits-1))
		} else {
			table = append(table, weight)
		}
		weight = divisor.MulMod(weight, 1<<digitBits)
	}
	return table
}

func (s *vectorSplitter) split(rows, numbers []uint64, first, end int) {
	residues, space := s.residues, s.space.Get()
	residues.step.Outputs, residues.table = uintptr(end-first), kernel.At(residues.table, 8*uintptr(first)*(2+residues.step.Inputs))
	rows, block := rows[first*s.stride:end*s.stride], kernel.Start(*space)
	for at := 0; at < s.n; at += s.width {
		kernel.Preempt(at)
		s.enter.on(block, kernel.Start(numbers[at*s.words:]))
		for i := range s.digits {
			s.digits[i].on(block, block)
		}
		residues.on(kernel.Start(rows[at:]), block)
	}
	s.space.Put(space)
}
