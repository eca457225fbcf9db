package under

import "github.com/negacyclic/negacyclic/compat/internal/chain"

// Tensor sets dst to plain times the product of a and b, which are polynomials in the secret
// key. Each dst may be the operands of its own degree.
func (c *Call) Tensor(dst, a, b []Rows, plain uint64) {
	tables, product := c.bases.q.chain(nil, plain), chain.Product{Dst: dst, A: a, B: b}
	c.eachRow(c.bases.inQ, func(i int, _ *Prime) {
		w := tables.Begin()
		w.Tensor(product, i, w.Plain(i), [3]uint64{})
		w.Release()
	})
}

// TensorOverQ is BFV's product: plain times that of a and b, of degree 1, over Q, rounded.
func (c *Call) TensorOverQ(dst, a, b []Rows, plain uint64) {
	w := c.bases.q.chain(nil, plain).Begin()
	w.TensorOverQ(chain.Product{Dst: dst, A: a, B: b})
	w.Release()
}
