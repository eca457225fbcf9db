// Package primitive sets the library's transforms and products beside lattigo's,
// for the Go benchmarks here and for the command bench.
package primitive

import (
	"math/bits"
	"math/rand/v2"
	"unsafe"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/ntt"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/zq"
)

// An Op is a piece of work whose output is fully reduced.
type Op string

// The transforms run in place. The product takes and gives coefficients.
const (
	Forward Op = "forward"
	Inverse Op = "inverse"
	Product Op = "product"
)

// Ops lists every Op.
var Ops = []Op{Forward, Inverse, Product}

// A Placement says where slices start.
type Placement int

// The placements.
const (
	Ordinary  Placement = iota // wherever make puts them
	Aligned                    // on a cache line
	Unaligned                  // one word past a cache line
)

const cacheLine = 64

// A Config names a ring and how to run it.
type Config struct {
	Width   int // of the word: 16, 32 or 64
	N       int
	Q       uint64
	Backend asm.Backend
}

// A Subject is a ring with its tables built.
type Subject struct {
	// Backend is the one that really runs, which may be below the one asked for.
	Backend asm.Backend
	// Work returns a function that does op once, on slices of its own,
	// or nil for a transform that q does not have.
	Work func(op Op, at Placement) func()
}

// Ours prepares this library's side of a comparison.
func Ours(c Config) (Subject, error) {
	switch c.Width {
	case 16:
		return ours[uint16](c)
	case 32:
		return ours[uint32](c)
	}
	return ours[uint64](c)
}

// NewRing is ring.New for q up to 2^width, where 0 stands for 2^64.
func NewRing[T zq.Word](n int, q uint64, options ...ring.Option) (*ring.Ring[T], error) {
	if q&(q-1) == 0 {
		return ring.NewPow2[T](n, bits.Len64(q-1), options...)
	}
	return ring.New[T](n, q, options...)
}

func ours[T zq.Word](c Config) (Subject, error) {
	r, err := NewRing[T](c.N, c.Q, ring.WithBackend(c.Backend))
	if err != nil {
		return Subject{}, err
	}
	var plan *ntt.Plan[T]
	if r.Method() != ring.AuxiliaryPrimes {
		if plan, err = ntt.New[T](c.N, c.Q, ntt.WithBackend(c.Backend), ntt.WithBlockSize(r.BlockSize())); err != nil {
			return Subject{}, err
		}
	}
	work := func(op Op, at Placement) func() {
		if plan == nil && op != Product {
			return nil
		}
		a := uniform[T](1, c.N, c.Q, at)
		switch op {
		case Forward:
			return func() { plan.Forward(a, a) }
		case Inverse:
			return func() { plan.Inverse(a, a) }
		}
		b, dst := uniform[T](2, c.N, c.Q, at), place[T](c.N, at)
		return func() { r.MulCoeffs(dst, a, b) }
	}
	return Subject{Backend: r.Backend(), Work: work}, nil
}

func uniform[T zq.Word](seed uint64, n int, q uint64, at Placement) []T {
	rng := rand.New(rand.NewPCG(seed, 0))
	words := place[T](n, at)
	for i := range words {
		words[i] = T(rng.Uint64N(q))
	}
	return words
}

func place[T zq.Word](n int, at Placement) []T {
	if at == Ordinary {
		return make([]T, n)
	}
	words := make([]T, n+cacheLine)
	for uintptr(unsafe.Pointer(&words[0]))%cacheLine != 0 {
		words = words[1:]
	}
	if at == Unaligned {
		words = words[1:]
	}
	return words[:n:n]
}
