package kernels

import (
	"unsafe"

	"github.com/negacyclic/negacyclic/asm/gen/arith"
	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// The passes of a transform: layers whose butterflies join whole vectors. A step
// holds one vector from each row of a block, through all the pass's layers.

const passSignature = "(dst, src, step *byte, index uintptr) uint64"

// A twiddleTable is a direction's twiddles, and the index of the current block.
type twiddleTable struct {
	w, companions, index graph.Reg
	bits                 int // of an entry
}

// The fields of a kernel.Step.
const (
	stepConstants  = unsafe.Offsetof(kernel.Step{}.Constants)
	stepTwiddles   = unsafe.Offsetof(kernel.Step{}.Twiddles)
	stepCompanions = unsafe.Offsetof(kernel.Step{}.Companions)
	stepBlocks     = unsafe.Offsetof(kernel.Step{}.Blocks)
	stepStride     = unsafe.Offsetof(kernel.Step{}.Stride)
	stepWidth      = unsafe.Offsetof(kernel.Step{}.Width)
)

// loadTables loads the constants and the twiddles of a step.
func (fam family) loadTables(f *isa.Function, step graph.Reg) twiddleTable {
	f.Constants = f.Field(step, stepConstants)
	t := twiddleTable{f.Field(step, stepTwiddles), f.Field(step, stepCompanions), f.Param("index"), fam.Bits}
	if fam.Paired {
		t.bits *= 2
	}
	return t
}

// factor applies load to the i-th twiddle that lies depth ≤ 3 layers under the
// current block's, and to its companion.
func (t twiddleTable) factor(depth, i int, load func(graph.Mem) *graph.Node) arith.Factor {
	at := func(base graph.Reg) *graph.Node {
		return load(graph.Mem{Base: base, Index: t.index, Scale: 1 << depth, Disp: i * t.bits / 8})
	}
	return arith.Factor{W: at(t.w), Companion: at(t.companions)}
}

// A column is one step of a pass.
type column struct {
	*isa.Lanes
	m               arith.Arithmetic
	layers, columns int
	twiddles        twiddleTable
	step, scale     graph.Reg
	src, dst        func(row int) graph.Mem
}

func (c column) read(convert func(word *graph.Node) arith.Value) []arith.Value {
	rows := make([]arith.Value, c.columns<<c.layers)
	for i := range rows {
		rows[i] = convert(c.Load(c.src(i)))
	}
	return rows
}

func (c column) resume(bound float64) []arith.Value {
	return c.read(func(stored *graph.Node) arith.Value { return arith.Resume(stored, bound) })
}

func (c column) park(rows []arith.Value, bound float64) {
	for i, v := range rows {
		c.Store(c.dst(i), arith.Park(c.Lanes, arith.Fit(c.m, v, bound)))
	}
}

type butterfly func(m arith.Arithmetic, x, y arith.Value, w arith.Factor) (arith.Value, arith.Value)

// layer runs the butterflies of the layer at a depth.
func (c column) layer(rows []arith.Value, depth int, join butterfly) {
	half := len(rows) >> (depth + 1)
	for i := range rows {
		if i&half == 0 {
			c.MayForget()
			w := c.twiddles.factor(depth, i/(2*half), func(at graph.Mem) *graph.Node { return c.As(c.twiddles.bits).Repeated(graph.PerBlock, at, 1) })
			rows[i], rows[i+half] = join(c.m, rows[i], rows[i+half], w)
		}
	}
}

func (fam family) forwardRows(c column, rows []arith.Value) {
	// The first row is never multiplied, so its bound reaches every result.
	// Shrinking it once, early, can spare shrinking them all.
	for i := range c.columns {
		rows[i] = arith.Fit(c.m, rows[i], max(fam.ForwardBound/2, 1))
	}
	fam.forwardFrom(c, rows, 0)
}

// forwardFrom runs the layers from a depth on, and parks the rows.
func (fam family) forwardFrom(c column, rows []arith.Value, depth int) {
	for ; depth < c.layers; depth++ {
		c.layer(rows, depth, arith.ForwardButterfly)
	}
	c.park(rows, fam.ForwardBound)
}

func (fam family) forwardFirst(f *isa.Function, layers int) {
	f.ChecksRange()
	fam.pass(f, layers, firstPass, func(c column) {
		var words []*graph.Node
		for i := range c.columns << layers {
			words = append(words, c.Load(c.src(i)))
		}
		c.Check(words...)
		if fam.shallowFirst && layers < fam.layers {
			fam.forwardFrom(c, c.read(c.m.Enter), 0)
		} else {
			fam.forwardRows(c, c.read(c.m.Enter))
		}
	})
}

func (fam family) forwardFirstAny(f *isa.Function, layers int) {
	fam.pass(f, layers, firstPass, func(c column) { fam.forwardRows(c, c.read(c.m.EnterAny)) })
}

// forwardFirstMont folds R into its first layer, where it takes the place of the
// reduction of the words that have no twiddle.
func (fam family) forwardFirstMont(f *isa.Function, layers int) {
	fam.pass(f, layers, firstPass, func(c column) {
		rows := c.read(c.m.EnterAny)
		c.layer(rows, 0, func(m arith.Arithmetic, x, y arith.Value, _ arith.Factor) (arith.Value, arith.Value) {
			return arith.ForwardButterfly(m, m.Scale(x, arith.SlotFactor(c.Lanes, kernel.R)), y, arith.SlotFactor(c.Lanes, kernel.RTwiddle))
		})
		fam.forwardFrom(c, rows, 1)
	})
}

func (fam family) forwardMiddle(f *isa.Function, layers int) {
	fam.pass(f, layers, middlePass, func(c column) { fam.forwardRows(c, c.resume(fam.ForwardBound)) })
}

func (fam family) inverseMiddle(f *isa.Function, layers int) {
	fam.pass(f, layers, middlePass, func(c column) {
		rows := c.resume(fam.InverseBound)
		for depth := layers - 1; depth >= 0; depth-- {
			c.layer(rows, depth, arith.InverseButterfly)
		}
		c.park(rows, fam.InverseBound)
	})
}

// inverseLast folds 1/N, and any Montgomery factor, into its last layer.
func (fam family) inverseLast(f *isa.Function, layers int) {
	fam.pass(f, layers, lastPass, func(c column) {
		rows := c.resume(fam.InverseBound)
		for depth := layers - 1; depth > 0; depth-- {
			c.layer(rows, depth, arith.InverseButterfly)
		}
		scale, half := graph.Mem{Base: c.scale}, len(rows)/2
		for i := range half {
			sum, difference := arith.InverseButterfly(c.m, rows[i], rows[i+half], arith.FactorAt(c.Lanes, scale.Offset(2*c.Bits/8)))
			c.Store(c.dst(i+half), c.m.Leave(difference))
			c.Store(c.dst(i), c.m.Leave(c.m.Scale(sum, arith.FactorAt(c.Lanes, scale))))
		}
	})
}

// A passKind says where a pass stands. The first and the last have one block.
type passKind int

const (
	firstPass passKind = iota
	middlePass
	lastPass
)

// pass writes the loops over blocks and over columns.
func (fam family) pass(f *isa.Function, layers int, kind passKind, step func(column)) {
	plan := f.Param("step")
	c := column{layers: layers, columns: fam.columns, twiddles: fam.loadTables(f, plan), step: plan}
	dst := f.Param("dst")
	src, pointers := dst, []graph.Reg{dst}
	switch kind {
	case firstPass:
		src = f.Param("src")
		pointers = append(pointers, src)
	case lastPass:
		c.scale = f.Param("src")
	}
	strides := oddMultiples(f, f.Field(plan, stepStride), 1<<layers)
	c.src, c.dst = rowsOf(f, src, strides, c.columns), rowsOf(f, dst, strides, c.columns)
	code := f.Compile(func(l *isa.Lanes) {
		c.Lanes, c.m = l, fam.Arithmetic(l)
		step(c)
	})

	remaining := f.Register()
	var blocks graph.Reg
	if kind == middlePass {
		blocks = f.Field(plan, stepBlocks)
	}
	f.Emit(code[graph.PerCall])
	f.Label("block")
	f.Emit(code[graph.PerBlock])
	f.LoadWord(remaining, graph.Mem{Base: plan, Disp: int(stepWidth)})
	f.Label("column")
	f.Emit(code[graph.PerStep])
	for _, p := range pointers {
		f.AddConstant(p, c.columns*f.Set.Bytes())
	}
	f.CountDown(remaining, c.columns*f.Set.Bytes(), "column")
	if kind == middlePass { // with several blocks, the width is the stride
		f.Add(dst, strides[1<<layers-1])
		f.AddConstant(c.twiddles.index, c.twiddles.bits/8)
		f.CountDown(blocks, 1, "block")
	}
	f.Finish()
}

// rowsOf returns the address of each vector of a step that takes some from every row.
func rowsOf(f *isa.Function, base graph.Reg, strides map[int]graph.Reg, columns int) func(int) graph.Mem {
	return func(i int) graph.Mem { return rowAt(base, strides, i/columns).Offset(i % columns * f.Set.Bytes()) }
}

// rowAt returns the address of a row, given the odd multiples of the stride.
func rowAt(base graph.Reg, strides map[int]graph.Reg, row int) graph.Mem {
	if row == 0 {
		return graph.Mem{Base: base}
	}
	power := row & -row
	return graph.Mem{Base: base, Index: strides[row/power], Scale: power}
}

// oddMultiples returns registers that hold k·r, for the odd k below limit.
func oddMultiples(f *isa.Function, r graph.Reg, limit int) map[int]graph.Reg {
	multiples := map[int]graph.Reg{1: r}
	for k := 3; k < limit; k += 2 {
		multiples[k] = f.Register()
		f.AddScaled(multiples[k], multiples[k-2], r, 2)
	}
	return multiples
}
