package kernel

import "github.com/negacyclic/negacyclic/internal/ct"

// A Stream is a kernel whose operands may have different widths. It is called as
// a Map, except that extra points to its own arguments, and the size is a count
// of items, a multiple of Step. Its verdict is nonzero if a checked word was.
type Stream struct {
	Run  Map // nil where there is no kernel
	Step int // a power of two
}

// Streams is the Stream kernels for one word and back end. They serve any modulus.
type Streams struct {
	Differ, Select       Stream
	ToSigned, FromSigned Stream
	Round, RoundPow2     Stream // the second reads only the high halves of fractions
	Digit                Stream
	Pack, Unpack         Stream
	Permute              Stream
	CountBits, Tally     Stream // for 64-bit words only
}

// AllStreams is indexed by back end, then by the width over 32.
var AllStreams [BackendCount][3]Streams

// StreamsOf returns the kernels of a back end, which has passed vec.CheckBackend.
func StreamsOf[T ct.Word](backend int) *Streams { return &AllStreams[backend][ct.Width[T]()/32] }

// MaxItems bounds the items of one call, as MaxBytes does its bytes.
const MaxItems = MaxBytes / 8

// zeros stands for q = 1, so that a range check finds any bit that is set.
var zeros Constants

// Call runs s once.
func (s Stream) Call(dst, a, b, args *byte, count int) (verdict uint64) {
	return s.Run(dst, a, b, args, Address(&zeros), uintptr(count))
}

// Apply runs s, if there is one, on as many whole steps as dst has.
func Apply[D, S any](s Stream, dst []D, a, b []S, args *byte) (covered int, verdict uint64) {
	covered = len(dst) & -s.Step
	for at := 0; at < covered; at += MaxItems {
		Preempt(at)
		verdict |= s.Call(Address(&dst[at]), Address(&a[at]), Address(&b[at]), args, min(covered-at, MaxItems))
	}
	return covered, verdict
}

// A Count is a number of bits to shift by, in the 16 bytes that a shift reads.
type Count [2]uint64

// The arguments of the kernels. A lane takes the low bits of a field.
type (
	// SelectArgs holds all ones to choose a, and zero to choose b.
	SelectArgs struct{ Mask uint64 }

	// CentreArgs takes a word above Half = floor((q-1)/2) to itself plus NegQ.
	CentreArgs struct{ Half, NegQ uint64 }

	// FromSignedArgs reduces an int64. For narrow words, Wrap is -2^63 mod q, and
	// Two32 is 2^32 mod q; the quotients are those of Shoup products, at 32 bits.
	// For 64-bit words dst holds the reduced bit patterns, and Wrap is 2^64 mod q.
	FromSignedArgs struct{ Q, Wrap, Two32, Two32Quotient, OneQuotient uint64 }

	// RoundArgs takes x = word&Mask to x·Whole + floor(x·Fraction + Bias) mod P,
	// where the sum is at most P, and a fraction is two words.
	RoundArgs struct{ Mask, P, Whole, FractionHigh, FractionLow, BiasHigh, BiasLow uint64 }

	// DigitArgs takes a centred x to ((x>>Shift + (x&Below+Offset)>>Shift + HalfBase)
	// & Mask) - HalfBase mod Q, where the first shift keeps the sign.
	DigitArgs struct {
		CentreArgs
		Shift                            Count
		Q, Below, Offset, HalfBase, Mask uint64
	}

	// PackArgs describes fields of D bits. Reciprocal is ceil(2^16/D), and Mask is 2^D-1.
	// The kernels may touch PackReach bytes from where a step starts. Pack checks
	// the bits outside Mask, and for words above 16 bits needs D of half a word or more.
	PackArgs struct {
		D, TwiceD        Count
		Reciprocal, Mask uint64
	}

	// UnpackArgs adds what 16-bit words need, whose eight fields take D bytes. Field i starts
	// s bits into a byte. Lane i of First names that as its upper byte, and of Rest the next
	// two, so both are put in place by Factors[i] = 2^(8-s). An index from 0x80 gives zero.
	UnpackArgs struct {
		PackArgs
		First, Rest, Factors [8]uint16
	}

	// PermuteArgs moves groups of Step words. Operand b lists a number for each
	// group of dst. With t = number·Factor + Offset, it comes from group
	// Reversed[t&Mask] of a, shuffled by the 16 bytes Shuffles[t>>Shift % Step].
	// Those index 32-bit units, or bytes if the words have 16 bits.
	PermuteArgs struct {
		Reversed, Shuffles          *byte
		Factor, Offset, Mask, Shift uint64
	}

	// CountBitsArgs takes a word to the number of bits set in word^Flip, less Bias.
	CountBitsArgs struct{ Flip, Bias uint64 }

	// TallyArgs sets dst = dst<<Shift ± the number of Bounds up to a>>1, with minus
	// for odd a. Bounds are at most 2^63.
	TallyArgs struct {
		Shift  Count
		Bounds [8]uint64
	}
)

// PackReach is two of the widest vectors.
const PackReach = 128
