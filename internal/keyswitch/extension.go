package keyswitch

import (
	"slices"

	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/engine"
	"github.com/negacyclic/negacyclic/internal/parallel"
	"github.com/negacyclic/negacyclic/internal/vec"
)

// An Extension takes coefficients, any words modulo the product D of some primes, to their
// centred values modulo others. It erases its scratch space.
type Extension struct {
	from       basis
	values     []*engine.Sum
	quotients  []*vec.Combination // of a value and a word; nil for a prime of D
	goroutines int
}

// NewExtension moves the centred range down by shift. The lists may share primes.
func NewExtension(from, to []*Transform, shift int64, goroutines int) *Extension {
	e := &Extension{from: newBasis(from, shift), quotients: make([]*vec.Combination, len(to)), goroutines: goroutines}
	for i, t := range to {
		e.values = append(e.values, engine.NewSum(t, e.from.value(t, 1)))
		if q := t.Config().Q; !slices.Contains(e.from.radix.Primes, q) {
			over := e.from.radix.InverseOfQ(q)
			e.quotients[i] = vec.NewCombination(t.Vec(), []uint64{ct.SubMod(0, over, q), over}, 0)
		}
	}
	return e
}

// An extending is one call of Apply. Each worker has a tile of every row of the block.
type extending struct {
	*Extension
	dst, dividend, src Rows
	work               *block
}

// Apply sets each row of dst that is not nil to the value. Given a dividend, any words, whose
// remainder that is, it sets the row to the dividend over D, rounded. Any row may be an operand.
func (e *Extension) Apply(dst, dividend, src Rows) {
	n := len(src[0])
	tiles := (n-1)/tileWords + 1
	workers := min(parallel.Workers(e.goroutines, n*len(dst)), tiles)
	x := &extending{e, dst, dividend, src, borrow(len(src)+1, n)}
	parallel.Run(workers, tiles, x)
	for i := range len(src) + 1 {
		clear(x.work.row(i)[:min(n, workers*tileWords)])
	}
	x.work.release()
}

// Run makes an extending a parallel.Job.
func (x *extending) Run(worker, step int) {
	at, own := step*tileWords, worker*tileWords
	for i, t := range x.from.primes {
		t.Vec().Reduce(tile(x.work.row(i), own), tile(x.src[i], at))
	}
	x.from.tileToDigits(*x.work, own)
	digits, remainder := x.work.words[own:], tile(x.work.row(len(x.src)), own)
	for i, row := range x.dst {
		switch {
		case row == nil:
		case x.dividend == nil:
			x.values[i].Apply(tile(row, at), digits)
		default:
			x.values[i].Apply(remainder, digits)
			x.quotients[i].ApplyWith(tile(row, at), remainder, 0, tile(x.dividend[i], at))
		}
	}
}
