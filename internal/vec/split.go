package vec

import (
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// A Splitter writes any words, modulo q, as high·divisor + low with low in
// (-divisor/2, divisor/2]. It gives low modulo q.
type Splitter[T ct.Word] struct {
	kernels *kernel.Coefficients
	args    kernel.SplitArgs
}

// SplitterPow2 returns Power2Round of FIPS 204, for a divisor of 2^d from 2 to q-1.
func (m *Modulus[T]) SplitterPow2(d int) Splitter[T] {
	return m.splitter(1<<d, 1<<(ct.Width[T]()-d), uint64(^T(0)))
}

// Splitter returns Decompose of FIPS 204, for an even divisor of q-1. The high part
// (q-1)/divisor becomes 0, which takes 1 from the low part.
func (m *Modulus[T]) Splitter(divisor uint64) Splitter[T] {
	return m.splitter(divisor, ct.NewDivisor(divisor).Quotient(1, ct.Width[T]()), (m.q-1)/divisor-1)
}

func (m *Modulus[T]) splitter(divisor, reciprocal, last uint64) Splitter[T] {
	args := kernel.SplitArgs{ReduceArgs: m.reduceArgs, Divisor: divisor, DivisorReciprocal: reciprocal, Half: divisor >> 1, Last: last}
	return Splitter[T]{m.coefficients(), args}
}

// split takes x in [0, q). It also returns x modulo the divisor.
func (s *Splitter[T]) split(x uint64) (high, remainder uint64) {
	high = uint64(ct.MulHigh(T(x), T(s.args.DivisorReciprocal)))
	remainder = x - high*s.args.Divisor
	short := ^ct.Less(remainder, s.args.Divisor)
	remainder -= s.args.Divisor & short
	high = high - short - ct.Less(s.args.Half, remainder)
	return high &^ ct.Less(s.args.Last, high), remainder
}

func (s *Splitter[T]) apply(k kernel.Stream, dst, a, b []T) (covered int) {
	covered, _ = kernel.Apply(k, dst, a, b, kernel.Address(&s.args))
	return covered
}

// High sets dst to the high parts of src.
func (s *Splitter[T]) High(dst, src []T) {
	for i := s.apply(s.kernels.High, dst, src, src); i < len(dst); i++ {
		high, _ := s.split(reduced(src[i], s.args.ReduceArgs))
		dst[i] = T(high)
	}
}

// Low sets dst to the low parts of src.
func (s *Splitter[T]) Low(dst, src []T) {
	for i := s.apply(s.kernels.Low, dst, src, src); i < len(dst); i++ {
		x := reduced(src[i], s.args.ReduceArgs)
		high, remainder := s.split(x)
		low := remainder + (s.args.Modulus-s.args.Divisor)&ct.Less(s.args.Half, remainder)
		dst[i] = T(ct.Select(ct.IsZero(high), x, low))
	}
}

// MakeHint sets dst to 1 where adding z changes the high part of r, and to 0 elsewhere.
func (s *Splitter[T]) MakeHint(dst, z, r []T) {
	for i := s.apply(s.kernels.MakeHint, dst, z, r); i < len(dst); i++ {
		x := reduced(r[i], s.args.ReduceArgs)
		before, _ := s.split(x)
		after, _ := s.split(ct.AddMod(x, reduced(z[i], s.args.ReduceArgs), s.args.Modulus))
		dst[i] = T(ct.IsZero(before^after) + 1)
	}
}

// UseHint sets dst to the high parts of r. Where a hint is not zero, it takes the
// next one up for a positive low part, and otherwise the next one down.
func (s *Splitter[T]) UseHint(dst, hints, r []T) {
	for i := s.apply(s.kernels.UseHint, dst, hints, r); i < len(dst); i++ {
		high, remainder := s.split(reduced(r[i], s.args.ReduceArgs))
		down := ct.Select(ct.Less(remainder-1, s.args.Half), s.args.Last, 1)
		dst[i] = T(ct.SubMod(high, down&^ct.IsZero(uint64(hints[i])), s.args.Last+1))
	}
}
