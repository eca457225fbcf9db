package longcrt

import (
	"math/big"

	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/long"
)

// The methods here take n numbers. Those of long.Modulus with the same names are their twins.

// A vectorLinear is sums and reductions on kernels.
type vectorLinear struct {
	blocking
	enterA, enterB, add, sub, leave call

	reducer *vectorJoiner // nil where the twin is faster
}

func newVectorLinear(k *kernel.Longs, m *long.Modulus, q *big.Int, n int) *vectorLinear {
	length, a := 64*m.Words(), spreadRows(k, m.Words()) // after the result
	b := spreadRows(k, a.end(length))
	v := &vectorLinear{blocking: newBlocking(k, n, m.Words(), b.end(length))}
	v.enterA, v.enterB, v.leave = v.spread(a, ^uint64(0)), v.spread(b, ^uint64(0)), v.collect(0, m.TopMask())
	v.add = newCall(v.blocking, k.Add, 0, a.first, m.Words(), 0, m.Q())
	v.add.step.Stride, v.add.step.Apart = v.offset(a.count(64)), v.offset(b.first-a.first)
	v.sub = v.add
	v.sub.run = k.Sub
	if !m.IsPow2() && m.Words() <= k.Step*k.RowBits/kernel.LongPrimeBits { // its cost is quadratic
		v.reducer = newReducer(k, m, q, n)
	}
	return v
}

// apply takes a nil a for zero.
func (v *vectorLinear) apply(operation *call, dst, a, b []uint64) {
	space := v.space.Get()
	block := kernel.Start(*space)
	for at := 0; at < len(dst); at += v.width * v.words {
		if kernel.Preempt(at); a != nil {
			v.enterA.on(block, kernel.Start(a[at:]))
		}
		v.enterB.on(block, kernel.Start(b[at:]))
		operation.on(block, block)
		v.leave.on(kernel.Start(dst[at:]), block)
	}
	v.space.Put(space)
}

// Add sets dst = a+b.
func (r *Ring) Add(dst, a, b []uint64) {
	if r.linear == nil {
		r.Modulus.Add(dst, a, b)
		return
	}
	r.linear.apply(&r.linear.add, dst, a, b)
}

// Sub sets dst = a-b.
func (r *Ring) Sub(dst, a, b []uint64) {
	if r.linear == nil {
		r.Modulus.Sub(dst, a, b)
		return
	}
	r.linear.apply(&r.linear.sub, dst, a, b)
}

// Neg sets dst = -a.
func (r *Ring) Neg(dst, a []uint64) {
	if r.linear == nil {
		r.Modulus.Neg(dst, a)
		return
	}
	r.linear.apply(&r.linear.sub, dst, nil, a)
}

// Reduce sets dst = src mod q, for any words.
func (r *Ring) Reduce(dst, src []uint64) {
	if r.linear == nil || r.linear.reducer == nil {
		r.Modulus.Reduce(dst, src)
		return
	}
	r.linear.reducer.join(dst, src, r.Words())
}

// Substitute sets dst = X^shift·src(X^step), for an odd step.
func (r *Ring) Substitute(dst, src []uint64, shift, step int) {
	// As X^n = -1, the coefficients and their negatives are those of all 2n powers of X.
	plain, negated, words := r.numbers.Get(), r.numbers.Get(), r.Words()
	copy(*plain, src)
	r.Neg(*negated, src)
	inverse, signs := int(ct.InverseOdd(uint64(step))), [2][]uint64{*plain, *negated}
	for power := -shift * inverse; len(dst) > 0; {
		from := signs[power>>r.logN&1][power&(r.n-1)*words:]
		if step == 1 { // whole runs move
			dst, power = dst[copy(dst, from):], power|(r.n-1)+1
			continue
		}
		dst, power = dst[copy(dst, from[:words]):], power+inverse
	}
	r.numbers.Put(negated)
	r.numbers.Put(plain)
}
