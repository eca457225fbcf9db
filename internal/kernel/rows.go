package kernel

// SummedRows is the number of rows that a RowSum reads together.
const SummedRows = 4

// A RowSum adds to dst, modulo 2^width, each of SummedRows rows times its word of weights.
// The rows start stride bytes apart, and size is in bytes, a multiple of 64.
type RowSum func(dst, rows, weights *byte, stride, size uintptr)

// Two rows of 32-bit words have room for a third, if only PackedBits of each matter. The
// first holds its lowest 32-PackedBits bits above its own, and the second the rest.
const (
	PackedBits = 21
	PackedRows = SummedRows / 2 * 3
)

// RowSummers is the kernels of one back end.
type RowSummers struct {
	Plain  [3]RowSum // by the width over 32
	Packed RowSum    // has PackedRows weights: those of the rows in memory, then those of the thirds
}

// RowSums is indexed by back end.
var RowSums [BackendCount]RowSummers
