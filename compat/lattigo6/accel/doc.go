// Package accel gives programs for lattigo v6.0.0 to v6.2.0 evaluators that run on
// this library's kernels. The command accelerate makes far more of a program faster,
// with no line changed, so use this package only where the build cannot change:
//
//	evaluator, err := accel.NewCKKS(params, keys) // was ckks.NewEvaluator(params, keys)
//
// [CKKS] and [BGV] embed lattigo's evaluators, work on its ciphertexts and keys where
// they lie, and give its results, metadata and errors. [Bootstrapping] speeds up a
// bootstrapper in place. What they do not serve, they leave to lattigo.
//
// The words of a key or of hoisted digits are checked at first use. After that, do not
// make some of them unreduced in place.
//
// Like lattigo's, these evaluators are not constant-time. The package is empty on
// 32-bit targets, where lattigo's schemes do not compile. docs/lattigo.md has the
// figures and the limits.
package accel
