package kernels

import (
	"fmt"
	"unsafe"

	"github.com/negacyclic/negacyclic/asm/gen/arith"
	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/roots"
)

// The kernels of kernel.Dot and kernel.Lift for 64-bit words. Each step keeps a few
// sums in registers through a loop over the terms.

func init() { amd64.outputs["dot"] = dotFile }

// A summing is such a kernel being written.
type summing struct {
	walk
	dst, a, size graph.Reg
	offset       graph.Reg // of this step, in bytes
	sums         [][]*arith.Part
}

// newSumming gives up to half of the registers to as many sums as fit.
func newSumming(f *isa.Function, parts int) *summing {
	dst, a, extra, size, offset := f.Param("dst"), f.Param("a"), f.Param("extra"), f.Param("size"), f.Register()
	s := &summing{walk{f, "extra", extra, f.Register(), f.Register()}, dst, a, size, offset, nil}
	f.Constants = f.Param("constants")
	s.sums = newSums(min(4, len(f.Set.Registers())/2/parts), parts, f.Accumulator)
	f.Clear(s.offset)
	f.Label("step")
	return s
}

// at returns the address of the vector of sum i in a row.
func (s *summing) at(row graph.Reg, i int) graph.Mem {
	return graph.Mem{Base: row, Index: s.offset, Scale: 1, Disp: i * s.Set.Bytes()}
}

// eachTerm adds to every sum a term for each entry of a list.
func (s *summing) eachTerm(entries list, rows []graph.Reg, add func(l *isa.Lanes, i int)) {
	s.each(entries, rows, "", s.oneTerm(s.sums, add))
}

// end stores the result of each sum, and returns the words of a step.
func (s *summing) end(result func(l *isa.Lanes, i int) *graph.Node) int {
	s.Once(func(l *isa.Lanes) {
		for i := range s.sums {
			l.MayForget()
			l.Store(s.at(s.dst, i), result(l, i))
		}
	})
	bytes := len(s.sums) * s.Set.Bytes()
	s.AddConstant(s.offset, bytes)
	s.CountDown(s.size, bytes, "step")
	s.Finish()
	_, least := roots.Nearest(uint64(bytes/8), 1) // as q is prime, and N divides q-1
	s.Ledger.MinQ = max(s.Ledger.MinQ, least)
	return bytes / 8
}

var dotTerms = list{unsafe.Offsetof(kernel.DotArgs{}.Terms), unsafe.Offsetof(kernel.DotArgs{}.Rows), unsafe.Sizeof(kernel.DotArgs{}.Rows[0])}

func (fam family) summer() arith.Summer { return fam.Summer(fam.target == targetIFMA) }

// dot leaves out the weight of the upper word unless weighted.
func (fam family) dot(f *isa.Function, weighted bool) (step int) {
	var args kernel.DotArgs
	summer := fam.summer()
	s, rows := newSumming(f, summer.Parts), []graph.Reg{f.Register(), f.Register()}
	for _, sum := range s.sums {
		for _, part := range sum {
			f.Emit([]graph.Instruction{f.Set.Zero(part.Reg)})
		}
	}
	s.eachTerm(dotTerms, rows, func(l *isa.Lanes, i int) {
		fetchAhead(l, s.at(rows[0], i), ahead)
		fetchAhead(l, s.at(rows[1], i), ahead)
		summer.Add(l, s.sums[i], arith.Operand(l.Load(s.at(rows[0], i))), arith.Operand(l.Load(s.at(rows[1], i))))
	})
	return s.end(func(l *isa.Lanes, i int) *graph.Node {
		m, weights := fam.Arithmetic(l), s.argument(unsafe.Offsetof(args.Weights))
		low, high := summer.Words(l, m, s.sums[i], summer.Terms)
		if weighted {
			high = m.Scale(high, arith.FactorAt(l, weights.Offset(int(unsafe.Sizeof(args.Weights[0])))))
		} else {
			high.Bound = summer.HighBound(fam.Class)
		}
		addend := m.Enter(l.And(l.Load(s.at(s.a, i)), s.repeated(l, unsafe.Offsetof(args.Keep))))
		return m.Leave(arith.SafeSum(m, m.Scale(low, arith.FactorAt(l, weights)), arith.SafeSum(m, high, addend)))
	})
}

