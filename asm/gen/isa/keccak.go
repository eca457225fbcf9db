package isa

import (
	"encoding/binary"
	"math/bits"
)

// The constants of Keccak-f[1600], from their definitions in FIPS 202. Word x+5y of
// a state is lane (x, y) there.

// KeccakRounds is the number of rounds.
const KeccakRounds = 24

// A KeccakMove is ρ and π for one word: it comes from another place, and is rotated left.
type KeccakMove struct{ From, Rotation int }

// KeccakMoves lists the moves by the place where they arrive. The first word stays as it is.
func KeccakMoves() (moves [25]KeccakMove) {
	for t, x, y := 0, 1, 0; t < 24; t, x, y = t+1, y, (2*x+3*y)%5 {
		moves[y+5*((2*x+3*y)%5)] = KeccakMove{x + 5*y, (t + 1) * (t + 2) / 2 % 64}
	}
	return moves
}

// KeccakConstants returns the words that ι adds, one for each round.
func KeccakConstants() (data []byte) {
	register := uint8(1)
	for range KeccakRounds {
		var word uint64
		for j := range 7 {
			word |= uint64(register&1) << (1<<j - 1)
			register = bits.RotateLeft8(register, 1)
			register ^= register & 1 * 0x70
		}
		data = binary.LittleEndian.AppendUint64(data, word)
	}
	return data
}
