// Package fft transforms in floating point: a [Plan] is the discrete Fourier
// transform of complex128 slices, and a [Ring] multiplies real polynomials modulo
// X^N+1 by folding, as TFHE libraries do.
//
// Use it when coefficients are small, or when a little error does no harm. For
// exact products modulo q, and for secrets, use package ring. For TFHE's external
// product and blind rotation, use package gadget, which does them whole. For CKKS,
// [Poly.SetSlots] and [Poly.AppendSlots] go between slots and coefficients.
//
// # Approximate, and not constant-time
//
// Every call that gives floating-point values is approximate, and its last bits
// may differ between back ends and between machines. Infinities and NaNs spread
// to the whole result, and words that are rounded from it keep its error. Only
// [Ring.MulExact] returns exact integers, or refuses. Nothing in this package is
// constant-time.
//
// # Folding
//
// A real polynomial modulo X^N+1 is known by its remainder modulo X^(N/2)-i,
// whose real and imaginary parts are the lower and upper halves of its
// coefficients. A twist by the powers of e^(iπ/N) makes that ring cyclic, so a
// transform of N/2 points serves. A Ring merges the twist into its twiddles;
// twist.Fold is the same map as a pass of its own.
//
// # Error bound
//
// Each coefficient of a product a·b is off by less than
//
//	13 · log2(N) · 2^-53 · ‖a‖ · ‖b‖
//
// where ‖a‖ is the Euclidean norm of the coefficients, log2(N) counts as 1 for
// N = 1, and nothing overflows or underflows. If no coefficient of a exceeds A in
// magnitude, and none of b exceeds B, then ‖a‖·‖b‖ ≤ N·A·B. So rounding gives the
// exact product of integers whenever
//
//	A · B ≤ 2^52 / (13 · N · log2(N))
//
// which is [Ring.ExactBound]: about 2^33.8 at N = 2048.
//
// The proof is in units of u = 2^-53. A complex sum has a relative error of at
// most u, a complex product (1+√2)·u with or without fused operations, and a
// twiddle 0.75·u: together less than 4.2·u for each of the L = log2(N/2) layers. A
// layer is √2 times a unitary map, so a forward transform is off by 4.2·L·u in
// Euclidean norm, relatively. By Cauchy–Schwarz, the N/2 pointwise products have
// magnitudes that sum to at most N/2·‖a‖·‖b‖, and errors that sum to (8.4·L+2.5)·u
// times that. The inverse gives each coefficient as a mean of those products,
// turned by twiddles, and each term gathers another 4.2·L·u on the way. The total
// is (12.6·L+2.5)·u·‖a‖·‖b‖, and 13·(L+1) leaves room for the terms in u².
//
// # Rounding modes
//
// Go expects every thread to round to nearest, but a C or Python host can leave
// another mode. The vector back ends round to nearest regardless, and leave the mode as
// it was. The portable back end, which also serves the smallest N, follows the thread,
// so another mode can double its error. There [Ring.MulExact] stays exact up to half of
// its bound, and beyond that panics and names the mode. Tables are the same in every mode.
//
// Flush-to-zero may take any number below 2^-1022 to zero, on every back end. That
// is an underflow, and cannot affect MulExact.
//
// # Slices
//
// The destination may be an input; no other input is written. A wrong length or
// a partial overlap panics before anything is written.
package fft
