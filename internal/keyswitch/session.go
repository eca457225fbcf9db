package keyswitch

import (
	"sync"

	"github.com/negacyclic/negacyclic/internal/engine"
	"github.com/negacyclic/negacyclic/internal/parallel"
)

// A session is one call of a Plan. It runs in stages, whose steps may run at once.
// A row is an index into a polynomial modulo QP.
//
// Each row has a term for each digit, and when dividing, one for the remainder of
// each column modulo the divisor. A term is lifted from its source, unless it is at hand.
type session struct {
	*Plan
	Job
	level, count int // of primes of Q, and of digits
	kept         int // the primes of Q that are not dropped
	divisor      *divisor
	workers      int
	logGroup     int // of the rows that are lifted together

	stage      func(s *session, worker, step int)
	first, end int // the rows of eachRow
	complete   func(*session, place)
	dividing   bool

	work    *block
	coeffs  block   // the mixed-radix digits of each digit of A
	sums    block   // modulo the divisor, for each column; then their mixed-radix digits
	private block   // for each slot: a row for each digit, then for each column
	lists   []lists // for each worker
}

// A place is a row that is being worked on, and the slot of its scratch space.
type place struct{ row, slot int }

// cachedWords is the most that A can have and stay in the second cache. Above that,
// lifting to two primes at a time reads it half as often. Larger groups measure no
// faster, as their own rows leave the cache.
const cachedWords = 1 << 18

var sessions = sync.Pool{New: func() any { return new(session) }}

// start cuts A into digits, if there is one.
func (p *Plan) start(job Job, level int) *session {
	s, n := sessions.Get().(*session), p.primes[0].Config().N
	s.Plan, s.Job, s.level, s.count = p, job, level, p.Digits(level)
	s.kept, s.divisor = level-job.Drop, p.divisorOf(level-job.Drop, level)
	s.workers = min(parallel.Workers(p.config.Goroutines, n*len(p.primes)), level+len(p.config.P))
	if s.workers == 1 && len(job.A)*n > cachedWords {
		s.logGroup = 1
	}
	slots := s.workers << s.logGroup
	sums, private := len(job.Dst)*len(s.divisor.primes), slots*(s.count+len(job.Dst))
	if job.Dst == nil {
		private = 0
	}
	s.work = borrow(len(job.A)+sums+private, n)
	s.coeffs, s.sums, s.private = *s.work, s.work.from(len(job.A)), s.work.from(len(job.A)+sums)
	for len(s.lists) < s.workers {
		s.lists = append(s.lists, lists{})
	}
	if job.A != nil {
		s.run((*session).cut, s.count)
	}
	return s
}

func (s *session) release() {
	if !s.config.Lattigo {
		s.work.erase()
	}
	s.work.release()
	for i := range s.lists {
		s.lists[i].empty()
	}
	*s = session{lists: s.lists}
	sessions.Put(s)
}

func (s *session) run(stage func(s *session, worker, step int), steps int) {
	s.stage = stage
	parallel.Run(s.workers, steps, s)
}

// Run makes a session a parallel.Job.
func (s *session) Run(worker, step int) { s.stage(s, worker, step) }

// prime returns the plan's index of the prime of a row.
func (s *session) prime(row int) int {
	if row < s.level {
		return row
	}
	return row - s.level + len(s.config.Q)
}

// source returns the tables of a term, and the block of its mixed-radix digits.
func (s *session) source(term int) (*source, block) {
	if term >= s.count {
		return &s.divisor.source, s.sums.from((term - s.count) * len(s.divisor.primes))
	}
	first := term * s.config.Digit
	return s.digits[first+min(s.config.Digit, s.level-first)-1](), s.coeffs.from(first)
}

// lift returns what makes a term of a row, or nil if nothing has to.
func (s *session) lift(term, row int) *engine.Lift {
	if term < s.count && s.A == nil || term >= s.count && !s.dividing {
		return nil
	}
	from, _ := s.source(term)
	return from.lifts[s.prime(row)]
}

// spare returns the space for a term.
func (s *session) spare(at place, term int) []uint64 {
	if s.Dst == nil {
		return s.Job.Digits[term][at.row]
	}
	return s.private.row(at.slot*(s.count+len(s.Dst)) + term)
}

func (s *session) cut(_, d int) {
	from, digits := s.source(d)
	from.digitsOf(digits, s.A[d*s.config.Digit:], !s.config.Lattigo)
}

func (s *session) cutSpecial(_, column int) {
	from, digits := s.source(s.count + column)
	from.toDigits(digits)
}

// eachRow starts the transforms of the terms of some rows, and has each completed.
func (s *session) eachRow(first, end int, complete func(*session, place)) {
	s.first, s.end, s.complete = first, end, complete
	s.run((*session).group, (end-first-1)>>s.logGroup+1)
}

func (s *session) group(worker, step int) {
	first := s.first + step<<s.logGroup
	size := min(1<<s.logGroup, s.end-first)
	place := func(i int) place { return place{first + i, worker<<s.logGroup + i} }
	for term := range s.count + len(s.Dst) {
		for at := 0; at < s.work.n; at += engine.ChunkWords {
			for i := range size {
				if l := s.lift(term, first+i); l != nil {
					_, digits := s.source(term)
					l.Start(s.spare(place(i), term), digits.words, at)
				}
			}
		}
	}
	for i := range size {
		s.complete(s, place(i))
	}
}

// extend completes the transforms a chunk at a time, so that they share its twiddles.
func (s *session) extend(p place) {
	for at := 0; at < s.work.n; at += engine.ChunkWords {
		for d := range s.count {
			if s.lift(d, p.row) != nil {
				s.primes[s.prime(p.row)].Finish(s.spare(p, d), at)
			}
		}
	}
}
