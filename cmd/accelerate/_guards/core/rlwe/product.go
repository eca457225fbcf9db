package rlwe

import (
	"github.com/negacyclic/negacyclic/compat/patched"
	"github.com/tuneinsight/lattigo/v6/ring"
)

// An AcceleratedProduct is one of a scheme, at the level of Dst. It is for the guards alone.
type AcceleratedProduct struct {
	Ring  *ring.Ring
	A, B  *Element[ring.Poly]
	Dst   *Ciphertext
	Plain uint64 // multiplies the result
	OverQ bool   // as in BFV

	Key func() (*RelinearizationKey, error) // nil to keep degree 2
}

// Run gives Dst its degree and words, and leaves its metadata alone.
func (p AcceleratedProduct) Run(eval *Evaluator) bool {
	degree, level := p.A.Degree()+p.B.Degree(), p.Dst.Level()
	isLinear := p.A.Degree() == 1 && p.B.Degree() == 1
	if degree > 2 || p.OverQ && !isLinear || isLinear && p.Dst.Degree() < 1 || eval == nil || !isFused(eval) ||
		ring.AcceleratedRing(p.Ring) != ring.AcceleratedRing(eval.params.ringQ) {
		return false
	}
	var c *patched.Call
	var key patched.Key
	if isLinear && p.Key != nil {
		fetched, err := p.Key()
		if err != nil || fetched == nil {
			return false
		}
		c, degree = AcceleratedKeyCall(&eval.params, level, &fetched.GadgetCiphertext), 1
		key = anyKey(c, &fetched.GadgetCiphertext)
	} else {
		c = AcceleratedCall(&eval.params, level, -1)
	}
	defer c.End()
	a, b := AcceleratedQ(c, p.A.Value, len(p.A.Value)), AcceleratedQ(c, p.B.Value, len(p.B.Value))
	if AcceleratedQ(c, p.Dst.Value, len(p.Dst.Value)); c.Declined {
		return false
	}

	p.Dst.Resize(degree, level)
	dst := AcceleratedQ(c, p.Dst.Value, degree+1)
	if key.Rows != nil {
		dst = c.List(dst[0], dst[1], c.Spare(1, false)[0])
	}
	if p.OverQ {
		c.TensorOverQ(dst, a, b, p.Plain)
	} else {
		c.Tensor(dst, a, b, p.Plain)
	}
	if key.Rows != nil {
		c.Switch(patched.Switch{Dst: dst[:2], Addend: dst[:2], A: dst[2], Key: key})
	}
	return true
}

// AcceleratedRescale divides so many polynomials of a by its last prime. It is for the guards alone.
func AcceleratedRescale(r *ring.Ring, dst, a *Ciphertext, count int) bool {
	if count > len(dst.Value) || count > len(a.Value) {
		return false
	}
	rows := make([]patched.Rows, 2*count)
	for k := range count {
		rows[k], rows[count+k] = dst.Value[k].Coeffs, a.Value[k].Coeffs
	}
	return ring.AcceleratedBases(r, nil, a.Level(), -1).Rescale(rows[:count], rows[count:])
}
