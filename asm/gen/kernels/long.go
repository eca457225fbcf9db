package kernels

import (
	"unsafe"

	"github.com/negacyclic/negacyclic/asm/gen/arith"
	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// The kernels of kernel.Longs that multiply. The others are in long_moves.go and long_sums.go.

func init() { amd64.outputs["long"] = longFile }

const (
	longSignature = "(dst, src, step, public *byte)"
	longVectors   = 4 // in a step; their eight sums hide the multiplier's latency
)

// A longKernel is such a kernel being written.
type longKernel struct {
	*isa.Function
	arith.Long
	step, size graph.Reg
}

var longStep kernel.LongStep

func newLong(f *isa.Function, a arith.Long) longKernel {
	f.Ledger.Domain = arith.LongDomain
	step := f.Param("step")
	return longKernel{f, a, step, f.Field(step, unsafe.Offsetof(longStep.Size))}
}

// repeat runs body for each unit of a field of the step, which it counts down in remaining.
func (k longKernel) repeat(remaining graph.Reg, field uintptr, unit int, body func()) {
	loop := k.NewLabel("loop")
	k.LoadWord(remaining, graph.Mem{Base: k.step, Disp: int(field)})
	k.Label(loop)
	body()
	k.CountDown(remaining, unit, loop)
}

func (k longKernel) inputs(body func()) {
	k.repeat(k.Register(), unsafe.Offsetof(longStep.Inputs), 1, body)
}

func (k longKernel) outputs(body func()) {
	k.repeat(k.Register(), unsafe.Offsetof(longStep.Outputs), 1, body)
}

// steps runs body along a row, with the offset of each step.
func (k longKernel) steps(body func(offset graph.Reg)) {
	offset, bytes := k.Register(), longVectors*k.Set.Bytes()
	k.Clear(offset)
	k.repeat(k.Register(), unsafe.Offsetof(longStep.Size), bytes, func() {
		body(offset)
		k.AddConstant(offset, bytes)
	})
}

// paramAt returns a new register that points an offset past a parameter.
func (k longKernel) paramAt(name string, offset graph.Reg) graph.Reg {
	r := k.Param(name)
	k.Add(r, offset)
	return r
}

func (k longKernel) vector(row graph.Reg, i int) graph.Mem {
	return graph.Mem{Base: row, Disp: i * k.Set.Bytes()}
}

func (k longKernel) zero(r graph.Reg) { k.Emit([]graph.Instruction{k.Set.Zero(r)}) }

// multiply adds to the sums the rows of src at an offset, times the weights, which it moves past.
func (k longKernel) multiply(sums [][]*arith.Part, offset, weights graph.Reg, add func(*isa.Lanes, []*arith.Part, *graph.Node, [2]*graph.Node)) {
	row := k.paramAt("src", offset)
	k.inputs(func() {
		k.Once(func(l *isa.Lanes) {
			weight := k.Weight(l, graph.Mem{Base: weights})
			for i, sum := range sums {
				sum[0].NewTerm()
				sum[1].NewTerm()
				add(l, sum, l.Load(k.vector(row, i)), weight)
			}
		})
		k.Add(row, k.size)
		k.AddConstant(weights, 8)
	})
}

func (k longKernel) residues() {
	var head kernel.LongPrime
	dst, prime, weights, stride := k.Param("dst"), k.Param("public"), k.Register(), k.Field(k.step, unsafe.Offsetof(longStep.Stride))
	sums := newSums(longVectors, 2, k.Reserve)
	constant := func(l *isa.Lanes, offset uintptr) *graph.Node {
		return l.Repeated(graph.PerStep, graph.Mem{Base: prime, Disp: int(offset)}, 1)
	}
	k.outputs(func() {
		k.steps(func(offset graph.Reg) {
			k.Once(func(l *isa.Lanes) {
				for i, sum := range sums {
					l.Set.(isa.Holder).Hold(l, sum[0].Reg, l.Zero())
					l.Set.(isa.Holder).Hold(l, sum[1].Reg, constant(l, unsafe.Offsetof(head.P)))
					fetchAhead(l, k.vector(dst, i).Indexed(stride, 1), 0)
				}
			})
			k.Clear(weights)
			k.Add(weights, prime)
			k.AddConstant(weights, int(unsafe.Sizeof(head)))
			k.multiply(sums, offset, weights, k.AddResidue)
			k.Once(func(l *isa.Lanes) {
				for i, sum := range sums {
					l.Store(k.vector(dst, i), k.Residue(l, sum, constant(l, unsafe.Offsetof(head.P)), constant(l, unsafe.Offsetof(head.Montgomery))))
				}
			})
			k.AddConstant(dst, longVectors*k.Set.Bytes())
		})
		k.Clear(prime)
		k.Add(prime, weights)
		k.Negate(k.size)
		k.Add(dst, k.size)
		k.Negate(k.size)
		k.Add(dst, stride)
	})
}

func (k longKernel) gather() {
	stride, sums := k.Field(k.step, unsafe.Offsetof(longStep.Stride)), newSums(longVectors, 1, k.Reserve)
	k.steps(func(offset graph.Reg) {
		to, row := k.paramAt("dst", offset), k.paramAt("src", offset)
		for _, sum := range sums {
			k.zero(sum[0].Reg)
		}
		k.inputs(func() {
			k.Once(func(l *isa.Lanes) {
				for i, sum := range sums {
					sum[0].NewTerm()
					fetchAhead(l, k.vector(row, i), longVectors*k.Set.Bytes())
					for j, digit := range k.AddResidues(l, sum[0], l.Load(k.vector(row, i))) {
						l.Store(k.rowAfter(to, j).Offset(i*k.Set.Bytes()), digit)
					}
					l.Store(k.vector(row, i), l.Zero())
				}
			})
			k.Add(row, stride)
			k.AddScaled(to, to, k.size, kernel.LongPrimeBits/k.RowBits)
		})
		k.Once(func(l *isa.Lanes) {
			for i, sum := range sums {
				l.Store(k.vector(to, i), k.Wraps(l, sum[0]))
			}
		})
	})
}

// rowAfter returns the address so many rows, up to two, after a pointer.
func (k longKernel) rowAfter(pointer graph.Reg, rows int) graph.Mem {
	if rows == 0 {
		return graph.Mem{Base: pointer}
	}
	return graph.Mem{Base: pointer, Index: k.size, Scale: rows}
}

func (k longKernel) limbs() {
	sums, carries := newSums(longVectors, 2, k.Reserve), newSums(longVectors, 1, k.Reserve)
	k.steps(func(offset graph.Reg) {
		to, weights := k.paramAt("dst", offset), k.Param("public")
		for _, carry := range carries {
			k.zero(carry[0].Reg)
		}
		k.outputs(func() {
			k.Once(func(l *isa.Lanes) {
				keep := l.Repeated(graph.PerStep, graph.Mem{Base: k.step, Disp: int(unsafe.Offsetof(longStep.Keep))}, 1)
				for i, sum := range sums {
					k.StartLimb(l, sum, l.And(keep, l.Load(k.vector(to, i))))
				}
			})
			k.multiply(sums, offset, weights, k.AddLimb)
			for i, sum := range sums {
				k.Once(func(l *isa.Lanes) {
					limb, carry := k.Limb(l, sum, l.Held(carries[i][0].Reg))
					l.Store(k.vector(to, i), limb)
					l.Set.(isa.Holder).Hold(l, carries[i][0].Reg, carry)
				})
			}
			k.Add(to, k.size)
		})
		k.Once(func(l *isa.Lanes) {
			for i, carry := range carries {
				l.Store(k.vector(to, i), l.Held(carry[0].Reg))
			}
		})
	})
}

func longEntries(a arith.Long) (entries []entry) {
	add := func(field string, write func(longKernel)) {
		entries = append(entries, entry{field, longSignature, func(f *isa.Function) {
			write(newLong(f, a))
			f.Return()
		}})
	}
	add("Spread", longKernel.spread)
	add("Collect", longKernel.collect)
	add("Cut", longKernel.cut)
	add("Residues", longKernel.residues)
	add("Gather", longKernel.gather)
	add("Limbs", longKernel.limbs)
	add("Add", func(k longKernel) { k.modular(true) })
	add("Sub", func(k longKernel) { k.modular(false) })
	return entries
}

func longFile(f *file) {
	all := newTable(f, "AllLongs", &kernel.AllLongs)
	for _, t := range append([]target{targetIFMA}, f.targets...) {
		a := arith.Long32
		if t == targetIFMA {
			a = arith.Long52
		}
		table := t.in(all).set("Step", longVectors*t.set.Bytes()/8).set("Terms", a.Terms)
		table.set("DigitBits", a.DigitBits).set("LimbBits", a.LimbBits).set("RowBits", a.RowBits)
		f.fill(table, t.prefix()+"Long", t.set, 64, longEntries(a))
	}
}
