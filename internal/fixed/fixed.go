// Package fixed converts between float64 and integers of many limbs that stand for
// it at a public scale, with one rounding. It computes on integers alone, so it is
// constant-time, and the same on every machine.
//
// An integer x in [-h, h] is stored as x+h in base 2^64, least first. The limbs of h
// are called half, and have room for 2h.
package fixed

import (
	"math"
	"math/bits"

	"github.com/negacyclic/negacyclic/internal/ct"
)

// The fields of a float64.
const (
	fractionBits = 52
	bias         = 1023
	maxExponent  = 2047
)

// A Scale is mantissa·2^(exponent-64), with the top bit of the mantissa set.
type Scale struct {
	mantissa uint64
	exponent int64
	divisor  ct.Divisor
}

// NewScale takes a positive, finite scale.
func NewScale(scale float64) Scale {
	// From its bits, as a thread may be set to read a subnormal number as zero.
	word := math.Float64bits(scale)
	mantissa, exponent := word<<12>>1, int(word>>fractionBits)
	if exponent != 0 {
		mantissa |= 1 << 63
	}
	zeros := bits.LeadingZeros64(mantissa)
	mantissa <<= zeros
	return Scale{mantissa, int64(max(exponent, 1) - 1022 - zeros), ct.NewDivisor(mantissa)}
}

// NotFinite returns the mask of the bits of a float64 being an infinity or a NaN.
func NotFinite(word uint64) uint64 { return ct.IsZero(word>>fractionBits&maxExponent ^ maxExponent) }

// positive returns max(x, 0).
func positive(x int64) uint64 { return uint64(x &^ (x >> 63)) }

// joined returns the upper word of hi:lo shifted left by under 64.
func joined(hi, lo, by uint64) uint64 { return hi<<(by&63) | lo>>1>>(^by&63) }

// Encode stores f times the scale, with halves rounded away from zero, in limbs that
// lie a stride apart. It returns nonzero if f is not finite or that is beyond ±half.
func (s Scale) Encode(limbs []uint64, stride int, f float64, half []uint64) (outside uint64) {
	word := math.Float64bits(f)
	negative, field := -(word >> 63), word>>fractionBits&maxExponent
	normal := ^ct.IsZero(field) & 1
	// Twice the size is hi:lo times 2^exponent, and hi:lo is below 2^118.
	hi, lo := bits.Mul64((word&(1<<fractionBits-1)|normal<<fractionBits)<<1, s.mantissa)
	exponent := int64(field+1-normal) - bias - fractionBits + s.exponent - 64

	right := 127 - positive(127-int64(positive(-exponent)))
	far := -(right >> 6)
	hi, lo = hi&^far, ct.Select(far, hi, lo)
	lo, carry := bits.Add64(lo>>(right&63)|hi<<1<<(^right&63), 1, 0)
	hi = hi>>(right&63) + carry
	hi, lo = hi>>1, lo>>1|hi<<63

	left := positive(exponent)
	place, low, middle, high := left>>6, joined(lo, 0, left), joined(hi, lo, left), joined(0, hi, left)
	var borrow uint64
	carry = negative & 1
	for i, h := range half {
		next := ^ct.Less(uint64(i), place) // from its place on, each limb takes a part
		size := low & next
		low, middle, high = ct.Select(next, middle, low), ct.Select(next, high, middle), high&^next
		_, borrow = bits.Sub64(h, size, borrow)
		limbs[i*stride], carry = bits.Add64(h, size^negative, carry)
	}
	return NotFinite(word) | borrow | low | middle | high
}

// Decode returns the bits of the float64 nearest to the stored integer over the
// scale, with ties to even, or of an infinity. It overwrites the limbs.
func (s Scale) Decode(limbs, half []uint64) uint64 {
	limbs = limbs[:len(half)]
	var borrow uint64
	for i, h := range half {
		limbs[i], borrow = bits.Sub64(limbs[i], h, borrow)
	}
	negative := -borrow

	// Keep the three limbs from the highest that is not zero, and whether any below is.
	var hi, mid, lo, inexact, place, last, beforeLast, earlier uint64
	for i, limb := range limbs {
		limb, borrow = bits.Add64(limb^negative, 0, borrow)
		zero := ct.IsZero(limb)
		hi, mid, lo = hi&zero|limb, ct.Select(zero, mid, last), ct.Select(zero, lo, beforeLast)
		inexact, place = ct.Select(zero, inexact, earlier), ct.Select(zero, place, uint64(i))
		last, beforeLast, earlier = limb, last, earlier|beforeLast
	}
	zeros := leadingZeros(hi)
	hi, mid, lo = joined(hi, mid, zeros), joined(mid, lo, zeros), joined(lo, 0, zeros)

	quotient, remainder := s.divisor.DivMod(hi>>1, joined(hi, mid, 63)) // 2^62 or more
	short := ^quotient >> 63
	quotient = quotient<<(short&1) | ^ct.IsZero(inexact|lo|mid&1|remainder)&1
	field := int64(64*place+64-zeros-short) - s.exponent + bias

	// A subnormal result loses up to two more bits. A carry moves into the exponent.
	dropped := (11 + positive(1-field)) & 63
	mantissa := quotient >> dropped
	mantissa += ct.Less(1<<63, quotient<<(-dropped&63)|mantissa&1) & 1
	size := ct.Select(ct.Less(positive(field), maxExponent), positive(field-1)<<fractionBits+mantissa, maxExponent<<fractionBits)
	return size&^ct.IsZero(hi) | negative<<63
}

// leadingZeros is that of package bits, which reads a table on some targets. It
// gives 63 for 0.
func leadingZeros(x uint64) (count uint64) {
	for width := uint64(32); width > 0; width /= 2 {
		by := width & ct.IsZero(x>>(-width&63))
		x, count = x<<(by&63), count+by
	}
	return count
}
