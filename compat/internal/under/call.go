package under

import (
	"github.com/negacyclic/negacyclic/compat/internal/chain"
	"github.com/negacyclic/negacyclic/internal/keyswitch"
)

// A Call gathers the transformed rows of one operation in a Standard ring, without copying
// words. Once an argument does not fit, it is Declined, and gives nil for all others.
// Its operations are for a Call that is not.
type Call struct {
	bases    Bases
	work     *chain.Workspace
	Declined bool
}

// Begin starts a Call, which lasts until End.
func (b Bases) Begin() *Call {
	c := &Call{bases: b}
	if c.Require(b.q != nil && b.q.kind == Standard) {
		c.work = b.chain.Begin()
	}
	return c
}

// End forgets the rows, and takes back those that were lent.
func (c *Call) End() {
	if c.work != nil {
		c.work.Release()
	}
}

// Require reports whether the call goes on.
func (c *Call) Require(condition bool) bool {
	c.Declined = c.Declined || !condition
	return !c.Declined
}

// Primes returns the numbers of them in Q and in P.
func (c *Call) Primes() (inQ, inP int) { return c.bases.inQ, c.bases.inP }

// Q returns a polynomial modulo Q.
func (c *Call) Q(rows Rows) Rows {
	if !c.Require(c.bases.q.holds(c.bases.inQ, rows)) {
		return nil
	}
	return rows[:c.bases.inQ]
}

// QP returns one modulo QP.
func (c *Call) QP(q, p Rows) Rows {
	if q = c.Q(q); !c.Require(c.bases.holdsP(p)) {
		return nil
	}
	return c.work.Join(q, p[:c.bases.inP])
}

// List lends a list of polynomials.
func (c *Call) List(polys ...Rows) []Rows {
	if c.Declined {
		return nil
	}
	return append(c.work.List(len(polys))[:0], polys...)
}

// Room lends an empty list with room for so many.
func (c *Call) Room(count int) []Rows {
	if c.Declined {
		return nil
	}
	return c.work.List(count)[:0]
}

// Spare lends so many polynomials of unknown words, modulo Q or QP.
func (c *Call) Spare(count int, withP bool) []Rows {
	if withP {
		return c.work.Polys(count, c.bases.inQ+c.bases.inP)
	}
	return c.work.Polys(count, c.bases.inQ)
}

// Digits returns the number of groups that the primes of Q are cut into.
func (c *Call) Digits() int { return (c.bases.inQ-1)/max(c.bases.inP, 1) + 1 }

// prime returns that of a row modulo QP.
func (c *Call) prime(row int) *Prime {
	if row < c.bases.inQ {
		return c.bases.q.primes[row]
	}
	return c.bases.p.primes[row-c.bases.inQ]
}

func (c *Call) eachRow(count int, row func(i int, p *Prime)) {
	each(count*c.bases.q.n, count, func(i int) { row(i, c.prime(i)) })
}

// Transformed returns a, or else the transform of its coefficients.
func (c *Call) Transformed(a Rows, already bool) Rows {
	if already {
		return a
	}
	values := c.Spare(1, false)[0]
	c.bases.q.Forward(len(a), values, a)
	return values
}

// A Key is a gadget ciphertext modulo QP, times 2^64.
type Key struct {
	Rows []Rows // two for each digit
	// Counts is nil, or the number of digits of Width bits in each prime of Q. A Width of 0
	// takes whole words.
	Counts []int
	Width  int
}

// A Switch is the operands of a product by a Key. Any of them may be a destination.
type Switch struct {
	Dst, Addend []Rows // two; an addend, or the list, may be nil
	A           Rows   // or nil, to use
	Digits      []Rows // what Decompose gave
	Key         Key
	Exponent    int // of an automorphism of the result, or 0
}

func (c *Call) plan() *keyswitch.Plan { return c.work.Switch(c.bases.inP) }

func (s Switch) job() keyswitch.Job {
	return keyswitch.Job{Dst: s.Dst, Addend: s.Addend, A: s.A, Digits: s.Digits, Key: s.Key.Rows, After: s.Exponent, AnyWords: true}
}

// Switch sets Dst, modulo Q, to the product over P, rounded, plus the Addend.
func (c *Call) Switch(s Switch) {
	if s.Key.Counts == nil {
		c.plan().Switch(s.job())
	} else {
		c.FieldSwitch(s, c.List(s.A))
	}
}

// Products sets Dst, modulo QP, to the product by a Key without Counts, plus the Addend.
// That is modulo QP, or else it is modulo Q and is multiplied by P.
func (c *Call) Products(s Switch, timesP bool) {
	job := s.job()
	job.TimesP = timesP
	c.plan().Products(job)
}

// Decompose sets the digits of a, modulo QP.
func (c *Call) Decompose(digits []Rows, a Rows) { c.plan().Decompose(digits, a) }
