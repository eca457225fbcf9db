package engine

import (
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/vec"
)

// A Lift starts the transform of a weighted sum of rows, which lie a fixed stride apart
// in one slice. Transform.Finish, a Quotient or Columns ends it. It is immutable.
type Lift struct {
	t            *Transform[uint64]
	rows, stride int

	// It has a first pass that sums, or a kernel for the sum, or else a Combination.
	fused   kernel.Pass
	run     kernel.Map
	step    *kernel.LiftStep
	sum     *vec.Combination
	reduced bool // sums are in [0, q)
}

// NewLift prepares weights and a bias in [0, q). The words of row i are below limits[i].
func NewLift(t *Transform[uint64], weights, limits []uint64, bias uint64, stride int) *Lift {
	l, q := &Lift{t: t, rows: len(weights), stride: stride, reduced: true}, t.config.Q
	if l.chooseKernel(limits); l.fused == nil && l.run == nil {
		l.sum = vec.NewCombination(t.vec, weights, bias)
		return l
	}
	l.reduced = t.vector.family.Encoding == kernel.Float
	floats, divisor := kernel.NewEncoder[uint64](kernel.Float, q), ct.NewDivisor(q)
	encode := func(w uint64) [2]uint64 {
		if l.reduced {
			return [2]uint64{floats.Encode(w).W}
		}
		w = divisor.MulMod(w, 1<<52)
		return [2]uint64{w, w >> 52}
	}
	halves := func(w uint64) [2][2]uint64 { return [2][2]uint64{encode(w), encode(divisor.MulMod(w, 1<<32))} }
	l.step = &kernel.LiftStep{Step: t.vector.forward[0].Step}
	l.step.Width = t.vector.chunk >> kernel.MaxLayers
	args := &l.step.LiftArgs
	args.Bias, args.TurnedBias, args.NegInverse = bias, divisor.MulMod(bias, t.vector.turn), -ct.InverseOdd(q)
	if l.fused != nil && len(weights) == 1 && weights[0] == 1 && limits[0] <= 1<<63 {
		l.fused = t.switching().ForwardBiased
		return l
	}
	if l.reduced {
		args.Bias = encode(bias)[0]
	}
	for i, w := range weights {
		row := kernel.LiftRow{Offset: uintptr(8 * i * stride), Weights: halves(w), Turned: halves(divisor.MulMod(w, t.vector.turn))}
		if limits[i] <= 1<<kernel.SmallBits {
			args.Small[args.SmallRows] = row
			args.SmallRows++
		} else {
			args.Large[args.LargeRows] = row
			args.LargeRows++
		}
	}
	return l
}

// chooseKernel sets one that has room for the rows, if there is any.
func (l *Lift) chooseKernel(limits []uint64) {
	v := l.t.vector
	if v == nil || len(limits) > kernel.MaxLiftRows {
		return
	}
	products, total := len(limits), uint64(0)
	for _, limit := range limits {
		if limit > 1<<kernel.SmallBits {
			products, limit = products+1, 2<<32
		}
		total += limit
	}
	if k := l.t.switching(); k != nil && products <= k.Products && v.forward[0].Stride == v.size>>kernel.MaxLayers {
		l.fused = k.ForwardLift
	} else if k := kernel.Lifts[v.family]; k != nil && k.Step <= l.t.config.N && products <= k.Products &&
		(v.family.Encoding != kernel.Float || total <= kernel.FloatLiftBudget) {
		l.run = k.Run
	}
}

// Start does a share of the work on dst, which has N words. It is called in order for
// the first word of each chunk. In between, other Lifts find that share of the rows cached.
func (l *Lift) Start(dst, rows []uint64, at int) {
	v, n := l.t.vector, l.t.config.N
	dst, rows = dst[:n], rows[:(l.rows-1)*l.stride+n]
	kernel.Preempt(at)
	if l.fused != nil {
		column := at >> kernel.MaxLayers
		l.fused(kernel.Start(dst[column:]), kernel.Start(rows[column:]), kernel.Address(l.step), v.firstIndex())
		return
	}
	end := min(at+ChunkWords, n)
	l.sumPart(dst[at:end], rows[at:])
	switch {
	case end < n:
	case v == nil:
		l.t.portable.forward(dst)
	case l.reduced:
		v.first(v.firstChecking, kernel.Start(dst), kernel.Start(dst))
	default:
		v.first(v.firstReducing, kernel.Start(dst), kernel.Start(dst))
	}
}

// sumPart sets dst to words that are congruent to the sum.
func (l *Lift) sumPart(dst, rows []uint64) {
	for at := 0; at < len(dst); at += dotTile {
		kernel.Preempt(at)
		part := dst[at:min(at+dotTile, len(dst))]
		if l.run == nil {
			l.sum.Apply(part, rows[at:], l.stride)
		} else {
			l.run(kernel.Start(part), kernel.Start(rows[at:]), nil, kernel.Address(&l.step.LiftArgs), kernel.Address(l.t.vector.constants), 8*uintptr(len(part)))
		}
	}
}

// StartAll is every call of Start.
func (l *Lift) StartAll(dst, rows []uint64) {
	for at := 0; at < len(dst); at += ChunkWords {
		l.Start(dst, rows, at)
	}
}

// ChunkWords is the most 64-bit values that one call of Finish completes.
const ChunkWords = chunkBytes / 8

// Finish completes the chunk at a word of a row that a Lift has started. The chunks
// of a row go in order.
func (t *Transform[T]) Finish(row []uint64, at int) {
	if v := t.vector; v != nil {
		data, offset := kernel.Start(row), 8*uintptr(at)
		kernel.Preempt(at)
		v.descend(data, offset)
		v.forwardTail.run(kernel.At(data, offset), nil, v.forwardTail.Address(), v.pairIndex(offset))
	}
}
