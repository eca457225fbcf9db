// Package radix changes the primes that an integer is known modulo, exactly.
package radix

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/vec"
)

// A Radix turns the residues of x into mixed-radix digits (Garner's method):
//
//	x + Offset = d[0] + d[1]·q[0] + d[2]·q[0]·q[1] + ..., with d[i] in [0, q[i]).
//
// The offset is 0 for x in [0, Q), and (Q-1)/2 for a centred x. Each digit is a
// weighted sum of one residue and the digits before it, and x modulo anything else
// is a weighted sum of the digits. Unlike a conversion that estimates its overflow
// in floating point, this is exact for every x.
type Radix struct {
	Primes []uint64
	Offset *big.Int
	Digits []*vec.Combination // of the digits before, and last the residue
}

// New prepares the digits for x in [-offset, Q-offset).
func New(primes []uint64, offset *big.Int, backend asm.Backend) *Radix {
	x := &Radix{Primes: primes, Offset: offset}
	for i, q := range primes {
		weights, bias := x.DigitWeights(i)
		x.Digits = append(x.Digits, vec.NewCombination(vec.New[uint64](q, backend), weights, bias))
	}
	return x
}

// DigitWeights returns those of Digits[i].
func (x *Radix) DigitWeights(i int) (weights []uint64, bias uint64) {
	q := x.Primes[i]
	divisor := ct.NewDivisor(q)
	overPlace := divisor.Pow(placeValues(x.Primes[:i+1], 1, q)[i], q-2)
	return append(placeValues(x.Primes[:i], q-overPlace, q), overPlace), divisor.MulMod(Residue(x.Offset, divisor, q), overPlace)
}

// NewCentred prepares the digits for x in (-Q/2, Q/2).
func NewCentred(primes []uint64, backend asm.Backend) *Radix {
	q := Product(primes)
	return New(primes, q.Rsh(q, 1), backend)
}

// Weights returns what takes the digits to scale·x modulo q, for a reduced scale.
// A q of 0 is 2^64.
func (x *Radix) Weights(q, scale uint64) (weights []uint64, bias uint64) {
	b := new(big.Int).SetUint64(scale)
	return placeValues(x.Primes, scale, q), b.Mul(b, x.Offset).Neg(b).Mod(b, Modulus(q)).Uint64()
}

// Value returns the sum of those Weights. Each further weight adds a row to it.
func (x *Radix) Value(m *vec.Modulus[uint64], scale uint64, further ...uint64) *vec.Combination {
	weights, bias := x.Weights(m.Q(), scale)
	return vec.NewCombination(m, append(weights, further...), bias)
}

// InverseOfQ returns 1/Q modulo a prime that does not divide it.
func (x *Radix) InverseOfQ(prime uint64) uint64 {
	divisor := ct.NewDivisor(prime)
	return divisor.Pow(Residue(Product(x.Primes), divisor, prime), prime-2)
}

// placeValues returns scale times the value of each digit's place, modulo q, where
// 0 is 2^64.
func placeValues(primes []uint64, scale, q uint64) []uint64 {
	values := make([]uint64, len(primes))
	for i, prime := range primes {
		values[i] = scale
		if q == 0 {
			scale *= prime
		} else {
			scale = ct.NewDivisor(q).MulMod(scale, prime)
		}
	}
	return values
}

// Binary sets limbs, one for each prime, to x + Offset in base 2^64, least first.
// Digit i is digits[i·stride].
func (x *Radix) Binary(limbs, digits []uint64, stride int) {
	for used := range x.Primes {
		i := len(x.Primes) - 1 - used
		q, carry := x.Primes[i], digits[i*stride]
		for at, limb := range limbs[:used] {
			hi, lo := bits.Mul64(limb, q)
			var overflow uint64
			limbs[at], overflow = bits.Add64(lo, carry, 0)
			carry = hi + overflow
		}
		limbs[used] = carry
	}
}

// Residue returns x mod q, with no allocation.
func Residue(x *big.Int, divisor ct.Divisor, q uint64) (rest uint64) {
	for _, word := range slices.Backward(x.Bits()) {
		_, rest = divisor.DivMod(rest>>(64-bits.UintSize), rest<<(bits.UintSize-1)<<1|uint64(word))
	}
	if x.Sign() < 0 {
		return ct.SubMod(0, rest, q)
	}
	return rest
}

// Product multiplies the words.
func Product(words []uint64) *big.Int {
	x := big.NewInt(1)
	for _, word := range words {
		x.Mul(x, new(big.Int).SetUint64(word))
	}
	return x
}

// Modulus returns q, where 0 is 2^64.
func Modulus(q uint64) *big.Int {
	x := new(big.Int).SetUint64(q - 1)
	return x.Add(x, big.NewInt(1))
}
