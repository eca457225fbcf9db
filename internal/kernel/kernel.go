// Package kernel is the contract between the generated assembly and its
// callers. Its tables are declared without a value. The generated code under asm
// gives them one at link time, as data, so asm exports no kernel and a program holds
// only those of the tables that it reads. In a build without assembly they stay empty.
//
// Kernels check nothing. Sizes are in bytes, and are whole vectors.
package kernel

import (
	"slices"
	"unsafe"

	"github.com/negacyclic/negacyclic/internal/ct"
)

// MaxBytes bounds the bytes of one operand that a call may cover, because
// assembly cannot be preempted. Preempt goes between the calls.
const MaxBytes = 1 << 17

// MaxLayers is the number of layers in the deepest pass.
const MaxLayers = 3

// A Step is the public part of one call of a Pass.
type Step struct {
	Constants            *Constants
	Twiddles, Companions *byte // in the order of twist.Merged

	// A pass of k layers works on so many Blocks of 2^k rows, Stride bytes apart,
	// and covers Width bytes of each row. A tail covers Width bytes in all.
	Blocks, Stride, Width uintptr
}

// Address returns s as a kernel's argument.
func (s *Step) Address() *byte { return (*byte)(unsafe.Pointer(s)) }

// A Pass runs some layers of a transform. The first block, or a tail's first pair
// of vectors, is the one whose twiddle is at byte offset index. A pass that
// checks its input returns nonzero for a word of q or more.
type Pass func(dst, src, step *byte, index uintptr) uint64

// A Map works word by word or block by block. Extra is a Factor, or the modulus
// of each word's block. The result is a Pass's.
type Map func(dst, a, b, extra, constants *byte, size uintptr) uint64

// A Family is the kernels for one word, back end and class of modulus.
type Family struct {
	Name         string
	Backend      int // an asm.Backend
	Width        int // bits in a word
	Lanes        int
	Columns      int    // the vectors in the shortest row of a pass: 1 or 2
	Layers       int    // in its deepest pass: 1 to 3
	LeastN       int    // its passes serve no less, as those of the back end under it are faster
	ShallowFirst bool   // passes of fewer layers come first, where fresh input needs no correction
	MinQ, MaxQ   uint64 // inclusive
	Order        uint64 // if not 0, q is 1 modulo it
	Encoding     Encoding
	ProductBits  int // a raw product is a·b / 2^ProductBits
	// Paired says that blocks have two words, which move as one. Tables then hold
	// each twiddle twice.
	Paired bool
	// Schoolbook says that a fused product stops at blocks of a whole vector. The src of its
	// tails then has twice the words, and BothTails finds its input in the upper half.
	Schoolbook bool

	// By number of layers. A pass that PassLayers never asks for is nil. Between
	// passes, words are in a private lazy form.
	ForwardFirst     [MaxLayers + 1]Pass // checks its input
	ForwardFirstAny  [MaxLayers + 1]Pass // reduces its input
	ForwardFirstMont [MaxLayers + 1]Pass // multiplies any words by R; may be nil
	Forward          [MaxLayers + 1]Pass // in place
	Inverse          [MaxLayers + 1]Pass // in place
	InverseLast      [MaxLayers + 1]Pass // in place; src is the Factors s and s·(last twiddle)

	// Tails run the layers that no other pass can. By log2 of the block size.
	ForwardTail [4]Pass // in place
	InverseTail [4]Pass // checks its input
	// The middle of a fused product, where the family has one. BothTails ends two
	// forward transforms in place, in a private order. ProductTail multiplies them
	// into dst, starts the inverse, and clears src.
	BothTails, ProductTail [4]Pass

	// By log2 of the block size. Extra holds each ζ times 2^ProductBits.
	Mul                 [4]Map // checks its inputs
	MulMont, MulAddMont [4]Map

	Reduce, Scale, ScaleAdd Map // of any words
}

// Families lists the families that have every kernel, fastest first.
var Families []*Family

// Specialists lists, fastest first, those that have only passes, and tails for
// some block sizes. Each transforms faster than a family, for some of its moduli.
var Specialists []*Family

// Choices is the Families and Specialists of one width. Plans read these, and only
// tests the whole lists, which link every width.
type Choices struct{ Families, Specialists []*Family }

// The Choices of each width.
var Choices16, Choices32, Choices64 Choices

func choices[T ct.Word]() *Choices { return OfWidth[T](&Choices16, &Choices32, &Choices64) }

// Linear is the kernels for one word and back end that serve any modulus.
type Linear struct {
	Backend, Width, Lanes   int
	Add, Sub, Neg, InRange  Map
	ScalePow2, ScaleAddPow2 Map // for q a power of two
}

// Linears lists every Linear, fastest first.
var Linears []*Linear

// Select returns the fastest family for q that needs no back end above the
// given one and rows of no more than maxWords words, or nil.
func Select[T ct.Word](q uint64, backend, maxWords int) *Family {
	for _, f := range choices[T]().Families {
		if f.serves(q, backend, maxWords) {
			return f
		}
	}
	return nil
}

// SelectPasses returns the fastest kernels for a transform of n words, or nil:
// those of Select, of a specialist on no lower back end, or for a short
// transform, those of a lower back end.
func SelectPasses[T ct.Word](q uint64, backend, n, logBlock int) *Family {
	f := Select[T](q, backend, n/2)
	if f == nil {
		return nil
	}
	specialists := choices[T]().Specialists
	if i := slices.IndexFunc(specialists, func(s *Family) bool {
		return Allows(s.Backend, f.Backend) && s.serves(q, backend, n/2) && s.ForwardTail[logBlock] != nil
	}); i >= 0 {
		f = specialists[i]
	}
	if n < f.LeastN {
		return SelectPasses[T](q, f.Backend-1, n, logBlock)
	}
	return f
}

// PassLayers returns how many of the layers that are left above the tail the next
// pass takes. No later pass is left a single one, unless that is the deepest.
func PassLayers(left, deepest int, shallowFirst bool) int {
	layers := min(left, deepest)
	if layers == 3 && shallowFirst && left%3 != 0 {
		return 2
	}
	if layers == 3 && left == 4 || layers == 2 && left%2 == 1 {
		return 2 - left%2
	}
	return layers
}

func (f *Family) serves(q uint64, backend, maxWords int) bool {
	return Allows(backend, f.Backend) && f.Lanes*f.Columns <= maxWords && f.MinQ <= q && q <= f.MaxQ &&
		(f.Order == 0 || q%f.Order == 1) && (q%2 == 1 || !f.Encoding.needsOddQ())
}

// Address returns p as a kernel's argument. A call through a table would move
// *p to the heap; no kernel keeps a pointer, so the escape is hidden.
func Address[E any](p *E) *byte {
	address := uintptr(unsafe.Pointer(p))
	return *(**byte)(unsafe.Pointer(&address))
}

// Start returns the Address of the first word of s.
func Start[E any](s []E) *byte { return Address(unsafe.SliceData(s)) }

// At returns the address size bytes after p, inside the same slice.
func At(p *byte, size uintptr) *byte { return (*byte)(unsafe.Add(unsafe.Pointer(p), size)) }
