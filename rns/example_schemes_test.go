package rns_test

import (
	"crypto/rand"
	"fmt"
	"math/big"
	"slices"

	"github.com/negacyclic/negacyclic/fft"
	"github.com/negacyclic/negacyclic/rns"
	"github.com/negacyclic/negacyclic/zq"
)

// The rings of these examples are far too small to be secure.

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func must[V any](value V, err error) V {
	check(err)
	return value
}

// hide returns b and a, such that b + a·secret is the message plus small noise.
func hide(message, secret *rns.Poly) []*rns.Poly {
	a, b := secret.Ring().NewPoly(), secret.Ring().NewPoly()
	check(a.SampleUniform(rand.Reader))
	check(b.SampleBinomial(rand.Reader, 21))
	b.Add(b, message).MulAdd(a, secret)
	return []*rns.Poly{b, a.Neg(a)}
}

// newKey hides P·from under the secret to. Row i has it modulo the primes of digit
// i, and zero modulo the others.
func newKey(from, to *rns.Poly, special, digit int) (key [][]*rns.Poly) {
	qp := from.Ring()
	primes := qp.Primes()
	q, p := primes[:len(primes)-special], must(qp.Subring(primes[len(primes)-special:]))
	for primes := range slices.Chunk(q, digit) {
		part, r := qp.NewPoly(), must(qp.Subring(primes))
		part.View(r).MulBig(from.View(r), p.Q())
		key = append(key, hide(part, to))
	}
	return key
}

// A switch turns a product with one secret into a pair under another.
func ExampleSwitcher() {
	primes := must(zq.Primes(4, 50, 5))
	qp := must(rns.New(4, primes))
	switcher, level := must(rns.NewSwitcher(qp, 2, 2)), must(qp.Subring(primes[:3]))
	from, to := qp.NewPoly().SetSigned([]int64{0, 1, 0, 0}), qp.NewPoly().SetSigned([]int64{1, -1, 0, 1})

	a, pair := level.NewPoly(), level.NewVector(2)
	check(a.SetFloats([]float64{1, 2, 3, 4}, 0x1p100))
	switcher.Switch(pair, a, newKey(from, to, 2, 2))

	product := pair[0].MulAdd(pair[1], to.View(level)) // a·from, and a little noise
	fmt.Println(must(product.AppendFloats(nil, 0x1p100)))
	// Output: [-4 1 2 3]
}

// Hoisting decomposes a ciphertext once for all its rotations.
func ExampleSwitcher_SwitchDigits() {
	primes := must(zq.Primes(4, 50, 5))
	qp := must(rns.New(4, primes))
	switcher, level := must(rns.NewSwitcher(qp, 2, 2)), must(qp.Subring(primes[:3]))
	secret, message := qp.NewPoly().SetSigned([]int64{1, -1, 0, 1}), level.NewPoly()
	check(message.SetFloats([]float64{1, 2, 3, 4}, 0x1p100))
	c := hide(message, secret.View(level))

	digits := switcher.NewDigits(level)
	switcher.Decompose(digits, c[1])
	for _, k := range []int{3, 5} {
		moved, b, pair := qp.NewPoly(), level.NewPoly(), level.NewVector(2)
		check(moved.Automorphism(secret, k))
		check(switcher.SwitchDigits(pair, digits, k, newKey(moved, secret, 2, 2)))
		check(b.Automorphism(c[0], k))

		b.Add(b, pair[0]).MulAdd(pair[1], secret.View(level))
		fmt.Println(must(b.AppendFloats(nil, 0x1p100)))
	}
	// Output:
	// [1 4 -3 2]
	// [1 -2 3 -4]
}

// BFV multiplies ciphertexts over the integers, scales by t/Q and rounds. Further
// primes, whose product M is above t·N·Q, give it the room.
func Example_bfvProduct() {
	const n, t = 4, 65537
	primes := must(zq.Primes(n, 50, 5))
	qm := must(rns.New(n, primes))
	q, m := must(qm.Subring(primes[:2])), must(qm.Subring(primes[2:]))
	secret, delta := q.NewPoly().SetSigned([]int64{1, -1, 0, 1}), q.Q()
	delta.Div(delta, big.NewInt(t))
	encrypt := func(message ...int64) []*rns.Poly {
		p := q.NewPoly().SetSigned(message)
		return hide(p.MulBig(p, delta), secret)
	}
	x, y := encrypt(1, 2, 0, 0), encrypt(10, 0, 30, 0)

	extend := func(c []*rns.Poly) (b, a *rns.Poly) { return qm.NewPoly().Extend(c[0]), qm.NewPoly().Extend(c[1]) }
	scale := func(p *rns.Poly) *rns.Poly { return q.NewPoly().Extend(m.NewPoly().Rescale(p.MulScalar(p, t))) }
	x0, x1 := extend(x)
	y0, y1 := extend(y)
	c0 := scale(qm.NewPoly().Mul(x0, y0))
	c1 := scale(qm.NewPoly().InnerProduct([]*rns.Poly{x0, x1}, []*rns.Poly{y1, y0}))
	c2 := scale(qm.NewPoly().Mul(x1, y1)) // a Switcher would take this one off

	product := make([]uint64, n)
	check(q.Round(product, c0.MulAdd(c1.MulAdd(c2, secret), secret).AppendCoeffs(nil), t))
	fmt.Println(product)
	// Output: [10 20 30 60]
}

// CKKS encodes slots as the coefficients of a real polynomial, at a scale. Products
// multiply slots, and X → X^5 rotates them to the left. Package fft is not constant-time.
func Example_ckksEncoding() {
	const n, scale = 8, 0x1p70
	r, plain := must(rns.New(n, must(zq.Primes(n, 50, 3)))), must(fft.NewRing(n)).NewPoly()
	encode := func(slots ...complex128) *rns.Poly {
		p := r.NewPoly()
		check(p.SetFloats(plain.SetSlots(slots).AppendCoeffs(nil), scale))
		return p
	}
	decode := func(p *rns.Poly, scale float64) []complex128 {
		return plain.SetCoeffs(must(p.AppendFloats(nil, scale))).AppendSlots(nil)
	}

	p := encode(1+1i, 2+1i, 3+1i, 4+1i)
	p.Mul(p, encode(10, 20, 30, 40))
	fmt.Printf("%.3f\n", decode(p, scale*scale))
	check(p.Automorphism(p, 5))
	fmt.Printf("%.3f\n", decode(p, scale*scale))
	// Output:
	// [(10.000+10.000i) (40.000+20.000i) (90.000+30.000i) (160.000+40.000i)]
	// [(40.000+20.000i) (90.000+30.000i) (160.000+40.000i) (10.000+10.000i)]
}
