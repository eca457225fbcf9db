package kernel

// The kernels of fused external products. Their rows have 64-bit words, and one
// call covers a whole row.

// A Fetching kernel prefetches as it works. For each BytesPerPrefetch that it stores,
// it touches the address ahead, and adds pace to it. A pass or a tail takes a FusedStep,
// and the index of a Pass as n. Others take what their field says, and n words.
type Fetching func(dst, src, other, step *byte, n, ahead, pace uintptr) uint64

// BytesPerPrefetch lets the transforms of a product fetch a matrix of two columns.
const BytesPerPrefetch = 128

// CutArgs makes the fields of which digits are bits. With x = (src^Sign) - other,
// a kernel stores (((x+Add)&Mask) >> Shift) + Offset. For any q, src and other are in
// [0, q), and x+Add, which is in (-q, q], is centred and added to Bias instead of masked.
type CutArgs struct {
	CentreArgs
	Shift                            Count
	Sign, Add, Mask, Q, Bias, Offset uint64
}

// Cutters holds the kernels for CutArgs, which widen the words that they read.
type Cutters struct {
	Lanes      int
	AnyQ, Pow2 Fetching
}

// AllCutters is indexed as AllStreams is.
var AllCutters [BackendCount][3]Cutters

// A Field says where a digit lies. It is ((word>>Shift)&Mask) - bias. An FFT takes
// the float64 of 2^52+bias as Bias, and a family q-bias; the masked bits are below q.
type Field struct {
	Shift      Count
	Mask, Bias uint64
}

// A FusedStep is the public part of a call.
type FusedStep struct {
	Step
	Field
}

// FirstLayers is the depth of the pass that reads fields, and of the one that writes words.
const FirstLayers = 2

// MaxFusedTerms is the most products that one kernel of a FusedFamily sums.
const MaxFusedTerms = 4

// A FusedFamily multiplies digits modulo a prime, with the tables of its Family.
//
// A key holds a pair of vectors for each term in turn. Word i of a pair is word
// Order[i] of the transform's: in [0, q), or centred and as a float64 if the
// Family's twiddles are. A product divides by 2^ProductBits, and no pass by N.
type FusedFamily struct {
	Order []int

	ForwardFirst     Fetching                // from the fields at src
	Forward, Inverse [MaxLayers + 1]Fetching // in place, by layers: 2 or 3
	ForwardTail      Fetching                // in place

	// Both take so many digits from src, Stride bytes apart, and a key from other.
	// SumTails adds their products to dst, in [0, q). ProductTail, for some numbers of
	// terms, starts the inverse transform of their sum, or with none, that of dst.
	SumTails, ProductTail [MaxFusedTerms + 1]Fetching

	// InverseFinish sets dst to the end of an inverse transform at src, plus other, in [0, q).
	InverseFinish Fetching
	// Gather, if there is one, adds to dst what GatherArgs makes of such ends. It is
	// indexed by the width of dst over 32, and then by the number of rows.
	Gather [3][MaxGathered + 1]Fetching
}

// FusedFamilies holds the FusedFamily of each Family that has one.
var FusedFamilies ByFamily[FusedFamily]

// The sizes that the Gather kernels are built on.
const (
	MaxGathered = 3
	GatherShift = 24
)

// GatherArgs takes rows y below 2^52, Stride bytes apart, to the sum of y[i]·Weights[i]
// and v·Wraps, and masks that. Here v is the sum of y[i]·Shares[i] over
// 2^(52+GatherShift), rounded. A weight is a word, and that word >> 52.
type GatherArgs struct {
	Shares       [MaxGathered]uint64
	Weights      [MaxGathered][2]uint64
	Wraps        [2]uint64
	Mask, Stride uint64
}

// A FusedFFT multiplies digits in float64, in the order of the FFT of its back end.
// The imaginary parts of a row lie Width bytes after the real ones.
//
// A block of k layers has 2^k-1 twiddles, the powers of one root from the first: numbers
// in a pass, and vectors in a tail. No kernel divides by the number of points.
type FusedFFT struct {
	First            Fetching                // from the fields at src
	Forward, Inverse [MaxLayers + 1]Fetching // in place, by layers
	InverseTail      Fetching                // in place

	// Both end the forward transform at src, and multiply it by so many columns of the
	// key at other. Their sums start at dst, Stride bytes apart. A key holds a tile for
	// each column in turn, with a vector of real parts, then one of imaginary parts.
	Mul, MulAdd [MaxFusedColumns + 1]Fetching

	// Last ends the inverse transform at src, multiplies by 2^width, rounds, adds the
	// words to dst, and applies Field.Mask. It is indexed by the width over 32.
	Last [3]Fetching
}

// MaxFusedColumns is the most columns that one kernel of a FusedFFT takes.
const MaxFusedColumns = 2

// FusedFFTs is indexed by the back end of an FFT. An entry may be nil.
var FusedFFTs [BackendCount]*FusedFFT
