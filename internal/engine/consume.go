package engine

import "github.com/negacyclic/negacyclic/internal/kernel"

// MulBy is Product(a, a, b) for a full transform and a b apart from a. It works in b,
// and leaves that zero.
func (t *Transform[T]) MulBy(a, b []T) {
	if v := t.vector; v != nil && v.productTail != nil {
		x, y := kernel.Start(a), kernel.Start(b)
		v.runProduct(x, y, y, x, kernel.Address(&t.fused), v.firstReducing)
		return
	}
	t.ForwardAny(a, a)
	t.ForwardAny(b, b)
	t.MulMont(a, a, b)
	clear(b)
	t.InverseProduct(a, a)
}
