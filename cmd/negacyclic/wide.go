package main

import (
	"bufio"
	"cmp"
	"fmt"
	"math/big"

	"github.com/negacyclic/negacyclic/internal/long"
	"github.com/negacyclic/negacyclic/wide"
)

// multiplyWide is multiply for a q above 2^64. A cyclic product is a plain one, folded.
func multiplyWide(a, b polynomial, n int, q *big.Int, cyclic bool) ([]*big.Int, error) {
	size := n
	if cyclic {
		size = nextPowerOfTwo(2*n - 1)
	}
	r, err := wide.New(size, q)
	if err != nil && cyclic {
		err = fmt.Errorf("-cyclic pads %d coefficients to twice as many, and then: %w", n, err)
	}
	if err != nil {
		return nil, err
	}
	p := r.NewPoly().SetBig(a.Big(size))
	product := p.Mul(p, r.NewPoly().SetBig(b.Big(size))).Big()
	for i, c := range product[n:] {
		sum := product[i%n]
		sum.Mod(sum.Add(sum, c), q)
	}
	return product[:n], nil
}

// printWide is print for a q above 2^64. It overwrites coeffs.
func (s *style) printWide(w *bufio.Writer, coeffs []*big.Int, q *big.Int) error {
	width, one := cmp.Or(*s.width, long.Bits(q)), big.NewInt(1)
	wrap, half := new(big.Int).Lsh(one, uint(width)), new(big.Int).Rsh(new(big.Int).Sub(q, one), 1)
	for i, c := range coeffs {
		if (s.signed || *s.width != 0) && c.Cmp(half) > 0 {
			c.Sub(c, q)
		}
		if *s.width != 0 {
			negative := c.Sign() < 0
			if negative {
				c.Add(c, wrap)
			}
			if c.Sign() < 0 || c.BitLen() > width || negative != (c.Bit(width-1) == 1) {
				return errOutWidth(i, width, long.Bits(q))
			}
		}
	}
	format, radix := "%d", cmp.Or(s.radix, 10)
	if s.hex {
		format = "%#x"
	} else if radix != 10 {
		format = fmt.Sprintf("%%0%d%c", len(wrap.Sub(wrap, one).Text(radix)), map[int]rune{2: 'b', 8: 'o', 16: 'x'}[radix])
	}
	for i, c := range coeffs {
		fmt.Fprintf(w, format, c)
		w.WriteByte(s.separator(i == len(coeffs)-1))
	}
	return nil
}
