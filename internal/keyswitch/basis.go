package keyswitch

import (
	"math/big"
	"slices"

	"github.com/negacyclic/negacyclic/internal/engine"
	"github.com/negacyclic/negacyclic/internal/radix"
)

// A basis is the primes that a polynomial is lifted from.
type basis struct {
	radix  radix.Radix // without its Digits
	primes []*Transform
	offset []uint64      // a tile of what the first digit adds to its residue
	digits []*engine.Sum // each of the others
}

// newBasis lifts to the centred range, moved down by shift.
func newBasis(primes []*Transform, shift int64) basis {
	b := basis{primes: primes}
	for _, t := range primes {
		b.radix.Primes = append(b.radix.Primes, t.Config().Q)
	}
	offset := radix.Product(b.radix.Primes)
	b.radix.Offset = offset.Rsh(offset, 1).Add(offset, big.NewInt(shift))
	b.offset = slices.Repeat([]uint64{b.digit(0).Bias}, min(tileWords, primes[0].Config().N))
	for i := 1; i < len(primes); i++ {
		b.digits = append(b.digits, engine.NewSum(primes[i], b.digit(i)))
	}
	return b
}

// terms weighs the first rows of a block.
func (b basis) terms(weights []uint64, bias uint64) engine.Terms {
	return engine.Terms{Weights: weights, Limits: b.radix.Primes[:len(weights)], Bias: bias, Stride: block{n: b.primes[0].Config().N}.stride()}
}

// digit returns what takes the digits before it, and its residue, to a digit.
func (b basis) digit(i int) engine.Terms { return b.terms(b.radix.DigitWeights(i)) }

// value returns what takes the digits to the value modulo another prime, times a reduced scale.
func (b basis) value(t *Transform, scale uint64) engine.Terms {
	return b.terms(b.radix.Weights(t.Config().Q, scale))
}

// digitsOf sets dst to the mixed-radix digits of the transformed rows: any public words, or
// else secret ones in Montgomery form.
func (b basis) digitsOf(dst block, src Rows, montgomery bool) {
	for i, t := range b.primes {
		if montgomery {
			t.InverseOfCold(dst.row(i), src[i], true)
		} else {
			t.InverseOfPublic(dst.row(i), src[i])
		}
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
	for i, digit := range b.digits {
		digit.Apply(tile(x.row(1+i), at), x.words[at:])
	}
}

// liftTo prepares what starts the transform of a value.
func (b basis) liftTo(t *Transform, scale uint64) *engine.Lift {
	return engine.NewLift(t, b.value(t, scale))
}
