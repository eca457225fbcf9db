package main

import "slices"

// A table holds each value of a function in a run of coefficients, so that noise does
// not change which one is found.
type table []uint64

const (
	run     = degree / messages
	dropped = 64 - lweBits // the bits that the ring has beyond an LWE ciphertext
)

func newTable(f func(uint64) uint64) table {
	t := make(table, degree)
	for i := range t {
		t[i] = f(uint64(i/run)) % messages * delta << dropped
	}
	return t
}

// bootstrap returns an encryption of the table's entry for what c encrypts.
func (e *evaluator) bootstrap(c lwe, t table) lwe { return e.switchKeys(e.blindRotate(c, t))[0] }

// blindRotate returns a ring ciphertext of t·X^-phase, with c's phase rounded to a
// number modulo 2N. That brings the entry to the constant coefficient.
func (e *evaluator) blindRotate(c lwe, t table) [][]uint64 {
	acc, exponents := e.startRotation(c, t)
	e.plan.Rotate(acc, e.bootstrapKey, exponents)
	return acc
}

// startRotation turns t by c's body, and returns the exponents of its mask.
func (e *evaluator) startRotation(c lwe, t table) (acc [][]uint64, exponents []int) {
	const unit = lweModulus / 2 / degree
	exponents, n := make([]int, len(c)), len(c)-1
	for i, word := range c {
		exponents[i] = int((word + unit/2) / unit)
	}
	body := e.ring.NewPoly().SetCoeffs(t)
	body.MulMonomial(body, -exponents[n]-run/2) // to the middle of a run
	return [][]uint64{make([]uint64, degree), body.AppendCoeffs(nil)}, exponents[:n]
}

// switchKeys returns the constant coefficient of each ring ciphertext, under the secret key.
func (e *evaluator) switchKeys(accs ...[][]uint64) []lwe {
	sample, rounded := make([]uint64, degree+1), make(lwe, 0, len(accs)*(degree+1))
	for _, acc := range accs {
		e.plan.Extract(sample, acc, 0)
		for _, word := range sample {
			rounded = append(rounded, uint32((word+1<<(dropped-1))>>dropped))
		}
	}
	length := len(e.bootstrapKey) + 1
	switched := make(lwe, len(accs)*length)
	e.switchKey.Switch(switched, rounded)
	return slices.Collect(slices.Chunk(switched, length))
}
