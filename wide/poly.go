package wide

import (
	"fmt"
	"math/big"

	"github.com/negacyclic/negacyclic/internal/galois"
	"github.com/negacyclic/negacyclic/internal/long"
	"github.com/negacyclic/negacyclic/internal/longcrt"
	"github.com/negacyclic/negacyclic/internal/scratch"
)

// A Poly is an element of a [Ring]. It is transformed at its first use as a factor, and
// not again until it changes. Make one with [Ring.NewPoly], and copy it with [Poly.Set]:
// assigning the struct only makes a second name for the same polynomial.
//
// Any number of goroutines may read a Poly, or use it as an operand, while none writes
// it. Polynomials of two rings mix if N and q agree.
type Poly struct{ *element }

// An element keeps the words two pointers away, where package fmt does not follow.
type element struct{ *contents }

type contents struct {
	ring  *Ring
	words []uint64 // the coefficients, in [0, q)
	image longcrt.Image
}

// NewPoly returns a new polynomial, set to zero.
func (r *Ring) NewPoly() *Poly {
	r.checkMade("wide.NewPoly")
	c := &contents{ring: r, words: scratch.Aligned[uint64](r.size())}
	r.arithmetic.InitImage(&c.image, c.words)
	return &Poly{&element{c}}
}

// Ring returns the ring that made p, or nil if none did.
func (p *Poly) Ring() *Ring {
	if !p.isMade() {
		return nil
	}
	return p.ring
}

// String names the ring of p. It shows no coefficient, so that a secret does not reach
// a log by accident.
func (p Poly) String() string { return fmt.Sprintf("Poly in %v", p.Ring()) }

// changed ends every operation that writes p.words, and knows no bound on them.
func (p *Poly) changed() *Poly {
	p.image.Outdate()
	return p
}

// Clear sets p = 0, erases all that it held, and returns p.
func (p *Poly) Clear() *Poly {
	p.ringFor("wide.Clear")
	clear(p.words)
	p.image.Erase()
	return p
}

// Set sets p = a, and returns p.
func (p *Poly) Set(a *Poly) *Poly {
	r := p.ringWith("wide.Set", a)
	copy(p.words, a.words)
	r.arithmetic.Follow(&p.image, &a.image)
	return p
}

// Equal reports whether p = a, in constant time.
func (p *Poly) Equal(a *Poly) bool {
	p.ringWith("wide.Equal", a)
	return long.Equal(p.words, a.words)
}

// Add sets p = a+b, and returns p.
func (p *Poly) Add(a, b *Poly) *Poly {
	p.ringWith("wide.Add", a, b).arithmetic.Add(p.words, a.words, b.words)
	return p.changed()
}

// Sub sets p = a-b, and returns p.
func (p *Poly) Sub(a, b *Poly) *Poly {
	p.ringWith("wide.Sub", a, b).arithmetic.Sub(p.words, a.words, b.words)
	return p.changed()
}

// Neg sets p = -a, and returns p.
func (p *Poly) Neg(a *Poly) *Poly {
	p.ringWith("wide.Neg", a).arithmetic.Neg(p.words, a.words)
	p.image.OutdateLike(&a.image)
	return p
}

// MulScalar sets p = a·s, for any word s, and returns p.
func (p *Poly) MulScalar(a *Poly, s uint64) *Poly {
	p.ringWith("wide.MulScalar", a).arithmetic.Scale(p.words, a.words, []uint64{s})
	return p.changed()
}

// MulBig sets p = a·s, for any integer s, and returns p. It is variable-time in s.
func (p *Poly) MulBig(a *Poly, s *big.Int) *Poly {
	const op = "wide.MulBig"
	m := p.ringWith(op, a).arithmetic
	if s == nil {
		panic(op + ": the scalar is nil")
	}
	var space [long.MaxWords]uint64
	residue := space[:m.Words()]
	m.FromBig(residue, s)
	for len(residue) > 1 && residue[len(residue)-1] == 0 {
		residue = residue[:len(residue)-1]
	}
	m.Scale(p.words, a.words, residue)
	return p.changed()
}

// Mul sets p = a·b, and returns p.
func (p *Poly) Mul(a, b *Poly) *Poly { return p.mul("wide.Mul", a, b, false) }

// MulAdd sets p += a·b, and returns p.
func (p *Poly) MulAdd(a, b *Poly) *Poly { return p.mul("wide.MulAdd", a, b, true) }

func (p *Poly) mul(op string, a, b *Poly, add bool) *Poly {
	p.ringWith(op, a, b).arithmetic.Dot(p.words, add, 1, func(int) (x, y *longcrt.Image) { return &a.image, &b.image })
	return p.changed()
}

// InnerProduct sets p to the sum of a[i]·b[i], and returns p. The vectors have one
// length, which may be zero. It is much faster than a loop of [Poly.MulAdd], as it
// returns to coefficients once for 64 terms or more.
func (p *Poly) InnerProduct(a, b []*Poly) *Poly {
	const op = "wide.InnerProduct"
	if len(a) != len(b) {
		panic(fmt.Sprintf("%s: the vectors have lengths %d and %d", op, len(a), len(b)))
	}
	p.ringWith(op, a...)
	p.ringWith(op, b...).arithmetic.Dot(p.words, false, len(a), func(i int) (x, y *longcrt.Image) { return &a[i].image, &b[i].image })
	return p.changed()
}

// MulMonomial sets p = a·X^k, for any public k, and returns p.
func (p *Poly) MulMonomial(a *Poly, k int) *Poly {
	p.ringWith("wide.MulMonomial", a)
	return p.substitute(a, k, 1)
}

// Automorphism sets p = a(X^k), for any odd k. An even k is an [ErrParameter].
func (p *Poly) Automorphism(a *Poly, k int) error {
	p.ringWith("wide.Automorphism", a)
	if err := galois.Check(k); err != nil {
		return prefixed(err)
	}
	p.substitute(a, 0, k)
	return nil
}

// substitute sets p = X^shift·a(X^step).
func (p *Poly) substitute(a *Poly, shift, step int) *Poly {
	p.ring.arithmetic.Substitute(p.words, a.words, shift, step)
	p.image.OutdateLike(&a.image)
	return p
}
