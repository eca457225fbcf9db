package kernels

import (
	"unsafe"

	"github.com/negacyclic/negacyclic/asm/gen/arith"
	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// The tails of a kernel.Switching.

// fusedPairs returns the pairs of vectors in a step. Wide butterflies need the most to hide
// their latency. Narrow ones wait for memory, which shorter steps ask for more evenly.
func (fam family) fusedPairs() int {
	pairs := kernel.SwitchingWords / 2 / fam.lanes()
	if fam.isWide() {
		return pairs
	}
	return pairs / 2
}

// A sumsWalk is SumsTail being written. A step ends a few vectors of every transform,
// which stay in the first cache, and then sums them. The processor overlaps the
// arithmetic of the one with the loads of the other.
type sumsWalk struct {
	walk
	fam     family
	rows    []graph.Reg // of an entry
	offset  graph.Reg   // of this step, in bytes
	vectors int         // of each row, in a step
}

func (fam family) sumsTail(f *isa.Function) {
	s := sumsWalk{newStepWalk(f), fam, []graph.Reg{f.Register(), f.Register(), f.Register()}, f.Register(), 2 * fam.fusedPairs()}
	width, bytes := f.Field(s.arguments, stepWidth), s.vectors*f.Set.Bytes()
	twiddles := twiddleTable{f.Field(s.arguments, stepTwiddles), f.Field(s.arguments, stepCompanions), f.Param("index"), fam.Bits}
	f.Clear(s.offset)
	f.Label("step")
	s.endTransforms(twiddles)
	for first := 0; first < s.vectors; first += summedVectors {
		s.sum(first)
	}
	f.AddConstant(twiddles.index, s.vectors/2*fam.Bits/8)
	f.AddConstant(s.offset, bytes)
	f.CountDown(width, bytes, "step")
	f.Finish()
}

func (s sumsWalk) at(row, vector int) graph.Mem {
	return graph.Mem{Base: s.rows[row], Disp: vector * s.Set.Bytes()}
}

func (s sumsWalk) endTransforms(twiddles twiddleTable) {
	var args kernel.SumsStep
	gatherer := s.fam.Gatherer()
	tails := list{unsafe.Offsetof(args.TailCount), unsafe.Offsetof(args.Tails), unsafe.Sizeof(args.Tails[0])}
	s.each(tails, s.rows, s.offset, s.Compile(func(l *isa.Lanes) {
		t := tail{Lanes: l, m: s.fam.Arithmetic(l), pairs: s.vectors / 2, layers: isa.Log2(s.fam.lanes()), near: twiddles, dst: s.rows[0], sparing: true}
		for i := range 2 * s.vectors {
			fetchAhead(l, s.at(1+i%2, i/2), s.vectors*s.Set.Bytes())
		}
		pairs := t.read(t.dst, s.fam.resumeForward)
		t.forward(pairs)
		for _, p := range pairs {
			p.x.Node, p.y.Node = arith.Park(l, gatherer.Factor(t.m, p.x)), arith.Park(l, gatherer.Factor(t.m, p.y))
			p = t.shuffle(p, t.layers, 0)
			t.write(t.dst, p, p.x.Node, p.y.Node)
		}
	}))
}

// summedVectors is as many as have room in the registers for their sums.
const summedVectors = 4

// sum takes that many from a vector on. Sum i is that of column i%2 for the i/2-th.
func (s sumsWalk) sum(first int) {
	var args kernel.SumsStep
	gatherer := s.fam.Gatherer()
	sums := newSums(2*summedVectors, gatherer.Parts(), s.Reserve)
	s.startSums(gatherer, sums)
	addends := list{unsafe.Offsetof(args.AddendCount), unsafe.Offsetof(args.Addends), unsafe.Sizeof(args.Addends[0])}
	s.each(addends, s.rows[:2], s.offset, s.oneTerm(sums, func(l *isa.Lanes, i int) {
		weight := graph.Mem{Base: s.entry, Disp: int(unsafe.Offsetof(args.Addends[0].Weights)) + 8*(i%2)}
		gatherer.Add(l, sums[i], gatherer.Resume(l.Load(s.at(i%2, first+i/2))), arith.Operand(l.Repeated(graph.PerStep, weight, 1)))
	}))
	terms := list{unsafe.Offsetof(args.TermCount), unsafe.Offsetof(args.Terms), unsafe.Sizeof(args.Terms[0])}
	s.each(terms, s.rows, s.offset, s.oneTerm(sums, func(l *isa.Lanes, i int) {
		factor, entry := gatherer.Resume(l.Load(s.at(0, first+i/2))), l.Load(s.at(1+i%2, first+i/2))
		if s.Verdict != "" {
			l.Check(entry)
		}
		gatherer.Add(l, sums[i], factor, arith.Operand(entry))
	}))

	for column, name := range []string{"dst", "src"} {
		s.LoadParam(s.rows[column], name)
		s.Add(s.rows[column], s.offset)
	}
	s.Consume(func(l *isa.Lanes) {
		for i, sum := range sums {
			s.fam.storeSum(l, s.walk, s.at(i%2, first+i/2), sum, len(args.Terms)+len(args.Addends), unsafe.Offsetof(args.Ending))
		}
	})
}

func (fam family) quotientTail(f *isa.Function) {
	var args kernel.QuotientStep
	step, src := f.Param("step"), f.Param("src")
	started := f.Field(step, unsafe.Offsetof(args.Started))
	fam.fusedTail(f, fam.fusedPairs(), isa.Moving(2*f.Set.Bytes(), src, started), func(t tail) {
		l := t.Lanes
		t.sparing = true
		pairs, scale := t.read(started, fam.resumeForward), arith.FactorAt(l, graph.Mem{Base: step, Disp: int(unsafe.Offsetof(args.Scale))})
		t.forward(pairs)
		for _, p := range pairs {
			p = t.shuffle(p, t.layers, 0)
			for half, v := range []arith.Value{p.x, p.y} {
				from, to := t.address(src, p, half), t.address(t.dst, p, half)
				fetchAhead(l, from, ahead)
				fetchAhead(l, to, ahead)
				l.Store(to, t.m.Leave(t.m.Scale(arith.LessWord(l, t.m, v, l.Load(from)), scale)))
			}
		}
	})
}
