package kernel

// Unreduced is the kernels of one back end for 64-bit words that may be q or more.
type Unreduced struct {
	Affine, Field Stream
	// Montgomery is a·b/2^64 modulo an odd q, which is reduced if a·b < 2^64·q. Its second
	// form ends as Affine does, with that for b and dst for a. The first does not read
	// dst, as a fresh page that is read before it is written faults twice.
	Montgomery, MontgomeryInto Stream
}

// AllUnreduced is indexed by back end.
var AllUnreduced [BackendCount]Unreduced

// An UnreducedProduct is a faster Unreduced.Montgomery, in the arithmetic of a Family.
type UnreducedProduct struct{ Montgomery, MontgomeryInto Map }

// UnreducedProducts holds that of each Family of 64-bit words and q < 2^50.
var UnreducedProducts ByFamily[UnreducedProduct]

// AffineArgs describes a&KeepA + (b^FlipB) + Offset modulo 2^64, less Limit where that
// does not wrap. KeepA and FlipB are masks.
type AffineArgs struct{ KeepA, FlipB, Offset, Limit uint64 }

// FieldArgs describes a>>Shift & Mask.
type FieldArgs struct {
	Shift Count
	Mask  uint64
}

// MontgomeryArgs is the argument of both kinds of product.
type MontgomeryArgs struct {
	Scale Factor[uint64] // 2^(ProductBits-64), for an UnreducedProduct
	AffineArgs
	Q, QInverse uint64
}
