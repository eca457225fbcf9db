package kernels

import (
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/internal/check"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/roots"
)

// leastN returns kernel.Family.LeastN. A transform of a few of the widest vectors
// has too few butterflies to hide their latency, which whole 64-bit products
// lengthen further.
func (fam family) leastN() int {
	least := 2 * fam.lanes() * fam.span
	switch {
	case fam.backend == "AVX512" && fam.layers == 1:
		return 4 * fam.lanes()
	case fam.backend == "AVX512":
		return 2 * least
	case fam.backend == "AVX512IFMA" && fam.ProductBits == 64:
		return 4 * least
	}
	return 0
}

// reachablePasses says, by number of layers, which first and which middle passes
// some plan runs. Narrow primes run out of roots long before the largest N.
func (fam family) reachablePasses(logBlocks []int) (first, middle [kernel.MaxLayers + 1]bool) {
	hasRoot := func(order int) bool {
		q, _ := roots.Nearest(uint64(order), fam.MaxQ)
		return q >= fam.MinQ
	}
	for _, logBlock := range logBlocks {
		tailSpan := max(fam.lanes()*fam.span, 1<<logBlock)
		for n := max(2*tailSpan, fam.leastN()); n <= check.MaxN && (fam.Bits > 16 || hasRoot(n>>logBlock)); n *= 2 {
			for left, passes := isa.Log2(n/tailSpan), &first; left > 0; passes = &middle {
				layers := kernel.PassLayers(left, fam.layers, fam.shallowFirst)
				passes[layers], left = true, left-layers
			}
		}
	}
	return first, middle
}
