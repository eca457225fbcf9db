package long

import (
	"math/bits"

	"github.com/negacyclic/negacyclic/internal/ct"
)

var zero [MaxWords]uint64

// Reduce sets dst = src mod q, for any words.
func (m *Modulus) Reduce(dst, src []uint64) {
	if copy(dst, src); m.pow2 {
		m.wrap(dst)
		return
	}
	for words := len(m.q); len(dst) > 0; dst = dst[words:] {
		if x := dst[:words]; m.spare == 0 { // then x < 2q
			addMasked(x, m.q, -sub(x, x, m.q))
		} else {
			m.Divide(x, 0)
		}
	}
}

// wrap is Reduce in place, for a power of two.
func (m *Modulus) wrap(x []uint64) {
	for i, mask := len(m.q)-1, m.TopMask(); i < len(x) && m.spare > 0; i += len(m.q) {
		x[i] &= mask
	}
}

// Add sets dst = a+b.
func (m *Modulus) Add(dst, a, b []uint64) {
	for at, words := 0, len(m.q); at < len(dst); at += words {
		x := dst[at:][:words]
		if carry := add(x, a[at:], b[at:]); m.pow2 {
			x[words-1] &= m.TopMask()
		} else {
			addMasked(x, m.q, carry-sub(x, x, m.q))
		}
	}
}

// Sub sets dst = a-b.
func (m *Modulus) Sub(dst, a, b []uint64) {
	for at, words := 0, len(m.q); at < len(dst); at += words {
		m.subOne(dst[at:][:words], a[at:], b[at:])
	}
}

// Neg sets dst = -a.
func (m *Modulus) Neg(dst, a []uint64) {
	for at, words := 0, len(m.q); at < len(dst); at += words {
		m.subOne(dst[at:][:words], zero[:], a[at:])
	}
}

func (m *Modulus) subOne(dst, a, b []uint64) {
	if borrow := sub(dst, a, b); m.pow2 {
		dst[len(dst)-1] &= m.TopMask()
	} else {
		addMasked(dst, m.q, -borrow)
	}
}

// Scale sets dst = a·s, for one number s of any words, up to MaxWords of them.
func (m *Modulus) Scale(dst, a, s []uint64) {
	var space [2 * MaxWords]uint64
	words := len(m.q)
	for at, product := 0, space[:words+len(s)]; at < len(dst); at += words {
		if x := dst[at:][:words]; len(s) == 1 {
			m.Divide(x, mulAdd(x, a[at:], s[0], zero[:]))
		} else {
			mulAddWhole(product, a[at:][:words], s, zero[:])
			m.divideAll(product)
			copy(x, product)
		}
	}
}

// mulAddWhole sets dst = a·b + c, for a c as long as a.
func mulAddWhole(dst, a, b, c []uint64) {
	for i, word := range b {
		dst[len(a)+i] = mulAdd(dst[i:][:len(a)], a, word, c)
		c = dst[i+1:]
	}
}

// Equal reports whether a = b, with no branch on that.
func Equal(a, b []uint64) bool {
	var difference uint64
	for i, x := range a {
		difference |= x ^ b[i]
	}
	return difference == 0
}

// FromSigned sets dst to the residues of src.
func (m *Modulus) FromSigned(dst []uint64, src []int64) {
	q := m.q
	if len(q) == 1 {
		m.word.FromSigned(dst, src)
		return
	}
	for _, value := range src {
		x, negative := dst[:len(q)], uint64(value>>63)
		addend, carry := uint64(value), uint64(0)
		for j, word := range q {
			x[j], carry = bits.Add64(addend, word&negative, carry)
			addend = negative
		}
		dst = dst[len(q):]
	}
}

// ToSigned sets dst to the numbers, centred in [-q/2, q/2). It returns the mask of whether
// they all fit.
func (m *Modulus) ToSigned(dst []int64, src []uint64) (fit uint64) {
	q := m.q
	if fit = ^fit; len(q) == 1 {
		m.word.ToSigned(dst, src)
		return fit
	}
	for i := range dst { // as q > 2^64, at most one of x and x-q fits
		x := src[i*len(q):][:len(q)]
		lowered, borrow := bits.Sub64(x[0], q[0], 0)
		above, below := x[0]>>63, ^lowered>>63
		for j := 1; j < len(x); j++ {
			var word uint64
			word, borrow = bits.Sub64(x[j], q[j], borrow)
			above, below = above|x[j], below|^word
		}
		dst[i] = int64(ct.Select(ct.IsZero(above), x[0], lowered))
		fit &= ct.IsZero(above) | ct.IsZero(below)
	}
	return fit
}
