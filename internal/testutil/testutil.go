// Package testutil holds what the module's tests share: back ends, inputs
// biased to the edges, and products straight from the definition.
package testutil

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/roots"
)

// Backends runs test on every back end, and skips by name those that cannot
// run here.
func Backends(t *testing.T, test func(t *testing.T, backend asm.Backend)) {
	for backend := asm.Portable; backend <= asm.NEON; backend++ {
		t.Run(backend.String(), func(t *testing.T) {
			if !slices.Contains(asm.Backends(), backend) {
				t.Skipf("this CPU or build has no %v", backend)
			}
			test(t, backend)
		})
	}
}

// Rand returns a seeded generator.
func Rand(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

// Uniform returns n words in [0, q), or any words for q = 0.
func Uniform[T ct.Word](rng *rand.Rand, n int, q uint64) []T {
	words := make([]T, n)
	for i := range words {
		if q == 0 {
			words[i] = T(rng.Uint64())
		} else {
			words[i] = T(rng.Uint64N(q))
		}
	}
	return words
}

// Edges returns inputs in [0, q) that strain a lazy range: all 0, all q-1,
// the two alternating, a random mix of extremes, and last a uniform one.
func Edges[T ct.Word](rng *rand.Rand, n int, q uint64) [][]T {
	top := T(q - 1)
	alternating, mixed := make([]T, n), make([]T, n)
	extremes := []T{0, 1, top / 2, top - top/2, top - 1, top}
	for i := range n {
		alternating[i] = top * T(i%2)
		mixed[i] = extremes[rng.IntN(len(extremes))]
	}
	return [][]T{make([]T, n), slices.Repeat([]T{top}, n), alternating, mixed, Uniform[T](rng, n, q)}
}

// BoundaryPrimes returns the nearest primes that are 1 mod step, which is even,
// on each side of every power of two, as far as they fit T.
func BoundaryPrimes[T ct.Word](step uint64) []uint64 {
	var primes []uint64
	for length := 2; length <= ct.Width[T](); length++ {
		below, above := roots.Nearest(step, ^uint64(0)>>(64-length)&^1|1)
		for _, q := range []uint64{below, above} {
			if q != 0 && bits.Len64(q) <= ct.Width[T]() {
				primes = append(primes, q)
			}
		}
	}
	slices.Sort(primes)
	return slices.Compact(primes)
}

// PanicMessage returns what call panics with, or "<nil>".
func PanicMessage(call func()) (message string) {
	defer func() { message = fmt.Sprint(recover()) }()
	call()
	return ""
}
