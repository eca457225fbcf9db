package engine

import "github.com/negacyclic/negacyclic/internal/kernel"

// A Lift starts the transform of Terms. Transform.Finish, a Quotient or Columns ends it.
// It is immutable.
type Lift struct {
	t    *Transform[uint64]
	span int // the words from the first row's start to the last one's end

	// It has a first pass that sums, or else a Sum.
	fused kernel.Pass
	step  *kernel.LiftStep
	sum   *Sum
}

// NewLift keeps the weights.
func NewLift(t *Transform[uint64], x Terms) *Lift {
	l, k, v := &Lift{t: t, span: (len(x.Weights)-1)*x.Stride + t.config.N}, t.switching(), t.vector
	if products, _ := x.cut(); k == nil || products > k.Products || v.forward[0].Stride != v.size>>kernel.MaxLayers {
		l.sum = newSum(t, x, 1)
		return l
	}
	l.fused, l.step = k.ForwardLift, &kernel.LiftStep{Step: v.forward[0].Step, LiftArgs: x.encode(t)}
	l.step.Width = v.chunk >> kernel.MaxLayers
	if len(x.Weights) == 1 && x.Weights[0] == 1 && x.Limits[0] <= 1<<63 {
		l.fused = k.ForwardBiased
	}
	return l
}

// Start does a share of the work on dst, which has N words. It is called in order for
// the first word of each chunk. In between, other Lifts find that share of the rows cached.
func (l *Lift) Start(dst, rows []uint64, at int) {
	v, n := l.t.vector, l.t.config.N
	dst, rows = dst[:n], rows[:l.span]
	kernel.Preempt(at)
	if l.fused != nil {
		column := at >> kernel.MaxLayers
		l.fused(kernel.Start(dst[column:]), kernel.Start(rows[column:]), kernel.Address(l.step), v.firstIndex())
		return
	}
	end := min(at+ChunkWords, n)
	l.sum.congruent(dst[at:end], rows[at:])
	switch {
	case end < n:
	case v == nil:
		l.t.portable.forward(dst)
	case l.sum.lazy:
		v.first(v.firstReducing, kernel.Start(dst), kernel.Start(dst))
	default:
		v.first(v.firstChecking, kernel.Start(dst), kernel.Start(dst))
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
		v.descend(data, offset, fetch{})
		v.forwardTail.run(kernel.At(data, offset), nil, v.forwardTail.Address(), v.pairIndex(offset))
	}
}
