package under

import (
	"math/bits"
	"slices"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/check"
	"github.com/negacyclic/negacyclic/internal/galois"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// A permutation moves transformed values as automorphisms do.
type permutation struct {
	*galois.Map[uint64]
	identity []uint64
}

var permutations shared[int, permutation]

func permutationOf(n int) *permutation {
	return permutations.get(n, func() *permutation {
		p := &permutation{galois.New[uint64](n, asm.Best()), make([]uint64, n)}
		for i := range p.identity {
			p.identity[i] = uint64(i)
		}
		return p
	})
}

// Index returns where each of n transformed values comes from under X → X^k, or nil.
func Index(n int, k uint64) (index []uint64) {
	if n < leastN || check.Size(n) != nil || k%2 == 0 {
		return nil
	}
	p, index := permutationOf(n), make([]uint64, n)
	p.Values(index, p.identity, int(k%uint64(2*n)))
	return index
}

// ExponentOf returns that of the automorphism whose index this is, or 0 if it is none.
func (r *Ring) ExponentOf(index []uint64) int {
	if len(index) != r.n {
		return 0
	}
	p, row := r.permutation(), r.rows.Get()
	defer r.rows.Put(row)
	k := int(bits.Reverse64(index[0])>>(65-bits.Len(uint(r.n))))*2 + 1
	if p.Values(*row, p.identity, k); !anyModulus.Equal(*row, index) {
		return 0
	}
	return k
}

// apart is holds, for a dst that is not src.
func (r *Ring) apart(count int, dst, src Rows) bool {
	if !r.holds(count, dst, src) {
		return false
	}
	for i, row := range dst[:count] {
		if &row[0] == &src[i][0] {
			return false
		}
	}
	return true
}

// Permute sets word j of each row of dst to word index[j] of src, or adds that without reducing.
func (r *Ring) Permute(count int, dst, src Rows, index []uint64, add bool) bool {
	if !r.apart(count, dst, src) || len(index) != r.n {
		return false
	}
	k := r.ExponentOf(index)
	if k == 0 && slices.Max(index) >= uint64(r.n) {
		return false
	}
	move := func(dst, src []uint64) {
		if k != 0 {
			r.permutation().Values(dst, src, k)
			return
		}
		for j, from := range index {
			dst[j] = src[from]
		}
	}
	r.eachRow(count, func(i int, p *Prime) {
		if !add {
			move(dst[i], src[i])
			return
		}
		row := r.rows.Get()
		move(*row, src[i])
		p.arithmetic.Affine(dst[i], dst[i], *row, kernel.AffineArgs{KeepA: all})
		r.rows.Put(row)
	})
	return true
}

// Substitute sets dst = src(X^k) on coefficients, for an odd k. A word x changes sign to q - x.
func (r *Ring) Substitute(count int, dst, src Rows, k uint64) bool {
	if !r.apart(count, dst, src) || r.kind != Standard || k%2 == 0 {
		return false
	}
	n, logN := uint64(r.n), bits.TrailingZeros(uint(r.n))&63
	r.eachRow(count, func(i int, p *Prime) {
		to, power := dst[i], uint64(0)
		for _, x := range src[i] {
			negative := -(power >> logN & 1)
			to[power&(n-1)] = x ^ negative + (p.Q+1)&negative
			power += k
		}
	})
	return true
}

// Shift sets dst = src·X^k on coefficients, for k in [0, 2N). Signs change as in Substitute.
func (r *Ring) Shift(count int, dst, src Rows, k int) bool {
	if !r.holds(count, dst, src) || k < 0 || k >= 2*r.n {
		return false
	}
	r.eachRow(count, func(i int, p *Prime) {
		row, split := r.rows.Get(), k&(r.n-1)
		copy(*row, src[i][r.n-split:])
		copy((*row)[split:], src[i])
		negated := (*row)[:split]
		if k >= r.n {
			negated = (*row)[split:]
		}
		p.arithmetic.Affine(negated, negated, negated, p.affine(Minus, 0))
		copy(dst[i], *row)
		r.rows.Put(row)
	})
	return true
}
