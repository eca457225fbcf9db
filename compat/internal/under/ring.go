package under

import (
	"math/big"
	"slices"
	"sync"

	"github.com/negacyclic/negacyclic/compat/internal/chain"
	"github.com/negacyclic/negacyclic/internal/engine"
	"github.com/negacyclic/negacyclic/internal/radix"
	"github.com/negacyclic/negacyclic/internal/scratch"
)

// Rows is a polynomial: a row for each of the first primes of a ring.
type Rows = [][]uint64

// A Ring is all the subrings of one of lattigo's, which have one N and one Kind. A nil one
// declines all work. Its methods take the number of primes to work on.
type Ring struct {
	primes []*Prime
	n      int
	kind   Kind
	rows   *scratch.Pool[uint64]

	transforms  func() []*engine.Transform[uint64] // nil unless all are ours
	permutation func() *permutation
	radices     []func() *radix.Radix // for each level
	chains      recent[keptChain]
}

// RingOf returns the Ring of so many primes, or nil.
func RingOf(count int, prime func(i int) *Prime) *Ring {
	if count == 0 || prime(0) == nil {
		return nil
	}
	r := prime(0).rings.find(func(r *Ring) bool {
		same := len(r.primes) == count
		for i := 1; same && i < count; i++ {
			same = r.primes[i] == prime(i)
		}
		return same
	}, func() *Ring {
		primes := make([]*Prime, count)
		for i := range primes {
			primes[i] = prime(i)
		}
		return newRing(primes)
	})
	if r.n == 0 {
		return nil
	}
	return r
}

// newRing leaves n at 0 if the primes do not go together.
func newRing(primes []*Prime) *Ring {
	r, first := &Ring{primes: primes}, primes[0]
	if first.Kind == Custom || first.N < leastN || slices.ContainsFunc(primes, func(p *Prime) bool { return p == nil || p.N != first.N || p.Kind != first.Kind }) {
		return r
	}
	r.n, r.kind, r.rows = first.N, first.Kind, scratch.New[uint64](first.N)
	r.transforms = sync.OnceValue(func() (plans []*engine.Transform[uint64]) {
		each(len(primes)*r.n, len(primes), func(i int) { primes[i].transform() })
		for _, p := range primes {
			if p.transform() == nil {
				return nil
			}
			plans = append(plans, p.transform().Transform)
		}
		return plans
	})
	r.permutation = sync.OnceValue(func() *permutation { return permutationOf(r.n) })
	for i := range primes {
		r.radices = append(r.radices, sync.OnceValue(func() *radix.Radix { return newRadix(primes[:i+1]) }))
	}
	return r
}

// IsStandard reports whether a Call could be served.
func (r *Ring) IsStandard() bool { return r != nil && r.kind == Standard && r.transforms() != nil }

// holds reports whether each polynomial has rows for count primes, which lie on those of
// the first or apart from them.
func (r *Ring) holds(count int, polys ...Rows) bool {
	if r == nil || count < 1 || count > len(r.primes) {
		return false
	}
	for _, a := range polys {
		if len(a) < count {
			return false
		}
		for i, row := range a[:count] {
			if len(row) != r.n || overlap(row, polys[0][i], r.n) {
				return false
			}
		}
	}
	return true
}

func (r *Ring) eachRow(count int, row func(i int, p *Prime)) {
	each(count*r.n, count, func(i int) { row(i, r.primes[i]) })
}

// Forward transforms each row.
func (r *Ring) Forward(count int, dst, src Rows) bool {
	if !r.holds(count, dst, src) || r.transforms() == nil {
		return false
	}
	r.eachRow(count, func(i int, p *Prime) { p.transform().forward(dst[i], src[i]) })
	return true
}

// Inverse undoes Forward.
func (r *Ring) Inverse(count int, dst, src Rows) bool {
	if !r.holds(count, dst, src) || r.transforms() == nil {
		return false
	}
	r.eachRow(count, func(i int, p *Prime) { p.transform().inverse(dst[i], src[i]) })
	return true
}

// ForwardSparse transforms in place the polynomial in X^gap whose coefficients start each row,
// and may multiply it by 2^64. It leaves a single coefficient to lattigo, which has its own result.
func (r *Ring) ForwardSparse(count int, a Rows, gap int, timesR bool) bool {
	if !r.holds(count, a) || gap < 1 || gap >= r.n || r.transforms() == nil {
		return false
	}
	r.eachRow(count, func(i int, p *Prime) {
		row, short := a[i], a[i][:r.n/gap]
		if timesR {
			p.arithmetic.Scale(short, short, p.r)
		}
		if gap > 1 {
			spread := r.rows.Get()
			for j, x := range short {
				(*spread)[j*gap] = x
			}
			defer r.rows.Put(spread)
			short = *spread
		}
		p.transform().forward(row, short)
	})
	return true
}

// holdsVectors is holds, for work that is no faster than lattigo's without kernels.
func (r *Ring) holdsVectors(count int, polys ...Rows) bool {
	return r.holds(count, polys...) && anyModulus.HasKernels()
}

// Apply is Prime.Apply on each row, for an op without scalars.
func (r *Ring) Apply(op Op, count int, dst, a, b Rows) bool {
	if !r.holdsVectors(count, dst, a, b) {
		return false
	}
	r.eachRow(count, func(i int, p *Prime) { p.apply(op, dst[i], a[i], b[i], 0, 0) })
	return true
}

// ApplyToHalves is Apply with a scalar, or a weight, for each prime and each half of its row.
func (r *Ring) ApplyToHalves(op Op, count int, dst, a Rows, lower, upper []uint64) bool {
	if !r.holdsVectors(count, dst, a) || len(lower) < count || len(upper) < count {
		return false
	}
	r.eachRow(count, func(i int, p *Prime) {
		half := r.n / 2
		p.apply(op, dst[i][:half], a[i][:half], a[i][:half], lower[i], lower[i])
		p.apply(op, dst[i][half:], a[i][half:], a[i][half:], upper[i], upper[i])
	})
	return true
}

// Residues returns x modulo each prime, or nil.
func (r *Ring) Residues(count int, x *big.Int) (residues []uint64) {
	if !r.holds(count) {
		return nil
	}
	residues = make([]uint64, count)
	for i, p := range r.primes[:count] {
		residues[i] = radix.Residue(x, p.divisor, p.Q)
	}
	return residues
}

// A keptChain is the tables of a ring Q, with those of its owner as P if that is another.
type keptChain struct {
	*chain.Chain
	q     *Ring
	plain uint64
}

// chain returns those of r and p, which may be nil, or else nil. They last as long as p does.
func (r *Ring) chain(p *Ring, plain uint64) *chain.Chain {
	if r == nil || r == p {
		return nil
	}
	owner := r
	if p != nil {
		owner = p
	}
	return owner.chains.find(func(c *keptChain) bool { return c.q == r && c.plain == plain }, func() *keptChain {
		kept := &keptChain{q: r, plain: plain}
		var special []*engine.Transform[uint64]
		if p != nil {
			special = p.transforms()
			meets := func(a *Prime) bool { return slices.ContainsFunc(r.primes, func(b *Prime) bool { return a.Q == b.Q }) }
			if special == nil || p.n != r.n || p.kind != r.kind || slices.ContainsFunc(p.primes, meets) {
				return kept
			}
		}
		if q := r.transforms(); q != nil {
			kept.Chain = chain.Of(q, special, plain, goroutines)
		}
		return kept
	}).Chain
}
