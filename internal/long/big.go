package long

import (
	"fmt"
	"math/big"
	"math/bits"

	"github.com/negacyclic/negacyclic/internal/check"
)

// maxPolyWords bounds N times the words of q. A ring's tables take about 90 bytes for each.
const maxPolyWords = 1 << 24

// Check refuses a modulus that is not from 2 to 2^MaxBits. The name is the caller's for it.
func Check(name string, q *big.Int) error {
	var fault string
	switch {
	case q == nil:
		fault = "is nil"
	case q.Sign() < 0:
		fault = "is negative"
	case q.BitLen() < 2:
		fault = "= " + q.String()
	case Bits(q) > MaxBits:
		fault = fmt.Sprintf("is too large, with %d bits", q.BitLen())
	default:
		return nil
	}
	return fmt.Errorf("%w: %s %s; use 2 to 2^%d", check.ErrModulus, name, fault, MaxBits)
}

// CheckSize refuses an n that is no ring's, or too large for a modulus of so many words.
func CheckSize(n, words int) error {
	if err := check.Size(n); err != nil {
		return err
	}
	if n*words > maxPolyWords {
		return fmt.Errorf("%w: N = %d times the %d words of q is above 2^24; use N up to %d, or a smaller q",
			check.ErrSize, n, words, 1<<(bits.Len(uint(maxPolyWords/words))-1))
	}
	return nil
}

// Bits returns the length of q-1, for a positive q.
func Bits(q *big.Int) int {
	if uint(q.BitLen()-1) == q.TrailingZeroBits() {
		return q.BitLen() - 1
	}
	return q.BitLen()
}

// Words returns the fewest that hold q-1.
func Words(q *big.Int) int { return (Bits(q) + 63) / 64 }

// Name writes q in decimal, or as 2^255-19 is, if it is so near to a power from 2^64 on.
func Name(q *big.Int) string {
	for _, k := range []int{q.BitLen() - 1, q.BitLen()} {
		switch offset := new(big.Int).Sub(q, new(big.Int).Lsh(big.NewInt(1), uint(k))); {
		case q.BitLen() <= 64 || offset.BitLen() > 32:
		case offset.Sign() == 0:
			return fmt.Sprintf("2^%d", k)
		default:
			return fmt.Sprintf("2^%d%+d", k, offset)
		}
	}
	return q.String()
}

// perWord is the number of big.Words in 64 bits.
const perWord = 64 / bits.UintSize

// wordOf returns word i of the size of x.
func wordOf(x *big.Int, i int) (word uint64) {
	parts := x.Bits()
	for j := range min(perWord, len(parts)-i*perWord) {
		word |= uint64(parts[i*perWord+j]) << (j * bits.UintSize)
	}
	return word
}

// Fill sets dst to the lowest words of the size of x.
func Fill(dst []uint64, x *big.Int) {
	for i := range dst {
		dst[i] = wordOf(x, i)
	}
}

// Big returns one number.
func Big(x []uint64) *big.Int {
	parts := make([]big.Word, len(x)*perWord)
	for i := range parts {
		parts[i] = big.Word(x[i/perWord] >> (i % perWord * bits.UintSize))
	}
	return new(big.Int).SetBits(parts)
}

// FromBig sets one number to the residue of any x.
func (m *Modulus) FromBig(dst []uint64, x *big.Int) {
	left := max(0, (x.BitLen()+63)/64-len(dst))
	for i := range dst {
		dst[i] = wordOf(x, left+i)
	}
	for m.Divide(dst, 0); left > 0; left-- {
		top := dst[len(dst)-1]
		copy(dst[1:], dst)
		dst[0] = wordOf(x, left-1)
		m.Divide(dst, top)
	}
	if x.Sign() < 0 {
		m.Neg(dst, dst)
	}
}

// SignedBig returns one number, centred in [-q/2, q/2).
func (m *Modulus) SignedBig(x []uint64) *big.Int {
	var space [MaxWords]uint64
	negated := space[:len(m.q)]
	if m.Neg(negated, x); less(x, negated) != 0 {
		return Big(x)
	}
	size := Big(negated)
	return size.Neg(size)
}
