package ring

import (
	"fmt"
	"io"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/sample"
)

// SampleUniform sets p to a uniform polynomial, by rejection sampling from rand.
// It draws the values of [Poly.SetNTT], or coefficients if the ring has no
// transform. In [MLKEM] it is SampleNTT of FIPS 203, and in [MLDSA] RejNTTPoly
// of FIPS 204.
//
// It is variable-time in which candidates it rejects; that says nothing of those
// it keeps. A reader that gives only rejects is an [io.ErrNoProgress].
func (p *Poly[T]) SampleUniform(rand io.Reader) error {
	return p.sample("ring.SampleUniform", rand, Uniform{})
}

// SampleBinomial draws each coefficient of p as the sum of eta bits of rand minus
// the sum of the next eta, for eta from 1 to 32. That is SamplePolyCBD of FIPS 203.
func (p *Poly[T]) SampleBinomial(rand io.Reader, eta int) error {
	return p.sample("ring.SampleBinomial", rand, Binomial(eta))
}

// SampleBinary draws each coefficient of p from 0 and 1, equally likely, as the keys
// of TFHE are. They are the bits of the next ⌈N/8⌉ bytes of rand, lowest first.
func (p *Poly[T]) SampleBinary(rand io.Reader) error {
	return p.sample("ring.SampleBinary", rand, Binary{})
}

// SampleTernary draws each coefficient of p from -1, 0 and 1, equally likely.
// Each 32 of them are within 2^-77 of that in statistical distance.
func (p *Poly[T]) SampleTernary(rand io.Reader) error {
	return p.sample("ring.SampleTernary", rand, Ternary{})
}

// SampleFixedWeight sets p to a uniform choice among the polynomials with
// exactly weight coefficients of ±1, and zeros elsewhere, to within N·2^-62 in
// statistical distance.
func (p *Poly[T]) SampleFixedWeight(rand io.Reader, weight int) error {
	return p.sample("ring.SampleFixedWeight", rand, FixedWeight(weight))
}

// SampleGaussian draws each coefficient of p from g.
func (p *Poly[T]) SampleGaussian(rand io.Reader, g *Gaussian) error {
	return p.sample("ring.SampleGaussian", rand, g)
}

func (p *Poly[T]) sample(op string, rand io.Reader, d Distribution) error {
	r := p.ringFor(op)
	drawn := r.words.Get()
	defer r.words.Put(drawn)
	if err := r.draw(*drawn, rand, d); err != nil {
		return fmt.Errorf("ring: %w", err)
	}
	p.adoptDrawn(*drawn, d)
	return nil
}

// SampleCoeffs draws a polynomial from d, reading rand, and sets dst to its N
// coefficients. It transforms nothing, except to undo the transform of a [Uniform].
func (r *Ring[T]) SampleCoeffs(dst []T, d Distribution, rand io.Reader) error {
	r.checkSlices("ring.SampleCoeffs", dst)
	drawn := r.words.Get()
	defer r.words.Put(drawn)
	if err := r.drawCoeffs(*drawn, rand, d); err != nil {
		return fmt.Errorf("ring: %w", err)
	}
	copy(dst, *drawn)
	return nil
}

// A Gaussian is the discrete Gaussian distribution over the integers, centred on
// zero. It is immutable, and belongs to no one ring. Make one with [NewGaussian].
type Gaussian struct {
	noEncoding[Gaussian] `store:"the sigma given to NewGaussian"`
	tables
}

// tables lends a Gaussian's to package rns.
type tables = sample.Lender

// NewGaussian prepares the distribution in which x has a probability
// proportional to exp(-x²/2σ²), for any finite sigma from 0.5. A sample is within
// 2^-52 of that in statistical distance, and within 2^-56 for sigma up to 16.
// Its time grows with sigma up to 16, and with log sigma beyond.
// NewGaussian itself is variable-time.
//
// A sigma above 2^56 is for smudging, with rns.Poly.SampleGaussian; in this package it
// is an [ErrParameter]. Such a sample x hides an error e as the ideal one does: x+e is
// within 0.4·|e|/σ of x in statistical distance, even where that is far below 2^-52.
func NewGaussian(sigma float64) (*Gaussian, error) {
	g, err := sample.NewGaussian(sigma)
	if err != nil {
		return nil, fmt.Errorf("ring: %w", err)
	}
	return &Gaussian{tables: sample.Lend(g)}, nil
}

// Sample fills dst, of any length, with independent samples. After an error dst
// is zero.
func (g *Gaussian) Sample(dst []int64, rand io.Reader) error {
	if err := g.sample(dst, rand, asm.Best()); err != nil {
		clear(dst)
		return fmt.Errorf("ring: %w", err)
	}
	return nil
}

func (g *Gaussian) sample(dst []int64, rand io.Reader, backend asm.Backend) error {
	if g == nil || sample.LentBy(g) == nil {
		return fmt.Errorf("%w: the Gaussian has no sigma; make it with NewGaussian", ErrParameter)
	}
	return sample.LentBy(g).Sample(dst, rand, backend)
}
