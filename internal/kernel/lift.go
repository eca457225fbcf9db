package kernel

// The sizes that a Lift is built on.
const (
	MaxLiftRows = 32 // of each kind
	SmallBits   = 50
	// FloatLiftBudget bounds the sum of the small words and halves, in float64 lanes.
	FloatLiftBudget = 3 << SmallBits
)

// A LiftRow is a row of a Lift, and what multiplies it.
type LiftRow struct {
	Offset uintptr // in bytes, from operand a
	// A small row has one weight, and a large one has one for each 32-bit half. For
	// IFMA it is times 2^52 modulo q, in base 2^52. Otherwise it is a Float Factor.
	Weights [2][2]uint64
	Turned  [2][2]uint64 // those times the first twiddle, which spare ForwardLift a layer's products
}

// LiftArgs is the extra argument of a Lift's kernel.
type LiftArgs struct {
	SmallRows, LargeRows uintptr
	Bias, TurnedBias     uint64               // in [0, q), or a Float Factor's W
	NegInverse           uint64               // -1/q mod 2^52
	Small, Large         [MaxLiftRows]LiftRow // of words below 2^SmallBits, and of any
}

// A Lift sums weighted rows and a bias modulo an odd q. With IFMA its result is only
// congruent to the sum, which spares work before a transform that takes any words.
type Lift struct {
	Run      Map
	Step     int // the words that a size is a multiple of
	Products int // the most that it can sum; a large row has two
}

// Lifts holds the Lift of each Family that has one.
var Lifts ByFamily[Lift]
