package x86

import (
	"encoding/binary"
	"slices"

	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// Keccak's state takes all but a few registers, or more than there are, and lives
// through a loop. So these kernels choose their own registers, with no graph.

// KeccakForms has shorter vectors too, for which Intel's cores have a third pipe.
func (avx512) KeccakForms() []isa.KeccakForm {
	return []isa.KeccakForm{
		{Set: AVX2, Lanes: 1, Permute: permuteInRegisters},
		{Set: AVX2, Lanes: 4, Permute: permuteInRegisters},
		{Set: AVX512, Lanes: 8, Permute: permuteInRegisters},
	}
}

func (avx2) KeccakForms() []isa.KeccakForm {
	return []isa.KeccakForm{{Set: AVX2, Lanes: 1, Permute: permuteScalar}, {Set: AVX2, Lanes: 4, Permute: permuteInMemory}}
}

func emit(f *isa.Function, op string, args ...graph.Operand) {
	f.Emit([]graph.Instruction{{Op: op, Args: args}})
}

// forRounds repeats a body that does so many rounds, and is given their constants.
func forRounds(f *isa.Function, rounds int, body func(constants graph.Mem)) {
	constants, left, loop := f.Register(), f.Register(), f.NewLabel("round")
	emit(f, "LEAQ", f.Literal(isa.KeccakConstants()), constants)
	f.Clear(left)
	f.AddConstant(left, isa.KeccakRounds)
	f.Label(loop)
	body(graph.Mem{Base: constants})
	f.AddConstant(constants, 8*rounds)
	f.CountDown(left, rounds, loop)
}

// The truth tables of VPTERNLOG, for a result that starts as a, in Go's order c, b, a.
const (
	xorOfThree = graph.Imm(0x96)
	chi        = graph.Imm(0xD2) // a ^ (^b & c)
)

// permuteInRegisters needs AVX-512, at any width. It leaves each word in the register of
// one that it was made from, so that four rounds bring all back to their places.
func permuteInRegisters(f *isa.Function, states graph.Reg, lanes int) {
	all, move := numbered(map[int]string{1: "X", 4: "Y", 8: "Z"}[lanes], 0, 32), "VMOVDQU64"
	if lanes == 1 {
		move = "VMOVQ"
	}
	a := all[:kernel.KeccakWords]
	inMemory := func(w int) graph.Mem { return graph.Mem{Base: states, Disp: 8 * w * lanes} }
	for w := range a {
		emit(f, move, inMemory(w), a[w])
	}
	forRounds(f, 4, func(constants graph.Mem) {
		for round := range 4 {
			a = roundInRegisters(f, a, all[kernel.KeccakWords:], constants.Offset(8*round))
		}
	})
	for w := range a {
		emit(f, move, a[w], inMemory(w))
	}
}

// roundInRegisters has seven free registers, and returns where it leaves the words of a.
// It works a row at a time, so that rotations, which have fewer pipes, overlap with logic.
func roundInRegisters(f *isa.Function, a, free []graph.Reg, constant graph.Mem) []graph.Reg {
	const move = "VMOVDQU64"
	parity := free[:5]
	for x := range 5 {
		emit(f, move, a[x], parity[x])
		emit(f, "VPTERNLOGQ", xorOfThree, a[x+5], a[x+10], parity[x])
	}
	for x := range 5 {
		emit(f, "VPTERNLOGQ", xorOfThree, a[x+15], a[x+20], parity[x])
	}
	// In this order, each effect of θ overwrites a parity that has had both its uses.
	effect, spare := []graph.Reg{free[5], parity[3], free[6], parity[0], parity[1]}, []graph.Reg{parity[2], parity[4]}
	for _, x := range []int{0, 2, 4, 1, 3} {
		emit(f, "VPROLQ", graph.Imm(1), parity[(x+1)%5], effect[x])
		emit(f, "VPXORQ", parity[(x+4)%5], effect[x], effect[x])
	}

	next, arriving := make([]graph.Reg, len(a)), isa.KeccakMoves()
	gather := func(y int) { // θ, ρ and π
		moves, row := arriving[5*y:][:5], next[5*y:][:5]
		for x := range row {
			row[x] = a[moves[(x+2*y)%5].From]
		}
		// Row 0 stays in place. The others go round a cycle, so each word is read before it is written.
		sums, x := slices.Clone(row), 0
		if y > 0 {
			sums[0] = spare[0]
		}
		for range row {
			emit(f, "VPXORQ", effect[moves[x].From%5], a[moves[x].From], sums[x])
			x = (x + max(1, 3*y)) % 5
		}
		for x, m := range moves {
			if m.Rotation != 0 {
				emit(f, "VPROLQ", graph.Imm(m.Rotation), sums[x], row[x])
			}
		}
	}
	gather(0)
	for y := range 5 {
		if y < 4 {
			gather(y + 1)
		}
		row := slices.Concat(next[5*y:][:5], spare)
		emit(f, move, row[0], spare[0])
		emit(f, move, row[1], spare[1])
		for x := range 5 {
			emit(f, "VPTERNLOGQ", chi, row[x+2], row[x+1], row[x])
		}
		if y == 0 {
			emit(f, "VPXORQ_BCST", constant, row[0], row[0]) // ι
		}
	}
	return next
}

// permuteInMemory goes from the states to the room after them in one round, and back
// in the next. The parities of each round's columns are gathered as it is written.
func permuteInMemory(f *isa.Function, states graph.Reg, _ int) {
	const move = "VMOVDQU"
	parity, effect, row, spare := ymm[:5], ymm[5:10], ymm[10:15], ymm[15]
	word := func(side, w int) graph.Mem { return graph.Mem{Base: states, Disp: (side*kernel.KeccakWords + w) * 32} }
	rotate := func(by int, from, to graph.Reg) {
		switch {
		case by%8 == 0:
			var order []byte
			for i := range 4 {
				indices := 0x0706050403020100 + uint64(i%2)*0x0808080808080808
				order = binary.LittleEndian.AppendUint64(order, indices<<by|indices>>(64-by))
			}
			emit(f, "VPSHUFB", f.Literal(order), from, to)
			return
		case by == 1:
			emit(f, "VPADDQ", from, from, spare)
		default:
			emit(f, "VPSLLQ", graph.Imm(by), from, spare)
		}
		emit(f, "VPSRLQ", graph.Imm(64-by), from, to)
		emit(f, "VPOR", spare, to, to)
	}
	arriving := isa.KeccakMoves()

	for w := range kernel.KeccakWords {
		if w < 5 {
			emit(f, move, word(0, w), parity[w])
		} else {
			emit(f, "VPXOR", word(0, w), parity[w%5], parity[w%5])
		}
	}
	forRounds(f, 2, func(constants graph.Mem) {
		for side := range 2 {
			for x := range 5 {
				rotate(1, parity[(x+1)%5], effect[x])
				emit(f, "VPXOR", parity[(x+4)%5], effect[x], effect[x])
			}
			for y := range 5 {
				for x, m := range arriving[5*y:][:5] {
					emit(f, "VPXOR", word(side, m.From), effect[m.From%5], row[x])
					if m.Rotation != 0 {
						rotate(m.Rotation, row[x], row[x])
					}
				}
				for x := range 5 {
					result := spare
					if y == 0 {
						result = parity[x]
					}
					emit(f, "VPANDN", row[(x+2)%5], row[(x+1)%5], result)
					emit(f, "VPXOR", row[x], result, result)
					if x == 0 && y == 0 {
						emit(f, "VPBROADCASTQ", constants.Offset(8*side), spare)
						emit(f, "VPXOR", spare, result, result)
					}
					emit(f, move, result, word(1-side, x+5*y))
					if y > 0 {
						emit(f, "VPXOR", result, parity[x], parity[x])
					}
				}
			}
		}
	})
}
