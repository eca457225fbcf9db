package main

import (
	"math/big"
	"slices"
	"sync"

	"github.com/negacyclic/negacyclic/fft"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/rns"
	"github.com/negacyclic/negacyclic/zq"
)

const (
	n           = 1 << 14
	slotCount   = n / 2
	depth       = 6 // the products in a row that a fresh ciphertext allows
	scaleBits   = 45
	freshScale  = 1 << scaleBits
	digitPrimes = 2 // in P, and in each digit of a key switch
	sigma       = 3.2
)

// parameters are public, and the same for all keys.
type parameters struct {
	real     *fft.Ring   // of encoded slots
	qp       *rns.Ring   // of switching keys
	masking  *rns.Ring   // of the public key: Q, and one prime of P
	levels   []*rns.Ring // of ciphertexts: level i has the first i+1 primes of Q
	digits   []*rns.Ring // they share out the primes of Q
	special  *big.Int    // P
	switcher *rns.Switcher
	gaussian *ring.Gaussian
	spare    sync.Pool // of borrow
}

var sharedParameters = sync.OnceValue(func() *parameters {
	q := slices.Concat(must(zq.Primes(n, 55, 1)), must(zq.Primes(n, scaleBits, depth)))
	p := must(zq.Primes(n, 56, digitPrimes))
	qp := must(rns.New(n, slices.Concat(q, p)))
	s := &parameters{
		real:     must(fft.NewRing(n)),
		qp:       qp,
		masking:  must(qp.Subring(slices.Concat(q, p[:1]))),
		special:  must(qp.Subring(p)).Q(),
		switcher: must(rns.NewSwitcher(qp, len(p), digitPrimes)),
		gaussian: must(ring.NewGaussian(sigma)),
		spare:    sync.Pool{New: func() any { return (*[3]*rns.Poly)(qp.NewVector(3)) }},
	}
	for i := range q {
		s.levels = append(s.levels, must(qp.Subring(q[:i+1])))
	}
	for digit := range slices.Chunk(q, digitPrimes) {
		s.digits = append(s.digits, must(qp.Subring(digit)))
	}
	return s
})

// borrow lends three polynomials of r, which hold anything. New ones would have to be
// zeroed and collected, which costs more than a product.
func (p *parameters) borrow(r *rns.Ring) (x, y, z *rns.Poly, release func()) {
	v := p.spare.Get().(*[3]*rns.Poly)
	return v[0].View(r), v[1].View(r), v[2].View(r), func() { p.spare.Put(v) }
}

// The parameters are fixed and the streams do not fail, so an error is a bug.

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func must[V any](value V, err error) V {
	check(err)
	return value
}
