// Package gadget multiplies the digits of some polynomials by a prepared matrix,
// and adds the result to an accumulator. That one operation, [Plan.MulAdd], is the
// external product, the CMux and the base-2^w key switch of TFHE, FHEW and private
// information retrieval. [Plan.Rotate] chains it into a blind rotation.
// [Plan.Extract] and [SwitchKey.Switch] finish a bootstrap, as the folder examples/tfhe shows.
//
// # The exact method
//
// By default the result is the words that [ring.Ring.Decompose] and
// [ring.Poly.MulAdd] give, for any ring, on every back end. It is constant-time in
// all coefficients, those of the matrix too. Shapes and exponents are public.
//
// If q has no transform, each matrix takes the fewest and narrowest auxiliary primes
// that hold its sums in the worst case, which for R rows is R·N·2^(w-1)·q/2. An
// entry takes N words of type T, or 8·N bytes for each auxiliary prime.
//
// # The FFT method
//
// [WithFFT] takes the same digits, and multiplies in float64. An entry takes 8·N
// bytes. The method is not constant-time, and its low bits may differ between back
// ends. For a matrix of R rows, each coefficient that MulAdd writes differs from the
// exact one, modulo q, by less than
//
//	1/2 + (13·log2(N) + 3·R) · 2^-53 · R · N · 2^(w-1) · q/2
//
// whatever the inputs. Where that is at most 1, the result is exact. The bound is
// that of package fft for each of the R products, plus the roundings of their sum.
//
// Ciphertexts and keys look uniform, and their errors are far smaller. Those have a
// mean near zero, and a variance of at most
//
//	(1.7·log2(N) + R/5 + 1) · 2^-106 · R · N · (4^w+2)/12 · q²/12  +  1/12
//
// That is a model fitted to measurements, not a theorem. From N = 4 up, and for errors
// well between 1 and q, every back end has between half of that variance and the whole.
// Add it to a noise estimate once for each MulAdd, or each step of Rotate, as an error in
// every polynomial of the accumulator. One in a mask is then multiplied by the secret key.
//
// # LWE samples
//
// A sample is a slice: the words of its mask a, and then its body ⟨a, s⟩ + message + noise.
// Extracting and switching them is exact, and constant-time in all their words and in
// those of the key. A switch waits for its key to come from memory, so give it the
// narrowest word that holds the noise, and round samples to that modulus first. A q that
// is a power of two is the fastest. With one up to 2^21 in uint32, the vector back ends
// keep three words of the key in two.
//
// # Misuse
//
// A wrong shape, slices that overlap in part, or a matrix made for other parameters,
// panics before anything is written.
package gadget