// A liftKind is the small or the large rows of a kernel.LiftArgs.
type liftKind struct {
	list
	cut func(l *isa.Lanes, word *graph.Node) []*graph.Node // into small words
}

// liftKinds takes the place of those arguments among all.
func liftKinds(at uintptr) []liftKind {
	var args kernel.LiftArgs
	whole := func(_ *isa.Lanes, word *graph.Node) []*graph.Node { return []*graph.Node{word} }
	return []liftKind{
		{list{at + unsafe.Offsetof(args.SmallRows), at + unsafe.Offsetof(args.Small), unsafe.Sizeof(args.Small[0])}, whole},
		{list{at + unsafe.Offsetof(args.LargeRows), at + unsafe.Offsetof(args.Large), unsafe.Sizeof(args.Large[0])}, arith.Halves},
	}
}

// liftWeight loads the weight of one half from the kernel.LiftRow at entry.
func liftWeight(l *isa.Lanes, entry graph.Reg, half int, turned bool) (limbs [2]*graph.Node) {
	field := unsafe.Offsetof(kernel.LiftRow{}.Weights)
	if turned {
		field = unsafe.Offsetof(kernel.LiftRow{}.Turned)
	}
	for i := range limbs {
		limbs[i] = l.Repeated(graph.PerStep, graph.Mem{Base: entry, Disp: int(field) + 8*(2*half+i)}, 1)
	}
	return limbs
}

func (fam family) lift(f *isa.Function, lifter arith.Lifter) (step int) {
	var args kernel.LiftArgs
	s, row := newSumming(f, lifter.Parts()), f.Register()
	s.Once(func(l *isa.Lanes) {
		for _, sum := range s.sums {
			lifter.Start(l, sum, s.repeated(l, unsafe.Offsetof(args.Bias)))
		}
	})
	for _, kind := range liftKinds(0) {
		s.eachTerm(kind.list, []graph.Reg{row}, func(l *isa.Lanes, i int) {
			// A row's entry holds its distance from operand a, which moves on with the step.
			from := graph.Mem{Base: s.a, Index: row, Scale: 1, Disp: i * f.Set.Bytes()}
			fetchAhead(l, from, ahead)
			for half, small := range kind.cut(l, l.Load(from)) {
				lifter.Add(l, s.sums[i], small, liftWeight(l, s.entry, half, false))
			}
		})
	}
	f.AddConstant(s.a, len(s.sums)*f.Set.Bytes())
	f.Ledger.Domain = fam.Domain()
	return s.end(func(l *isa.Lanes, i int) *graph.Node {
		return arith.Park(l, lifter.Finish(l, s.sums[i], s.repeated(l, unsafe.Offsetof(args.NegInverse))))
	})
}

func dotFile(f *file) {
	dots, lifts := newTable(f, "Dots64", &kernel.Dots64), newTable(f, "Lifts", &kernel.Lifts)
	for _, fam := range f.families {
		if fam.Bits != 64 {
			continue
		}
		start := func(name string) *isa.Function { return f.function(fam.symbol()+name, mapSignature, fam.set, fam.Bits) }
		name, summer := fam.symbol(), fam.summer()
		dot := dots.of(fam).set("Run[0]", name+"Dot").set("Step", fam.dot(start("Dot"), true)).set("Split", summer.Split)
		dot.set("Terms", fmt.Sprintf("func(uint64, int) int { return %d }", summer.Terms))
		if fam.ProductBits != 0 {
			fam.dot(start("DotOverR"), false)
			dot.set("OverR", name+"DotOverR")
		}
		if lifter := fam.Lifter(fam.target == targetIFMA, 2*kernel.MaxLiftRows); lifter != nil {
			lifts.of(fam).set("Run", name+"Lift").set("Step", fam.lift(start("Lift"), lifter)).set("Products", lifter.Products())
		}
	}
}
