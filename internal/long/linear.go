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
		clear(product[:words])
		addWholeProduct(product, a[at:][:words], s)
		m.divideAll(product)
		copy(dst[at:], product[:words])
	}
}

// addWholeProduct sets x to a·b plus its own lowest words, as many as a has.
func addWholeProduct(x, a, b []uint64) {
	for i, word := range b {
		x[len(a)+i] = addProduct(x[i:], a, word)
	}
}

// Substitute takes the n coefficients of src(X) to those of X^shift·src(X^step) modulo
// X^n+1, for an odd step and a power of two n. The slices are apart.
func (m *Modulus) Substitute(dst, src []uint64, n, shift, step int) {
	for words, power := len(m.q), shift; len(src) > 0; src, power = src[words:], power+step {
		if to := dst[power&(n-1)*words:][:words]; power&n == 0 {
			copy(to, src)
		} else {
			m.subOne(to, zero[:], src)
		}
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
	for i, value := range src {
		x, negative := dst[i*len(m.q):][:len(m.q)], uint64(value>>63)
		if len(x) == 1 {
			x[0] = uint64(value) ^ negative - negative
			m.Divide(x, 0)
			x[0] = ct.SubMod(x[0]&^negative, x[0]&negative, m.q[0])
			continue
		}
		var carry uint64
		for j, word := range m.q {
			x[j], carry = bits.Add64(uint64(value), word&negative, carry)
			value >>= 63
		}
	}
}

// ToSigned sets dst to the low words of the numbers, centred in [-q/2, q/2). It returns
// the mask of whether they all fit.
func (m *Modulus) ToSigned(dst []int64, src []uint64) (fit uint64) {
	var space [MaxWords]uint64
	var excess uint64
	for i := range dst {
		x := space[:len(m.q)]
		negative := m.centre(x, src[i*len(x):])
		dst[i] = int64(x[0])
		excess |= (x[0] ^ negative) >> 63
		for _, word := range x[1:] {
			excess |= word ^ negative
		}
	}
	return ct.IsZero(excess)
}

// centre sets dst to one number in [-q/2, q/2), in two's complement, and returns the mask
// of its sign. The slices are apart.
func (m *Modulus) centre(dst, x []uint64) (negative uint64) {
	sub(dst, m.q, m.half)
	negative = ^less(x, dst)
	for i, word := range m.q {
		dst[i] = word & negative
	}
	sub(dst, x, dst)
	return negative
}
