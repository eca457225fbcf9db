package primitive

import (
	"math/bits"

	lattigo "github.com/tuneinsight/lattigo/v5/ring"

	"github.com/negacyclic/negacyclic/zq"
)

const (
	lattigoMaxBits = 61
	standInBits    = 50
)

// Lattigo prepares lattigo's side of a comparison, always on 64-bit words. Its
// time does not depend on q, so a 50-bit prime stands in where it cannot take q.
func Lattigo(n int, q uint64) (Subject, error) {
	if q%uint64(2*n) != 1 || bits.Len64(q) > lattigoMaxBits {
		var err error
		if q, err = Prime(n, standInBits); err != nil {
			return Subject{}, err
		}
	}
	r, err := lattigo.NewRing(n, []uint64{q})
	if err != nil {
		return Subject{}, err
	}
	s := r.SubRings[0]
	work := func(op Op, at Placement) func() {
		a := uniform[uint64](1, n, q, at)
		switch op {
		case Forward:
			return func() { s.NTT(a, a) }
		case Inverse:
			return func() { s.INTT(a, a) }
		}
		b, dst, spare := uniform[uint64](2, n, q, at), place[uint64](n, at), place[uint64](n, at)
		return func() {
			s.NTT(a, dst)
			s.NTT(b, spare)
			s.MulCoeffsBarrett(dst, spare, dst)
			s.INTT(dst, dst)
		}
	}
	return Subject{Work: work}, nil
}

// Prime returns the largest prime of that many bits with a full transform of length n.
func Prime(n, bits int) (uint64, error) {
	primes, err := zq.Primes(n, bits, 1)
	if err != nil {
		return 0, err
	}
	return primes[0], nil
}
