package engine

import (
	"math"
	"math/bits"
	"unsafe"

	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/zq"
)

// A Dot sums products of transformed values, reduces once, and multiplies by a
// public scale. It is immutable.
type Dot[T zq.Word] struct {
	t *Transform[T]

	run     kernel.Map // nil where the portable loop serves
	most    int        // terms in a call
	least   int        // terms from which it beats reducing each
	weights [2]kernel.Factor[uint64]

	divisor          ct.Divisor
	qInverse, weight uint64 // the scale times 2^128
}

// dotTile is the words that are summed together when one call cannot take all the
// terms, so that the partial sums stay in the first cache.
const dotTile = 1024

// NewDot prepares sums for a scale in [0, q). Unless the words have 64 bits and
// the blocks one word, the scale must be 1/R.
func (t *Transform[T]) NewDot(scale uint64) *Dot[T] {
	q := t.config.Q
	d := &Dot[T]{t: t, least: math.MaxInt, most: kernel.MaxDotTerms, divisor: ct.NewDivisor(q), qInverse: ct.InverseOdd(q)}
	d.weight = d.divisor.MulMod(scale, d.divisor.Pow(2, 128))
	v := t.vector
	if v == nil {
		if ct.Width[T]() == 64 && t.config.Block == 1 && q >= 1<<63 { // below that, DotMont's pairs are faster
			d.least = 8
		} else if ct.Width[T]() < 64 && t.config.Block <= 2 && t.config.N >= 2 {
			if most := kernel.NarrowTerms[T](q, log2(t.config.Block)); most > 0 {
				d.least, d.most = 2, most
			}
		}
		return d
	}
	k := kernel.DotOf[T](v.family)
	if k == nil || k.Run[v.logBlock] == nil || k.Step > t.config.N || k.Terms(q, v.logBlock) == 0 {
		return d
	}
	d.run, d.least, d.most = k.Run[v.logBlock], 2, min(k.Terms(q, v.logBlock), d.most)
	if ct.Width[T]() == 64 {
		encoder := kernel.NewEncoder[uint64](v.family.Encoding, q)
		upper := d.divisor.MulMod(scale, d.divisor.Pow(2, uint64(k.Split)))
		d.weights[0], d.weights[1] = encoder.Encode(scale), encoder.Encode(upper)
		if upper == 1 && k.OverR != nil {
			d.run = k.OverR
		}
		if v.family.Encoding == kernel.Float && v.family.Lanes < 8 {
			d.least = 3 // with few registers, its one reduction is slow
		}
	}
	return d
}

// SumPart sets dst to the scale times the sum of the products of term(i), plus an addend
// that may be nil. There is at least one term, and any row may be dst.
//
// The factors are whole, while dst and addend hold the values from a word on. That part
// is all N words, or starts and ends at multiples of 128.
func (d *Dot[T]) SumPart(dst, addend []T, start, terms int, term func(i int) (a, b []T)) {
	var args kernel.DotArgs
	args.Weights = d.weights
	call := func(dst, addend []T, start, first int) {
		args.Terms, args.Keep = uintptr(min(terms-first, d.most)), ^uint64(0)
		for i := range int(args.Terms) {
			a, b := term(first + i)
			args.Rows[i] = [2]*byte{kernel.Start(a[start:][:len(dst)]), kernel.Start(b[start:][:len(dst)])}
		}
		if addend == nil { // a row that is read anyway stands in
			addend, args.Keep = unsafe.Slice((*T)(unsafe.Pointer(args.Rows[0][0])), len(dst)), 0
		}
		if d.run == nil && ct.Width[T]() < 64 {
			d.portableNarrow(dst, addend, start, &args)
			return
		}
		if d.run == nil {
			d.portable(dst, addend, &args)
			return
		}
		v := d.t.vector
		if v.zetas != nil {
			args.Zetas = kernel.Address(&v.zetas[start])
		}
		d.run(kernel.Start(dst), kernel.Start(addend[:len(dst)]), nil, kernel.Address(&args), kernel.Address(v.constants), uintptr(len(dst))*unsafe.Sizeof(T(0)))
	}

	var partial *[]T // apart from dst, which a later term may read
	tile := min(4*dotTile, len(dst))
	if terms > d.most {
		partial, tile = d.t.scratch.Get(), min(dotTile, len(dst))
	}
	for at := 0; at < len(dst); at += tile {
		kernel.Preempt(at)
		end, first := min(at+tile, len(dst)), 0
		var sum []T
		if addend != nil {
			sum = addend[at:end]
		}
		for ; terms-first > d.most; first += d.most {
			call((*partial)[:end-at], sum, start+at, first)
			sum = (*partial)[:end-at]
		}
		call(dst[at:end], sum, start+at, first)
	}
	if partial != nil {
		clear((*partial)[:tile])
		d.t.scratch.PutCleared(partial)
	}
}

// Coefficient is SumPart for the coefficient of degree k in the product of two
// polynomials, whose own coefficients are the rows a and b.
func (d *Dot[T]) Coefficient(dst, addend []T, a, b [][]T, k int) {
	first := max(0, k+1-len(b))
	d.SumPart(dst, addend, 0, min(k, len(a)-1)+1-first, func(i int) (_, _ []T) { return a[first+i], b[k-first-i] })
}

// portable is the twin of the kernels for 64-bit words.
func (d *Dot[T]) portable(dst, addend []T, args *kernel.DotArgs) {
	q, qInverse, weight, rows, keep := d.t.config.Q, d.qInverse, d.weight, args.Rows[:args.Terms], args.Keep
	overflows, _ := bits.Mul64(q, uint64(len(rows))) // if not, the sum is below 2^64·q
	addend = addend[:len(dst)]
	for i := range dst {
		top, hi, lo := sumProducts[T](rows, uintptr(i)*unsafe.Sizeof(T(0)))
		if overflows != 0 {
			_, hi = d.divisor.DivMod(top, hi)
		}
		sum := ct.MulMont(ct.SubMod(hi, ct.MulHigh(lo*qInverse, q), q), weight, q, qInverse)
		dst[i] = T(ct.AddMod(sum, uint64(addend[i])&keep, q))
	}
}

// sumProducts returns the three words of the sum for the values at an offset.
func sumProducts[T zq.Word](rows [][2]*byte, offset uintptr) (top, hi, lo uint64) {
	for i := range rows {
		a, b := (*T)(unsafe.Pointer(kernel.At(rows[i][0], offset))), (*T)(unsafe.Pointer(kernel.At(rows[i][1], offset)))
		h, l := bits.Mul64(uint64(*a), uint64(*b))
		var carry uint64
		lo, carry = bits.Add64(lo, l, 0)
		hi, carry = bits.Add64(hi, h, carry)
		top, _ = bits.Add64(top, 0, carry)
	}
	return top, hi, lo
}
