package kernel

// MaxTerms is the most rows that one kernel of a Combiner sums.
const MaxTerms = 4

// CombineArgs is the extra argument of a Combiner's kernels. Their operand a is
// the last row. The others lie Stride bytes apart, from Rows on.
type CombineArgs struct {
	Weights      [MaxTerms]Factor[uint64]
	Bias, Stride uint64
	Rows         *byte
	Borrow       uint64 // added to Bias where a Difference wraps below zero
}

// A Combiner sums rows of any 64-bit words times their weights, in the
// arithmetic of one Family. Entry i takes i+1 rows.
type Combiner struct {
	WithBias   [MaxTerms]Map // adds Bias, which is in [0, q)
	WithAddend [MaxTerms]Map // adds operand b, which is in [0, q)
	// Difference is WithBias[1] for opposite weights, with one product: of the
	// second weight, and operand a less operand b.
	Difference Map
}

// Combiners holds the Combiner of each Family of 64-bit words.
var Combiners ByFamily[Combiner]
