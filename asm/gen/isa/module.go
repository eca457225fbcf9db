package isa

import "github.com/negacyclic/negacyclic/asm/gen/graph"

// What the kernels of module schemes ask for, beyond a Set.

// A Keeper drops lanes. Which ones becomes public.
type Keeper interface {
	// SetAside takes registers for KeepUpTo. Call it before more than five are taken.
	SetAside(f *Function) Spare
	// KeepUpTo stores at dst, as words of so many bits, the lanes of x that are at most
	// top, in order. It overwrites a word for every lane, and then moves dst past those
	// that it kept. Lanes have 32 or 64 bits. It follows every effect before it.
	KeepUpTo(l *Lanes, x, top *graph.Node, bits int, dst graph.Reg, spare Spare)
	// ReturnWords ends a kernel with the number of words from start to end.
	ReturnWords(f *Function, start, end graph.Reg)
}

// A Spare is registers for work outside a graph.
type Spare struct{ General, Vector graph.Reg }

// A PairMultiplier multiplies the halves of lanes.
type PairMultiplier interface {
	// MulPairs returns, in 32-bit lanes, the product of their signed lower halves plus
	// that of the upper ones.
	MulPairs(l *Lanes, a, b *graph.Node) *graph.Node
	// LoadOdd is UpperHalves of a Load, with no shuffle.
	LoadOdd(l *Lanes, from graph.Mem) *graph.Node
}

// A Keccak has the logic and rotations for Keccak-f[1600] in 64-bit lanes.
type Keccak interface {
	// KeccakForms lists its ways to do so, narrowest first.
	KeccakForms() []KeccakForm
}

// A KeccakForm permutes one state in each 64-bit lane of a Set's vectors, or in the first.
type KeccakForm struct {
	Set   Set
	Lanes int
	// Permute writes the rounds, on states laid out as kernel.Keccak says.
	Permute func(f *Function, states graph.Reg, lanes int)
}
