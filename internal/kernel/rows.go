package kernel

// SummedRows is the number of rows that a RowSum reads together.
const SummedRows = 4

// A RowSum adds to dst, modulo 2^width, each of SummedRows rows times its word of weights.
// The rows start stride bytes apart, and size is in bytes, a multiple of 64.
type RowSum func(dst, rows, weights *byte, stride, size uintptr)

// RowSums is indexed by back end, then by the width over 32.
var RowSums [BackendCount][3]RowSum
