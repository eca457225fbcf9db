package kernels

import (
	"fmt"
	"slices"
	"unsafe"

	"github.com/negacyclic/negacyclic/asm/gen/arith"
	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// The kernels of kernel.FusedFamily.

func init() { amd64.outputs["external_prime"] = fusedFamiliesFile }

// fusedFamilies returns the families and specialists that serve the auxiliary primes.
func (a *architecture) fusedFamilies() []family {
	return slices.DeleteFunc(a.transformFamilies(), func(fam family) bool { return fam.Bits < 64 || fam.MaxQ >= 1<<50 })
}

func (fam family) fusedSymbol() string { return fam.symbol() + "Fused" }

func fusedFamiliesFile(f *file) {
	all := newTable(f, "FusedFamilies", &kernel.FusedFamilies)
	var gathers *literal
	for _, fam := range f.fusedFamilies() {
		table := all.of(fam).set("Order", fmt.Sprintf("%#v", fam.keyOrder()))
		f.fill(table, fam.fusedSymbol(), fam.set, 64, fam.fusedEntries())
		switch {
		case fam.Domain().OperandBits != 52:
		case gathers == nil:
			f.fill(table, fam.fusedSymbol(), fam.set, 64, gatherEntries())
			gathers = table.at("Gather")
		default:
			table.at("Gather").parts = gathers.parts
		}
	}
}

// keyOrder returns where a forward tail leaves the words of a pair.
func (fam family) keyOrder() []int {
	layout, order := fam.set.TailLayout(&isa.Lanes{Set: fam.set, Bits: 64}, isa.Log2(fam.lanes())), make([]int, 2*fam.lanes())
	for position := range order {
		order[position] = layout.Index(position)
	}
	return order
}

func (fam family) fusedEntries() []entry {
	entries := []entry{fetching("ForwardFirst", fam.fusedFirst), fetching("ForwardTail", fam.fusedForwardTail), fetching("InverseFinish", fam.fusedFinish)}
	add := func(field string, write func(*isa.Function, int), indices ...int) {
		for _, index := range indices {
			entries = append(entries, fetching(fmt.Sprintf("%s[%d]", field, index), func(f *isa.Function) { write(f, index) }))
		}
	}
	add("Forward", fam.forwardMiddle, 2, 3)
	add("Inverse", fam.inverseMiddle, 2, 3)
	add("SumTails", fam.fusedSumTails, 1, 2, 3, 4)
	add("ProductTail", fam.fusedProductTail, 0, 2, 4) // an RLWE ciphertext has two polynomials
	return entries
}

func (fam family) fusedFirst(f *isa.Function) {
	arguments := argumentsAt[kernel.FusedStep](f)
	fam.pass(f, kernel.FirstLayers, firstPass, func(c column) {
		s := arguments(c.Lanes)
		fam.forwardRows(c, c.read(func(fields *graph.Node) arith.Value {
			field := s.And(s.shiftBy(isa.Right, fields, "Shift"), s.arg("Mask"))
			return c.m.Sum(c.m.Enter(field), c.m.Enter(s.arg("Bias")))
		}))
	})
}

// fusedTail writes a loop over whole steps of so many pairs. It moves dst, and the
// other cursors by the pair.
func (fam family) fusedTail(f *isa.Function, pairs int, cursors []isa.Cursor, step func(tail)) {
	plan := f.Param("step")
	t := tail{pairs: pairs, first: 2 - fam.span, layers: isa.Log2(fam.lanes()), near: fam.loadTables(f, plan), dst: f.Param("dst")}
	unit := 2 * f.Set.Bytes()
	cursors = slices.Concat(cursors, isa.Moving(unit, t.dst), isa.Moving(8, t.near.index))
	f.LoadWord(plan, graph.Mem{Base: plan, Disp: int(stepWidth)})
	f.Sweep(plan, unit, []int{pairs}, cursors, func(l *isa.Lanes, _ int) {
		t.Lanes, t.m = l, fam.Arithmetic(l)
		step(t)
	})
	f.Finish()
}

func (fam family) fusedForwardTail(f *isa.Function) {
	fam.fusedTail(f, fam.pairs, nil, func(t tail) {
		pairs, bound := t.read(t.dst, fam.resumeForward), t.m.(arith.Keyed).KeyedBound()
		t.forward(pairs)
		for _, p := range pairs {
			t.write(t.dst, p, arith.Park(t.Lanes, arith.Fit(t.m, p.x, bound)), arith.Park(t.Lanes, arith.Fit(t.m, p.y, bound)))
		}
	})
}

// keyedSums loads the registers of a sum of so many terms. It returns their cursors,
// and what computes the i-th vector of a step.
func keyedSums(f *isa.Function, terms int) ([]isa.Cursor, func(l *isa.Lanes, m arith.Arithmetic, i int) arith.Value) {
	digits, key, stride := f.Param("src"), f.Param("other"), f.Param("step")
	f.LoadWord(stride, graph.Mem{Base: stride, Disp: int(stepStride)})
	strides, size := oddMultiples(f, stride, terms), f.Set.Bytes()
	cursors := slices.Concat(isa.Moving(2*size, digits), isa.Moving(2*size*terms, key))
	return cursors, func(l *isa.Lanes, m arith.Arithmetic, i int) arith.Value {
		keyed, values, keys := m.(arith.Keyed), make([]arith.Value, terms), make([]*graph.Node, terms)
		for term := range terms {
			values[term] = arith.Resume(l.Load(rowAt(digits, strides, term).Offset(i*size)), keyed.KeyedBound())
			keys[term] = l.Load(graph.Mem{Base: key, Disp: (2*(i/2*terms+term) + i%2) * size})
		}
		return keyed.KeyedSum(values, keys)
	}
}

func (fam family) fusedSumTails(f *isa.Function, terms int) {
	cursors, sum := keyedSums(f, terms)
	fam.fusedTail(f, perPrefetch(f)/2, cursors, func(t tail) {
		for i := range 2 * t.pairs {
			at := graph.Mem{Base: t.dst, Disp: i * f.Set.Bytes()}
			t.Store(at, t.m.Leave(arith.SafeSum(t.m, sum(t.Lanes, t.m, i), t.m.Enter(t.Load(at)))))
		}
	})
}

func (fam family) fusedProductTail(f *isa.Function, terms int) {
	if terms == 0 {
		fam.fusedTail(f, fam.pairs, nil, func(t tail) { t.inverse(t.read(t.dst, t.m.Enter), t.layers, fam.InverseBound) })
		return
	}
	cursors, sum := keyedSums(f, terms)
	fam.fusedTail(f, fam.pairs, cursors, func(t tail) {
		pairs := make([]pair, t.pairs)
		for i := range pairs {
			pairs[i] = pair{sum(t.Lanes, t.m, 2*i), sum(t.Lanes, t.m, 2*i+1), i}
		}
		t.inverse(pairs, t.layers, fam.InverseBound)
	})
}

func (fam family) fusedFinish(f *isa.Function) {
	f.Constants = f.Field(f.Param("step"), stepConstants)
	dst, src, other := f.Param("dst"), f.Param("src"), f.Param("other")
	f.Sweep(f.Param("index"), fam.lanes(), []int{perPrefetch(f)}, isa.Moving(f.Set.Bytes(), dst, src, other), func(l *isa.Lanes, vectors int) {
		m := fam.Arithmetic(l)
		for i := range vectors {
			at := func(base graph.Reg) graph.Mem { return graph.Mem{Base: base, Disp: i * f.Set.Bytes()} }
			l.Store(at(dst), m.Leave(arith.SafeSum(m, arith.Resume(l.Load(at(src)), fam.InverseBound), m.Enter(l.Load(at(other))))))
		}
	})
	f.Finish()
}

func gatherEntries() (entries []entry) {
	for _, bits := range []int{32, 64} {
		for rows := 1; rows <= min(bits/16, kernel.MaxGathered); rows++ {
			entries = append(entries, fetching(fmt.Sprintf("Gather[%d][%d]", bits/32, rows), func(f *isa.Function) { gather(f, bits, rows) }))
		}
	}
	return entries
}

// gather applies kernel.GatherArgs. Each share is short by under 2 units of
// 2^-GatherShift, far less than the room that a basis keeps. The other sums are wanted
// modulo 2^64 alone, so nothing can overflow.
func gather(f *isa.Function, bits, rows int) {
	arguments, dst, src, step := argumentsAt[kernel.GatherArgs](f), f.Param("dst"), f.Param("src"), f.Param("step")
	strides := oddMultiples(f, f.Field(step, unsafe.Offsetof(kernel.GatherArgs{}.Stride)), rows)
	lanes, multiplier := f.Set.Bytes()/8, f.Set.(isa.Multiplier52)
	cursors := slices.Concat(isa.Moving(lanes*bits/8, dst), isa.Moving(f.Set.Bytes(), src))
	f.Sweep(f.Param("index"), lanes, []int{4}, cursors, func(l *isa.Lanes, vectors int) {
		s := arguments(l)
		word := func(name string, i int) *graph.Node {
			return l.Repeated(graph.PerCall, s.frame.argument(name).Offset(8*i), 1)
		}
		for i := range vectors {
			at := graph.Mem{Base: dst, Disp: i * lanes * bits / 8}
			low, high, shares := l.Set.LoadWidened(l, at, bits), l.Zero(), l.Literal(1<<(kernel.GatherShift-1))
			addProduct := func(y *graph.Node, name string, index int, wide bool) {
				low, high = multiplier.AddLow52(l, low, y, word(name, 2*index)), multiplier.AddHigh52(l, high, y, word(name, 2*index))
				if wide {
					high = multiplier.AddLow52(l, high, y, word(name, 2*index+1))
				}
			}
			for row := range rows {
				y := l.Load(s.vector(rowAt(src, strides, row), i))
				shares = multiplier.AddHigh52(l, shares, y, word("Shares", row))
				addProduct(y, "Weights", row, rows > 2) // a weight is the other primes
			}
			addProduct(l.ShiftRight(shares, kernel.GatherShift), "Wraps", 0, true)
			if bits == 32 {
				l.Set.(isa.HalfStorer).StoreHalves(l, at, l.And(low, s.arg("Mask")))
			} else {
				l.Store(at, l.And(l.Add(low, l.ShiftLeft(high, 52)), s.arg("Mask")))
			}
		}
	})
	f.Finish()
}
