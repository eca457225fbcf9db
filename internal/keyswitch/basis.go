package keyswitch

import (
	"math/big"
	"slices"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/engine"
	"github.com/negacyclic/negacyclic/internal/radix"
)

// A basis is the primes that a polynomial is lifted from.
type basis struct {
	*radix.Radix
	primes []*Transform
	offset []uint64 // a tile of it modulo the first prime, which is all that the first digit adds
}

// newBasis lifts to the centred range, moved down by shift.
func newBasis(primes []*Transform, shift int64) basis {
	moduli, backend := make([]uint64, len(primes)), asm.Portable
	for i, t := range primes {
		moduli[i], backend = t.Config().Q, t.Vec().Backend()
	}
	offset := radix.Product(moduli)
	offset.Rsh(offset, 1).Add(offset, big.NewInt(shift))
	first := radix.Residue(offset, ct.NewDivisor(moduli[0]), moduli[0])
	return basis{radix.New(moduli, offset, backend), primes, slices.Repeat([]uint64{first}, min(tileWords, primes[0].Config().N))}
}

// An inverse is one of a Transform's inverse transforms.
type inverse func(t *Transform, dst, src []uint64)

func inversePlain(t *Transform, dst, src []uint64) { t.Inverse(dst, src) }

var inverseMontgomery inverse = (*engine.Transform[uint64]).InverseMont

// digitsOf sets dst to the mixed-radix digits of the transformed rows.
func (b basis) digitsOf(dst block, src Rows, inverse inverse) {
	for i, t := range b.primes {
		inverse(t, dst.row(i), src[i])
	}
	b.toDigits(dst)
}

// toDigits replaces coefficients by their mixed-radix digits.
func (b basis) toDigits(x block) {
	for at := 0; at < x.n; at += tileWords {
		b.tileToDigits(x, at)
	}
}

func (b basis) tileToDigits(x block, at int) {
	first := tile(x.row(0), at)
	b.primes[0].Vec().Add(first, first, b.offset)
	for i, digit := range b.Digits[1:] {
		row := tile(x.row(1+i), at)
		digit.ApplyWith(row, x.words[at:], x.stride(), row)
	}
}

// liftTo prepares what takes a block of digits to transformed values modulo another
// prime, times a reduced scale.
func (b basis) liftTo(t *Transform, scale uint64) *engine.Lift {
	weights, bias := b.Weights(t.Config().Q, scale)
	return engine.NewLift(t, weights, b.Primes, bias, block{n: t.Config().N}.stride())
}
