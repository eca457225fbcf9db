package under

import (
	"math/big"
	"math/bits"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/radix"
)

func newRadix(primes []*Prime) *radix.Radix {
	moduli := make([]uint64, len(primes))
	for i, p := range primes {
		moduli[i] = p.Q
	}
	return radix.New(moduli, new(big.Int), asm.Best())
}

// Integers hands use every gap-th coefficient, in [0, Q), if room is enough for them all.
// Each has memory of its own.
func (r *Ring) Integers(count int, src Rows, gap, room int, use func(i int, x *big.Int)) bool {
	if !r.holds(count, src) || gap < 1 || (r.n-1)/gap >= room || bits.UintSize < 64 {
		return false
	}
	const tile = 256
	x, total := r.radices[count-1](), (r.n-1)/gap+1
	digits, limbs := make([]uint64, count*tile), make([]uint64, count)
	integers, words := make([]big.Int, total), make([]big.Word, total*(count+1))
	for at := 0; at < total; at += tile {
		size := min(tile, total-at)
		for i, digit := range x.Digits {
			row := digits[i*tile:][:size]
			for j := range row {
				row[j] = src[i][(at+j)*gap]
			}
			digit.Apply(row, digits, tile)
		}
		for j := range size {
			x.Binary(limbs, digits[j:], tile)
			own := words[(at+j)*(count+1):][: count : count+1]
			for k, limb := range limbs {
				own[k] = big.Word(limb)
			}
			use(at+j, integers[at+j].SetBits(own))
		}
	}
	clear(digits)
	return true
}

// SetIntegers sets the first so many coefficients to those that value returns.
func (r *Ring) SetIntegers(count int, dst Rows, total int, value func(i int) *big.Int) bool {
	if !r.holds(count, dst) || total > r.n {
		return false
	}
	for j := range total {
		x := value(j)
		for i, p := range r.primes[:count] {
			dst[i][j] = radix.Residue(x, p.divisor, p.Q)
		}
	}
	return true
}
