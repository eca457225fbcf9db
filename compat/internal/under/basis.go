package under

import "github.com/negacyclic/negacyclic/compat/internal/chain"

// Bases is rings Q and P at some level, for changes between them. Rows are coefficients
// unless a method says otherwise. The zero value declines all work.
type Bases struct {
	q, p     *Ring
	inQ, inP int // numbers of primes
	chain    *chain.Chain
}

// BasesOf takes a P that is unused if it has no primes.
func BasesOf(q, p *Ring, inQ, inP int) Bases {
	if inP == 0 {
		p = nil
	}
	if !q.holds(inQ) || inP != 0 && !p.holds(inP) {
		return Bases{}
	}
	if c := q.chain(p, 1); c != nil {
		return Bases{q, p, inQ, inP, c}
	}
	return Bases{}
}

func (b Bases) holdsP(polys ...Rows) bool {
	return b.q != nil && (b.inP == 0 || b.p.holds(b.inP, polys...))
}

// place lays rows out as a chain's extensions count them. Either part may be nil.
func (b Bases) place(q, p Rows) Rows {
	rows := make(Rows, len(b.q.primes)+b.inP)
	if q != nil {
		copy(rows, q[:b.inQ])
	}
	if p != nil {
		copy(rows[len(b.q.primes):], p[:b.inP])
	}
	return rows
}

// rangeOfP returns the places of its primes.
func (b Bases) rangeOfP() (first, end int) { return len(b.q.primes), len(b.q.primes) + b.inP }

// ToP sets dst, modulo P, to the centred value of a modulo Q. If x is not nil, it is the same
// integer as a, modulo P, and dst is set to that over Q, rounded.
func (b Bases) ToP(dst, x, a Rows) bool {
	if b.inP == 0 || !b.q.holds(b.inQ, a) || !b.holdsP(dst) || x != nil && !b.holdsP(dst, x) {
		return false
	}
	if x != nil {
		x = b.place(nil, x)
	}
	b.chain.Extension(0, b.inQ, 0).Apply(b.place(nil, dst), x, a[:b.inQ])
	return true
}

// ToQ is ToP the other way.
func (b Bases) ToQ(dst, x, a Rows) bool {
	if b.inP == 0 || !b.holdsP(a) || !b.q.holds(b.inQ, dst) || x != nil && !b.q.holds(b.inQ, dst, x) {
		return false
	}
	first, end := b.rangeOfP()
	b.chain.Extension(first, end, 0).Apply(dst[:b.inQ], x, a[:b.inP])
	return true
}

// Digit sets dstQ and dstP to the centred value of a modulo the primes from first to end. As in
// lattigo, a single prime's range starts one lower, and the rows of several only lose (q-1)/2.
func (b Bases) Digit(dstQ, dstP, a Rows, first, end int) bool {
	if !b.q.holds(b.inQ, dstQ) || !b.holdsP(dstP) || first < 0 || first >= end || end > b.inQ || !b.q.holds(end, dstQ, a) {
		return false
	}
	dst := b.place(dstQ, dstP)
	if end-first == 1 {
		b.chain.Extension(first, end, 1).Apply(dst, nil, a[first:end])
		return true
	}
	clear(dst[first:end])
	b.chain.Extension(first, end, 0).Apply(dst, nil, a[first:end])
	for i, p := range b.q.primes[first:end] {
		row := dstQ[first+i]
		p.apply(Op{First: MinusS | LessOneQ}, row, row, row, p.Q/2, 0)
	}
	return true
}

// OverP sets dst to the transformed polynomial (q, p) over P, rounded.
func (b Bases) OverP(dst, q, p Rows) bool {
	if b.inP == 0 || !b.q.holds(b.inQ, dst, q) || !b.holdsP(p) {
		return false
	}
	first, end := b.rangeOfP()
	b.divide([]Rows{dst[:b.inQ]}, []Rows{q[:b.inQ]}, []Rows{p[:b.inP]}, b.p.primes, first, end)
	return true
}

// Rescale sets each dst to the transformed a over its last prime, rounded.
func (b Bases) Rescale(dst, a []Rows) bool {
	last := b.inQ - 1
	if last < 1 {
		return false
	}
	lists := make([]Rows, 3*len(a))
	quotients, kept, dropped := lists[:len(a)], lists[len(a):2*len(a)], lists[2*len(a):]
	for k := range a {
		if !b.q.holds(b.inQ, a[k]) || !b.q.holds(last, dst[k], a[k]) {
			return false
		}
		quotients[k], kept[k], dropped[k] = dst[k][:last], a[k][:last], a[k][last:b.inQ]
	}
	b.divide(quotients, kept, dropped, b.q.primes[last:], last, b.inQ)
	return true
}

// divide takes transformed rows, and the primes of the dropped ones with their places.
func (b Bases) divide(dst, kept, dropped []Rows, primes []*Prime, first, end int) {
	if b.q.kind == Standard {
		b.chain.Division(first, end).DivideSecrets(dst, kept, dropped)
		return
	}
	w := b.chain.Begin()
	defer w.Release()
	remainder, lifted := w.Poly(end-first), w.Poly(len(dst[0]))
	for k := range dst {
		each(len(remainder)*b.q.n, len(remainder), func(i int) { primes[i].transform().inverse(remainder[i], dropped[k][i]) })
		b.chain.Extension(first, end, 0).Apply(lifted, nil, remainder)
		b.q.eachRow(len(lifted), func(i int, p *Prime) {
			p.transform().forward(lifted[i], lifted[i])
			divisor := p.productOf(primes[:end-first])
			p.apply(Op{First: Plus | Minus, Times: Scalar}, dst[k][i], kept[k][i], lifted[i], 0, p.divisor.Pow(divisor, p.Q-2))
			clear(lifted[i])
		})
	}
	for _, row := range remainder {
		clear(row)
	}
}
