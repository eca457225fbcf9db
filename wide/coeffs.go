package wide

import (
	"fmt"
	"io"
	"math/big"
	"slices"

	"github.com/negacyclic/negacyclic/internal/check"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/long"
	"github.com/negacyclic/negacyclic/internal/sample"
)

// SetCoeffs sets p to the polynomial with N coefficients of [Ring.Words] words, which
// may be any, and returns p.
func (p *Poly) SetCoeffs(coeffs []uint64) *Poly {
	const op = "wide.SetCoeffs"
	r := p.ringFor(op)
	check.Length(op, len(coeffs), r.size())
	r.arithmetic.Reduce(p.words, coeffs)
	return p.changed()
}

// AppendCoeffs appends the N coefficients of p, in [0, q) and of [Ring.Words] words, to dst.
func (p *Poly) AppendCoeffs(dst []uint64) []uint64 {
	p.ringFor("wide.AppendCoeffs")
	return append(dst, p.words...)
}

// SetSigned sets p to the polynomial with the N coefficients c, which may be any
// integers, and returns p. Its products are as fast as after [Poly.SetSmall] with a
// bound of 2^63.
func (p *Poly) SetSigned(c []int64) *Poly {
	const op = "wide.SetSigned"
	check.Length(op, len(c), p.ringFor(op).n)
	return p.setSmall(c, 1<<63)
}

// SetSmall is [Poly.SetSigned] for coefficients from -bound to bound, such as those of a
// secret or a digit. Products with p then use only the auxiliary primes that the public
// bound needs. A bound up to 2^62 follows p through [Poly.Set], [Poly.Neg],
// [Poly.MulMonomial] and [Poly.Automorphism]; any other change ends it.
//
// A coefficient beyond the bound is an [ErrRange]; it is variable-time in that one verdict.
func (p *Poly) SetSmall(c []int64, bound uint64) error {
	const op = "wide.SetSmall"
	check.Length(op, len(c), p.ringFor(op).n)
	var beyond uint64
	for _, x := range c {
		beyond |= ct.Less(bound, uint64(x^x>>63-x>>63))
	}
	if ct.Declassify(beyond) != 0 {
		return fmt.Errorf("wide: %w for the bound %d", ErrRange, bound)
	}
	p.setSmall(c, bound)
	return nil
}

func (p *Poly) setSmall(c []int64, bound uint64) *Poly {
	p.ring.arithmetic.FromSigned(p.words, c)
	p.image.OutdateSmall(bound)
	return p
}

// AppendSigned appends the N coefficients of p, centred in [-q/2, q/2), to dst. If one
// does not fit an int64 it returns dst and [ErrRange]; it is variable-time in that one
// verdict. [Poly.SignedBig] takes coefficients of any size.
func (p *Poly) AppendSigned(dst []int64) ([]int64, error) {
	r := p.ringFor("wide.AppendSigned")
	work := r.arithmetic.Scratch().Get()
	defer r.arithmetic.Scratch().Put(work)
	signed := sample.Signed((*work)[:r.n])
	if ct.Declassify(r.arithmetic.ToSigned(signed, p.words)) == 0 {
		return dst, fmt.Errorf("wide: %w for an int64; use SignedBig", ErrRange)
	}
	return append(dst, signed...), nil
}

// SetBig sets p to the polynomial with the N coefficients c, which may be any integers,
// and returns p. It is variable-time.
func (p *Poly) SetBig(c []*big.Int) *Poly {
	const op = "wide.SetBig"
	r := p.ringFor(op)
	check.Length(op, len(c), r.n)
	if slices.Contains(c, nil) {
		panic(op + ": a coefficient is nil")
	}
	for i, x := range c {
		r.arithmetic.FromBig(p.coefficient(i), x)
	}
	return p.changed()
}

// Big returns the N coefficients of p, in [0, q). It is variable-time.
func (p *Poly) Big() []*big.Int { return p.big(p.ringFor("wide.Big").n, long.Big) }

// SignedBig returns the N coefficients of p, centred in [-q/2, q/2). It is variable-time.
func (p *Poly) SignedBig() []*big.Int {
	r := p.ringFor("wide.SignedBig")
	return p.big(r.n, r.arithmetic.SignedBig)
}

func (p *Poly) big(n int, convert func([]uint64) *big.Int) []*big.Int {
	integers := make([]*big.Int, n)
	for i := range integers {
		integers[i] = convert(p.coefficient(i))
	}
	return integers
}

func (p *Poly) coefficient(i int) []uint64 {
	words := p.ring.arithmetic.Words()
	return p.words[i*words:][:words]
}

// SampleUniform sets p to a uniform polynomial, by rejection sampling from rand. A
// candidate for a coefficient is the fewest bytes that hold q-1, lowest first, cut to
// its bit length. No byte is read that is not used.
//
// It is variable-time in which candidates it rejects; that says nothing of those it
// keeps. A reader that gives only rejects is an [io.ErrNoProgress].
func (p *Poly) SampleUniform(rand io.Reader) error {
	r := p.ringFor("wide.SampleUniform")
	return prefixed(p.setUnlessError(func(words []uint64) error { return sample.UniformLong(words, r.n, rand, r.arithmetic.Modulus) }))
}

// setUnlessError sets p to the coefficients that fill makes, if it succeeds.
func (p *Poly) setUnlessError(fill func(words []uint64) error) error {
	work := p.ring.arithmetic.Scratch().Get()
	defer p.ring.arithmetic.Scratch().Put(work)
	if err := fill(*work); err != nil {
		return err
	}
	copy(p.words, *work)
	p.changed()
	return nil
}
