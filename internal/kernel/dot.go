package kernel

import "github.com/negacyclic/negacyclic/internal/ct"

// MaxDotTerms is the most products that one call of a Dot's kernel can be given.
const MaxDotTerms = 16

// DotArgs is the extra argument of a Dot's kernels.
type DotArgs struct {
	Terms uintptr // at least 1
	Keep  uint64  // all ones to add operand a, and zero to ignore it
	Zetas *byte   // for blocks above one word, as Family.Mul has them
	// For 64-bit words, the sum is cut at bit Dot.Split, and each part has a weight.
	Weights [2]Factor[uint64]
	Rows    [MaxDotTerms][2]*byte // the factors of each term, in [0, q)
}

// A Dot sums products of rows in the arithmetic of one Family, and reduces once. It
// adds operand a, which is in [0, q). Kernels for 64-bit words multiply the sum by
// the Weights, and the others divide it by R. Any row may be dst.
type Dot struct {
	Run   [4]Map // by log2 of the block size; nil where there is no kernel
	OverR Map    // is Run[0] where the second weight is 1, or nil
	Step  int    // the words that a size is a multiple of; a power of two
	Split int
	// Terms returns the most that a call can sum, or 0 if the kernel does not serve q.
	Terms func(q uint64, logBlock int) int
}

// The Dot of each Family that has one, by width.
var Dots16, Dots32, Dots64 ByFamily[Dot]

// DotOf returns the Dot of a family whose word is T, or nil.
func DotOf[T ct.Word](f *Family) *Dot { return OfWidth[T](&Dots16, &Dots32, &Dots64).Of(f) }
