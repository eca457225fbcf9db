package fft

import (
	"slices"

	"github.com/negacyclic/negacyclic/internal/check"
)

// SetSlots sets p to the real polynomial with the N/2 given slots, and returns p.
// [Poly.AppendSlots] defines their order. To encode as CKKS does, pass the result of
// [Poly.AppendCoeffs] to rns.Poly.SetFloats.
func (p *Poly) SetSlots(slots []complex128) *Poly {
	order, re, im := p.slots("fft.SetSlots")
	check.Length("fft.SetSlots", len(slots), len(order))
	for j, at := range order {
		re[at], im[at] = real(slots[j]), imag(slots[j])
	}
	return p
}

// AppendSlots appends the N/2 slots of p to dst: slot j is p(ζ^(5^j)), for
// ζ = e^(iπ/N), as in lattigo. To decode as CKKS does, first pass the result of
// rns.Poly.AppendFloats to [Poly.SetCoeffs].
//
// Sums and products act slot by slot. The automorphism X → X^(5^k) rotates the slots
// so that slot j takes slot j+k, and X → X^-1 conjugates them.
//
// A ring with N = 1 has no slots, and panics.
func (p *Poly) AppendSlots(dst []complex128) []complex128 {
	order, re, im := p.slots("fft.AppendSlots")
	dst = slices.Grow(dst, len(order))
	for _, at := range order {
		dst = append(dst, complex(re[at], im[at]))
	}
	return dst
}

// slots returns the two parts of the values of p, and where each slot is in them.
func (p *Poly) slots(op string) (order []uint32, re, im []float64) {
	r := p.ringWith(op)
	if r.n == 1 {
		panic(op + ": a Ring with N = 1 has no slots; use N = 2 or more")
	}
	return r.slotOrder(), p.values[:r.n/2], p.values[r.n/2:]
}

// newSlotOrder counts on the k-th root of the folded transform being ζ^(4k+1).
func (r *Ring) newSlotOrder() []uint32 {
	order, power := make([]uint32, r.n/2), 1
	for j := range order {
		order[j], power = uint32(r.transform.Position(power/4)), 5*power&(2*r.n-1)
	}
	return order
}
