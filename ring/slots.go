package ring

import (
	"fmt"
	"iter"
	"math/bits"

	"github.com/negacyclic/negacyclic/internal/check"
)

// SetSlots sets p to the polynomial with the N given slots, as BFV and BGV encode
// modulo a prime. [Poly.AppendSlots] defines their order and the error.
func (p *Poly[T]) SetSlots(slots []T) error {
	r := p.ringFor("ring.SetSlots")
	check.Length("ring.SetSlots", len(slots), r.n)
	if err := r.checkSlots(); err != nil {
		return err
	}
	for slot, value := range slotOrder(r.n) {
		p.words[value] = slots[slot]
	}
	r.transform.ToMont(p.words, p.words)
	return nil
}

// AppendSlots appends the N slots of p to dst, as BFV and BGV decode. They are two
// rows of N/2: slot j of the first is p(ψ^(5^j)), and of the second p(ψ^(-5^j)), for
// ψ = [Ring.Root]. With the default root, that is lattigo's order.
//
// Sums and products act slot by slot. [Poly.Automorphism] by 5^k rotates each row so
// that slot j takes slot j+k, and by -1 exchanges the rows.
//
// Unless q is a prime that is 1 modulo 2N, and the block size is 1, it returns dst
// and [ErrNoTransform].
func (p *Poly[T]) AppendSlots(dst []T) ([]T, error) {
	r := p.ringFor("ring.AppendSlots")
	if err := r.checkSlots(); err != nil {
		return dst, err
	}
	dst, slots := extend(dst, r.n)
	for slot, value := range slotOrder(r.n) {
		slots[slot] = p.words[value]
	}
	r.transform.FromMont(slots, slots)
	return dst, nil
}

func (r *Ring[T]) checkSlots() error {
	if r.galois == nil {
		return fmt.Errorf("ring: %w: %v does not split into N slots; use a prime from zq.Primes, and a block size of 1", ErrNoTransform, r)
	}
	return nil
}

// slotOrder pairs each slot with its index among the transformed values. That of
// ψ^(2k+1) is bitrev(k), and that of its inverse is as far from the end.
func slotOrder(n int) iter.Seq2[int, int] {
	return func(yield func(slot, value int) bool) {
		shift := bits.LeadingZeros32(uint32(n - 1))
		for j, power := 0, uint32(1); 2*j < n; j, power = j+1, 5*power {
			value := int(bits.Reverse32(power>>1) >> shift)
			if !yield(j, value) || !yield(n/2+j, n-1-value) {
				return
			}
		}
	}
}
