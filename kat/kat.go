// Package kat holds known-answer vectors for transforms and products, and
// checks an implementation against them.
//
// Use it to test an NTT of your own: give [Check] a function that answers what
// it can and skips the rest. The answers come from lattigo v5.0.7 and from
// math/big, never from this module, and importing kat does not link lattigo.
// For other languages, the vectors are text files in the folder kat/vectors, in
// the format that docs/vectors.md defines.
//
// Everything here is variable-time, and errors show the numbers that differ.
package kat

//go:generate go run ../tools/katgen vectors

import "github.com/negacyclic/negacyclic/internal/katfile"

// An Op is an operation on the inputs a and b, by its name in a file. Later
// releases may add more, so skip those that you do not know.
type Op string

// The operations. Every input and answer is a list of words in [0, q), constant
// term first. With d the block size, ζ(i) stands for Root^(2·bitrev(i)+1), where
// bitrev reverses log2(N/d) bits.
const (
	// Forward is the transform of a: block i is a modulo X^d - ζ(i). For d = 1
	// that is the value of a at ζ(i).
	Forward Op = "forward"
	// Inverse is the polynomial whose transform is a.
	Inverse Op = "inverse"
	// Pointwise multiplies block i of a by block i of b, modulo X^d - ζ(i).
	Pointwise Op = "pointwise"
	// Montgomery is Pointwise times 2^-64.
	Montgomery Op = "montgomery"
	// Product is a·b modulo X^N+1.
	Product Op = "product"
	// Cyclic is a·b modulo X^N-1.
	Cyclic Op = "cyclic"
	// Plain is a·b in Z_q[X], with len(a)+len(b)-1 coefficients.
	Plain Op = "plain"
	// Signed is a·b in Z[X], where each word of a and b is an int64. Each of its
	// coefficients takes three words in two's complement, least significant first.
	Signed Op = "signed"
	// Integer is the product of the natural numbers whose digits in base 2^64
	// are a and b, as len(a)+len(b) digits, least significant first.
	Integer Op = "integer"
)

// A Question is one operation of one vector, without its answer.
type Question struct {
	noEncoding[Question] `store:"its fields and the results of Question.Inputs"`

	Op        Op
	N         int    // the length of a; also of b, except for Plain, Signed and Integer
	Q         uint64 // the modulus, or 0 for 2^64
	Root      uint64 // of order 2N/BlockSize, or 0 if the vector names no transform
	BlockSize int    // 1 unless the transform is incomplete

	a, b   katfile.Input
	inputQ uint64 // Q, out of the caller's reach
}

// Inputs returns a and b in new slices, which the caller may overwrite. Forward
// and Inverse have no b. Call it after deciding not to skip, as N may be large.
func (q Question) Inputs() (a, b []uint64) {
	return q.a.Expand(q.inputQ), q.b.Expand(q.inputQ)
}

// A Func is an implementation under test. It returns its answer, or
// [errors.ErrUnsupported] to skip the question. Any other error is a failure.
type Func func(Question) ([]uint64, error)

// A Tally counts questions by their outcome.
type Tally struct {
	Passed, Failed, Skipped int
}
