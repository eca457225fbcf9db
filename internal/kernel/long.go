package kernel

// The auxiliary primes of a modulus of many words are 1 mod 2^HalfBits. They lie just
// below 2^LongPrimeBits, so that a shift nearly divides by each.
const (
	LongPrimeBits = 2 * HalfBits
	MaxLongPrime  = 1<<LongPrimeBits - 1<<37 + 1
	MaxLongPrimes = 165 // hold 64 products modulo 2^4096, at the largest N
)

// A LongPass works on a block of long numbers. Between passes a block is rows of Size
// bytes that lie end to end, with one word of every number in each.
type LongPass func(dst, src, step, public *byte)

// A LongStep is the sizes of one call of a LongPass. No count is zero.
type LongStep struct {
	Size            uintptr
	Stride          uintptr // between numbers, or rows that are not end to end
	Apart           uintptr
	Inputs, Outputs uintptr
	Keep            uint64 // all ones to add what dst holds, and zero to ignore it
}

// A LongPair is the entry for two neighbouring words of each number: their offset in it, that
// of their first row, and the bits of the second word that are kept.
type LongPair struct{ Word, Row, Mask uint64 }

// A LongField is the entry for a row that is cut from others, by their offsets: the first
// shifted right, and the other two left. A shift of 64 leaves nothing.
type LongField struct {
	To, Mask    uint64
	From, Shift [3]uint64
}

// A LongPrime starts the weights of one prime p.
type LongPrime struct {
	P uint64
	// Montgomery is 1/p mod 2^52, or with a 32-bit multiplier, p>>HalfBits.
	Montgomery uint64
}

// Longs is the kernels that take long numbers to residues and back, on one multiplier:
// of 52 bits, or of 32. Their argument public is a table.
type Longs struct {
	Step      int // the numbers in a block are a multiple of it
	DigitBits int // that the multiplier reads
	LimbBits  int // of a column of Limbs: 52 or 64
	RowBits   int // of the digits that Gather makes: a residue, or half of one
	Terms     int // the most Inputs of Limbs

	// Spread takes numbers to rows, by so many Outputs of LongPair. With a 32-bit multiplier
	// a word has two rows, and the second holds its upper half.
	Spread LongPass
	// Collect takes rows of words to numbers, likewise.
	Collect LongPass
	// Cut makes so many Outputs of LongField.
	Cut LongPass
	// Residues makes a row for each of Outputs primes: words that are congruent to the sum
	// of Inputs rows of digits times their weights, over R. The table has a LongPrime and
	// then the weights, for each. R is 2^52; or with a 32-bit multiplier 2^HalfBits, and a
	// weight has so many bits in each half of its word.
	Residues LongPass
	// Gather takes Inputs rows of residues to digits, and clears them. One more row gets
	// their sum over 2^LongPrimeBits, rounded.
	Gather LongPass
	// Limbs multiplies Inputs rows of digits by long weights, and sets Outputs rows to the
	// limbs of the sum, and one more to the last carry. The table has the lowest limb of
	// every weight, then the next, and so on.
	Limbs LongPass
	// Add and Sub work modulo q on Inputs words, which wrap if q is a power of two. In src the
	// words lie Stride apart, and each of the second number Apart from that of the first. The
	// table is q.
	Add, Sub LongPass
}

// AllLongs is indexed by back end. Step is 0 where there are no kernels.
var AllLongs [BackendCount]Longs
