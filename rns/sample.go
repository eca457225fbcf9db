package rns

import (
	"fmt"
	"io"

	"github.com/negacyclic/negacyclic/internal/sample"
)

// SampleUniform sets p to a uniform polynomial, by rejection sampling from rand.
// It draws the values of [Poly.SetNTT].
//
// It is variable-time in which candidates it rejects; that says nothing of those
// it keeps. A reader that gives only rejects is an [io.ErrNoProgress].
func (p *Poly) SampleUniform(rand io.Reader) error {
	r := p.ringFor("rns.SampleUniform")
	values := r.large.borrow(r.size())
	defer r.large.release(values)
	for i, m := range r.primes {
		if err := sample.Uniform(r.rowsOf(*values).row(i), rand, m.q, r.backend); err != nil {
			return fmt.Errorf("rns: %w", err)
		}
	}
	p.SetNTT(*values)
	return nil
}

// SampleBinomial draws each coefficient of p as the sum of eta bits of rand minus
// the sum of the next eta, for eta from 1 to 32.
func (p *Poly) SampleBinomial(rand io.Reader, eta int) error {
	return p.sampleSigned("rns.SampleBinomial", func(dst []int64) error { return sample.Binomial(dst, rand, eta, p.ring.backend) })
}

// SampleTernary draws each coefficient of p from -1, 0 and 1, equally likely.
// Each 32 of them are within 2^-77 of that in statistical distance.
func (p *Poly) SampleTernary(rand io.Reader) error {
	return p.sampleSigned("rns.SampleTernary", func(dst []int64) error { return sample.Ternary(dst, rand) })
}

// SampleFixedWeight sets p to a uniform choice among the polynomials with
// exactly weight coefficients of ±1, and zeros elsewhere, to within N·2^-62 in
// statistical distance.
func (p *Poly) SampleFixedWeight(rand io.Reader, weight int) error {
	return p.sampleSigned("rns.SampleFixedWeight", func(dst []int64) error { return sample.FixedWeight(dst, rand, weight) })
}

func (p *Poly) sampleSigned(op string, draw func(dst []int64) error) error {
	r := p.ringFor(op)
	words := r.small.borrow(r.n)
	defer r.small.release(words)
	coeffs := sample.Signed(*words)
	if err := draw(coeffs); err != nil {
		return fmt.Errorf("rns: %w", err)
	}
	p.SetSigned(coeffs)
	return nil
}
