package rns

import (
	"fmt"
	"io"

	"github.com/negacyclic/negacyclic/internal/sample"
	"github.com/negacyclic/negacyclic/ring"
)

// SampleGaussian draws each coefficient of p from g, and reduces it modulo Q. Here g may
// have any sigma, such as the 2^256 that smudges a share of a decryption:
// [ring.NewGaussian] says how well that hides.
func (p *Poly) SampleGaussian(rand io.Reader, g *ring.Gaussian) error {
	const op = "rns.SampleGaussian"
	if g != nil {
		if tables := sample.LentBy(g); tables != nil && tables.Shift() > 0 {
			return p.sampleLong(op, rand, tables)
		}
	}
	return p.sampleSigned(op, func(dst []int64) error { return g.Sample(dst, rand) })
}

// longSamples are as sample.Gaussian.SampleLong leaves them.
type longSamples struct {
	top   []int64
	low   []uint64
	shift int
}

func (p *Poly) sampleLong(op string, rand io.Reader, g *sample.Gaussian) error {
	r := p.ringFor(op)
	words := r.large.borrow((2 + g.Limbs()) * r.n)
	defer r.large.release(words)
	drawn, spare := longSamples{sample.Signed((*words)[:r.n]), (*words)[2*r.n:], g.Shift()}, (*words)[r.n:2*r.n]
	if err := g.SampleLong(drawn.top, drawn.low, spare, rand, r.backend); err != nil {
		return fmt.Errorf("rns: %w", err)
	}
	eachRowWith(r, p.rows, p.rows, p.rows, drawn, func(s rowStep[longSamples]) {
		s.vec.FromSigned(s.dst, s.extra.top)
		s.vec.Scale(s.dst, s.dst, s.divisor.Pow(2, uint64(s.extra.shift)))
		for low, weight := s.extra.low, uint64(1); len(low) > 0; low = low[len(s.dst):] {
			s.vec.ScaleAdd(s.dst, low[:len(s.dst)], weight)
			_, weight = s.divisor.DivMod(weight, 0)
		}
		s.ForwardMont(s.dst, s.dst)
	})
	return nil
}
