package ring

import (
	"fmt"
	"math/bits"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/pack"
	"github.com/negacyclic/negacyclic/zq"
)

// AppendPacked appends d bits for each word of src to dst, least significant bit
// first, and zero bits up to a whole byte. That is ByteEncode of FIPS 203 and
// SimpleBitPack of FIPS 204.
//
// If d is not from 1 to the width of T, or a word needs more bits, it returns
// dst and an [ErrParameter]. It is variable-time in that one verdict.
func AppendPacked[T zq.Word](dst []byte, src []T, d int) ([]byte, error) {
	if err := checkWidth[T](d); err != nil {
		return dst, err
	}
	packed, ok := pack.Append(dst, src, d, asm.Best())
	if !ok {
		return dst, fmt.Errorf("ring: %w: a word does not fit d = %d bits; compress it first, or raise d", ErrParameter, d)
	}
	return packed, nil
}

// Unpack undoes [AppendPacked]: it fills dst with words below 2^d. Bytes of another
// length than AppendPacked gives for len(dst) words, or with padding that is not
// zero, are an [ErrEncoding].
//
// Unlike ByteDecode of FIPS 203 at d = 12, it does not reduce modulo q, so packing
// its words again always gives src. For that standard's keys, use [Ring.UnpackNTT].
func Unpack[T zq.Word](dst []T, src []byte, d int) error {
	if err := checkWidth[T](d); err != nil {
		return err
	}
	return unpack(dst, src, d, asm.Best())
}

func unpack[T zq.Word](dst []T, src []byte, d int, backend asm.Backend) error {
	if size := pack.Size(len(dst), d); len(src) != size {
		return fmt.Errorf("ring: %w: %d bytes, want %d for %d words of %d bits", ErrEncoding, len(src), size, len(dst), d)
	}
	if !pack.ZeroPadded(src, len(dst), d) {
		return fmt.Errorf("ring: %w: the padding after the last word is not zero", ErrEncoding)
	}
	pack.Read(dst, src, d, backend)
	return nil
}

// AppendPackedNTT appends the transforms of the polynomials to dst: it is [AppendPacked]
// of what [Poly.AppendNTT] gives for each, in as many bits as q-1 has. In [MLKEM] that is
// the encoding of FIPS 203's keys. If the ring has no transform it returns dst and
// [ErrNoTransform].
func (r *Ring[T]) AppendPackedNTT(dst []byte, src []*Poly[T]) ([]byte, error) {
	r.checkOwnsAll("ring.AppendPackedNTT", src)
	if r.transform == nil {
		return dst, r.noTransform()
	}
	work := r.borrowVector(len(src))
	defer r.returnVector(work, len(src))
	for i, p := range src {
		r.transform.FromMont(work.polys[i].words, p.words)
	}
	dst, _ = pack.Append(dst, work.words[:len(src)*r.n], bits.Len64(r.q-1), r.vec.Backend())
	return dst, nil
}

// UnpackNTT undoes [Ring.AppendPackedNTT]. Any bytes that it cannot give for len(dst)
// polynomials are an [ErrEncoding], so a value of q or more is: that is the modulus check
// of FIPS 203. It is variable-time in that verdict, and not in which value failed.
func (r *Ring[T]) UnpackNTT(dst []*Poly[T], src []byte) error {
	r.checkOwnsAll("ring.UnpackNTT", dst)
	if r.transform == nil {
		return r.noTransform()
	}
	work := r.borrowVector(len(dst))
	defer r.returnVector(work, len(dst))
	values := work.words[:len(dst)*r.n]
	if err := unpack(values, src, bits.Len64(r.q-1), r.vec.Backend()); err != nil {
		return err
	}
	if !ct.Declassify(r.vec.InRange(values)) {
		return fmt.Errorf("ring: %w: a value is q or more, for q = %d", ErrEncoding, r.q)
	}
	for i, p := range dst {
		r.transform.ToMont(p.words, work.polys[i].words)
	}
	return nil
}
