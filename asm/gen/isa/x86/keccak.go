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

// forRounds repeats a body that does so many rounds, and is given so many copies of each one's constant.
func forRounds(f *isa.Function, rounds, copies int, body func(constants graph.Mem)) {
	constants, left, loop := f.Register(), f.Register(), f.NewLabel("round")
	var table []byte
	for constant := range slices.Chunk(isa.KeccakConstants(), 8) {
		table = append(table, slices.Repeat(constant, copies)...)
	}
	emit(f, "LEAQ", f.Literal(table), constants)
	f.Clear(left)
	f.AddConstant(left, isa.KeccakRounds)
	f.Label(loop)
	body(graph.Mem{Base: constants})
	f.AddConstant(constants, 8*rounds*copies)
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
	forRounds(f, 4, 1, func(constants graph.Mem) {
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
// in the next. It gathers each row before it finishes the one before, so the parities of the
// next round have registers only during the last.
func permuteInMemory(f *isa.Function, states graph.Reg, _ int) {
	const move = "VMOVDQU"
	parity, effect, spare := ymm[:5], ymm[5:10], ymm[15]
	rows := [2][]graph.Reg{ymm[10:15], parity}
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

	gather := func(side, y int) { // θ, ρ and π
		for x, m := range arriving[5*y:][:5] {
			to := rows[y%2][x]
			emit(f, "VPXOR", word(side, m.From), effect[m.From%5], to)
			if m.Rotation != 0 {
				rotate(m.Rotation, to, to)
			}
		}
	}
	// addRows sets the parities to those of a row in registers and the first rows in memory.
	addRows := func(row []graph.Reg, side, count int) {
		for x := range 5 {
			for y, sum := 0, row[x]; y < count; y, sum = y+1, parity[x] {
				emit(f, "VPXOR", word(side, x+5*y), sum, parity[x])
			}
		}
	}

	for x := range 5 {
		emit(f, move, word(0, x+20), parity[x])
	}
	addRows(parity, 0, 4)
	forRounds(f, 2, 4, func(constants graph.Mem) {
		for side := range 2 {
			for x := range 5 {
				rotate(1, parity[(x+1)%5], effect[x])
				emit(f, "VPXOR", parity[(x+4)%5], effect[x], effect[x])
			}
			gather(side, 0)
			for y := range 5 {
				if y < 4 {
					gather(side, y+1)
				} else {
					addRows(effect, 1-side, 3)
				}
				for x, row := 0, rows[y%2]; x < 5; x++ { // χ
					result := spare
					if y == 3 { // θ is done
						result = effect[x]
					}
					emit(f, "VPANDN", row[(x+2)%5], row[(x+1)%5], result)
					emit(f, "VPXOR", row[x], result, result)
					if x == 0 && y == 0 { // ι
						emit(f, "VPXOR", constants.Offset(32*side), result, result)
					}
					emit(f, move, result, word(1-side, x+5*y))
					if y == 4 {
						emit(f, "VPXOR", result, parity[x], parity[x])
					}
				}
			}
		}
	})
}
