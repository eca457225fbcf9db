package kernels

import (
	"fmt"

	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// The kernels of kernel.Coefficients. Their arguments say what each computes. No
// value is lazy: each step is exact for any modulus that fits a lane.

func init() { amd64.outputs["coefficients"] = coefficientsFile }

var coefficientWriters = []struct {
	field   string
	minBits int
	write   func(*isa.Function) int
}{
	{"Sum", 16, sumStream}, {"Difference", 16, differenceStream}, {"Reflect", 16, reflectStream}, {"Beyond", 16, beyondStream},
	{"High", 16, highStream}, {"Low", 16, lowStream}, {"MakeHint", 16, makeHintStream}, {"UseHint", 16, useHintStream},
	{"Binomial", 16, binomialStream}, {"Keep", 16, keepStream}, {"PackShort", 32, packShortStream},
}

func coefficientsFile(f *file) {
	all := newTable(f, "AllCoefficients", &kernel.AllCoefficients)
	for _, t := range f.targets {
		for _, bits := range []int{16, 32, 64} {
			for _, w := range coefficientWriters {
				if bits >= w.minBits {
					f.stream(t.in(all).at("[%d]", bits/32), w.field, fmt.Sprint(t.prefix(), w.field, bits), t.set, bits, w.write)
				}
			}
		}
	}
	f.share(all)
}

// remainder divides x by an argument, given the name of its reciprocal. The quotient
// is short by at most 1, and rest is at most x, so nothing overflows.
func (s streamStep) remainder(x *graph.Node, divisor, reciprocal string) (quotient, rest, remainder *graph.Node) {
	m := s.arg(divisor)
	quotient = s.MulHigh(x, s.arg(reciprocal))
	rest = s.Sub(x, s.MulLow(quotient, m))
	if s.Bits == 64 { // not every instruction set has a minimum of these
		return quotient, rest, s.subModulo(rest, m, m)
	}
	return quotient, rest, s.Min(s.Sub(rest, m), rest)
}

// reduced loads any words, and applies kernel.ReduceArgs.
func (s streamStep) reduced(from graph.Mem) *graph.Node {
	_, _, x := s.remainder(s.Load(from), "Modulus", "Reciprocal")
	return x
}

func (s streamStep) addModulo(a, b, m *graph.Node) *graph.Node { return s.subModulo(a, s.Sub(m, b), m) }

// whereLess returns m where a < b, and 0 elsewhere.
func (s streamStep) whereLess(m, a, b *graph.Node) *graph.Node {
	return s.AddWhereLess(s.Zero(), m, a, b)
}

func sumStream(f *isa.Function) int {
	return newStream[kernel.ReduceArgs](f).interleaved(func(s streamStep) *graph.Node {
		// A modulus of 2^width is 0 in a lane, and the sum then only wraps.
		return s.addModulo(s.reduced(s.a), s.reduced(s.b), s.arg("Modulus"))
	})
}

func differenceStream(f *isa.Function) int {
	return newStream[kernel.ReduceArgs](f).interleaved(func(s streamStep) *graph.Node {
		return s.subModulo(s.reduced(s.a), s.reduced(s.b), s.arg("Modulus"))
	})
}

func (s streamStep) reflected() *graph.Node {
	return s.subModulo(s.arg("Offset"), s.reduced(s.a), s.arg("Q"))
}

func reflectStream(f *isa.Function) int {
	return newStream[kernel.ReflectArgs](f).interleaved(streamStep.reflected)
}

func beyondStream(f *isa.Function) int {
	f.ChecksRange()
	return newStream[kernel.ReflectArgs](f).eachVector(func(s streamStep) {
		s.Check(s.whereLess(s.Literal(1), s.arg("Span"), s.reflected()))
	})
}

// split applies kernel.SplitArgs. It also returns x modulo the divisor.
func (s streamStep) split(x *graph.Node) (high, remainder *graph.Node) {
	one := s.Literal(1)
	high, rest, remainder := s.remainder(x, "Divisor", "DivisorReciprocal")
	high = s.AddWhereLess(s.AddWhereLess(high, one, remainder, rest), one, s.arg("Half"), remainder)
	return s.AddWhereLess(high, s.Xor(s.arg("Last"), s.Literal(1<<64-1)), s.arg("Last"), high), remainder
}

func highStream(f *isa.Function) int {
	return newStream[kernel.SplitArgs](f).interleaved(func(s streamStep) *graph.Node {
		high, _ := s.split(s.reduced(s.a))
		return high
	})
}

func lowStream(f *isa.Function) int {
	return newStream[kernel.SplitArgs](f).interleaved(func(s streamStep) *graph.Node {
		x := s.reduced(s.a)
		high, remainder := s.split(x)
		// Low is negative where x was rounded up, unless high became 0.
		roundedUp := s.whereLess(s.arg("Modulus"), s.arg("Half"), remainder)
		return s.AddWhereLess(s.Sub(x, s.MulLow(high, s.arg("Divisor"))), roundedUp, s.Zero(), high)
	})
}

func makeHintStream(f *isa.Function) int {
	return newStream[kernel.SplitArgs](f).interleaved(func(s streamStep) *graph.Node {
		r := s.reduced(s.b)
		before, _ := s.split(r)
		s.MayForget()
		after, _ := s.split(s.addModulo(r, s.reduced(s.a), s.arg("Modulus")))
		return s.whereLess(s.Literal(1), s.Zero(), s.Xor(before, after))
	})
}

func useHintStream(f *isa.Function) int {
	return newStream[kernel.SplitArgs](f).interleaved(func(s streamStep) *graph.Node {
		one := s.Literal(1)
		high, remainder := s.split(s.reduced(s.b))
		down := s.AddWhereLess(one, s.Sub(s.arg("Last"), one), s.Sub(remainder, one), s.arg("Half"))
		return s.subModulo(high, s.whereLess(down, s.Zero(), s.Load(s.a)), s.Add(s.arg("Last"), one))
	})
}
