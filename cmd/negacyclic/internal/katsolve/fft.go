package katsolve

import (
	"errors"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/fft"
	"github.com/negacyclic/negacyclic/kat"
)

// folded answers the products modulo 2^64 whose inputs, as signed integers, are
// small enough for package fft to be exact.
func folded(backend asm.Backend) kat.Func {
	return func(q kat.Question) ([]uint64, error) {
		if q.Op != kat.Product || q.Q != 0 {
			return nil, errors.ErrUnsupported
		}
		r, err := fft.NewRing(q.N, fft.WithBackend(backend))
		if err != nil {
			return nil, err
		}
		a, b := q.Inputs()
		product := make([]int64, q.N)
		err = r.MulExact(product, convert[int64](a), convert[int64](b))
		if errors.Is(err, fft.ErrInexact) {
			return nil, errors.ErrUnsupported
		}
		return convert[uint64](product), err
	}
}
