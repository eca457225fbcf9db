package engine

import "github.com/negacyclic/negacyclic/internal/kernel"

// Operands are the rows of one prime in a product of a vector by a matrix. All have N
// words. Those among Started are spent by it, and the others are in [0, q).
type Operands struct {
	Started    [][]uint64 // by a Lift
	Factors    [][]uint64
	Matrix     [][]uint64 // that of factor i and column j is at i·columns+j
	Remainders [][]uint64 // none, or for each column one of Started, to add
}

// Columns multiplies Operands, and then by a public scale. It is immutable.
type Columns struct {
	dot    *Dot[uint64]
	weight uint64 // of addends

	kernels                    *kernel.Switching // nil where there are none
	ending                     kernel.SumsEnding
	overScale, weightOverScale uint64
}

// NewColumns prepares a scale in (0, q).
func NewColumns(t *Transform[uint64], scale uint64) *Columns {
	c := &Columns{dot: t.NewDot(scale), weight: 1}
	if c.kernels = t.switching(); c.kernels != nil {
		q, divisor := t.config.Q, c.dot.divisor
		encoder, undone := kernel.NewEncoder[uint64](t.encoding, q), divisor.Pow(2, uint64(kernel.SumsBits(t.vector.passes.MaxQ)))
		c.ending = kernel.SumsEnding{NegInverse: -c.dot.qInverse, Scale: encoder.Encode(divisor.MulMod(scale, undone))}
		c.overScale = divisor.Pow(scale, q-2)
		c.weightOverScale = c.overScale
	}
	return c
}

// WeighingAddends returns Columns that multiply each addend by a public weight in [0, q).
// Their Operands must have Remainders, unless it is 1.
func (c Columns) WeighingAddends(weight uint64) *Columns {
	c.weight, c.weightOverScale = weight, c.dot.divisor.MulMod(weight, c.overScale)
	return &c
}

// Dot returns the sums of the same scale, for other shapes.
func (c *Columns) Dot() *Dot[uint64] { return c.dot }

// switching returns the fused kernels of t, or nil.
func (t *Transform[T]) switching() *kernel.Switching {
	if t.vector == nil || t.config.Block != 1 || t.config.N < kernel.SwitchingWords {
		return nil
	}
	return kernel.Switchings.Of(t.vector.passes)
}

// Sum finishes the chunk at a word of each started row, and sets each dst to that chunk
// of a column's scaled sum, plus its remainder and its addend. An addend is nil, or a
// chunk in [0, q). Chunks go in order. No dst is an operand of a later column. If no row is
// started, any multiple of 128 words may stand for a chunk.
func (c *Columns) Sum(dst, addends [][]uint64, x *Operands, at int) {
	if c.isFused(dst, x) {
		c.fused(c.kernels.SumsTail, dst, addends, x, x.Started, at)
		return
	}
	c.finish(x, at)
	for j, sum := range dst {
		c.sumColumn(sum, c.addend(addends, x, j, at, len(sum)), x, j, len(dst), at)
	}
}

func (c *Columns) isFused(dst [][]uint64, x *Operands) bool {
	return c.kernels != nil && len(dst) == 2 && len(x.Factors) <= kernel.MaxDotTerms
}

func (c *Columns) finish(x *Operands, at int) {
	for _, row := range x.Started {
		c.dot.t.Finish(row, at)
	}
}

// addend returns all that is added to so many words of a column. It spends the remainder.
func (c *Columns) addend(addends [][]uint64, x *Operands, column, at, words int) []uint64 {
	addend, m := addends[column], c.dot.t.vec
	if len(x.Remainders) == 0 {
		return addend
	}
	remainder := x.Remainders[column][at:][:words]
	if addend != nil && c.weight != 1 {
		m.ScaleAdd(remainder, addend, c.weight)
	} else if addend != nil {
		m.Add(remainder, remainder, addend)
	}
	return remainder
}

func (c *Columns) sumColumn(sum, addend []uint64, x *Operands, column, columns, at int) {
	c.dot.SumPart(sum, addend, at, len(x.Factors), func(i int) (a, b []uint64) { return x.Factors[i], x.Matrix[i*columns+column] })
}

// fused finishes the started rows that it is given, and returns the kernel's verdict.
func (c *Columns) fused(tail kernel.Pass, dst, addends [][]uint64, x *Operands, started [][]uint64, at int) uint64 {
	v, offset, words := c.dot.t.vector, 8*uintptr(at), len(dst[0])
	part := func(row []uint64) *byte { return kernel.Start(row[at:][:words]) }
	step := kernel.SumsStep{Step: v.forwardTail.Step, TailCount: uintptr(len(started)), TermCount: uintptr(len(x.Factors)), Ending: c.ending}
	step.Width = 8 * uintptr(words)
	for i, factor := range x.Factors {
		step.Terms[i] = [3]*byte{part(factor), part(x.Matrix[2*i]), part(x.Matrix[2*i+1])}
	}
	fetching, _ := v.fetching()
	for i, row := range started {
		kernel.Preempt(at + i)
		var next fetch
		if i+1 < len(started) {
			next = fetchOf(fetching, part(started[i+1]), v.firstRead(offset))
		}
		v.descend(kernel.Start(row), offset, next)
		// Each tail fetches a term's part of the matrix, while there are terms.
		step.Tails[i] = [3]*byte{part(row), part(row), part(row)}
		if i < len(x.Factors) {
			copy(step.Tails[i][1:], step.Terms[i][1:])
		}
	}
	if len(x.Remainders) > 0 {
		step.Addends[0] = kernel.SumsAddend{Rows: [2]*byte{part(x.Remainders[0]), part(x.Remainders[1])}, Weights: [2]uint64{c.overScale, c.overScale}}
		step.AddendCount++
	}
	if addends[0] != nil || addends[1] != nil {
		last := &step.Addends[step.AddendCount]
		for j, addend := range addends {
			if addend == nil { // the other stands in, with no weight
				addend = addends[1-j]
			} else {
				last.Weights[j] = c.weightOverScale
			}
			last.Rows[j] = kernel.Start(addend[:words])
		}
		step.AddendCount++
	}
	return tail(kernel.Start(dst[0]), kernel.Start(dst[1][:words]), kernel.Address(&step), v.pairIndex(offset))
}

// Tensor sets three rows to the scaled product of two polynomials of degree 1, whose
// coefficients are rows of any words, and may be in dst. It reports whether the plan has
// a kernel for that, and does nothing otherwise.
func (c *Columns) Tensor(dst [3][]uint64, a, b [2][]uint64) bool {
	if c.kernels == nil {
		return false
	}
	t := c.dot.t
	for at, words := 0, min(ChunkWords, t.config.N); at < t.config.N; at += words {
		kernel.Preempt(at)
		part := func(row []uint64) *byte { return kernel.Start(row[at:][:words]) }
		step := kernel.TensorStep{
			Step: t.vector.forwardTail.Step, Ending: c.ending,
			A: [2]*byte{part(a[0]), part(a[1])}, B: [2]*byte{part(b[0]), part(b[1])}, Dst: [3]*byte{part(dst[0]), part(dst[1]), part(dst[2])},
		}
		c.kernels.Tensor(nil, nil, kernel.Address(&step), 0)
	}
	return true
}
