package main

import (
	"crypto/rand"

	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/zq"
)

const n, t = 2048, 257

type poly = *ring.Poly[uint64]

var (
	q     = must(zq.Primes(n, 54, 1))[0] // 54 bits, and 1 mod 2n
	rq    = must(ring.New[uint64](n, q)) // for ciphertexts
	rt    = must(ring.New[uint64](n, t)) // for messages
	noise = must(ring.NewGaussian(3.2))
)

// A ciphertext of m has b + a·s = m + t·e.
type ciphertext struct{ b, a poly }

func newSecret() poly {
	s := rq.NewPoly()
	check(s.SampleTernary(rand.Reader))
	return s
}

// hide encrypts a polynomial of rq.
func hide(m, s poly) ciphertext {
	b, a, e := rq.NewPoly(), rq.NewPoly(), rq.NewPoly()
	check(a.SampleUniform(rand.Reader))
	check(e.SampleGaussian(rand.Reader, noise))
	b.Mul(a, s).Sub(m, b).Add(b, e.MulScalar(e, t))
	e.Clear()
	return ciphertext{b, a}
}

func encrypt(m, s poly) ciphertext {
	return hide(rq.NewPoly().SetSigned(m.AppendSigned(nil)), s)
}

func decrypt(c ciphertext, s poly) poly {
	noisy := rq.NewPoly().Set(c.b).MulAdd(c.a, s)
	return rt.NewPoly().SetSigned(noisy.AppendSigned(nil))
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func must[V any](value V, err error) V {
	check(err)
	return value
}
