package polytext

import (
	"math/big"
	"strings"
)

// For a Wide modulus, a coefficient is a place in List.wide, and place 0 holds zero. So
// all that counts, pads, repeats or reverses coefficients serves every modulus.

// Big returns the coefficients for a Wide modulus, padded to n. They are in (-q, q), and
// may be one another.
func (l List) Big(n int) []*big.Int {
	coeffs := make([]*big.Int, n)
	for i := range coeffs {
		if coeffs[i] = l.wide[0]; i < len(l.Coeffs) {
			coeffs[i] = l.wide[l.Coeffs[i]]
		}
	}
	return coeffs
}

// addWide adds x to the coefficient at a place, and returns the place of the sum.
func (p *parser) addWide(place uint64, x *big.Int) uint64 {
	if place == 0 {
		place, p.wide = uint64(len(p.wide)), append(p.wide, new(big.Int))
	}
	sum := p.wide[place]
	sum.Rem(sum.Add(sum, x), p.Wide)
	return place
}

var withoutSeparators = strings.NewReplacer("_", "", "'", "")

// big returns l, but reduces modulo q one that no width holds. Its time is linear in the digits.
func (l literal) big(q *big.Int) (x *big.Int, isReduced bool) {
	x = new(big.Int).SetUint64(l.magnitude)
	if l.huge {
		digits := strings.TrimLeft(withoutSeparators.Replace(l.digits), "0")
		first := (len(digits)-1)%MaxWidth + 1
		x.SetString(digits[:first], l.base)
		for digits = digits[first:]; digits != ""; digits = digits[MaxWidth:] {
			shift := new(big.Int).Exp(big.NewInt(int64(l.base)), big.NewInt(MaxWidth), q)
			next, _ := new(big.Int).SetString(digits[:MaxWidth], l.base)
			x.Mod(x.Add(x.Mul(x, shift), next), q)
			isReduced = true
		}
	}
	if l.negative {
		x.Neg(x)
	}
	return x, isReduced
}

// wideValue is the end of value for a Wide modulus.
func (p *parser) wideValue(l literal) (place uint64, fits bool) {
	x, isReduced := l.big(p.Wide)
	length := x.BitLen()
	if p.Width > 0 && (isReduced || length > p.Width) {
		return 0, false
	}
	if x.Sign() > 0 && !isReduced && (length == p.Width || p.Width == 0 && x.Cmp(p.Wide) >= 0) {
		wrapped := new(big.Int).Sub(x, new(big.Int).Lsh(big.NewInt(1), uint(length)))
		if p.Width > 0 {
			x = wrapped
		} else if length%8 == 0 && wrapped.BitLen() < p.qBits-1 && p.Wide.BitLen() == p.qBits && p.seen.complementLine == 0 {
			p.seen.complementLine, p.seen.complementWidth = p.line, length
		}
	}
	return p.addWide(0, x), true
}
