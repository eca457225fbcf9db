package wide

import (
	"encoding/xml"
	"fmt"
	"io"
	"math/big"

	"github.com/negacyclic/negacyclic/internal/codec"
	"github.com/negacyclic/negacyclic/internal/pack"
	"github.com/negacyclic/negacyclic/internal/refuse"
)

// errNoRing is an error, not a panic, as encoding/gob and the like make zero values by
// themselves.
var errNoRing = fmt.Errorf("wide: %w: the Poly has no ring; make it with Ring.NewPoly", ErrParameter)

// AppendBinary appends the stored form of p to dst: a version, N, q, and the packed
// coefficients. For a q up to 2^64 it is that of package ring. docs/storage.md defines it.
func (p *Poly) AppendBinary(dst []byte) ([]byte, error) {
	if !p.isMade() {
		return dst, errNoRing
	}
	return p.encode(dst), nil
}

func (p *Poly) encode(dst []byte) []byte {
	return pack.AppendLong(p.ring.format.AppendHeader(dst), p.words, p.ring.arithmetic.Bits())
}

// MarshalBinary returns the bytes of [Poly.AppendBinary].
func (p *Poly) MarshalBinary() ([]byte, error) { return p.AppendBinary(nil) }

// UnmarshalBinary sets p, which comes from [Ring.NewPoly], to a stored polynomial with
// the same N and q. On an [ErrEncoding], [ErrVersion] or [ErrWrongRing], p is unchanged.
// It is variable-time in the header, and in whether the data is valid.
func (p *Poly) UnmarshalBinary(data []byte) error {
	if !p.isMade() {
		return errNoRing
	}
	return prefixed(p.decode(data))
}

func (p *Poly) decode(data []byte) error {
	r := p.ring
	if err := r.format.CheckHeader(data); err != nil {
		return err
	}
	return p.setUnlessError(func(words []uint64) error { return codec.ReadLongRow(r.format, words, data, r.arithmetic.Modulus) })
}

// BinarySize returns the length of the stored form, which is the same for every
// polynomial of a ring, or 0 if p has no ring.
func (p *Poly) BinarySize() int {
	if !p.isMade() {
		return 0
	}
	return p.ring.format.Size()
}

// WriteTo writes the bytes of [Poly.MarshalBinary], in one call of w.Write.
func (p *Poly) WriteTo(w io.Writer) (int64, error) {
	if !p.isMade() {
		return 0, errNoRing
	}
	n, err := p.ring.format.Write(w, p.encode)
	return n, prefixed(err)
}

// ReadFrom is [Poly.UnmarshalBinary] on the next polynomial of a stream. It reads no
// byte beyond that one. A stream that has ended gives [io.EOF], and one that ends within
// the polynomial an [ErrEncoding] that is also an [io.ErrUnexpectedEOF].
func (p *Poly) ReadFrom(r io.Reader) (int64, error) {
	if !p.isMade() {
		return 0, errNoRing
	}
	n, err := p.ring.format.Read(r, p.decode)
	return n, prefixed(err)
}

// ParseHeader returns the N and q of the stored polynomial with which data starts, if
// [New] takes them. The first 522 bytes are enough. A polynomial of several moduli is an
// [ErrWrongRing]; package rns reads it.
func ParseHeader(data []byte) (n int, q *big.Int, err error) {
	n, q, err = codec.ParseLongHeader(data)
	return n, q, prefixed(err)
}

// noEncoding makes the struct T refuse JSON, XML and gob.
type noEncoding[T any] = refuse.Encoders[T]

func refusePoly(format string) error {
	return refuse.Error("wide.Poly", format, "the bytes of MarshalBinary")
}

// MarshalJSON returns an [errors.ErrUnsupported], where package json would write {} and
// lose the polynomial. Store the bytes of [Poly.MarshalBinary] instead.
func (Poly) MarshalJSON() ([]byte, error) { return nil, refusePoly("JSON") }

// UnmarshalJSON returns an [errors.ErrUnsupported] for anything but null.
func (*Poly) UnmarshalJSON(data []byte) error { return refuse.UnlessNull(data, refusePoly("JSON")) }

// MarshalXML returns an [errors.ErrUnsupported], as [Poly.MarshalJSON] does.
func (Poly) MarshalXML(*xml.Encoder, xml.StartElement) error { return refusePoly("XML") }

// UnmarshalXML returns an [errors.ErrUnsupported].
func (*Poly) UnmarshalXML(*xml.Decoder, xml.StartElement) error { return refusePoly("XML") }
