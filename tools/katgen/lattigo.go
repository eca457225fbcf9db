package main

import (
	"github.com/tuneinsight/lattigo/v5/ring"

	"github.com/negacyclic/negacyclic/internal/katfile"
)

// lattigoTakes reports whether p is within lattigo's loops and lazy ranges.
func lattigoTakes(p katfile.Params) bool {
	return p.N >= ring.MinimumRingDegreeForLoopUnrolledOperations && p.Q < 1<<61
}

// lattigoOracle uses lattigo's own root, whatever the parameters say.
func lattigoOracle() oracle {
	var s *ring.SubRing
	return func(op string, p katfile.Params, a, b []uint64) []uint64 {
		if s == nil || s.N != p.N || s.Modulus != p.Q {
			r, err := ring.NewRing(p.N, []uint64{p.Q})
			must(err)
			s = r.SubRings[0]
		}
		dst := make([]uint64, p.N)
		switch op {
		case katfile.Forward:
			s.NTT(a, dst)
		case katfile.Inverse:
			s.INTT(a, dst)
		case katfile.Pointwise:
			s.MulCoeffsBarrett(a, b, dst)
		case katfile.Montgomery:
			s.MulCoeffsMontgomery(a, b, dst)
		case katfile.Product:
			values := make([]uint64, p.N)
			s.NTT(a, dst)
			s.NTT(b, values)
			s.MulCoeffsBarrett(dst, values, dst)
			s.INTT(dst, dst)
		default:
			panic("lattigo has no " + op)
		}
		return dst
	}
}
