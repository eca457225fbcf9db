// Package rns is arithmetic in Z_Q[X]/(X^N+1), where Q is a product of distinct
// primes that are 1 modulo 2N. Use it for schemes such as BFV, BGV and CKKS, whose
// modulus outgrows a word. For a single modulus, use package ring, whose names
// and conventions this one shares.
//
// A [Poly] keeps a polynomial transformed between operations. A slice of words
// holds coefficients, except in [Poly.SetNTT] and [Poly.AppendNTT]: one row of N
// for each prime, row after row, in the order of [Ring.Primes].
//
// # Changing the modulus
//
// Make one [Ring] with every prime that a scheme uses, and take each level, digit
// or auxiliary basis from it with [Ring.Subring]. These move a polynomial from
// one ring to another. The ring of the receiver says where to:
//
//   - [Poly.Drop] forgets primes, and [Poly.View] does so without copying.
//   - [Poly.Extend] adds primes: basis extension.
//   - [Poly.Rescale] divides by the primes that it drops, and rounds: the
//     rescaling of CKKS, and the last step of hybrid key switching.
//
// All are exact, for every input. A [Switcher] does a whole hybrid key switch in one
// call, and shares its first half between rotations. The folders examples/bgv and
// examples/ckks build schemes from these. For CKKS, [Poly.SetFloats] and
// [Poly.AppendFloats] take coefficients at any scale, and package fft has the slots.
//
// [Poly.Embed] and [Poly.Project] move a polynomial to a ring of another degree, for
// ring switching and packing.
//
// # Inputs and outputs
//
// Inputs may be any words, and are reduced. Outputs are reduced, and the same on
// every machine. The destination comes first or is the receiver, and may be any
// of the inputs; no other input is written.
//
// A bad parameter, bad bytes or a failed read give an error that works with
// [errors.Is], and leave the destination unchanged. A wrong length, slices that
// overlap in part, or polynomials of rings that do not fit together are bugs in
// the caller, and panic before anything is written.
//
// # Constant time
//
// Coefficients, word scalars, conditions and random bytes are secret: no branch,
// address or division depends on them, unless a method says that it is
// variable-time, as all that take or give a [math/big.Int] do. N, moduli, exponents
// of X, bit widths, scales and the parameters of distributions are public.
package rns

import (
	"errors"

	"github.com/negacyclic/negacyclic/ring"
)

// The errors of operations. All but ErrRange are those of package ring. The errors
// of [New] wrap zq.ErrSize, zq.ErrModulus, zq.ErrRoot, asm.ErrBackend or ErrParameter.
var (
	// ErrParameter reports an even exponent of an automorphism, or a bit width,
	// count or parameter of a distribution that is out of range.
	ErrParameter = ring.ErrParameter
	// ErrNotUnit reports a polynomial that has no inverse.
	ErrNotUnit = ring.ErrNotUnit
	// ErrEncoding reports bytes of the wrong length or kind, or that hold a
	// value out of range.
	ErrEncoding = ring.ErrEncoding
	// ErrVersion reports a stored polynomial in an unknown version of the format.
	ErrVersion = ring.ErrVersion
	// ErrWrongRing reports a stored polynomial with another N or other primes.
	ErrWrongRing = ring.ErrWrongRing
	// ErrRange reports a coefficient that does not fit an int64, a float64 or the ring.
	ErrRange = errors.New("coefficient out of range")
)
