package engine

import (
	"math/bits"

	"github.com/negacyclic/negacyclic/internal/ct"
)

// Transformed values in Montgomery form: times R, which kernel.MontgomeryBits
// gives. Sums, and products by plain scalars, need no conversion.

// ToMont puts any words into Montgomery form.
func (t *Transform[T]) ToMont(dst, src []T) { t.vec.ScaleBy(dst, src, &t.toMont) }

// FromMont undoes ToMont.
func (t *Transform[T]) FromMont(dst, src []T) { t.vec.ScaleBy(dst, src, &t.fromMont) }

// ForwardMont transforms any words into Montgomery form.
func (t *Transform[T]) ForwardMont(dst, src []T) {
	if t.fusedForwardMont(dst, src) {
		return
	}
	t.ToMont(dst, src)
	if t.portable != nil {
		t.portable.forward(dst)
		return
	}
	t.Forward(dst, dst)
}

// InverseMont undoes ForwardMont.
func (t *Transform[T]) InverseMont(dst, src []T) { t.inverse(dst, src, &t.timesR) }

// MulMont sets dst = a·b.
func (t *Transform[T]) MulMont(dst, a, b []T) { t.mulMont(dst, a, b, 0, false) }

// MulAddMont sets dst += a·b.
func (t *Transform[T]) MulAddMont(dst, a, b []T) { t.mulMont(dst, a, b, 0, true) }

// mulMont works on the part of the values that starts at the given word.
func (t *Transform[T]) mulMont(dst, a, b []T, start int, add bool) {
	switch v := t.vector; {
	case v == nil:
		t.portable.mulMont(dst, a, b, start, add)
	case add:
		v.pointwise(v.family.MulAddMont[v.logBlock], dst, a, b, start)
	default:
		v.pointwise(v.family.MulMont[v.logBlock], dst, a, b, start)
	}
}

// DotMont sets dst to the sum of the products of term(i) for i below terms.
// Any factor may be dst. It may call term more than once for each i.
func (t *Transform[T]) DotMont(dst []T, terms int, term func(i int) (a, b []T)) {
	if terms == 0 {
		clear(dst)
		return
	}
	if terms >= t.dot.least {
		t.dot.SumPart(dst, nil, 0, terms, term)
		return
	}
	// The sum is gathered a tile at a time, so that it stays in the first cache and
	// memory sees each operand once.
	tile := min(dotTile, len(dst))
	pairs := t.portable != nil && t.config.Block == 1 && ct.Width[T]() == 64 && t.config.Q < 1<<63
	var spare *[]T
	for i := 1; i < terms && spare == nil; i++ {
		if a, b := term(i); &a[0] == &dst[0] || &b[0] == &dst[0] {
			spare = t.scratch.Get()
		}
	}
	for start := 0; start < len(dst); start += tile {
		sum := dst[start : start+tile]
		if spare != nil {
			sum = (*spare)[:tile]
		}
		for i := 0; i < terms; i++ {
			a, b := term(i)
			if pairs && i+1 < terms {
				c, d := term(i + 1)
				t.portable.mulTwoMont(sum, a[start:], b[start:], c[start:], d[start:], i > 0)
				i++
				continue
			}
			t.mulMont(sum, a[start:start+tile], b[start:start+tile], start, i > 0)
		}
		copy(dst[start:], sum)
	}
	if spare != nil {
		clear((*spare)[:tile])
		t.scratch.PutCleared(spare)
	}
}

// mulTwoMont is mulMont for a·b + c·d, with one reduction. The words have 64 bits,
// and q is below 2^63, so the sum is below 2^64·q.
func (p *portable[T]) mulTwoMont(dst, a, b, c, d []T, add bool) {
	q, qInverse, shift, keep := uint64(p.q), uint64(p.qInverse), p.montShift&63, uint64(0)
	if add {
		keep = ^keep
	}
	a, b, c, d = a[:len(dst)], b[:len(dst)], c[:len(dst)], d[:len(dst)]
	for i, x := range a {
		hi, lo := bits.Mul64(uint64(x)<<shift, uint64(b[i]))
		h, l := bits.Mul64(uint64(c[i])<<shift, uint64(d[i]))
		lo, carry := bits.Add64(lo, l, 0)
		hi, _ = bits.Add64(hi, h, carry)
		dst[i] = T(ct.AddMod(ct.SubMod(hi, ct.MulHigh(lo*qInverse, q), q), uint64(dst[i])&keep, q))
	}
}
