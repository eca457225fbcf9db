// Package lattigo5 joins this library to lattigo v5, which is deprecated upstream;
// package lattigo6 is the same for v6. To make a whole program faster, build it
// with the command accelerate, which needs no import. Where the build cannot
// change, [Accelerate] replaces a ring's transforms. A [Converter] moves
// polynomials to and from package rns. docs/lattigo.md has the figures.
package lattigo5

//go:generate go run ../internal/port ..

import (
	"github.com/tuneinsight/lattigo/v5/ring"

	"github.com/negacyclic/negacyclic/compat/internal/bridge"
)

// transformer returns what replaces the transforms of a subring. The lazy inverse of
// v5 adds q to 0 and to some other small values, and flooring division reads those
// words as integers. Only lattigo's own gives the same words, so it stays.
func transformer(ours bridge.Transformer, stock *ring.SubRing) ring.NumberTheoreticTransformer {
	return bridge.WithLazyInverse{Transformer: ours, INTTLazy: stock.INTTLazy}
}
