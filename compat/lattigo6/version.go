// Package lattigo6 joins this library to lattigo v6. To make a whole program faster,
// build it with the command accelerate, which needs no import. Where the build
// cannot change, [Accelerate] replaces a ring's transforms. A [Converter] moves
// polynomials to and from package rns. docs/lattigo.md has the figures.
package lattigo6

import (
	"github.com/tuneinsight/lattigo/v6/ring"

	"github.com/negacyclic/negacyclic/compat/internal/bridge"
)

// transformer returns what replaces the transforms of a subring. In v6.0.0, and later
// for the smallest N, the lazy inverse gives q for 0, and flooring division reads its
// words as integers. It then stays.
func transformer(ours bridge.Transformer, stock *ring.SubRing) ring.NumberTheoreticTransformer {
	zero := make([]uint64, stock.N)
	if stock.INTTLazy(zero, zero); zero[0] != 0 {
		return bridge.WithLazyInverse{Transformer: ours, INTTLazy: stock.INTTLazy}
	}
	return ours
}
