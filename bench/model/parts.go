package main

import (
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/crt"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/vec"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/rns"
	"github.com/negacyclic/negacyclic/zq"
)

// Operations that are little more than one kernel, so that a slow one shows.

// partN is enough for a kernel to outweigh its call. Products of wider words gain
// less, and take longer rows.
const partN = 128

// A fixture is a ring, and operands in it.
type fixture[T zq.Word] struct {
	*ring.Ring[T]
	a, b     []T
	signed   []int64
	p        *ring.Poly[T]
	vector   []*ring.Poly[T]
	rounding *ring.Rounding[T]
	words    *vec.Modulus[T]
}

// onRing takes q = 0 for 2^64, and block size 0 for the default.
func onRing[T zq.Word](op string, n int, q uint64, block int, work func(*fixture[T])) operation {
	return operation{nameOf[T](op, n, q, block), func(backend asm.Backend) func() {
		f := &fixture[T]{a: make([]T, n), b: make([]T, n), signed: make([]int64, n), words: vec.New[T](q, backend)}
		switch on := ring.WithBackend(backend); {
		case q&(q-1) == 0:
			f.Ring = must(ring.NewPow2[T](n, bits.TrailingZeros64(q), on))
		case block == 0:
			f.Ring = must(ring.New[T](n, q, on))
		default:
			f.Ring = must(ring.New[T](n, q, on, ring.WithBlockSize(block)))
			f.rounding = must(f.NewRounding((q - 1) / 32))
		}
		f.p, f.vector = f.NewPoly(), f.NewVector(4)
		return func() { work(f) }
	}}
}

// family takes a prime. Its transforms have the least N at which the calls pay.
func family[T zq.Word](q uint64, least int) (all []operation) {
	add := func(op string, block int, work func(*fixture[T])) {
		all = append(all, onRing(op, partN*ct.Width[T]()/16, q, block, work))
	}
	for block := 1; block <= 8; block *= 2 {
		add("MulAdd", block, func(f *fixture[T]) { f.p.MulAdd(f.p, f.p) })
	}
	add("InnerProduct", 1, func(f *fixture[T]) { f.p.InnerProduct(f.vector, f.vector) })
	add("MulScalar", 1, func(f *fixture[T]) { f.p.MulScalar(f.p, 2) })
	add("Reduce", 1, func(f *fixture[T]) { f.words.Reduce(f.a, f.a) })
	return append(all, transforms[T](least, q, 1)...)
}

// wordwise takes a prime, but reaches the kernels that serve any modulus.
func wordwise[T zq.Word](q uint64) (all []operation) {
	add := func(op string, work func(*fixture[T])) { all = append(all, onRing(op, partN, q, 1, work)) }
	add("Add", func(f *fixture[T]) { f.p.Add(f.p, f.p) })
	add("Sub", func(f *fixture[T]) { f.p.Sub(f.p, f.p) })
	add("Neg", func(f *fixture[T]) { f.p.Neg(f.p) })
	add("Equal", func(f *fixture[T]) { f.p.Equal(f.p) })
	add("Select", func(f *fixture[T]) { f.p.Select(f.p, f.p, true) })
	add("ToSigned", func(f *fixture[T]) { f.words.ToSigned(f.signed, f.a) })
	add("Digit", func(f *fixture[T]) { f.words.Digit(f.a, f.b, vec.Gadget{Width: bits.Len64(q)/2 + 1, Count: 2}, 0) })
	if ct.Width[T]() == 64 {
		return all
	}
	add("InRange", func(f *fixture[T]) { f.words.InRange(f.a) })
	add("Compress", func(f *fixture[T]) { succeed(f.Compress(f.a, f.a, 4)) })
	add("Decompress", func(f *fixture[T]) { succeed(f.Decompress(f.a, f.a, 4)) })
	add("AddCoeffs", func(f *fixture[T]) { f.AddCoeffs(f.a, f.a, f.b) })
	add("NormBelow", func(f *fixture[T]) { f.NormBelow(f.a, 5) })
	add("LowBits", func(f *fixture[T]) { f.rounding.LowBits(f.a, f.a) })
	add("MakeHint", func(f *fixture[T]) { f.rounding.MakeHint(f.a, f.a, f.b) })
	add("UseHint", func(f *fixture[T]) { f.rounding.UseHint(f.a, f.a, f.b) })
	return append(all, onRing("MulScalar", partN, 1<<13, 0, func(f *fixture[T]) { f.words.Scale(f.a, f.a, 3) }))
}

// reconstructions takes rows modulo so many auxiliary primes to a power of two, and to
// an odd modulus.
func reconstructions[T zq.Word](counts ...int) (all []operation) {
	for _, count := range counts {
		for _, q := range []uint64{uint64(^T(0)) + 1, uint64(^T(0))} {
			name := nameOf[T](fmt.Sprint("Reconstruct primes=", count), partN, q, 1)
			all = append(all, operation{name, func(backend asm.Backend) func() {
				sums := crt.NewSums(8, vec.New[T](q, backend), crt.Choose(math.Ldexp(1, 45*count)))
				dst, rows := make([]T, partN), make([]uint64, count*partN)
				return func() { sums.Reconstruct(dst, rows, partN) }
			}})
		}
	}
	return all
}

// conversions takes so many primes to one more.
func conversions(count int) []operation {
	return []operation{{fmt.Sprintf("rns.ExtendCoeffs primes=%d N=%d", count, partN), func(backend asm.Backend) func() {
		all := primes(partN, 50, count+1)
		to := must(rns.New(partN, all, rns.WithBackend(backend)))
		from, dst := must(to.Subring(all[:count])), make([]uint64, len(all)*partN)
		src := slices.Clone(dst[partN:])
		return func() { to.ExtendCoeffs(dst, src, from) }
	}}}
}
