// Package long is arithmetic modulo a q of up to 64 words, on slices of numbers that
// lie end to end. Each has the words of q-1, lowest first.
//
// All is constant-time in the numbers, but for what takes or returns a big.Int. Callers
// check lengths. Numbers are in [0, q), and a destination may be an input, unless a
// method says otherwise.
package long

import (
	"math/big"
	"math/bits"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/vec"
)

// The largest modulus is 2^MaxBits.
const (
	MaxBits  = 4096
	MaxWords = MaxBits / 64
)

// A Modulus is immutable.
type Modulus struct {
	q    []uint64 // modulo 2^(64·words)
	half []uint64 // floor(q/2)
	bits int      // of q-1
	pow2 bool
	word *vec.Modulus[uint64] // for a q of one word

	spare   uint       // the bits of the top word that q-1 leaves unused
	lead    uint64     // the top 64 bits of q
	divisor ct.Divisor // by lead
}

// New takes a q from 2 to 2^MaxBits.
func New(q *big.Int, backend asm.Backend) *Modulus {
	length, words := Bits(q), Words(q)
	m := &Modulus{
		q: make([]uint64, words), half: make([]uint64, words), bits: length, pow2: q.BitLen() > length, spare: uint(64*words - length),
		lead: new(big.Int).Rsh(new(big.Int).Lsh(q, 64), uint(q.BitLen())).Uint64(),
	}
	Fill(m.q, q)
	Fill(m.half, new(big.Int).Rsh(q, 1))
	if m.divisor = ct.NewDivisor(m.lead); words == 1 {
		m.word = vec.New[uint64](m.q[0], backend)
	}
	return m
}

// Words returns the length of a number.
func (m *Modulus) Words() int { return len(m.q) }

// Q returns the words of q, without the carry of a power of two. They are not to be written.
func (m *Modulus) Q() []uint64 { return m.q }

// Bits returns the length of q-1.
func (m *Modulus) Bits() int { return m.bits }

// IsPow2 reports whether q is a power of two.
func (m *Modulus) IsPow2() bool { return m.pow2 }

// TopMask returns the bits of the top word that q-1 reaches.
func (m *Modulus) TopMask() uint64 { return ^uint64(0) >> (m.spare & 63) }

// Below returns the mask of x < q, for one number of any words.
func (m *Modulus) Below(x []uint64) uint64 {
	if m.pow2 {
		return ct.IsZero(x[len(m.q)-1] &^ m.TopMask())
	}
	return less(x, m.q)
}

// Divide takes x + top·2^(64·words), which is below 2^64·q. It leaves the remainder
// in x, and returns the quotient.
func (m *Modulus) Divide(x []uint64, top uint64) (quotient uint64) {
	last := len(m.q) - 1
	upper := funnel(top, x[last], m.spare)
	if m.pow2 {
		x[last] &= m.TopMask()
		return upper
	}
	var third uint64
	if last > 0 {
		third = x[last-1]
	}
	// Two words over one give the quotient, or up to two more (Knuth's algorithm D).
	fits := ct.Less(upper, m.lead)
	quotient, _ = m.divisor.DivMod(upper&fits, funnel(x[last], third, m.spare))
	quotient |= ^fits
	top -= subProduct(x, m.q, quotient)
	for range 2 {
		negative := -(top >> 63)
		top += addMasked(x, m.q, negative)
		quotient += negative
	}
	return quotient
}

// divideAll is Divide for a longer x, whose top words are below q. The quotient
// follows the remainder.
func (m *Modulus) divideAll(x []uint64) {
	for words := len(m.q); len(x) > words; x = x[:len(x)-1] {
		last := len(x) - 1
		x[last] = m.Divide(x[last-words:last], x[last])
	}
}

// funnel returns the upper word of two that are shifted left by less than 64.
func funnel(hi, lo uint64, by uint) uint64 { return hi<<(by&63) | lo>>1>>(^by&63) }

// less returns the mask of a < b.
func less(a, b []uint64) uint64 {
	var borrow uint64
	for i, x := range a[:len(b)] {
		_, borrow = bits.Sub64(x, b[i], borrow)
	}
	return -borrow
}

// add sets dst = a+b, and returns the carry.
func add(dst, a, b []uint64) (carry uint64) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i], carry = bits.Add64(a[i], b[i], carry)
	}
	return carry
}

// sub sets dst = a-b, and returns the borrow.
func sub(dst, a, b []uint64) (borrow uint64) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i], borrow = bits.Sub64(a[i], b[i], borrow)
	}
	return borrow
}

// addMasked adds y to x where mask is set, and returns the carry.
func addMasked(x, y []uint64, mask uint64) (carry uint64) {
	x = x[:len(y)]
	for i, word := range y {
		x[i], carry = bits.Add64(x[i], word&mask, carry)
	}
	return carry
}

// mulAdd sets dst = a·s + c, and returns the word that is carried.
func mulAdd(dst, a []uint64, s uint64, c []uint64) (carry uint64) {
	a, c = a[:len(dst)], c[:len(dst)]
	for i, word := range a {
		hi, lo := bits.Mul64(word, s)
		lo, bit := bits.Add64(lo, c[i], 0)
		hi, _ = bits.Add64(hi, 0, bit)
		dst[i], bit = bits.Add64(lo, carry, 0)
		carry, _ = bits.Add64(hi, 0, bit)
	}
	return carry
}

// subProduct takes y·s from x, and returns the word that is borrowed.
func subProduct(x, y []uint64, s uint64) (borrow uint64) {
	x = x[:len(y)]
	for i, word := range y {
		hi, lo := bits.Mul64(word, s)
		lo, b := bits.Sub64(x[i], lo, 0)
		hi, _ = bits.Add64(hi, 0, b)
		x[i], b = bits.Sub64(lo, borrow, 0)
		borrow, _ = bits.Add64(hi, 0, b)
	}
	return borrow
}
