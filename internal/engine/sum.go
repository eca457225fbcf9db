package engine

import (
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/vec"
)

// Terms is a weighted sum of rows, which lie a fixed stride apart in one slice.
type Terms struct {
	Weights []uint64 // in [0, q)
	Limits  []uint64 // the words of each row are below its own
	Bias    uint64   // in [0, q)
	Stride  int
}

// cut returns the products that a kernel makes of the rows, and the sum of the limits of their factors.
func (x Terms) cut() (products int, total uint64) {
	for _, limit := range x.Limits {
		if products++; limit > 1<<kernel.SmallBits {
			products, limit = products+1, 2<<32
		}
		total += limit
	}
	return products, total
}

// encode returns the terms as the kernels of t want them. There are few enough.
func (x Terms) encode(t *Transform[uint64]) kernel.LiftArgs {
	q, turn, inFloats := t.config.Q, t.vector.turn, t.vector.family.Encoding == kernel.Float
	floats, divisor := kernel.NewEncoder[uint64](kernel.Float, q), ct.NewDivisor(q)
	encode := func(w uint64) [2]uint64 {
		if inFloats {
			return [2]uint64{floats.Encode(w).W}
		}
		w = divisor.MulMod(w, 1<<52)
		return [2]uint64{w, w >> 52}
	}
	halves := func(w uint64) [2][2]uint64 { return [2][2]uint64{encode(w), encode(divisor.MulMod(w, 1<<32))} }
	args := kernel.LiftArgs{Bias: x.Bias, TurnedBias: divisor.MulMod(x.Bias, turn), NegInverse: -ct.InverseOdd(q)}
	if inFloats {
		args.Bias = encode(x.Bias)[0]
	}
	for i, w := range x.Weights {
		row := kernel.LiftRow{Offset: uintptr(8 * i * x.Stride), Weights: halves(w), Turned: halves(divisor.MulMod(w, turn))}
		if x.Limits[i] <= 1<<kernel.SmallBits {
			args.Small[args.SmallRows] = row
			args.SmallRows++
		} else {
			args.Large[args.LargeRows] = row
			args.LargeRows++
		}
	}
	return args
}

// A Sum works out Terms. It is immutable.
type Sum struct {
	t            *Transform[uint64]
	rows, stride int

	// It has a kernel, which reduces once, or else a Combination.
	run         kernel.Map
	args        *kernel.LiftArgs
	combination *vec.Combination
	lazy        bool // the kernel's words are only congruent to the sum
}

// NewSum keeps the weights.
func NewSum(t *Transform[uint64], x Terms) *Sum { return newSum(t, x, 3) }

// newSum takes a kernel from so many rows on.
func newSum(t *Transform[uint64], x Terms, least int) *Sum {
	s := &Sum{t: t, rows: len(x.Weights), stride: x.Stride}
	if t.vector != nil && least <= s.rows && s.rows <= kernel.MaxLiftRows {
		k, inFloats := kernel.Lifts.Of(t.vector.family), t.vector.family.Encoding == kernel.Float
		if products, total := x.cut(); k != nil && k.Step <= t.config.N && products <= k.Products && (!inFloats || total <= kernel.FloatLiftBudget) {
			args := x.encode(t)
			s.run, s.args, s.lazy = k.Run, &args, !inFloats
			return s
		}
	}
	s.combination = vec.NewCombination(t.vec, x.Weights, x.Bias)
	return s
}

// Apply sets dst, which may be the last row, to the sum. It takes all N words, or a
// multiple of 128.
func (s *Sum) Apply(dst, rows []uint64) {
	if s.congruent(dst, rows); s.lazy {
		s.t.vec.Reduce(dst, dst)
	}
}

// congruent is Apply without the reduction of a lazy kernel.
func (s *Sum) congruent(dst, rows []uint64) {
	rows = rows[:(s.rows-1)*s.stride+len(dst)]
	for at := 0; at < len(dst); at += dotTile {
		kernel.Preempt(at)
		part := dst[at:min(at+dotTile, len(dst))]
		if s.run == nil {
			s.combination.Apply(part, rows[at:], s.stride)
		} else {
			s.run(kernel.Start(part), kernel.Start(rows[at:]), nil, kernel.Address(s.args), kernel.Address(s.t.vector.constants), 8*uintptr(len(part)))
		}
	}
}
