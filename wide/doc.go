// Package wide is arithmetic in Z_q[X]/(X^N+1), for N a power of two and any q from 2
// to 2^4096: prime, even or composite. For a q up to 2^64 package ring is faster, and
// for a product of word-size primes that you may choose, package rns.
//
// For one product, make a [Ring] and call [Ring.MulCoeffs]. For more, use [Poly], which
// keeps its transform from one product to the next. Set a secret or a digit with
// [Poly.SetSmall], and its products take about half the time.
//
// # Inputs and outputs
//
// A slice of words holds N coefficients in turn, constant term first. Each has
// [Ring.Words] words, lowest first. Inputs may be any words, and are reduced. Outputs
// are in [0, q), and the same on every machine. The destination comes first or is the
// receiver, and may be any of the inputs; no other input is written.
//
// A bad parameter, bad bytes or a failed read give an error that works with
// [errors.Is], and leave the destination unchanged. A wrong length, slices that overlap
// in part, or polynomials of rings with different parameters are bugs in the caller,
// and panic before anything is written.
//
// # Constant time
//
// Coefficients, word scalars and random bytes are secret: no branch, address or division
// depends on them, unless a method says that it is variable-time, as those on a
// [big.Int] do. N, moduli, exponents of X and bounds are public.
package wide

import (
	"errors"

	"github.com/negacyclic/negacyclic/internal/check"
)

// The errors of operations. All but ErrRange are those of package ring. Those of [New]
// wrap [zq.ErrSize], [zq.ErrModulus] or [asm.ErrBackend].
var (
	// ErrParameter reports an even exponent of an automorphism, or a Poly or Ring that
	// is stored or read before it is made.
	ErrParameter = check.ErrParameter
	// ErrRange reports a coefficient beyond its bound, or beyond an int64.
	ErrRange = errors.New("coefficient out of range")
	// ErrEncoding reports bytes of the wrong length or kind, or that hold a value out
	// of range.
	ErrEncoding = check.ErrEncoding
	// ErrVersion reports a stored polynomial in an unknown version of the format.
	ErrVersion = check.ErrVersion
	// ErrWrongRing reports a stored polynomial with another N or q.
	ErrWrongRing = check.ErrWrongRing
)
