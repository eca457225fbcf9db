package secret

// A Contract says what the check of instructions may take as public in some
// kernels. Without one, that is the values of the arguments, the literals of the
// kernel's file, and the memory behind a parameter with a name in [PublicParameters].
type Contract struct {
	Kernels string // a regular expression for their names

	// Public names the parameters that point to public memory. With a leading star,
	// so do the pointers in that memory.
	Public []string
	// Verdict lets the result depend on secrets. The caller has to declassify it.
	Verdict bool
	// Scalar lets a secret set the flags on amd64, if they are then replaced unread.
	Scalar bool
	// Accepts spells, on amd64, the masks of the candidates that a kernel keeps. Each
	// term makes the result of one instruction public. All other masks stay secret.
	Accepts []Term
}

// A Term describes an operand by how it was made. With Sources, Text matches the
// mnemonic of the instruction that wrote it, and they are that instruction's other
// operands. Without, Text matches the operand itself, with a parameter's name in
// place of a base register that holds it, as in 8(extra).
type Term struct {
	Text    string // a regular expression, for the whole
	Sources []Term
}

// PublicParameters point to public memory in every kernel.
var PublicParameters = []string{"step", "constants", "twiddles", "public"}
