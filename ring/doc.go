// Package ring is arithmetic in Z_q[X]/(X^N+1), for N a power of two and any q
// that fits a word. Use it for lattice schemes with one modulus; most programs
// need no other package. For a modulus of several primes, use package rns.
//
// For one product, make a [Ring] and call [Ring.MulCoeffs]. For more, use
// [Poly], which keeps a polynomial transformed between operations. A slice
// always holds coefficients, constant term first, except in [Poly.SetNTT] and
// [Poly.AppendNTT].
//
// For a module scheme, [Ring.Expand] samples a vector or matrix from a seed, and
// [Ring.MulMatrixCoeffs] multiplies. What is only added, rounded or packed need never be
// transformed: [Ring.ExpandCoeffs], [Ring.AddCoeffs], [Ring.NormBelow], [Rounding] and
// the like take a whole vector as one slice, its polynomials end to end, as
// [Poly.AppendCoeffs] leaves them. [Ring.UnpackNTT] and [Ring.ExpandAndHash] parse a key.
//
// # Inputs and outputs
//
// Inputs may be any words, and are reduced. Outputs are in [0, q), and the same
// on every machine. The destination comes first or is the receiver, and may be
// any of the inputs; no other input is written.
//
// A bad parameter, bad bytes or a failed read give an error that works with
// [errors.Is], and leave the destination unchanged. A wrong length, slices that
// overlap in part, or polynomials of rings with different parameters are bugs
// in the caller, and panic before anything is written.
//
// # Constant time
//
// Coefficients, scalars, conditions and random bytes are secret: no branch,
// address or division depends on them, unless a method says that it is
// variable-time. N, q, exponents of X, bit widths, bounds, offsets and the
// parameters of distributions are public.
package ring

import (
	"errors"

	"github.com/negacyclic/negacyclic/internal/check"
)

// The errors of operations. Those of [New] and [NewPow2] wrap [zq.ErrSize],
// [zq.ErrModulus], [zq.ErrRoot] or [asm.ErrBackend].
var (
	// ErrParameter reports an even exponent of an automorphism, or a bit width,
	// digit count or parameter of a distribution that is out of range.
	ErrParameter = check.ErrParameter
	// ErrNoTransform reports access to transformed values in a ring whose
	// method is [AuxiliaryPrimes], or to slots in one that does not split fully.
	ErrNoTransform = errors.New("no NTT domain")
	// ErrNotUnit reports a polynomial that has no inverse.
	ErrNotUnit = errors.New("not a unit")
	// ErrEncoding reports bytes of the wrong length or kind, or that hold a
	// value out of range.
	ErrEncoding = check.ErrEncoding
	// ErrVersion reports a stored polynomial in an unknown version of the format.
	ErrVersion = check.ErrVersion
	// ErrWrongRing reports a stored polynomial with another N or other moduli.
	ErrWrongRing = check.ErrWrongRing
)
