package kernels

import (
	"fmt"
	"unsafe"

	"github.com/negacyclic/negacyclic/asm/gen/arith"
	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// The kernels of kernel.Dot for 16- and 32-bit words. Products are summed in lanes of
// twice the width, each of which spans an even and an odd word. kernel.NarrowTerms
// keeps those sums from wrapping.

func init() { amd64.outputs["dot_narrow"] = narrowDotFile }

func narrowDotFile(f *file) {
	dots := map[int]*literal{16: newTable(f, "Dots16", &kernel.Dots16), 32: newTable(f, "Dots32", &kernel.Dots32)}
	for _, fam := range f.families {
		if fam.Bits == 64 {
			continue
		}
		dot, step := dots[fam.Bits].of(fam), 0
		for logBlock := range 2 {
			run := f.function(fmt.Sprint(fam.symbol(), "Dot", logBlock), mapSignature, fam.set, fam.Bits)
			step = max(step, fam.narrowDot(run, logBlock))
			dot.set(fmt.Sprintf("Run[%d]", logBlock), run.Name)
		}
		dot.set("Step", step).set("Terms", fmt.Sprintf("func(q uint64, logBlock int) int { return kernel.NarrowTerms[uint%d](q, logBlock) }", fam.Bits))
	}
}

// The sums that a pair of words keeps: the products of the even words, those of the odd
// ones, and for blocks of two the products across. With 16 bits, odd includes even.
const evenSum, oddSum, crossSum = 0, 1, 2

func (fam family) narrowDot(f *isa.Function, logBlock int) (step int) {
	var args kernel.DotArgs
	s := newSumming(f, 2+logBlock)
	rows := []graph.Reg{f.Register(), f.Register()}
	for _, sum := range s.sums {
		for _, part := range sum {
			f.Emit([]graph.Instruction{f.Set.Zero(part.Reg)})
		}
	}
	s.eachTerm(dotTerms, rows, func(l *isa.Lanes, i int) {
		products := doubled{l}.products(s.at(rows[0], i), s.at(rows[1], i))
		for j, part := range s.sums[i] {
			l.Set.Accumulate(l.As(2*l.Bits), isa.Add, part.Reg, products[j])
		}
	})
	zetas := rows[0]
	if logBlock > 0 {
		f.LoadWord(zetas, s.argument(unsafe.Offsetof(args.Zetas)))
	}
	s.end(func(l *isa.Lanes, i int) *graph.Node {
		m, d, wide := fam.Arithmetic(l), doubled{l}, l.As(2*l.Bits)
		held := func(part int) *graph.Node { return l.Set.(isa.Holder).Held(l, s.sums[i][part].Reg) }
		even, odd := held(evenSum), held(oddSum)
		if l.Bits == 16 {
			odd = wide.Sub(odd, even)
		}
		if logBlock > 0 { // X² is ζ
			even, odd = wide.Add(even, d.evenProduct(m.Leave(d.overR(m, odd, odd)), l.Load(s.at(zetas, i)))), held(crossSum)
		}
		addend := m.Enter(l.And(l.Load(s.at(s.a, i)), l.Repeated(graph.PerCall, s.argument(unsafe.Offsetof(args.Keep)), 1)))
		return m.Leave(arith.SafeSum(m, d.overR(m, even, odd), addend))
	})
	return len(s.sums) * fam.lanes()
}

// doubled multiplies words into lanes of twice their width.
type doubled struct{ *isa.Lanes }

func (d doubled) pairs() isa.PairMultiplier { return d.Set.(isa.PairMultiplier) }

func (d doubled) evenProduct(a, b *graph.Node) *graph.Node {
	if d.Bits == 32 {
		return d.Mul32(a, b)
	}
	return d.pairs().MulPairs(d.Lanes, d.And(a, d.As(32).Literal(1<<16-1)), b)
}

// products returns what one term adds to each sum.
func (d doubled) products(fromA, fromB graph.Mem) [3]*graph.Node {
	a, b := d.Load(fromA), d.Load(fromB)
	if d.Bits == 16 {
		swapped := d.Pick(func(lane int) isa.Source { return d.Lane(lane^1, b) })
		return [...]*graph.Node{d.evenProduct(a, b), d.pairs().MulPairs(d.Lanes, a, b), d.pairs().MulPairs(d.Lanes, a, swapped)}
	}
	oddA, oddB := d.pairs().LoadOdd(d.Lanes, fromA), d.pairs().LoadOdd(d.Lanes, fromB)
	return [...]*graph.Node{d.Mul32(a, b), d.Mul32(oddA, oddB), d.As(64).Add(d.Mul32(a, oddB), d.Mul32(oddA, b))}
}

// halves returns the lower (0) or upper (1) words of the lanes of even and odd, in turn.
func (d doubled) halves(half int, even, odd *graph.Node) *graph.Node {
	return d.Pick(func(lane int) isa.Source {
		return isa.Source{Vector: [...]*graph.Node{even, odd}[lane&1], Lane: lane&^1 + half}
	})
}

// overR is Montgomery's reduction of any two sums, into the even and the odd words.
func (d doubled) overR(m arith.Arithmetic, even, odd *graph.Node) arith.Value {
	q, inverse := d.QTimes(1), d.Slot(kernel.QInverse)
	var correction *graph.Node
	if d.Bits == 16 {
		correction = d.MulHigh(d.MulLow(d.halves(0, even, odd), inverse), q)
	} else {
		correction = d.halves(1, d.Mul32(d.Mul32(even, inverse), q), d.Mul32(d.Mul32(odd, inverse), q))
	}
	return m.Difference(arith.MakeRoom(m, m.Shrink(m.EnterAny(d.halves(1, even, odd))), m.Enter(correction)))
}
