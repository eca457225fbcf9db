package rlwe

import "github.com/tuneinsight/lattigo/v6/ring"

// A polynomial in X^gap has the transform of the short one, with each value repeated.
//
//accelerate:guard NTTSparseAndMontgomery
func guardSparseTransform(r *ring.Ring, metadata *MetaData, a ring.Poly) bool {
	gap := int(r.NthRoot() >> 2 >> uint(metadata.LogDimensions.Cols))
	return metadata.IsNTT && ring.AcceleratedRing(r).ForwardSparse(r.Level()+1, a.Coeffs, gap, metadata.IsMontgomery)
}
