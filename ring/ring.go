package ring

import (
	"fmt"
	"strconv"
	"sync"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/check"
	"github.com/negacyclic/negacyclic/internal/codec"
	"github.com/negacyclic/negacyclic/internal/crt"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/engine"
	"github.com/negacyclic/negacyclic/internal/galois"
	"github.com/negacyclic/negacyclic/internal/scratch"
	"github.com/negacyclic/negacyclic/internal/vec"
	"github.com/negacyclic/negacyclic/zq"
)

// A Ring is Z_q[X]/(X^N+1). It is immutable, safe to share between goroutines,
// and allocates nothing per operation. Make one with [New] or [NewPow2].
type Ring[T zq.Word] struct {
	parameters
	shared[T]
	transform *engine.Transform[T] // nil if q has none
	auxiliary *crt.Ring[T]         // nil if it has one
	galois    *galois.Map[T]       // nil unless the transform is full
	divisor   ct.Divisor           // by q, if it has a transform
	vec       *vec.Modulus[T]
	format    *codec.Format
	backend   asm.Backend

	words, doubleWords *scratch.Pool[T]      // N and 2N
	integers           *scratch.Pool[uint64] // N, and at least 2
	polys, vectors     *sync.Pool
}

// shared lends the tables to package gadget.
type shared[T zq.Word] = engine.Shared[T]

// Rings with equal parameters hold a polynomial in the same words.
type parameters struct {
	n, block int
	q, root  uint64
}

// New returns the ring modulo X^n+1 and q, for n a power of two up to 2^22 and
// any q from 2 that fits T. It chooses the fastest [Method] that q allows, and
// lattigo's root. For the transforms of FIPS 203 and 204, use [MLKEM] and [MLDSA].
func New[T zq.Word](n int, q uint64, opts ...Option) (*Ring[T], error) {
	if q < 2 {
		return nil, fmt.Errorf("ring: %w: q = %d; use 2 or more, or NewPow2 for 2^64", zq.ErrModulus, q)
	}
	if err := check.Fits[T](q); err != nil {
		if q == 1<<ct.Width[T]() {
			err = fmt.Errorf("%w, or NewPow2", err)
		}
		return nil, fmt.Errorf("ring: %w", err)
	}
	return newRing[T](n, q, opts)
}

// NewPow2 returns the ring modulo X^n+1 and q = 2^bits, for bits from 1 to the
// width of T. Its method is [AuxiliaryPrimes].
func NewPow2[T zq.Word](n, bits int, opts ...Option) (*Ring[T], error) {
	if width := ct.Width[T](); bits < 1 || bits > width {
		advice := fmt.Sprintf("use 1 to %d bits", width)
		if bits > width && bits <= 64 {
			advice = fmt.Sprintf("use uint%d", (bits+31)&^31)
		}
		return nil, fmt.Errorf("ring: %w: q = 2^%d with uint%d; %s", zq.ErrModulus, bits, width, advice)
	}
	return newRing[T](n, 1<<bits, opts)
}

func newRing[T zq.Word](n int, q uint64, opts []Option) (*Ring[T], error) {
	r := &Ring[T]{parameters: parameters{n: n, q: q}}
	if err := r.plan(opts); err != nil {
		return nil, fmt.Errorf("ring: %w", err)
	}
	r.shared = engine.Share(r.vec, r.transform)
	r.format = codec.New(n, []uint64{q})
	r.words, r.doubleWords, r.integers = scratch.New[T](n), scratch.New[T](2*n), scratch.New[uint64](max(n, 2))
	r.polys, r.vectors = &sync.Pool{New: func() any { return r.NewPoly() }}, new(sync.Pool)
	return r, nil
}

