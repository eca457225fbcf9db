package katsolve

import (
	"errors"
	"math/bits"
	"slices"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/cmd/negacyclic/internal/anyring"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/katfile"
	"github.com/negacyclic/negacyclic/kat"
	"github.com/negacyclic/negacyclic/ntt"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/zq"
)

// A Solver answers with packages ntt and ring, on one word and one back end. It
// keeps the tables of its last question for the next.
type Solver[T zq.Word] struct {
	Backend asm.Backend

	params katfile.Params
	ring   *ring.Ring[T]
	plan   *ntt.Plan[T] // nil if there is no root
}

// Answer is a kat.Func. It skips other operations, and a q that does not fit T.
func (s *Solver[T]) Answer(q kat.Question) ([]uint64, error) {
	if !slices.Contains(katfile.PrimeOps, string(q.Op)) || bits.Len64(q.Q-1) > ct.Width[T]() {
		return nil, errors.ErrUnsupported
	}
	a, b := q.Inputs()
	return s.Compute(q.Op, katfile.Params{N: q.N, Q: q.Q, Root: q.Root, Block: q.BlockSize}, a, b)
}

// Compute returns the answer of one of katfile.PrimeOps.
func (s *Solver[T]) Compute(op kat.Op, p katfile.Params, aWords, bWords []uint64) ([]uint64, error) {
	if err := s.prepare(p); err != nil {
		return nil, err
	}
	a, b, dst := convert[T](aWords), convert[T](bWords), make([]T, p.N)
	var err error
	switch op {
	case kat.Forward:
		s.plan.Forward(dst, a)
	case kat.Inverse:
		s.plan.Inverse(dst, a)
	case kat.Pointwise:
		s.plan.Mul(dst, a, b)
	case kat.Montgomery:
		dst, err = s.montgomery(a, b)
	case kat.Product:
		s.ring.MulCoeffs(dst, a, b)
	}
	return convert[uint64](dst), err
}

func (s *Solver[T]) prepare(p katfile.Params) (err error) {
	if p == s.params {
		return nil
	}
	s.params, s.plan = katfile.Params{}, nil
	options := []ring.Option{ring.WithBackend(s.Backend)}
	if p.Root != 0 {
		s.plan, err = ntt.New[T](p.N, p.Q, ntt.WithBackend(s.Backend), ntt.WithRoot(p.Root), ntt.WithBlockSize(p.Block))
		if err != nil {
			return err
		}
		options = append(options, ring.WithRoot(p.Root), ring.WithBlockSize(p.Block))
	}
	if s.ring, err = anyring.New[T](p.N, p.Q, options...); err == nil {
		s.params = p
	}
	return err
}

// montgomery multiplies through Poly, whose own Montgomery factor never shows,
// and then applies the vectors' factor of 2^-64.
func (s *Solver[T]) montgomery(a, b []T) ([]T, error) {
	x, y := s.ring.NewPoly(), s.ring.NewPoly()
	m, err := zq.NewModulus[T](s.ring.Q())
	if err := errors.Join(err, x.SetNTT(a), y.SetNTT(b)); err != nil {
		return nil, err
	}
	half := T(m.Q()/2 + 1)
	return x.Mul(x, y).MulScalar(x, m.Pow(half, 64)).AppendNTT(nil)
}
