package kernel

// The auxiliary primes of a modulus of many words are 1 mod 2^HalfBits. They lie just
// below 2^LongPrimeBits, so that a shift nearly divides by each.
const (
	LongPrimeBits = 2 * HalfBits
	MaxLongPrime  = 1<<LongPrimeBits - 1<<37 + 1
	MaxLongPrimes = 165 // hold 64 products modulo 2^4096, at the largest N
)
