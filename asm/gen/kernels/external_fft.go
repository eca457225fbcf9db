package kernels

import (
	"fmt"
	"slices"

	"github.com/negacyclic/negacyclic/asm/gen/arith"
	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// The kernels of kernel.FusedFFT. They need an isa.Rounder and an isa.HalfStorer.

func init() { amd64.outputs["external_fft"] = fusedFFTFile }

func fusedFFTFile(f *file) {
	all := newTable(f, "FusedFFTs", &kernel.FusedFFTs)
	for _, t := range f.targets {
		entries := []entry{fetching("First", fusedFFTFirst), fetching("InverseTail", fusedFFTInverseTail)}
		add := func(field string, index int, write func(*isa.Function)) {
			entries = append(entries, fetching(fmt.Sprintf("%s[%d]", field, index), write))
		}
		for layers := 1; layers <= t.fftLayers(); layers++ {
			add("Forward", layers, func(f *isa.Function) { fusedFFTPass(f, layers, arith.Complex.Evaluate) })
			add("Inverse", layers, func(f *isa.Function) { fusedFFTPass(f, layers, arith.Complex.Interpolate) })
		}
		for columns := 1; columns <= kernel.MaxFusedColumns; columns++ {
			add("Mul", columns, func(f *isa.Function) { fusedFFTProduct(f, columns, false) })
			add("MulAdd", columns, func(f *isa.Function) { fusedFFTProduct(f, columns, true) })
		}
		for _, bits := range []int{32, 64} {
			add("Last", bits/32, func(f *isa.Function) { fusedFFTLast(f, bits) })
		}
		f.fill(t.in(all), t.prefix()+"FusedFFT", t.set, 64, entries)
	}
}

// A grid is rows of points in memory.
type grid struct {
	re, im  graph.Reg
	strides map[int]graph.Reg // by odd multiple; nil if the rows are vectors side by side
	vector  int               // its bytes
}

// A fusedFFT is a kernel being written.
type fusedFFT struct {
	*isa.Function
	step, twiddles graph.Reg
}

func newFusedFFT(f *isa.Function) fusedFFT {
	step := f.Param("step")
	return fusedFFT{f, step, f.Field(step, stepTwiddles)}
}

// grid returns the points from base, in parts that are narrower than float64 by a shift.
func (f fusedFFT) grid(base graph.Reg, strides map[int]graph.Reg, shift int) grid {
	im := f.scaled(stepWidth, shift)
	f.Add(im, base)
	return grid{base, im, strides, f.Set.Bytes() >> shift}
}

func (f fusedFFT) scaled(field uintptr, shift int) graph.Reg {
	r := f.Field(f.step, field)
	if shift > 0 {
		f.ShiftRight(r, shift)
	}
	return r
}

func (f fusedFFT) strides(layers, shift int) map[int]graph.Reg {
	return oddMultiples(f.Function, f.scaled(stepStride, shift), 1<<layers)
}

func (g grid) at(row int) (re, im graph.Mem) {
	if g.strides == nil {
		return graph.Mem{Base: g.re, Disp: row * g.vector}, graph.Mem{Base: g.im, Disp: row * g.vector}
	}
	return rowAt(g.re, g.strides, row), rowAt(g.im, g.strides, row)
}

func (g grid) moving(vectors int) []isa.Cursor { return isa.Moving(vectors*g.vector, g.re, g.im) }

func (g grid) read(c arith.Complex, count int) []arith.Point {
	rows := make([]arith.Point, count)
	for r := range rows {
		rows[r] = c.LoadPoint(g.at(r))
	}
	return rows
}

func (g grid) write(c arith.Complex, row int, x arith.Point) {
	re, im := g.at(row)
	c.StorePoint(re, im, x)
}

func (g grid) writeAll(c arith.Complex, rows []arith.Point) {
	for r, x := range rows {
		g.write(c, r, x)
	}
}

// columns repeats a step for each vector of a block's rows. The step is given the
// powers of the block's root.
func (f fusedFFT) columns(remaining graph.Reg, cursors []isa.Cursor, step func(arith.Complex, func(int) arith.Point)) {
	f.LoadWord(remaining, graph.Mem{Base: f.step, Disp: int(stepStride)})
	f.Sweep(remaining, f.Set.Bytes(), []int{1}, cursors, func(l *isa.Lanes, _ int) {
		step(arith.NewComplex(l), func(j int) arith.Point {
			at := graph.Mem{Base: f.twiddles, Disp: 16 * (j - 1)}
			return arith.Point{Re: l.Repeated(graph.PerBlock, at, 1), Im: l.Repeated(graph.PerBlock, at.Offset(8), 1)}
		})
	})
}

// tiles ends the kernel with a step for each tile.
func (f fusedFFT) tiles(cursors []isa.Cursor, step func(arith.Complex, func(int) arith.Point)) {
	side, vector := f.Set.Bytes()/8, f.Set.Bytes()
	cursors = append(cursors, isa.Moving(2*(side-1)*vector, f.twiddles)...)
	f.Sweep(f.Field(f.step, stepWidth), side*vector, []int{1}, cursors, func(l *isa.Lanes, _ int) {
		c := arith.NewComplex(l)
		step(c, func(j int) arith.Point { return pointAt(c, f.twiddles, j-1) })
	})
	f.Finish()
}

// pointAt loads the i-th pair of vectors from base.
func pointAt(c arith.Complex, base graph.Reg, i int) arith.Point {
	at := graph.Mem{Base: base, Disp: 2 * i * c.Set.Bytes()}
	return c.LoadPoint(at, at.Offset(c.Set.Bytes()))
}

func fusedFFTFirst(function *isa.Function) {
	f, arguments := newFusedFFT(function), argumentsAt[kernel.FusedStep](function)
	strides := f.strides(kernel.FirstLayers, 0)
	dst, src := f.grid(f.Param("dst"), strides, 0), f.grid(f.Param("src"), strides, 0)
	f.columns(f.Register(), slices.Concat(dst.moving(1), src.moving(1)), func(c arith.Complex, power func(int) arith.Point) {
		s, rows := arguments(c.Lanes), src.read(c, 1<<kernel.FirstLayers)
		digit := func(fields *graph.Node) *graph.Node {
			fields = s.shiftBy(isa.Right, fields, "Shift")
			if masker, ok := s.Set.(isa.Masker); ok {
				fields = masker.AndOr(s.Lanes, fields, s.arg("Mask"), s.Number(0x1p52))
			} else {
				fields = s.Or(s.And(fields, s.arg("Mask")), s.Number(0x1p52))
			}
			return s.FloatSub(fields, s.arg("Bias"))
		}
		for r, x := range rows {
			rows[r] = arith.Point{Re: digit(x.Re), Im: digit(x.Im)}
		}
		c.Evaluate(rows, power)
		dst.writeAll(c, rows)
	})
	f.Finish()
}

func fusedFFTPass(function *isa.Function, layers int, run func(arith.Complex, []arith.Point, func(int) arith.Point)) {
	f, count := newFusedFFT(function), 1<<layers
	data, blocks, remaining := f.grid(f.Param("dst"), f.strides(layers, 0), 0), f.Field(f.step, stepBlocks), f.Register()
	f.Label("block")
	f.columns(remaining, data.moving(1), func(c arith.Complex, power func(int) arith.Point) {
		rows := data.read(c, count)
		run(c, rows, power)
		data.writeAll(c, rows)
	})
	f.Add(data.re, data.strides[count-1])
	f.Add(data.im, data.strides[count-1])
	f.AddConstant(f.twiddles, 16*(count-1))
	f.CountDown(blocks, 1, "block")
	f.Finish()
}

func fusedFFTProduct(function *isa.Function, columns int, add bool) {
	f, side := newFusedFFT(function), function.Set.Bytes()/8
	src, key := f.grid(f.Param("src"), nil, 0), f.Param("other")
	cursors := slices.Concat(src.moving(side), isa.Moving(columns*2*side*f.Set.Bytes(), key))
	sums := make([]grid, columns)
	for j := range sums {
		base := f.Param("dst")
		if j > 0 {
			f.AddScaled(base, base, f.Field(f.step, stepStride), j)
		}
		sums[j] = f.grid(base, nil, 0)
		cursors = append(cursors, sums[j].moving(side)...)
	}
	f.tiles(cursors, func(c arith.Complex, power func(int) arith.Point) {
		rows := src.read(c, side)
		c.Transpose(rows)
		c.Evaluate(rows, power)
		for j, sum := range sums {
			for r, x := range rows {
				if factor := pointAt(c, key, j*side+r); add {
					sum.write(c, r, c.MulAdd(c.LoadPoint(sum.at(r)), x, factor))
				} else {
					sum.write(c, r, c.Mul(x, factor))
				}
			}
		}
	})
}

func fusedFFTInverseTail(function *isa.Function) {
	f, side := newFusedFFT(function), function.Set.Bytes()/8
	data := f.grid(f.Param("dst"), nil, 0)
	f.tiles(data.moving(side), func(c arith.Complex, power func(int) arith.Point) {
		rows := data.read(c, side)
		c.Interpolate(rows, power)
		c.Transpose(rows)
		data.writeAll(c, rows)
	})
}

func fusedFFTLast(function *isa.Function, bits int) {
	f, arguments, shift := newFusedFFT(function), argumentsAt[kernel.FusedStep](function), isa.Log2(64/bits)
	src := f.grid(f.Param("src"), f.strides(kernel.FirstLayers, 0), 0)
	dst := f.grid(f.Param("dst"), f.strides(kernel.FirstLayers, shift), shift)
	f.columns(f.Register(), slices.Concat(dst.moving(1), src.moving(1)), func(c arith.Complex, power func(int) arith.Point) {
		s, rows := arguments(c.Lanes), src.read(c, 1<<kernel.FirstLayers)
		addTo := func(at graph.Mem, x *graph.Node) {
			sum := s.And(s.Add(c.Word(x, bits), s.Set.LoadWidened(s.Lanes, at, bits)), s.arg("Mask"))
			if bits == 32 {
				s.Set.(isa.HalfStorer).StoreHalves(s.Lanes, at, sum)
			} else {
				s.Store(at, sum)
			}
		}
		c.Interpolate(rows, power)
		for r, x := range rows {
			re, im := dst.at(r)
			addTo(re, x.Re)
			addTo(im, x.Im)
		}
	})
	f.Finish()
}
