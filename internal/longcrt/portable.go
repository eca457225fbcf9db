package longcrt

import (
	"math/big"
	"math/bits"

	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/long"
)

// The twins of the kernels. They multiply whole words.

// dot returns the sum of a[i]·b[i] and a number of two words, which has to fit two.
func dot(a, b []uint64, hi, lo uint64) (_, _ uint64) {
	b = b[:len(a)]
	for i, x := range a {
		h, l := bits.Mul64(x, b[i])
		var carry uint64
		lo, carry = bits.Add64(lo, l, 0)
		hi, _ = bits.Add64(hi, h, carry)
	}
	return hi, lo
}

// topMask returns the bits that count in the top one of any words.
func topMask(m *long.Modulus) uint64 {
	if m.IsPow2() {
		return m.TopMask()
	}
	return ^uint64(0)
}

type portableSplitter struct {
	words int
	mask  uint64
	table []uint64 // for each p: itself, 1/p mod 2^64, and 2^64 times each word's place mod p
}

func newPortableSplitter(m *long.Modulus, primes []uint64) *portableSplitter {
	s := &portableSplitter{words: m.Words(), mask: topMask(m)}
	for _, p := range primes {
		s.table = append(s.table, p, ct.InverseOdd(p))
		for i, divisor, place := 0, ct.NewDivisor(p), uint64(1); i < s.words; i++ {
			_, place = divisor.DivMod(place, 0)
			s.table = append(s.table, place)
		}
	}
	return s
}

func (s *portableSplitter) split(rows, numbers []uint64, stride, first, end int) {
	var space [long.MaxWords]uint64
	x, size := space[:s.words], s.words+2
	for j := 0; len(numbers) > 0; j++ {
		numbers = numbers[copy(x, numbers):]
		x[len(x)-1] &= s.mask
		for i := first; i < end; i++ {
			entry := s.table[i*size:][:size]
			hi, lo := dot(x, entry[2:], entry[0], 0)
			rows[i*stride+j] = hi - ct.MulHigh(lo*entry[1], entry[0])
		}
	}
}

type portableJoiner struct {
	*long.Modulus
	primes  int
	columns []uint64 // the lowest word of every weight, then the next, and so on
}

func newPortableJoiner(m *long.Modulus, weights []*big.Int) *portableJoiner {
	j := &portableJoiner{m, len(weights) - 1, make([]uint64, m.Words()*len(weights))}
	words := make([]uint64, m.Words())
	for i, weight := range weights {
		long.Fill(words, weight)
		for c, word := range words {
			j.columns[c*len(weights)+i] = word
		}
	}
	return j
}

func (j *portableJoiner) join(numbers, rows []uint64, stride int) {
	var space [kernel.MaxLongPrimes + 1]uint64
	y := space[:j.primes+1]
	for at := 0; len(numbers) > 0; at, numbers = at+1, numbers[j.Words():] {
		sum := uint64(1) << (kernel.LongPrimeBits - 1)
		for i := range j.primes {
			y[i], rows[i*stride+at] = rows[i*stride+at], 0
			sum += y[i]
		}
		y[j.primes] = sum >> kernel.LongPrimeBits
		x, carry := numbers[:j.Words()], uint64(0)
		for c := range x {
			carry, x[c] = dot(y, j.columns[c*len(y):], 0, carry)
		}
		j.Divide(x, carry)
	}
}