// plan chooses the method, and builds its tables.
func (r *Ring[T]) plan(opts []Option) (err error) {
	if err := check.Size(r.n); err != nil {
		return err
	}
	config := engine.Config{N: r.n, Q: r.q, Backend: asm.Best()}
	for _, opt := range opts {
		if err := opt.inner.Apply(&config); err != nil {
			return err
		}
	}
	if config.Block == 0 && r.q%2 == 1 && zq.IsPrime(r.q) {
		config.Block = config.SmallestBlock()
	}
	if config.Block == 0 && config.Root == 0 {
		return r.planAuxiliary(config.Backend)
	}
	if r.q == 0 {
		return fmt.Errorf("%w: q = 2^64 has no transform; leave out WithRoot and WithBlockSize", zq.ErrModulus)
	}
	if r.transform, err = engine.New[T](config); err != nil {
		return err
	}
	if config.Block == 1 {
		r.galois = galois.New[T](r.n, config.Backend)
	}
	config, r.divisor = r.transform.Config(), ct.NewDivisor(r.q)
	r.block, r.root, r.backend, r.vec = config.Block, config.Root, config.Backend, r.transform.Vec()
	return nil
}

func (r *Ring[T]) planAuxiliary(backend asm.Backend) error {
	if err := vec.CheckBackend(backend); err != nil {
		return err
	}
	r.vec = vec.New[T](r.q, backend)
	r.auxiliary = crt.NewRing(r.n, r.vec)
	r.backend = r.auxiliary.Backend()
	return nil
}

// MulCoeffs sets dst = a·b. All three hold N coefficients. This is the whole ring
// product, unlike lattigo's pointwise methods of that name.
func (r *Ring[T]) MulCoeffs(dst, a, b []T) {
	r.checkSlices("ring.MulCoeffs", dst, a, b)
	if r.transform == nil {
		r.auxiliary.Product(dst, a, b)
		return
	}
	r.transform.Product(dst, a, b)
}

// N returns the number of coefficients.
func (r *Ring[T]) N() int { return r.n }

// Q returns the modulus, or 0 for 2^64.
func (r *Ring[T]) Q() uint64 { return r.q }

// Root returns the root of unity of the transform, or 0 if there is none.
func (r *Ring[T]) Root() uint64 { return r.root }

// BlockSize returns the degree of the factors at which the transform stops, or
// 0 if there is none.
func (r *Ring[T]) BlockSize() int { return r.block }

// Backend returns the back end that products run on.
func (r *Ring[T]) Backend() asm.Backend { return r.backend }

// Method returns the way in which the ring multiplies.
func (r *Ring[T]) Method() Method {
	switch r.block {
	case 0:
		return AuxiliaryPrimes
	case 1:
		return FullNTT
	}
	return IncompleteNTT
}

// String names the parameters, as in "Z_3329[X]/(X^256+1), root 17, block size 2".
func (r *Ring[T]) String() string {
	name := fmt.Sprintf("Z_%s[X]/(X^%d+1)", codec.ModulusString(r.q), r.n)
	if r.block > 0 {
		name += fmt.Sprintf(", root %d", r.root)
	}
	if r.block > 1 {
		name += fmt.Sprintf(", block size %d", r.block)
	}
	return name
}

// A Method is a way to multiply. All give the same products.
type Method int

const (
	// FullNTT is the transform down to single values, for a prime q ≡ 1 mod 2N.
	FullNTT Method = iota + 1
	// IncompleteNTT stops at blocks of d = 2, 4 or 8, for a prime q ≡ 1 mod 2N/d.
	IncompleteNTT
	// AuxiliaryPrimes serves every other q. It finds the product over the
	// integers, modulo as few other primes below 2^50 as can hold it, which is
	// three at most, and reduces that. A Poly is transformed at its first use as a
	// factor, and not again until it changes. Each call that multiplies ends in
	// inverse transforms, so [Poly.InnerProduct] is faster than [Poly.MulAdd].
	AuxiliaryPrimes
)

// String returns "full NTT", "incomplete NTT" or "auxiliary primes".
func (m Method) String() string {
	switch m {
	case FullNTT:
		return "full NTT"
	case IncompleteNTT:
		return "incomplete NTT"
	case AuxiliaryPrimes:
		return "auxiliary primes"
	}
	return "Method(" + strconv.Itoa(int(m)) + ")"
}
