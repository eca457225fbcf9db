package ring

import (
	"fmt"
	"math/bits"

	"github.com/negacyclic/negacyclic/internal/sample"
	"github.com/negacyclic/negacyclic/internal/shake"
)

// Expand samples a vector, or a matrix row after row, from one seed, as FIPS 203
// and FIPS 204 do. It draws dst[i] from d, reading the XOF of the seed followed by
// suffix(b, i), which appends to the empty b what sets entry i apart. For a single
// polynomial suffix may be nil.
//
// The result is that of a sampler that reads crypto/sha3, but eight streams run at
// once on AVX-512 and four on AVX2, if seed and suffix are shorter than a block of
// the XOF. The seed is secret. Its length and the suffixes are public.
func (r *Ring[T]) Expand(dst []*Poly[T], d Distribution, xof XOF, seed []byte, suffix func(b []byte, i int) []byte) error {
	r.checkOwnsAll("ring.Expand", dst)
	streams, err := seeded(len(dst), xof, seed, suffix)
	if err != nil {
		return err
	}
	return prefixed(streams.Each(r.vec.Backend(), func(i int, s *shake.Stream) error { return r.drawPoly(dst[i], s, d) }))
}

// ExpandAndHash is [Ring.Expand], and then [Hash] of the message into sum. The hash takes
// a lane among the streams, so that it costs little more than one of them. Use it to hash
// a public key while its matrix expands.
func (r *Ring[T]) ExpandAndHash(dst []*Poly[T], d Distribution, xof XOF, seed []byte, suffix func(b []byte, i int) []byte, sum []byte, h HashFunc, message []byte) error {
	const op = "ring.ExpandAndHash"
	r.checkOwnsAll(op, dst)
	f, err := hashFunction(op, h, sum)
	if err != nil {
		return err
	}
	streams, err := seeded(len(dst), xof, seed, suffix)
	if err != nil {
		return err
	}
	return prefixed(streams.EachBeside(r.vec.Backend(), func(i int, s *shake.Stream) error { return r.drawPoly(dst[i], s, d) }, sum, f, message))
}

// ExpandCoeffs is [Ring.Expand] for the coefficients of one or more polynomials,
// end to end. It transforms nothing, except to undo the transform of a [Uniform].
func (r *Ring[T]) ExpandCoeffs(dst []T, d Distribution, xof XOF, seed []byte, suffix func(b []byte, i int) []byte) error {
	r.checkVectors("ring.ExpandCoeffs", dst)
	streams, err := seeded(r.count(dst), xof, seed, suffix)
	if err != nil {
		return err
	}
	return prefixed(streams.Each(r.vec.Backend(), func(i int, s *shake.Stream) error { return r.drawCoeffs(dst[i*r.n:][:r.n], s, d) }))
}

// drawPoly draws in place, as a stream cannot fail halfway.
func (r *Ring[T]) drawPoly(p *Poly[T], stream *shake.Stream, d Distribution) error {
	if r.drawsValues(d) {
		values, err := sample.UniformAnywhere(p.words, stream, r.q, r.vec.Backend())
		if err == nil {
			r.transform.ToMont(p.words, values)
		}
		return err
	}
	err := r.draw(p.words, stream, d)
	if err == nil {
		p.setCoeffs(p.words)
	}
	return err
}

// count returns the number of polynomials in a vector of coefficients.
func (r *Ring[T]) count(coeffs []T) int { return len(coeffs) >> bits.TrailingZeros(uint(r.n)) }

func seeded(count int, xof XOF, seed []byte, suffix func([]byte, int) []byte) (shake.Seeded, error) {
	rate, err := xof.rate()
	if err == nil && suffix == nil && count > 1 {
		err = fmt.Errorf("ring: %w: with no suffix, all %d polynomials would be the same; give each its own", ErrParameter, count)
	}
	return shake.Seeded{Rate: rate, Count: count, Seed: seed, Suffix: suffix}, err
}
