package kernel

// A Switching is the passes of a Family that have the work of a key switch fused in, so
// that memory is read while butterflies run. The step of each starts with a Step.
type Switching struct {
	// ForwardLift is ForwardFirstAny[MaxLayers] of the sum of the rows that lie from src on.
	ForwardLift Pass // takes a LiftStep
	Products    int  // the most that it can sum, as for a Lift
	// ForwardBiased is that pass of src plus the step's Bias, which must not wrap.
	ForwardBiased Pass // takes a LiftStep

	// SumsTail ends some forward transforms, and then sets dst and src to two sums.
	SumsTail Pass // takes a SumsStep
	// CheckedSumsTail also checks the rows that multiply the factors. If one fails, the sums are
	// wrong, but the transforms are done.
	CheckedSumsTail Pass
	// QuotientTail ends one, takes off the any words of src, and scales that into dst.
	QuotientTail Pass // takes a QuotientStep

	// Tensor is the product that comes before a switch. It has neither dst nor src.
	Tensor Pass // takes a TensorStep
}

// Switchings holds the Switching of each Family that has one.
var Switchings ByFamily[Switching]

// SwitchingWords is what the words of a Switching's tail are a multiple of.
const SwitchingWords = 128

// A LiftStep is the step of ForwardLift.
type LiftStep struct {
	Step
	LiftArgs
}

// A SumsStep is the step of SumsTail. Rows start at the call's first word. Any of them
// may be a destination.
type SumsStep struct {
	Step
	TailCount, TermCount, AddendCount uintptr

	// The first row of each waits for its tail, which leaves it fit only for the sums.
	// The other two are any rows that are worth fetching meanwhile.
	Tails [MaxDotTerms + 2][3]*byte
	// A factor, reduced or one of Tails, and the reduced row that multiplies it in each sum.
	Terms   [MaxDotTerms][3]*byte
	Addends [2]SumsAddend
	Ending  SumsEnding
}

// A SumsEnding reduces and scales a sum.
type SumsEnding struct {
	NegInverse uint64         // -1/q mod 2^52
	Scale      Factor[uint64] // times 2^SumsBits
}

// A SumsAddend is a row like a factor for each sum, and its weight in [0, q).
type SumsAddend struct {
	Rows    [2]*byte
	Weights [2]uint64
}

// SumsBits returns log2 of what a sum's reduction divides by, for a Family's MaxQ.
func SumsBits(maxQ uint64) int {
	if maxQ < 1<<52 {
		return 52
	}
	return 104
}

// A QuotientStep is the step of QuotientTail.
type QuotientStep struct {
	Step
	Started *byte // the row that waits for its tail; it is only read
	Scale   Factor[uint64]
}

// A TensorStep is the step of Tensor, which sets Dst to the product of two polynomials of
// degree 1 whose coefficients are rows of any words. Any of those may be in Dst.
type TensorStep struct {
	Step
	A, B   [2]*byte
	Dst    [3]*byte
	Ending SumsEnding
}
