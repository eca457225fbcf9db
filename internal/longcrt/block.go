package longcrt

import (
	"math/bits"
	"unsafe"

	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/scratch"
)

// blockWords is what a block's rows should stay under, for the first cache.
const blockWords = 3 << 10

// A blocking cuts n numbers into blocks, and prepares the kernels' calls on one.
type blocking struct {
	*kernel.Longs
	n, words int
	width    int // the numbers in a block
	space    *scratch.Pool[uint64]
}

func newBlocking(k *kernel.Longs, n, words, rows int) blocking {
	width := min(n, max(k.Step, 1<<bits.Len(uint(blockWords/rows))>>1))
	return blocking{k, n, words, width, scratch.New[uint64](rows * width)}
}

// A call is a kernel with its public arguments, and the rows at which its operands start.
type call struct {
	run      kernel.LongPass
	step     kernel.LongStep
	table    *byte
	dst, src uintptr // in bytes
}

func (c *call) on(dst, src *byte) {
	c.run(kernel.At(dst, c.dst), kernel.At(src, c.src), kernel.Address(&c.step), c.table)
}

func (b blocking) offset(row int) uintptr { return uintptr(8 * b.width * row) }

func newCall[E any](b blocking, run kernel.LongPass, dst, src, inputs, outputs int, table []E) call {
	step := kernel.LongStep{Size: b.offset(1), Stride: uintptr(8 * b.words), Inputs: uintptr(inputs), Outputs: uintptr(outputs)}
	return call{run, step, (*byte)(unsafe.Pointer(unsafe.SliceData(table))), b.offset(dst), b.offset(src)}
}

// spreadRows returns the rows that Spread makes from the first on. The row of a lower half
// holds the whole word.
func spreadRows(k *kernel.Longs, first int) bitRows {
	if k.DigitBits == 32 {
		return bitRows{first, 32}
	}
	return bitRows{first, 64}
}

// spread takes numbers to the rows of spreadRows. The mask is for the top word.
func (b blocking) spread(dst bitRows, mask uint64) call {
	if b.words > 1 {
		return b.pairs(b.Spread, dst.first, 0, dst.count(64), mask)
	}
	return b.shifts(dst.first, 0, dst.count(64), mask)
}

// collect takes rows of words, from the first on, to numbers.
func (b blocking) collect(first int, mask uint64) call {
	if b.words > 1 {
		return b.pairs(b.Collect, 0, first, 1, mask)
	}
	return b.shifts(0, first, 1, mask)
}

// shifts stands in for pairs where numbers have one word, and so are a row already.
func (b blocking) shifts(dst, src, rowsPerWord int, mask uint64) call {
	table := []kernel.LongField{{Mask: mask, Shift: [3]uint64{0, 64, 64}}, {To: uint64(b.offset(1)), Mask: mask >> 32, Shift: [3]uint64{32, 64, 64}}}
	return newCall(b, b.Cut, dst, src, 0, rowsPerWord, table)
}

func (b blocking) pairs(run kernel.LongPass, dst, src, rowsPerWord int, mask uint64) call {
	var table []kernel.LongPair
	for word := 0; word < b.words; word += 2 {
		first := min(word, b.words-2) // an odd word out takes its neighbour again
		table = append(table, kernel.LongPair{Word: uint64(8 * first), Row: uint64(b.offset(first * rowsPerWord)), Mask: ^uint64(0)})
	}
	table[len(table)-1].Mask = mask
	return newCall(b, run, dst, src, 0, len(table), table)
}

// A bitRows is a number that lies in rows from the first on, with so many bits in each.
type bitRows struct{ first, each int }

// count returns the rows that hold so many bits.
func (r bitRows) count(length int) int { return (length + r.each - 1) / r.each }

// end returns the row after those.
func (r bitRows) end(length int) int { return r.first + r.count(length) }

// cut sets dst to the bits of src from start up to end.
func (b blocking) cut(dst, src bitRows, start, end int) call {
	var table []kernel.LongField
	for ; start < end; start += dst.each {
		width := min(dst.each, end-start)
		field := kernel.LongField{To: uint64(b.offset(len(table))), Mask: ^uint64(0) >> (64 - width)}
		for i := range field.From {
			row, shift := start/src.each+i, i*src.each-start%src.each
			if shift >= width {
				row, shift = start/src.each, 64
			}
			field.From[i], field.Shift[i] = uint64(b.offset(row)), uint64(max(shift, -shift))
		}
		table = append(table, field)
	}
	return newCall(b, b.Cut, dst.first, src.first, 0, len(table), table)
}
