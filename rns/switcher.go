package rns

import (
	"fmt"
	"slices"
	"sync"

	"github.com/negacyclic/negacyclic/internal/galois"
	"github.com/negacyclic/negacyclic/internal/keyswitch"
)

// A Switcher does hybrid key switching, which relinearizes and rotates ciphertexts.
// It is immutable and safe to share between goroutines. Make one with [NewSwitcher].
//
// A level is a subring of the first primes of Q, in their order. They are cut into
// digits from the first on, so the last digit may be short. A Switcher allocates
// nothing at a level that it has worked at before.
type Switcher struct {
	noEncoding[Switcher] `store:"the arguments of NewSwitcher"`

	qp       *Ring
	top      int // the number of primes in Q
	plan     *keyswitch.Plan
	extended []func() *Ring // each level with P, built at first use
}

// NewSwitcher returns a Switcher whose keys belong to qp. The last special primes of
// qp are P, and the others are Q, in digits of digit primes each. Primes may have any
// sizes; the noise of a switch is small if P is about as large as the largest digit.
// It runs on the back end and the goroutines of qp.
//
// A count below 1, or a special that leaves no prime for Q, is an [ErrParameter].
func NewSwitcher(qp *Ring, special, digit int) (*Switcher, error) {
	if qp == nil || qp.n == 0 {
		return nil, fmt.Errorf("rns: %w: the Ring has no parameters; make it with New", ErrParameter)
	}
	if special < 1 || special >= len(qp.primes) {
		return nil, fmt.Errorf("rns: %w: %d special primes of %d; P and Q each need at least one", ErrParameter, special, len(qp.primes))
	}
	if digit < 1 {
		return nil, fmt.Errorf("rns: %w: digits of %d primes; use 1 or more", ErrParameter, digit)
	}
	s := &Switcher{qp: qp, top: len(qp.primes) - special}
	transforms := make([]*keyswitch.Transform, len(qp.primes))
	for i, m := range qp.primes {
		transforms[i] = m.Transform
	}
	s.plan = keyswitch.New(keyswitch.Config{Q: transforms[:s.top], P: transforms[s.top:], Digit: min(digit, s.top), Goroutines: qp.goroutines})
	for i := range s.top {
		s.extended = append(s.extended, sync.OnceValue(func() *Ring {
			return new(Ring).assemble(parameters{qp.n, slices.Concat(qp.primes[:i+1], qp.primes[s.top:])}, qp.shared)
		}))
	}
	return s, nil
}

// Switch sets dst[j] to the sum of digit i of a, extended, times key[i][j], rescaled
// by P. That is exactly what [Poly.Extend], [Poly.MulAdd] and [Poly.Rescale] give.
//
// The polynomials of dst are one or more, distinct, and belong to the level of a; any
// may be a. The key belongs to qp at every level. It has a row for each digit of Q,
// or at least for those of a, and a column for each of dst.
func (s *Switcher) Switch(dst []*Poly, a *Poly, key [][]*Poly) {
	const op = "rns.Switch"
	level := s.levelOf(op, a.ringFor(op))
	s.checkSwitch(op, dst, a.ring, level, key)
	o := borrowOperands(s, level)
	s.plan.Switch(keyswitch.Job{Dst: o.all(dst), A: o.rowsOf(a, 0), Key: o.key(key)})
	o.release()
}

// SwitchAdd is [Switcher.Switch], with addends[j] added to column j, as a rotation or
// a relinearization ends. Each addend belongs to the level of a, or is nil for zero.
//
// If dst belongs to a lower level, the sums are rescaled to it. That is exactly what
// [Poly.Rescale] gives, but shares the transforms of the division by P. Any of dst may
// be a or an addend, or a view of one.
func (s *Switcher) SwitchAdd(dst, addends []*Poly, a *Poly, key [][]*Poly) {
	const op = "rns.SwitchAdd"
	level := s.levelOf(op, a.ringFor(op))
	kept := s.levelOfColumns(op, dst)
	if kept > level {
		panic(fmt.Sprintf("%s: dst has %d primes, and a has only %d", op, kept, level))
	}
	s.checkSwitch(op, dst, dst[0].ring, level, key)
	if len(addends) != len(dst) {
		panic(fmt.Sprintf("%s: %d addends, and dst has %d; use nil for zero", op, len(addends), len(dst)))
	}
	for _, p := range addends {
		if p != nil {
			a.ring.checkOwns(op, p)
		}
	}
	o := borrowOperands(s, level)
	s.plan.Switch(keyswitch.Job{Dst: o.all(dst), Addend: o.all(addends), A: o.rowsOf(a, 0), Key: o.key(key), Drop: level - kept})
	o.release()
}

