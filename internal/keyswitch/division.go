package keyswitch

import (
	"sync"

	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/engine"
	"github.com/negacyclic/negacyclic/internal/parallel"
)

// A Division divides by the product D of the primes that it drops, and rounds.
// Values are plain. Unless they are called secret, it branches on their range and does not
// erase its scratch space.
type Division struct {
	targets []*Transform // the primes that it keeps
	divisor basis
	lifts   []*engine.Lift     // of the remainder
	overD   []*engine.Quotient // by scale/D

	goroutines int
}

// NewDivision prepares a Division whose quotient is multiplied by scale.
func NewDivision(kept, dropped []*Transform, scale uint64) *Division {
	d := &Division{targets: kept, divisor: newBasis(dropped, 0)}
	for _, t := range kept {
		q := t.Config().Q
		d.lifts = append(d.lifts, d.divisor.liftTo(t, 1))
		d.overD = append(d.overD, engine.NewQuotient(t, ct.NewDivisor(q).MulMod(d.divisor.radix.InverseOfQ(q), scale)))
	}
	return d
}

// On lets a new Division use so many goroutines, and returns it.
func (d *Division) On(goroutines int) *Division {
	d.goroutines = goroutines
	return d
}

// Divide sets dst to the quotient, plus an addend that may be nil. The rows of kept and
// dropped hold any words. Those of kept may be only the first few, and dst has as many.
func (d *Division) Divide(dst, addend, kept, dropped Rows) {
	d.DivideAll([]Rows{dst}, []Rows{addend}, []Rows{kept}, []Rows{dropped})
}

// A dividing is one call of DivideAll.
type dividing struct {
	*Division
	dst, addend, kept, dropped []Rows
	secret                     bool
	stage                      func(x *dividing, worker, step int)
	work                       *block // the digits of each remainder, then a row for each worker
}

var dividings = sync.Pool{New: func() any { return new(dividing) }}

// DivideAll is Divide for several polynomials of one level, which share the cached
// twiddles. The list of addends may be nil. No dst is an operand of a later division.
func (d *Division) DivideAll(dst, addend, kept, dropped []Rows) {
	d.divideAll(dst, addend, kept, dropped, false)
}

// DivideSecrets is DivideAll for secret values, with no addend.
func (d *Division) DivideSecrets(dst, kept, dropped []Rows) {
	d.divideAll(dst, nil, kept, dropped, true)
}

func (d *Division) divideAll(dst, addend, kept, dropped []Rows, secret bool) {
	x := dividings.Get().(*dividing)
	x.Division, x.secret = d, secret
	x.dst, x.addend, x.kept, x.dropped = append(x.dst, dst...), append(x.addend, addend...), append(x.kept, kept...), append(x.dropped, dropped...)
	n, digits := len(dropped[0][0]), len(dst)*len(d.divisor.primes)
	workers := min(parallel.Workers(d.goroutines, n*len(kept[0])), len(kept[0]))
	x.work = borrow(digits+workers, n)
	x.run(workers, (*dividing).inverse, digits)
	x.run(workers, (*dividing).cut, (n-1)/tileWords+1)
	x.run(workers, (*dividing).divide, len(kept[0]))
	if secret {
		x.work.erase()
	}
	x.work.release()
	for _, list := range []*[]Rows{&x.dst, &x.addend, &x.kept, &x.dropped} {
		clear(*list)
		*list = (*list)[:0]
	}
	x.Division, x.work = nil, nil
	dividings.Put(x)
}

func (x *dividing) run(workers int, stage func(x *dividing, worker, step int), steps int) {
	x.stage = stage
	parallel.Run(workers, steps, x)
}

// Run makes a dividing a parallel.Job.
func (x *dividing) Run(worker, step int) { x.stage(x, worker, step) }

// digits returns those of the remainder of polynomial j.
func (x *dividing) digits(j int) block { return x.work.from(j * len(x.divisor.primes)) }

func (x *dividing) inverse(_, step int) {
	i, j := 0, step
	for ; j >= len(x.dst); j -= len(x.dst) { // the timing checks allow no division
		i++
	}
	if t, row := x.divisor.primes[i], x.digits(j).row(i); x.secret {
		t.Vec().Reduce(row, x.dropped[j][i])
		t.Inverse(row, row)
	} else {
		t.InverseOfPublic(row, x.dropped[j][i])
	}
}

func (x *dividing) cut(_, tile int) {
	for j := range x.dst {
		x.divisor.tileToDigits(x.digits(j), tile*tileWords)
	}
}

func (x *dividing) divide(worker, i int) {
	sum := x.digits(len(x.dst)).row(worker)
	for j, dst := range x.dst {
		x.lifts[i].StartAll(sum, x.digits(j).words)
		for at := 0; at < len(sum); at += engine.ChunkWords {
			if len(x.addend) == 0 || x.addend[j] == nil {
				x.overD[i].Sum(chunk(dst[i], at), chunk(x.kept[j][i], at), sum, at)
				continue
			}
			x.overD[i].Sum(chunk(sum, at), chunk(x.kept[j][i], at), sum, at)
			x.targets[i].Vec().Add(chunk(dst[i], at), chunk(sum, at), chunk(x.addend[j][i], at))
		}
	}
}
