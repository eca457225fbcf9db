package kernel

import (
	"encoding/binary"
	"math"
	"math/bits"

	"github.com/negacyclic/negacyclic/internal/ct"
)

// A Slot names one of the Constants. A Factor takes two slots in a row.
type Slot int

// The slots.
const (
	Q Slot = iota // followed by 2q, 4q, 8q, 16q and 32q
	_
	_
	_
	_
	_
	QMinusOne
	NegQ
	QThenNegQ     // in turn, for 64-bit words
	QInverse      // 1/q mod 2^width
	Reciprocal    // floor(2^width / q)
	FloatQ        // q as a float64
	FloatQInverse // 1/q as a float64
	One           // the Factor 1
	_
	Two32 // the Factor 2^32
	_
	ProductFactor // the Factor 2^ProductBits
	_
	RInverse // the Factor 1/R of Montgomery form
	_
	R // the Factor R
	_
	RTwiddle // the Factor R times a transform's first twiddle, which the plan sets
	_
	HalfReciprocal // 2^(width-1) / q, to the nearest
	Multiples      // two slots of 64-bit multiples of q, as BucketBits describes
	_
	FloatQMinusOne // q-1 as a float64
	FloatRounderQ  // 1.5·2^52·q as a float64, which holds it exactly for q < 2^51
	FloatBias      // 0.375/q as a float64
	NegQUpper      // the upper half of -q, when its lower half is signed
	ReciprocalUp   // Reciprocal + 1
	slotCount
)

// BucketBits is log2 of the width of the 16 buckets of the slot Multiples. Bucket i
// starts at i·2^BucketBits, for i from -8 to 7, and its entry i mod 16 is the
// greatest multiple of q up to there.
const BucketBits = 51

// Constants holds each Slot repeated across the widest vector. Its size, a
// multiple of 64 bytes with no pointer, makes the allocator align it.
type Constants [slotCount][64]byte

// NewConstants fills the slots for q, where 0 is 2^64. Without a family it
// fills those that Linear kernels read.
func NewConstants[T ct.Word](q uint64, family *Family) *Constants {
	c := new(Constants)
	set := func(slot Slot, value uint64) { c.set(slot, value, ct.Width[T]()) }
	for slot := Q; slot < QMinusOne; slot++ {
		set(slot, q<<slot)
	}
	set(QMinusOne, q-1)
	set(NegQ, -q)
	set(NegQUpper, signedHalves(-q)>>32)
	for at := 0; at < len(c[Q]); at += 16 {
		copy(c[QThenNegQ][at:], c[Q][:8])
		copy(c[QThenNegQ][at+8:], c[NegQ][:8])
	}
	if family == nil {
		return c
	}
	encoder := NewEncoder[T](family.Encoding, q)
	set(QInverse, encoder.qInverse)
	reciprocal := encoder.divisor.Quotient(1, ct.Width[T]())
	set(Reciprocal, reciprocal)
	set(ReciprocalUp, reciprocal+1)
	set(HalfReciprocal, (reciprocal+1)/2)
	if family.Encoding == Montgomery52 {
		c.setMultiples(int64(q))
	}
	set(FloatQ, math.Float64bits(float64(q)))
	set(FloatQMinusOne, math.Float64bits(float64(q-1)))
	set(FloatQInverse, math.Float64bits(nearestQuotient(1, q, encoder.divisor)))
	set(FloatRounderQ, math.Float64bits(0x1.8p52*float64(q)))
	set(FloatBias, math.Float64bits(nearestQuotient(3, q, encoder.divisor)/8))
	setPower := func(slot Slot, base uint64, exponent int) {
		encoder.Encode(T(encoder.divisor.Pow(base, uint64(exponent)))).Store(c, slot)
	}
	setPower(One, 2, 0)
	setPower(Two32, 2, 32)
	setPower(ProductFactor, 2, family.ProductBits)
	setPower(RInverse, q/2+1, MontgomeryBits[T](q))
	setPower(R, 2, MontgomeryBits[T](q))
	return c
}

// Store puts f in a slot of c and the next.
func (f Factor[T]) Store(c *Constants, slot Slot) {
	c.set(slot, uint64(f.W), ct.Width[T]())
	c.set(slot+1, uint64(f.Companion), ct.Width[T]())
}

func (c *Constants) set(slot Slot, value uint64, width int) {
	for ; width < 64; width *= 2 {
		value = value&(1<<width-1) | value<<width
	}
	for at := 0; at < len(c[slot]); at += 8 {
		binary.LittleEndian.PutUint64(c[slot][at:], value)
	}
}

func (c *Constants) setMultiples(q int64) {
	for i := int64(-8); i < 8; i++ {
		start := i << BucketBits
		binary.LittleEndian.PutUint64(c[Multiples+Slot(i>>3&1)][i&7*8:], uint64(start-(start%q+q)%q))
	}
}

// nearestQuotient returns the float64 nearest to k/q in any rounding mode, for k of 1 to 3.
func nearestQuotient(k, q uint64, divisor ct.Divisor) float64 {
	shift := bits.Len64(q) + 60 // the quotient then has 61 to 63 bits
	quotient, remainder := divisor.DivMod(bits.Mul64(k<<61, 1<<(shift-61)))
	return math.Ldexp(ct.Nearest(quotient|^ct.IsZero(remainder)&1), -shift)
}
