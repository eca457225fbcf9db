package rns_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/rns"
)

func measure(b *testing.B, name string, work func()) {
	b.Run(name, func(b *testing.B) {
		work() // builds the tables
		b.ReportAllocs()
		for b.Loop() {
			work()
		}
	})
}

func BenchmarkConvert(b *testing.B) {
	for _, c := range conversions(1<<14, asm.Best()) {
		b.Run(c.name, func(b *testing.B) { testutil.Race(b, c.ours, testutil.Contestant{Name: "lattigo", Work: c.theirs}) })
	}
}

// BenchmarkGoroutines transforms 16 primes at N = 2^16, on two goroutines beside one.
func BenchmarkGoroutines(b *testing.B) {
	const n, count = 1 << 16, 16
	primes, words := primesOf(n, slices.Repeat([]int{55}, count)...), testutil.Uniform[uint64](testutil.Rand(1), count*n, 1<<54)
	one, two := must(rns.New(n, primes)).NewPoly(), must(rns.New(n, primes, rns.WithGoroutines(2))).NewPoly()
	race := func(name string, work func(*rns.Poly)) {
		b.Run(name, func(b *testing.B) {
			testutil.Race(b, func() { work(two) }, testutil.Contestant{Name: "one", Work: func() { work(one) }})
		})
	}
	race("forward", func(p *rns.Poly) { p.SetCoeffs(words) })
	race("inverse", func(p *rns.Poly) { p.AppendCoeffs(words[:0]) })
}

func BenchmarkOperation(b *testing.B) {
	ops, _ := operations(withLowerLevel(1<<14, primesOf(1<<14, 55, 45, 45, 45, 45, 45, 45)))
	for _, op := range ops {
		measure(b, op.name, op.run)
	}
}

// BenchmarkInnerProduct is for benchstat -col /impl.
func BenchmarkInnerProduct(b *testing.B) {
	for _, n := range []int{1 << 10, 1 << 14} {
		for _, size := range []int{45, 55, 64} {
			r := must(rns.New(n, primesOf(n, size, size)))
			for _, terms := range []int{2, 4, 8} {
				x, y, sum := r.NewVector(terms), r.NewVector(terms), r.NewPoly()
				for _, p := range slices.Concat(x, y) {
					check(p.SampleUniform(stream()))
				}
				name := fmt.Sprintf("n=%d/bits=%d/terms=%d/impl=", n, size, terms)
				measure(b, name+"MulAdd", func() {
					sum.Mul(x[0], y[0])
					for i := 1; i < terms; i++ {
						sum.MulAdd(x[i], y[i])
					}
				})
				measure(b, name+"InnerProduct", func() { sum.InnerProduct(x, y) })
			}
		}
	}
}

// BenchmarkSwitcher has the primes of the first key switch in bench/internal/whole.
func BenchmarkSwitcher(b *testing.B) {
	const n = 1 << 14
	for _, goroutines := range []int{1, 2} {
		s := newSwitching(newFixture(nil, n, primesOf(n, 55, 45, 45, 45, 45, 45, 45, 56, 56), rns.WithGoroutines(goroutines)), 2, 2, 2)
		q := must(s.qp.Subring(s.q))
		a, dst, digits := s.qp.fill(q.NewPoly()), q.NewVector(2), s.NewDigits(q)
		name := fmt.Sprint("goroutines=", goroutines, "/op=")
		measure(b, name+"Switch", func() { s.Switch(dst, a, s.key) })
		measure(b, name+"InParts", s.inParts(dst, a))
		measure(b, name+"Decompose", func() { s.Decompose(digits, a) })
		measure(b, name+"SwitchDigits", func() { check(s.SwitchDigits(dst, digits, 5, s.key)) })
	}
}
