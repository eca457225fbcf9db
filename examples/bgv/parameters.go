package main

import (
	"math/big"
	"slices"

	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/rns"
	"github.com/negacyclic/negacyclic/zq"
)

const (
	t           = 65537 // the modulus of messages
	primeCount  = 4     // in Q
	digitPrimes = 2     // in P, and in each digit of a key switch
	primeBits   = 36
	sigma       = 3.2
)

// A scheme holds the public parameters.
type scheme struct {
	plain    *ring.Ring[uint64] // modulo t
	qp       *rns.Ring          // of keys
	levels   []*rns.Ring        // of ciphertexts: level i has the first i+1 primes of Q
	digits   []*rns.Ring        // they share out the primes of Q
	switcher *rns.Switcher
	noise    *ring.Gaussian
	special  *big.Int // P
	tInverse *big.Int // modulo QP
}

func newScheme(n int) *scheme {
	primes := must(zq.Primes(n, primeBits, primeCount+digitPrimes))
	slices.Reverse(primes) // P has the largest
	q, p, qp := primes[:primeCount], primes[primeCount:], must(rns.New(n, primes))
	s := &scheme{
		plain:    must(ring.New[uint64](n, t)),
		qp:       qp,
		switcher: must(rns.NewSwitcher(qp, len(p), digitPrimes)),
		noise:    must(ring.NewGaussian(sigma)),
		special:  must(qp.Subring(p)).Q(),
		tInverse: new(big.Int).ModInverse(big.NewInt(t), qp.Q()),
	}
	for i := range q {
		s.levels = append(s.levels, must(qp.Subring(q[:i+1])))
	}
	for digit := range slices.Chunk(q, digitPrimes) {
		s.digits = append(s.digits, must(qp.Subring(digit)))
	}
	return s
}

func (s *scheme) top() *rns.Ring { return s.levels[primeCount-1] }

// The parameters are fixed and crypto/rand does not fail, so an error is a bug.

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func must[V any](value V, err error) V {
	check(err)
	return value
}
