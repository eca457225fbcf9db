package main

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/negacyclic/negacyclic/internal/katfile"
)

// A poly has integer coefficients, constant term first.
type poly []*big.Int

var (
	one     = big.NewInt(1)
	twoTo64 = new(big.Int).Lsh(one, 64)
)

func natural(x uint64) *big.Int { return new(big.Int).SetUint64(x) }

func lift(words []uint64, integer func(uint64) *big.Int) poly {
	p := make(poly, len(words))
	for i, word := range words {
		p[i] = integer(word)
	}
	return p
}

// define is the oracle that works from the definitions, with math/big.
func define(op string, p katfile.Params, aWords, bWords []uint64) []uint64 {
	q := twoTo64
	if p.Q != 0 {
		q = natural(p.Q)
	}
	a, b := lift(aWords, natural), lift(bWords, natural)
	t := transform{q, natural(p.Root), p.N / p.Block, p.Block}
	switch op {
	case katfile.Forward:
		return t.forward(a).mod(q)
	case katfile.Inverse:
		return t.inverse(a).mod(q)
	case katfile.Pointwise:
		return t.pointwise(a, b).mod(q)
	case katfile.Montgomery:
		reduced := lift(t.pointwise(a, b).mod(q), natural)
		return reduced.times(poly{new(big.Int).ModInverse(twoTo64, q)}).mod(q)
	case katfile.Product:
		return a.times(b).remainder(p.N, big.NewInt(-1)).mod(q)
	case katfile.Cyclic:
		return a.times(b).remainder(p.N, one).mod(q)
	case katfile.Plain:
		return a.times(b).mod(q)
	case katfile.Signed:
		signed := func(x uint64) *big.Int { return big.NewInt(int64(x)) }
		var words []uint64
		for _, c := range lift(aWords, signed).times(lift(bWords, signed)) {
			words = append(words, split(c, katfile.SignedWords, 64).mod(q)...)
		}
		return words
	}
	product := new(big.Int).Mul(a.join(64), b.join(64))
	return split(product, len(a)+len(b), 64).mod(q)
}

func (p poly) mod(q *big.Int) []uint64 {
	words := make([]uint64, len(p))
	for i, c := range p {
		words[i] = new(big.Int).Mod(c, q).Uint64()
	}
	return words
}

// times multiplies coefficients of up to 64 bits over the integers, by evaluating
// at a power of two that keeps them apart. Their bias makes them positive.
func (p poly) times(other poly) poly {
	const width = 192
	n := len(p) + len(other) - 1
	bias := new(big.Int).Lsh(one, width-1)
	value := new(big.Int).Mul(p.join(width), other.join(width))
	product := split(value.Add(value, slices.Repeat(poly{bias}, n).join(width)), n, width)
	for _, c := range product {
		c.Sub(c, bias)
	}
	return product
}

// join returns p(2^width).
func (p poly) join(width int) *big.Int {
	if len(p) == 1 {
		return new(big.Int).Set(p[0])
	}
	half := len(p) / 2
	high := p[half:].join(width)
	return high.Add(high.Lsh(high, uint(half*width)), p[:half].join(width))
}

// split returns the n low digits of x in base 2^width, in two's complement.
func split(x *big.Int, n, width int) poly {
	mask := new(big.Int).Lsh(one, uint(n*width))
	x = mask.And(x, mask.Sub(mask, one))
	if n == 1 {
		return poly{x}
	}
	half := n / 2
	return append(split(x, half, width), split(new(big.Int).Rsh(x, uint(half*width)), n-half, width)...)
}

// remainder returns p modulo X^n - zeta, and overwrites p.
func (p poly) remainder(n int, zeta *big.Int) poly {
	for i := len(p) - 1; i >= n; i-- {
		p[i-n].Add(p[i-n], new(big.Int).Mul(p[i], zeta))
	}
	return p[:n]
}

// A transform splits X^N+1 into the given number of factors X^d - ζ(i).
type transform struct {
	q, root   *big.Int
	blocks, d int
}

func (t transform) pow(x *big.Int, exponent int) *big.Int {
	return new(big.Int).Exp(x, big.NewInt(int64(exponent)), t.q)
}

func (t transform) bitrev(i int) int {
	return int(bits.Reverse32(uint32(i)) >> (33 - bits.Len(uint(t.blocks))))
}

func (t transform) pointwise(a, b poly) (product poly) {
	for i := range t.blocks {
		zeta, from, to := t.pow(t.root, 2*t.bitrev(i)+1), i*t.d, (i+1)*t.d
		product = append(product, a[from:to].times(b[from:to]).remainder(t.d, zeta)...)
	}
	return product
}

// forward sets word j of block i to the sum over k of a[k·d+j]·ζ(i)^k.
func (t transform) forward(a poly) poly {
	out := make(poly, len(a))
	for j := range t.d {
		for i, value := range t.values(every(a[j:], t.d), t.root, t.pow(t.root, 2)) {
			out[t.bitrev(i)*t.d+j] = value
		}
	}
	return out
}

// inverse sets coefficient k·d+j to the mean over i of a[i·d+j]·ζ(i)^-k.
func (t transform) inverse(a poly) poly {
	out := make(poly, len(a))
	back := t.pow(t.root, -1)
	for j := range t.d {
		inOrder := make(poly, t.blocks)
		for i := range inOrder {
			inOrder[i] = a[t.bitrev(i)*t.d+j]
		}
		factor := t.pow(big.NewInt(int64(t.blocks)), -1)
		for k, sum := range t.values(inOrder, one, t.pow(back, 2)) {
			out[k*t.d+j] = sum.Mul(sum, factor)
			factor.Mod(factor.Mul(factor, back), t.q)
		}
	}
	return out
}

// values returns p at x, x·ω, x·ω², …, for ω of order len(p). A long p is taken
// as even(X²) + X·odd(X²), and a short one by Horner's rule.
func (t transform) values(p poly, x, omega *big.Int) poly {
	const short = 8
	var even, odd poly
	if len(p) > short {
		x2, omega2 := t.pow(x, 2), t.pow(omega, 2)
		even, odd = t.values(every(p, 2), x2, omega2), t.values(every(p[1:], 2), x2, omega2)
	}
	values := make(poly, len(p))
	x = new(big.Int).Set(x)
	for i := range values {
		terms := p
		if even != nil {
			terms = poly{even[i%len(even)], odd[i%len(odd)]}
		}
		sum := new(big.Int)
		for _, c := range slices.Backward(terms) {
			sum.Add(sum.Mul(sum, x), c)
		}
		values[i] = sum.Mod(sum, t.q)
		x.Mod(x.Mul(x, omega), t.q)
	}
	return values
}

func every(p poly, step int) (some poly) {
	for i := 0; i < len(p); i += step {
		some = append(some, p[i])
	}
	return some
}
