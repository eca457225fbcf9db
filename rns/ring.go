package rns

import (
	"fmt"
	"math"
	"math/big"
	"sync"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/check"
	"github.com/negacyclic/negacyclic/internal/codec"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/engine"
	"github.com/negacyclic/negacyclic/internal/galois"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/radix"
	"github.com/negacyclic/negacyclic/internal/roots"
	"github.com/negacyclic/negacyclic/internal/vec"
	"github.com/negacyclic/negacyclic/zq"
)

// A Ring is Z_Q[X]/(X^N+1). It is immutable and safe to share between goroutines.
// Make one with [New] or [Ring.Subring].
//
// It allocates nothing per operation, apart from views, big integers and the small
// tables that it builds when it first converts from another ring, from floats or to
// another modulus.
type Ring struct {
	parameters
	shared
	index  map[uint64]int // of each prime
	starts []int          // of each row in a slice: the multiples of n
	name   string         // rings of one name hold a polynomial in the same words
	q      *big.Int
	format *codec.Format

	radix, centredRadix func() *radix.Radix // built at first use
	limbs               func() *limbForm    // likewise
	conversions         cache[conversionKey, *conversion]
	residues            cache[residueKey, *vec.Combination] // of centred digits
	// The starts of a view, by the address of its parent's. Each such list belongs to one ring.
	views cache[*int, []int]
}

// parameters are what defines a ring.
type parameters struct {
	n      int
	primes []*prime
}

// shared is what a ring has in common with its subrings.
type shared struct {
	backend    asm.Backend
	goroutines int
	galois     *galois.Map[uint64]
	// Many rows and a few are lent apart, so that the small loans stay small.
	large, small *workspace
}

// A prime is the arithmetic of one row.
type prime struct {
	*engine.Transform[uint64]
	vec     *vec.Modulus[uint64]
	q, root uint64
	divisor ct.Divisor
	one     uint64 // in Montgomery form
}

// New returns the ring modulo X^n+1 and the product of the primes, for n a power
// of two up to 2^22. The primes are distinct, of any sizes, and 1 modulo 2n;
// [zq.Primes] finds such.
//
// New sets no limit on the number of primes, and builds all their tables at once. Those
// take about 32·n bytes for each prime, and a Poly 8·n: 200 primes at n = 2^22 ask for
// 25 GiB. For parameters that come from outside, use [Ring.UnmarshalJSON] or
// [ParseHeader], which refuse more than 1024 primes, or than 2^24 words in a Poly, before
// they allocate; or check such a bound yourself.
func New(n int, primes []uint64, opts ...Option) (*Ring, error) {
	r, err := newRing(n, primes, opts)
	if err != nil {
		return nil, fmt.Errorf("rns: %w", err)
	}
	return r, nil
}

func newRing(n int, moduli []uint64, opts []Option) (*Ring, error) {
	if err := check.Size(n); err != nil {
		return nil, err
	}
	if err := checkPrimes(n, moduli); err != nil {
		return nil, err
	}
	s := settings{roots: make([]uint64, len(moduli)), backend: asm.Best(), goroutines: 1}
	for _, opt := range opts {
		if opt.apply == nil {
			continue
		}
		if err := opt.apply(&s); err != nil {
			return nil, err
		}
	}
	primes := make([]*prime, len(moduli))
	for i, q := range moduli {
		t, err := engine.New[uint64](engine.Config{N: n, Q: q, Root: s.roots[i], Backend: s.backend})
		if err != nil {
			return nil, fmt.Errorf("prime %d: %w", i, err)
		}
		primes[i] = &prime{Transform: t, vec: t.Vec(), q: q, root: t.Config().Root, divisor: ct.NewDivisor(q)}
		primes[i].one = primes[i].divisor.Pow(2, uint64(kernel.MontgomeryBits[uint64](q)))
	}
	return new(Ring).assemble(parameters{n, primes}, shared{s.backend, s.goroutines, galois.New[uint64](n, s.backend), new(workspace), new(workspace)}), nil
}

// checkPrimes refuses a bad list before any table is built.
func checkPrimes(n int, primes []uint64) error {
	if len(primes) == 0 {
		return fmt.Errorf("%w: no primes; zq.Primes finds some", zq.ErrModulus)
	}
	if len(primes) > math.MaxInt/16/n {
		return fmt.Errorf("%w: %d primes at N = %d are more than this machine can address", zq.ErrSize, len(primes), n)
	}
	seen := make(map[uint64]bool, len(primes))
	for i, q := range primes {
		if seen[q] {
			return fmt.Errorf("%w: %d is listed twice; the primes must be distinct", zq.ErrModulus, q)
		}
		seen[q] = true
		if err := roots.Exist(2*uint64(n), q); err != nil {
			return fmt.Errorf("prime %d: %w", i, err)
		}
	}
	return nil
}

// assemble fills a zero Ring, and returns it.
func (r *Ring) assemble(p parameters, s shared) *Ring {
	r.parameters, r.shared, r.index = p, s, map[uint64]int{}
	n := p.n
	for i, m := range p.primes {
		r.index[m.q] = i
		r.starts = append(r.starts, i*n)
	}
	moduli := r.Primes()
	r.q, r.format = radix.Product(moduli), codec.New(n, moduli)
	r.name = fmt.Sprintf("Z_Q[X]/(X^%d+1), primes %v, roots %v", n, moduli, r.Roots())
	r.radix = sync.OnceValue(func() *radix.Radix { return radix.New(moduli, new(big.Int), r.backend) })
	r.centredRadix = sync.OnceValue(func() *radix.Radix { return radix.NewCentred(moduli, r.backend) })
	r.limbs = sync.OnceValue(r.newLimbForm)
	return r
}

// Subring returns the ring modulo some of r's primes, in any order. It shares the
// tables and options of r. Make each subring once, and keep it.
func (r *Ring) Subring(primes []uint64) (*Ring, error) {
	chosen := make([]*prime, len(primes))
	for i, q := range primes {
		at, ok := r.index[q]
		if !ok {
			return nil, fmt.Errorf("rns: %w: %d is not among the ring's primes %v", zq.ErrModulus, q, r.Primes())
		}
		chosen[i] = r.primes[at]
	}
	if err := checkPrimes(r.n, primes); err != nil {
		return nil, fmt.Errorf("rns: %w", err)
	}
	return new(Ring).assemble(parameters{r.n, chosen}, r.shared), nil
}

// N returns the number of coefficients.
func (r *Ring) N() int { return r.n }

// Q returns the product of the primes, as a new integer.
func (r *Ring) Q() *big.Int { return new(big.Int).Set(r.q) }

// Primes returns the primes in their order, as a new slice.
func (r *Ring) Primes() []uint64 { return r.list(func(m *prime) uint64 { return m.q }) }

// Roots returns each prime's root of unity, as a new slice.
func (r *Ring) Roots() []uint64 { return r.list(func(m *prime) uint64 { return m.root }) }

func (r *Ring) list(of func(*prime) uint64) []uint64 {
	words := make([]uint64, len(r.primes))
	for i, m := range r.primes {
		words[i] = of(m)
	}
	return words
}

// Backend returns the best back end that one of the primes runs on.
func (r *Ring) Backend() asm.Backend {
	best := asm.Portable
	for _, m := range r.primes {
		best = max(best, m.Config().Backend)
	}
	return best
}

// String names the parameters, as in "Z_Q[X]/(X^4+1), primes [17 41], roots [9 27]".
func (r *Ring) String() string { return r.name }

// size returns the number of words in a polynomial.
func (r *Ring) size() int { return r.n * len(r.primes) }
