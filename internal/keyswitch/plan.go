// Package keyswitch does hybrid key switching, and the changes of basis that it is
// made of, on rows that may lie anywhere. It works one prime at a time, so that a
// row stays in the cache from its extension, through its transform, to its products.
//
// Callers check shapes. Everything here is constant-time, exact, safe to share
// between goroutines, keeps no slice, and allocates only at the first use of a level.
package keyswitch

import (
	"slices"
	"sync"

	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/engine"
	"github.com/negacyclic/negacyclic/internal/galois"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/radix"
)

// A Transform is the arithmetic of one prime.
type Transform = engine.Transform[uint64]

// Rows is a polynomial: its N transformed values modulo each prime, in [0, q). Its
// level is the number of primes of Q that it has, which are the first. Modulo QP, the
// rows of all of P follow those. Two rows are the same or apart, and only rows of
// one prime may be the same.
type Rows = [][]uint64

// A Config describes a Plan.
type Config struct {
	Q, P  []*Transform
	Digit int // the primes of Q in each digit
	// Lattigo says that values are plain and public, that keys are times 2^64, and that
	// a digit of one prime lies in [-(q+1)/2, (q-3)/2]. Otherwise values and keys are
	// in Montgomery form, and scratch space is erased.
	Lattigo    bool
	Goroutines int
}

// A Plan switches keys at every level of Q.
type Plan struct {
	config  Config
	primes  []*Transform // of Q, then P
	digitOf []int        // each prime of Q
	galois  *galois.Map[uint64]

	products []*engine.Columns // for each prime
	overP    *divisor
	wholeP   []uint64 // modulo each prime of Q

	// Built at first use.
	digits   []func() *source // by the last prime that the digit has
	division func() *Division
	dropping divisors
}

// A source is a basis, and its lift to each of the plan's primes that it lacks.
type source struct {
	basis
	lifts []*engine.Lift
}

// New returns a Plan. Q and P are not empty, and share no prime.
func New(c Config) *Plan {
	p := &Plan{config: c, primes: slices.Concat(c.Q, c.P), dropping: divisors{byRange: map[[2]int]*divisor{}}}
	p.overP = p.newDivisor(len(c.Q), len(c.Q))
	p.digitOf = make([]int, len(c.Q))
	p.galois = galois.New[uint64](c.Q[0].Config().N, c.Q[0].Vec().Backend())
	p.division = sync.OnceValue(func() *Division { return NewDivision(c.Q, c.P, 1) })
	wholeP := radix.Product(p.overP.radix.Primes)
	for i, t := range p.primes {
		q := t.Config().Q
		_, keyFactor := c.factors(q)
		p.products = append(p.products, engine.NewColumns(t, ct.NewDivisor(q).Pow(keyFactor, q-2)))
		if i < len(c.Q) {
			p.digitOf[i] = i / c.Digit
			p.wholeP = append(p.wholeP, radix.Residue(wholeP, ct.NewDivisor(q), q))
			p.digits = append(p.digits, sync.OnceValue(func() *source { return p.newDigit(i-i%c.Digit, i+1) }))
		}
	}
	return p
}

// factors returns what values and keys are stored times, modulo q.
func (c Config) factors(q uint64) (values, keys uint64) {
	if c.Lattigo {
		return 1, ct.NewDivisor(q).Pow(2, 64)
	}
	r := ct.NewDivisor(q).Pow(2, uint64(kernel.MontgomeryBits[uint64](q)))
	return r, r
}

func (p *Plan) newDigit(first, end int) *source {
	var shift int64
	if p.config.Lattigo && end-first == 1 {
		shift = 1
	}
	s := &source{newBasis(p.primes[first:end], shift), make([]*engine.Lift, len(p.primes))}
	for i, t := range p.primes {
		if i < first || i >= end {
			valueFactor, _ := p.config.factors(t.Config().Q)
			s.lifts[i] = s.liftTo(t, valueFactor)
		}
	}
	return s
}

// Digits returns the number of digits at a level.
func (p *Plan) Digits(level int) int { return p.digitOf[level-1] + 1 }

// A Job is the operands of a switch. Any of them may be a destination.
type Job struct {
	Dst    []Rows // one for each column
	Addend []Rows // nil, or one for each column. A column or a row may be nil

	// These are for a plan whose values are public. Its A and Addend are any words.
	AnyWords bool // so are Digits and Key, which has two columns
	TimesP   bool // Products multiplies the Addend, which is modulo Q, by P

	A      Rows   // modulo Q, or nil to use
	Digits []Rows // what Decompose gave
	Key    []Rows // modulo QP; that of digit i and column j is at i·len(Dst)+j

	// Exponents of automorphisms, or 0 for none: Before applies to Digits, and After
	// to the whole result.
	Before, After int

	// Drop is the number of last primes that Dst lacks, and the other operands have.
	// Switch also divides its result by those, and rounds.
	Drop int
}

// Switch sets each Dst, modulo Q, to the sum of the digits times a column of the
// key, divided by P and rounded, plus the Addend.
func (p *Plan) Switch(job Job) {
	s := p.start(job, len(job.Dst[0])+job.Drop)
	s.eachRow(s.kept, s.level+len(p.config.P), (*session).multiplySpecial)
	s.run((*session).cutSpecial, len(job.Dst))
	s.dividing = true
	s.eachRow(0, s.kept, (*session).multiply)
	s.release()
}

// Products is Switch without the division: Dst and Addend are modulo QP.
func (p *Plan) Products(job Job) {
	s := p.start(job, len(job.Dst[0])-len(p.config.P))
	s.eachRow(0, len(job.Dst[0]), (*session).multiply)
	s.release()
}

// Decompose sets each digit, modulo QP, to the centred lift of its rows of a.
func (p *Plan) Decompose(digits []Rows, a Rows) {
	s := p.start(Job{A: a, Digits: digits}, len(a))
	for row, d := range p.digitOf[:len(a)] { // first, as another digit may overwrite it
		copy(digits[d][row], a[row])
	}
	s.eachRow(0, len(a)+len(p.config.P), (*session).extend)
	s.release()
}

// DivideByP sets dst, modulo Q, to x over P, rounded, plus an addend that may be
// nil. The values are plain.
func (p *Plan) DivideByP(dst, addend, x Rows) {
	level := len(x) - len(p.config.P)
	p.division().Divide(dst, addend, x[:level], x[level:])
}
