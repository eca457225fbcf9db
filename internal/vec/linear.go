package vec

import (
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// Add sets dst = a+b.
func (m *Modulus[T]) Add(dst, a, b []T) {
	q := m.q
	for i, _ := m.run(m.linear.Add, dst, a, b, nil); i < len(dst); i++ {
		dst[i] = T(ct.AddMod(uint64(a[i]), uint64(b[i]), q))
	}
}

// Sub sets dst = a-b.
func (m *Modulus[T]) Sub(dst, a, b []T) {
	q := m.q
	for i, _ := m.run(m.linear.Sub, dst, a, b, nil); i < len(dst); i++ {
		dst[i] = T(ct.SubMod(uint64(a[i]), uint64(b[i]), q))
	}
}

// Neg sets dst = -a.
func (m *Modulus[T]) Neg(dst, a []T) {
	q := m.q
	for i, _ := m.run(m.linear.Neg, dst, a, a, nil); i < len(dst); i++ {
		dst[i] = T(ct.SubMod(0, uint64(a[i]), q))
	}
}

// InRange reports whether all of a, any words, is in [0, q).
func (m *Modulus[T]) InRange(a []T) bool {
	covered, above := m.run(m.linear.InRange, a, a, a, nil)
	a, top := a[covered:], m.q-1
	if top < 1<<63 { // then a word above top sets the sign of itself or of the difference
		var signs uint64
		for ; len(a) >= 8; a = a[8:] {
			either := func(x T) uint64 { return uint64(x) | (top - uint64(x)) }
			signs |= either(a[0]) | either(a[1]) | either(a[2]) | either(a[3]) | either(a[4]) | either(a[5]) | either(a[6]) | either(a[7])
		}
		above |= signs >> 63
	}
	for _, x := range a {
		above |= ct.Less(top, uint64(x))
	}
	return above == 0
}

// Reduce sets dst = a mod q, for any words.
func (m *Modulus[T]) Reduce(dst, a []T) {
	if covered, _ := m.run(m.reduce, dst, a, a, nil); covered < len(dst) {
		m.Scale(dst[covered:], a[covered:], 1)
	}
}

// A Scalar is a secret in [0, q), as the kernels multiply by it.
type Scalar[T ct.Word] struct {
	plain  T
	factor kernel.Factor[T]
}

// Scalar prepares s.
func (m *Modulus[T]) Scalar(s T) Scalar[T] {
	if m.scale == nil || m.isPow2() {
		return Scalar[T]{s, kernel.Factor[T]{W: s}}
	}
	return Scalar[T]{s, m.encoder.Encode(s)}
}

// Scale sets dst = a·s, for any words a and a secret s in [0, q).
func (m *Modulus[T]) Scale(dst, a []T, s T) {
	scalar := m.Scalar(s)
	m.ScaleBy(dst, a, &scalar)
}

// ScaleBy is Scale for a scalar that is used again.
func (m *Modulus[T]) ScaleBy(dst, a []T, s *Scalar[T]) {
	if covered, _ := m.run(m.scale, dst, a, a, kernel.Address(&s.factor)); covered < len(dst) {
		m.scalePortable(dst[covered:], a[covered:], s.plain, 0)
	}
}

// ScaleAdd sets dst += a·s, for any words a and a secret s in [0, q).
func (m *Modulus[T]) ScaleAdd(dst, a []T, s T) {
	scalar := m.Scalar(s)
	if covered, _ := m.run(m.scaleAdd, dst, a, a, kernel.Address(&scalar.factor)); covered < len(dst) {
		m.scalePortable(dst[covered:], a[covered:], s, ^T(0))
	}
}

// scalePortable sets dst = dst&keep + a·s.
func (m *Modulus[T]) scalePortable(dst, a []T, s, keep T) {
	q := m.q
	a = a[:len(dst)]
	switch {
	case m.isPow2():
		for i, x := range a {
			dst[i] = (dst[i]&keep + x*s) & T(q-1)
		}
	case q < 1<<63: // a Shoup product, below 2q, fits 64 bits
		companion := m.divisor.Quotient(uint64(s), 64)
		for i, x := range a {
			product := uint64(x)*uint64(s) - ct.MulHigh(uint64(x), companion)*q
			dst[i] = T(ct.AddMod(uint64(dst[i]&keep), ct.SubMod(product, q, q), q))
		}
	default:
		for i, x := range a {
			dst[i] = T(ct.AddMod(uint64(dst[i]&keep), m.divisor.MulMod(uint64(x), uint64(s)), q))
		}
	}
}
