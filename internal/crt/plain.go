package crt

import (
	"slices"

	"github.com/negacyclic/negacyclic/internal/vec"
)

// Up to this length of the shorter factor, scaled copies of the longer one beat
// the transforms.
const maxSchoolbook = 8

// Mul returns a·b in Z_q[X], for any words. Neither factor is empty.
func Mul(a, b []uint64, arithmetic *vec.Modulus[uint64]) []uint64 {
	if len(a) < len(b) {
		a, b = b, a
	}
	product := make([]uint64, len(a)+len(b)-1)
	if len(b) <= maxSchoolbook {
		addSchoolbook(product, a, b, arithmetic)
		return product
	}
	m := NewModulus(arithmetic, len(b))
	if m.centring != nil {
		work := borrow(len(a) + len(b))
		defer work.release()
		square := &a[0] == &b[0] && len(a) == len(b)
		if a = m.prepared(work.words[:len(a)], a); square {
			b = a
		} else {
			b = m.prepared(work.words[len(a):], b)
		}
	}
	v := newConvolution(m.basis, a, b, m.centring)
	v.run(arithmetic.Backend(), func(at, count int, rows []uint64, stride int) {
		m.reconstruct(product[at:][:count], rows, stride)
	})
	return product
}

func addSchoolbook(product, long, short []uint64, arithmetic *vec.Modulus[uint64]) {
	const tileWords = 2048 // with its part of the product, it stays in the first cache
	for tile := range slices.Chunk(long, tileWords) {
		for i, x := range short {
			arithmetic.ScaleAdd(product[i:][:len(tile)], tile, arithmetic.Residue(x))
		}
		product = product[len(tile):]
	}
}

// MulCyclic returns a·b modulo X^n-1 and q, for any n ≥ 1 words in each.
func MulCyclic(a, b []uint64, arithmetic *vec.Modulus[uint64]) []uint64 {
	n := len(a)
	if !wrapsByItself(n) {
		return folded(Mul(a, b, arithmetic), arithmetic)
	}
	product := make([]uint64, n)
	m := NewModulus(arithmetic, n)
	channels := m.basis.channels(shape{n, true, arithmetic.Backend()})
	work := borrow((len(channels) + 2) * n)
	m.wrappedProduct(product, m.prepared(product, a), m.prepared(work.words[:n], b), channels, work.words[n:])
	work.release()
	return product
}

// wrapsByItself reports whether a cyclic product of n words takes a transform of that size.
func wrapsByItself(n int) bool { return n&(n-1) == 0 && smallestCut <= n && n <= MaxKept }

// folded returns a product of 2n-1 words modulo X^n-1, and clears it.
func folded(plain []uint64, arithmetic *vec.Modulus[uint64]) []uint64 {
	n := (len(plain) + 1) / 2
	product := make([]uint64, n)
	arithmetic.Add(product[:n-1], plain[:n-1], plain[n:])
	product[n-1] = plain[n-1]
	clear(plain)
	return product
}