// NewDigits returns a new polynomial for each digit of a level, for
// [Switcher.Decompose] to fill. Their ring has the primes of the level, and then P.
func (s *Switcher) NewDigits(level *Ring) []*Poly {
	count := s.levelOf("rns.NewDigits", level)
	return s.extended[count-1]().NewVector(s.plan.Digits(count))
}

// Decompose sets digits, which [Switcher.NewDigits] made for the level of a, to the
// digits of a, extended. It is the part of a switch that [Switcher.SwitchDigits]
// shares between automorphisms, which is called hoisting.
func (s *Switcher) Decompose(digits []*Poly, a *Poly) {
	const op = "rns.Switcher.Decompose"
	level := s.levelOf(op, a.ringFor(op))
	s.checkDigits(op, digits, level)
	checkDistinct(op, "digits", digits)
	o := borrowOperands(s, level)
	s.plan.Decompose(o.all(digits), o.rowsOf(a, 0))
	o.release()
}

// SwitchDigits is [Switcher.Switch] of a(X^k), given the digits of a from
// [Switcher.Decompose]. The exponent is any odd integer, and 1 leaves a as it is.
// An even k is an [ErrParameter].
func (s *Switcher) SwitchDigits(dst, digits []*Poly, k int, key [][]*Poly) error {
	const op = "rns.SwitchDigits"
	level := s.levelOfColumns(op, dst)
	s.checkDigits(op, digits, level)
	s.checkSwitch(op, dst, dst[0].ring, level, key)
	if err := galois.Check(k); err != nil {
		return fmt.Errorf("rns: %w", err)
	}
	if k&(2*s.qp.n-1) == 1 {
		k = 0
	}
	o := borrowOperands(s, level)
	s.plan.Switch(keyswitch.Job{Dst: o.all(dst), Digits: o.all(digits), Key: o.key(key), Before: k})
	o.release()
	return nil
}

const noColumns = ": dst is empty; give it a polynomial for each column of the key"

// levelOf returns the number of primes of r, and panics unless it is a level.
func (s *Switcher) levelOf(op string, r *Ring) int {
	if s == nil || s.plan == nil {
		panic(op + ": a Switcher has no parameters; make it with NewSwitcher")
	}
	r.checkMade(op)
	same := func(a, b *prime) bool { return a.q == b.q && a.root == b.root }
	if r.n != s.qp.n || !slices.EqualFunc(r.primes, s.qp.primes[:min(len(r.primes), s.top)], same) {
		panic(fmt.Sprintf("%s: %v; is no level of %v; use up to %d of its first primes, in order", op, r, s.qp, s.top))
	}
	return len(r.primes)
}

// levelOfColumns is levelOf for the first of dst.
func (s *Switcher) levelOfColumns(op string, dst []*Poly) int {
	if len(dst) == 0 {
		panic(op + noColumns)
	}
	return s.levelOf(op, dst[0].ringFor(op))
}

// checkSwitch panics unless dst belongs to r, and the key serves an input of a level.
func (s *Switcher) checkSwitch(op string, dst []*Poly, r *Ring, level int, key [][]*Poly) {
	if len(dst) == 0 {
		panic(op + noColumns)
	}
	for _, p := range dst {
		r.checkOwns(op, p)
	}
	checkDistinct(op, "destinations", dst)
	needed, all := s.plan.Digits(level), s.plan.Digits(s.top)
	if len(key) < needed || len(key) > all {
		panic(fmt.Sprintf("%s: the key has %d rows; this level has %d digits, and Q has %d", op, len(key), needed, all))
	}
	for i, row := range key[:needed] {
		if len(row) != len(dst) {
			panic(fmt.Sprintf("%s: row %d of the key has %d columns, and dst has %d", op, i, len(row), len(dst)))
		}
		for _, p := range row {
			s.qp.checkOwns(op, p)
		}
	}
}

func (s *Switcher) checkDigits(op string, digits []*Poly, level int) {
	if want := s.plan.Digits(level); len(digits) != want {
		panic(fmt.Sprintf("%s: %d digits, and this level has %d; make them with NewDigits", op, len(digits), want))
	}
	for _, digit := range digits {
		s.extended[level-1]().checkOwns(op, digit)
	}
}
