package kernels

import (
	"fmt"

	"github.com/negacyclic/negacyclic/asm/gen/arith"
	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// The passes of kernel.FFT. Its tails and other maps are in fft_map.go.

const fftPassSignature = "(dst, src, twiddles *byte, imag, stride, width, blocks uintptr)"

// fftLayers returns the depth of the deepest pass, whose points fill half the registers.
func (t target) fftLayers() int { return isa.Log2(len(t.set.Registers()) / 4) }

func fftFile(f *file) {
	all := newTable(f, "FFTs", &kernel.FFTs)
	for _, t := range f.targets {
		name, deepest := t.prefix()+"FFT", t.fftLayers()
		entries := fftMapEntries()
		for layers := deepest - 1; layers <= deepest; layers++ { // passes share the layers evenly
			entries = append(entries,
				entry{fmt.Sprintf("Forward[%d]", layers), fftPassSignature, func(f *isa.Function) { fftPass(f, layers, fftForward) }},
				entry{fmt.Sprintf("Inverse[%d]", layers), fftPassSignature, func(f *isa.Function) { fftPass(f, layers, fftInverse) }})
		}
		table := all.next().set("Backend", "kernel."+t.backend).set("Layers", isa.Log2(t.set.Bytes()/8)).set("Deepest", deepest)
		f.fill(table, name, t.set, 64, entries)
	}
}

// A twiddleAt returns one of a block's twiddles, by its place in the table.
type twiddleAt func(place int) arith.Point

// joinHalves runs the butterflies between the halves of rows, which are the part-th part
// of a block. Parts are numbered as in a heap: 1 is the whole.
func joinHalves(rows []arith.Point, part int, twiddle twiddleAt, join arith.Butterfly) {
	half := len(rows) / 2
	for i := range half {
		rows[i], rows[half+i] = join(rows[i], rows[half+i], twiddle(part/2), part > 1 && part%2 == 1)
	}
}

// fftForward runs every layer on the rows of a block.
func fftForward(c arith.Complex, rows []arith.Point, twiddle twiddleAt) {
	for part := 1; part < len(rows); part++ {
		joinHalves(rowsOfPart(rows, part), part, twiddle, c.Split)
	}
}

// fftInverse undoes fftForward, but for a factor of len(rows).
func fftInverse(c arith.Complex, rows []arith.Point, twiddle twiddleAt) {
	for part := len(rows) - 1; part >= 1; part-- {
		joinHalves(rowsOfPart(rows, part), part, twiddle, c.Merge)
	}
}

func rowsOfPart(rows []arith.Point, part int) []arith.Point {
	size := len(rows) >> isa.Log2(part)
	return rows[part*size-len(rows):][:size]
}

// fftPass writes a kernel.FFTPass.
func fftPass(f *isa.Function, layers int, run func(arith.Complex, []arith.Point, twiddleAt)) {
	count := 1 << layers
	dst, src, twiddles, blocks := f.Param("dst"), f.Param("src"), f.Param("twiddles"), f.Param("blocks")
	dstImag, srcImag := f.Param("imag"), f.Param("imag")
	f.Add(dstImag, dst)
	f.Add(srcImag, src)
	strides := oddMultiples(f, f.Param("stride"), count)
	row := func(base graph.Reg, r int) graph.Mem { return rowAt(base, strides, r) }
	remaining := f.Register()
	step := f.Set.Bytes()
	pointers := []graph.Reg{dst, dstImag, src, srcImag}
	block := f.NewLabel("block")
	f.Label(block)
	f.LoadParam(remaining, "width")
	f.Sweep(remaining, step, []int{1}, isa.Moving(step, pointers...), func(l *isa.Lanes, _ int) {
		c, rows := arith.NewComplex(l), make([]arith.Point, count)
		for r := range rows {
			rows[r] = c.LoadPoint(row(src, r), row(srcImag, r))
		}
		run(c, rows, func(place int) arith.Point {
			at := graph.Mem{Base: twiddles, Disp: 16 * place}
			return arith.Point{Re: l.Repeated(graph.PerBlock, at, 1), Im: l.Repeated(graph.PerBlock, at.Offset(8), 1)}
		})
		for r, x := range rows {
			c.StorePoint(row(dst, r), row(dstImag, r), x)
		}
	})
	gap := remaining // from the end of the sweep to the next block
	f.LoadParam(gap, "width")
	f.Negate(gap)
	f.AddScaled(gap, gap, strides[1], count)
	for _, p := range pointers {
		f.Add(p, gap)
	}
	f.AddConstant(twiddles, 8*count)
	f.CountDown(blocks, 1, block)
	f.Return()
}
