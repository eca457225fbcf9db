package wide

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/check"
	"github.com/negacyclic/negacyclic/internal/codec"
	"github.com/negacyclic/negacyclic/internal/long"
	"github.com/negacyclic/negacyclic/internal/longcrt"
	"github.com/negacyclic/negacyclic/internal/vec"
)

// A Ring is Z_q[X]/(X^N+1). It is immutable, safe to share between goroutines, and
// allocates nothing per operation. Make one with [New].
type Ring struct {
	parameters
	arithmetic *longcrt.Ring
	format     *codec.Format
}

type parameters struct {
	n int
	q *big.Int // never written, and never given out
}

func (p parameters) equal(other parameters) bool { return p.n == other.n && p.q.Cmp(other.q) == 0 }

// An Option changes a default of [New]. The zero value changes nothing.
type Option struct {
	noEncoding[Option] `store:"the argument of its With function"`

	backend *asm.Backend
}

// WithBackend runs the ring on one of [asm.Backends] instead of the best. Where that
// one has no kernel for a very small N, another serves; [Ring.Backend] says which.
func WithBackend(backend asm.Backend) Option { return Option{backend: &backend} }

// New returns the ring modulo X^n+1 and q, for n a power of two up to 2^22 and any q
// from 2 to 2^4096. It keeps a copy of q.
//
// N times [Ring.Words] is at most 2^24, which allows every q at N = 2^18. The tables take
// about 90 bytes for each of those words, and a [Poly] about 30.
func New(n int, q *big.Int, opts ...Option) (*Ring, error) {
	backend := asm.Best()
	for _, opt := range opts {
		if opt.backend != nil {
			backend = *opt.backend
		}
	}
	if err := checkParameters(n, q, backend); err != nil {
		return nil, prefixed(err)
	}
	q = new(big.Int).Set(q)
	return &Ring{parameters{n, q}, longcrt.NewRing(n, q, backend), codec.NewLong(n, q)}, nil
}

func checkParameters(n int, q *big.Int, backend asm.Backend) error {
	if err := long.Check("q", q); err != nil {
		return err
	}
	if err := long.CheckSize(n, long.Words(q)); err != nil {
		return err
	}
	return vec.CheckBackend(backend)
}

// MulCoeffs sets dst = a·b. All three hold N coefficients of [Ring.Words] words.
func (r *Ring) MulCoeffs(dst, a, b []uint64) {
	const op = "wide.MulCoeffs"
	r.checkMade(op)
	check.Slices(op, r.size(), dst, a, b)
	r.arithmetic.Product(dst, a, b)
}

// Round switches the N coefficients of src to the modulus t: coefficient i of dst is
// src[i]·t/q, rounded half up, modulo t. It has the fewest words that hold t-1, so dst
// suits the ring modulo t, of this package or of package ring. The slices may start
// together. A t that is not from 2 to 2^4096 is a [zq.ErrModulus].
func (r *Ring) Round(dst, src []uint64, t *big.Int) error {
	const op = "wide.Round"
	r.checkMade(op)
	if err := long.Check("t", t); err != nil {
		return prefixed(err)
	}
	check.Length(op, len(src), r.size())
	check.Slices(op, r.n*long.Words(t), dst)
	check.Overlap(op, dst, src)
	reduced := r.arithmetic.Scratch().Get()
	r.arithmetic.Reduce(*reduced, src)
	r.arithmetic.Round(dst, *reduced, t)
	r.arithmetic.Scratch().Put(reduced)
	return nil
}

// N returns the number of coefficients.
func (r *Ring) N() int { return r.n }

// Q returns a copy of the modulus.
func (r *Ring) Q() *big.Int {
	r.checkMade("wide.Q")
	return new(big.Int).Set(r.q)
}

// Words returns the fewest 64-bit words that hold q-1. Each coefficient has so many.
func (r *Ring) Words() int {
	r.checkMade("wide.Words")
	return r.arithmetic.Words()
}

// size returns the words of a polynomial.
func (r *Ring) size() int { return r.n * r.arithmetic.Words() }

// Backend returns the back end that products run on.
func (r *Ring) Backend() asm.Backend {
	r.checkMade("wide.Backend")
	return r.arithmetic.Backend()
}

// String names the parameters, as in "Z_(2^255-19)[X]/(X^1024+1)".
func (r *Ring) String() string {
	if r.n == 0 {
		return "a Ring with no parameters"
	}
	name := long.Name(r.q)
	if strings.ContainsAny(name, "+-") {
		name = "(" + name + ")"
	}
	return fmt.Sprintf("Z_%s[X]/(X^%d+1)", name, r.n)
}
