package kernels

import (
	"fmt"
	"unsafe"

	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// The kernels of kernel.Reconstructors, which take a number from its residues
// modulo auxiliary primes to its residue modulo any q.

// A term is a number below 2^HalfBits, and the address of its kernel.Weight.
type term struct {
	x      *graph.Node
	weight graph.Mem
}

func (s streamStep) element(name string, i int, size uintptr) graph.Mem {
	return s.frame.argument(name).Offset(i * int(size))
}

func (s streamStep) piece(weight graph.Mem, offset uintptr) *graph.Node {
	return s.Repeated(graph.PerCall, weight.Offset(int(offset)), 1)
}

// addTo is add for a sum that starts as nil.
func (s streamStep) addTo(sum, x *graph.Node) *graph.Node {
	if sum == nil {
		return x
	}
	return s.Add(sum, x)
}

// weighted sums the terms times one 32-bit piece of their weights.
func (s streamStep) weighted(terms []term, offset uintptr) (sum *graph.Node) {
	for _, t := range terms {
		sum = s.addTo(sum, s.Mul32(t.x, s.piece(t.weight, offset)))
	}
	return sum
}

// lowWord returns the weighted sum modulo 2^64, for weights of so many bits.
func (s streamStep) lowWord(terms []term, bits int) *graph.Node {
	sum := s.weighted(terms, unsafe.Offsetof(kernel.Weight{}.Whole))
	if bits <= 32 {
		return sum
	}
	return s.Add(sum, s.ShiftLeft(s.weighted(terms, unsafe.Offsetof(kernel.Weight{}.Upper)), 32))
}

// terms cuts the rows into halves, and adds the number of wraps.
func (s streamStep) terms(rows []graph.Mem) (terms []term) {
	const weightSize = unsafe.Sizeof(kernel.Weight{})
	shares := s.Literal(1 << (kernel.ShareShift - 1))
	for i, row := range rows {
		y := s.Load(row)
		lower, upper := s.And(y, s.Literal(1<<kernel.HalfBits-1)), s.ShiftRight(y, kernel.HalfBits)
		terms = append(terms, term{lower, s.element("Lower", i, weightSize)}, term{upper, s.element("Upper", i, weightSize)})
		shares = s.Add(shares, s.Mul32(upper, s.piece(s.element("Shares", i, 8), 0)))
	}
	return append(terms, term{s.ShiftRight(shares, kernel.ShareShift), s.frame.argument("Wraps")})
}

// modulo returns the weighted sum modulo any q that fits so many bits.
//
// The estimate of sum/q is short by less than 1/8. Where its fraction is below
// one half, the floor is right. Elsewhere the next multiple of q leaves a number
// in [-q/2, q/8), whose sign shows in the low word even for q near 2^64.
func (s streamStep) modulo(terms []term, bits int) *graph.Node {
	estimate := s.weighted(terms, unsafe.Offsetof(kernel.Weight{}.Fraction))
	quotient := s.ShiftRight(s.Add(estimate, s.Literal(1<<31)), 32)
	rest := s.Sub(s.lowWord(terms, bits), s.lowWord([]term{{quotient, s.frame.argument("Q")}}, bits))
	negative := s.ShiftRight(s.And(rest, s.ShiftLeft(estimate, 32)), 63)
	return s.Add(rest, s.And(s.Sub(s.Zero(), negative), s.arg("Q")))
}

func reconstructStream(f *isa.Function, count int, pow2 bool) int {
	frame := newStream[kernel.ReconstructArgs](f)
	twoRows := f.Field(frame.extra, unsafe.Offsetof(kernel.ReconstructArgs{}.TwoRows))
	return frame.loop(frame.words(), f.Bits, 64, func(s streamStep) {
		s = s.in(64)
		s.Store(s.dst, s.NarrowedTo(f.Bits, func(i int) *graph.Node {
			s.MayForget()
			a, b := s.vector(s.a, i), s.vector(s.b, i)
			terms := s.terms([]graph.Mem{a, b, a.Indexed(twoRows, 1), b.Indexed(twoRows, 1)}[:count])
			if pow2 {
				return s.And(s.lowWord(terms, f.Bits), s.Sub(s.arg("Q"), s.Literal(1)))
			}
			return s.modulo(terms, f.Bits)
		}))
	})
}

func reconstructFile(f *file) {
	all := newTable(f, "AllReconstructors", &kernel.AllReconstructors)
	for _, t := range f.targets {
		for _, bits := range []int{16, 32, 64} {
			most := kernel.MaxRows
			if bits < 64 {
				most = 2 // enough for every ring on such words
			}
			for _, field := range []string{"AnyQ", "Pow2"} {
				for count := 1; count <= most; count++ {
					name := fmt.Sprintf("%sReconstruct%s%dRows%d", t.prefix(), field, bits, count)
					f.stream(t.in(all), fmt.Sprintf("[%d].%s[%d]", bits/32, field, count-1), name, t.set, bits,
						func(f *isa.Function) int { return reconstructStream(f, count, field == "Pow2") })
				}
			}
		}
	}
	f.share(all)
}
