package engine

import (
	"unsafe"

	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/scratch"
	"github.com/negacyclic/negacyclic/zq"
)

// A table holds the encoded twiddles of one direction. Twiddle k is the word at
// k·stride, and its companion lies so many words after it.
type table[T zq.Word] struct {
	words             []T
	stride, companion int
}

// splitTable returns a table for kernels: all the twiddles, then all the companions.
func splitTable[T zq.Word](count, stride int) table[T] {
	// A kernel may read four bytes past the end. The gap also keeps the two halves
	// in different cache sets.
	gap := 320 / int(unsafe.Sizeof(T(0)))
	return table[T]{scratch.Aligned[T](2 * (count*stride + gap)), stride, count*stride + gap}
}

// twiddleCopies returns how many times a family's tables hold each twiddle.
func twiddleCopies(family *kernel.Family) int {
	if family.Paired {
		return 2
	}
	return 1
}

// kernelTables returns the tables that the passes of a family read.
func (t *twiddles[T]) kernelTables(family *kernel.Family, logBlock int, encoder *kernel.Encoder[T]) (forward, inverse table[T]) {
	zetas := 0
	if logBlock == 1 && family.ProductTail[logBlock] != nil && !family.Schoolbook {
		zetas = t.count // that tail finds each ζ after the inverse twiddles
	}
	forward, inverse = splitTable[T](t.count, twiddleCopies(family)), splitTable[T](t.count+zetas, twiddleCopies(family))
	t.fill(encoder, forward, inverse)
	if !family.Paired {
		for i := range zetas {
			inverse.set(t.count+i, encoder.Encode(t.zeta(i)))
		}
		return forward, inverse
	}
	// A block's factors are 1 and ζ. In each pair of vectors, the even blocks come first.
	one, blocks := encoder.Encode(1), family.Lanes/2
	for k := range t.count {
		forward.second().set(k, forward.get(k))
		inverse.second().set(k, inverse.get(k))
	}
	for k := range zetas {
		place := t.count + k&-(2*blocks) + k%2*blocks + k/2%blocks
		inverse.set(place, one)
		inverse.second().set(place, encoder.Encode(t.zeta(k)))
	}
	return forward, inverse
}

// second returns the table of the words that follow those of t.
func (t *table[T]) second() *table[T] { return &table[T]{t.words[1:], t.stride, t.companion} }

// tableIn returns a table that writes to factors.
func tableIn[T zq.Word](factors []kernel.Factor[T]) table[T] {
	return table[T]{unsafe.Slice((*T)(unsafe.Pointer(&factors[0])), 2*len(factors)), 2, 1}
}

func (t *table[T]) get(k int) kernel.Factor[T] {
	return kernel.Factor[T]{W: t.words[k*t.stride], Companion: t.words[k*t.stride+t.companion]}
}

func (t *table[T]) set(k int, f kernel.Factor[T]) {
	t.words[k*t.stride], t.words[k*t.stride+t.companion] = f.W, f.Companion
}

// step returns the part of a kernel's arguments that a split table decides.
func (t *table[T]) step(constants *kernel.Constants) kernel.Step {
	return kernel.Step{
		Constants:  constants,
		Twiddles:   (*byte)(unsafe.Pointer(&t.words[0])),
		Companions: (*byte)(unsafe.Pointer(&t.words[t.companion])),
	}
}

// fill encodes twiddles 1 to count-1 of both directions, with one division for
// each entry of merged.
func (t *twiddles[T]) fill(encoder *kernel.Encoder[T], forward, inverse table[T]) {
	if t.count == 1 {
		return
	}
	start := t.count - len(t.merged) // a cyclic transform's last layer holds all of merged
	one := encoder.Encode(1)
	forward.set(start, one)
	inverse.set(start, one)
	for i := 1; i < len(t.merged); i++ {
		factor := encoder.Encode(t.merged[i])
		forward.set(start+i, factor)
		inverse.set(start+mirror(i), encoder.Negate(factor))
	}
	for k := 1; k < start; k++ {
		forward.set(k, forward.get(start+t.entry(k)))
		inverse.set(k, inverse.get(start+t.entry(k)))
	}
}
