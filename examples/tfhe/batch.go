package main

import (
	"slices"
	"sync"
)

// keysAtOnce matrices of the bootstrap key, at 64 KiB each, fit a core's second cache.
const keysAtOnce = 4

// bootstrapBatch is bootstrap for each ciphertext, but reads both keys from memory only
// once: a few steps of the rotation run on every ciphertext before the next few.
func (e *evaluator) bootstrapBatch(batch []lwe, t table) []lwe {
	accs, exponents := make([][][]uint64, len(batch)), make([][]int, len(batch))
	for i, c := range batch {
		accs[i], exponents[i] = e.startRotation(c, t)
	}
	for keys := range slices.Chunk(e.bootstrapKey, keysAtOnce) {
		for i, acc := range accs {
			e.plan.Rotate(acc, keys, exponents[i][:len(keys)])
			exponents[i] = exponents[i][len(keys):]
		}
	}
	return e.switchKeys(accs...)
}

// bootstrapOn gives each of so many cores a part of the batch. Plans and keys are
// immutable, so they need no lock.
func (e *evaluator) bootstrapOn(cores int, batch []lwe, t table) []lwe {
	parts := make([][]lwe, cores)
	var running sync.WaitGroup
	for i := range parts {
		running.Go(func() { parts[i] = e.bootstrapBatch(batch[i*len(batch)/cores:(i+1)*len(batch)/cores], t) })
	}
	running.Wait()
	return slices.Concat(parts...)
}
