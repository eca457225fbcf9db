package ring

import (
	"github.com/negacyclic/negacyclic/internal/scratch"
	"github.com/negacyclic/negacyclic/zq"
)

// A scratchVector is polynomials whose words lie end to end. It is zero while in the pool.
type scratchVector[T zq.Word] struct {
	polys []*Poly[T]
	words []T
}

// borrowVector lends at least k polynomials.
func (r *Ring[T]) borrowVector(k int) *scratchVector[T] {
	if v, ok := r.vectors.Get().(*scratchVector[T]); ok && len(v.polys) >= k {
		return v
	}
	words := scratch.Aligned[T](k * r.n)
	return &scratchVector[T]{r.vectorOn(words), words}
}

// returnVector erases the first k polynomials, and takes all back.
func (r *Ring[T]) returnVector(v *scratchVector[T], k int) {
	if r.transform != nil {
		clear(v.words[:k*r.n])
	} else {
		for _, p := range v.polys[:k] {
			p.Clear()
		}
	}
	r.vectors.Put(v)
}
