package main

import (
	"math/big"
	"slices"

	"github.com/tuneinsight/lattigo/v5/utils/factorization"

	"github.com/negacyclic/negacyclic/internal/katfile"
)

// around returns the nearest primes below and above 2^bits that are 1 mod
// order, as far as there are any within a factor of two that fit 64 bits.
func around(bits, order int) (primes []uint64) {
	bound := new(big.Int).Lsh(one, uint(bits))
	for _, side := range []struct{ start, step, length int }{{1 - order, -order, bits}, {1, order, bits + 1}} {
		q := new(big.Int).Add(bound, big.NewInt(int64(side.start)))
		for ; q.IsUint64() && q.BitLen() == side.length; q.Add(q, big.NewInt(int64(side.step))) {
			if q.ProbablyPrime(0) && q.Uint64()%uint64(order) == 1 {
				primes = append(primes, q.Uint64())
				break
			}
		}
	}
	return primes
}

// withRoot returns the transform with lattigo's choice of root: a power of the
// smallest generator from 3 up.
func withRoot(n int, q uint64, block int) katfile.Params {
	modulus, units := natural(q), natural(q-1)
	factors := factorization.GetFactors(natural(q - 1))
	g := big.NewInt(3)
	power := func(divisor *big.Int) uint64 {
		return new(big.Int).Exp(g, new(big.Int).Div(units, divisor), modulus).Uint64()
	}
	for slices.ContainsFunc(factors, func(f *big.Int) bool { return power(f) <= 1 }) {
		g.Add(g, one)
	}
	return katfile.Params{N: n, Q: q, Root: power(big.NewInt(int64(2 * n / block))), Block: block}
}
