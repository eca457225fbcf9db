package long

import "math/big"

// Round takes each of the n numbers x of src, which are any words, to x·t/q, rounded
// half up, modulo a public t from 2 to 2^MaxBits. The results have the words of t-1.
// The two slices start together, or are apart.
func (m *Modulus) Round(dst, src []uint64, n int, t *big.Int) {
	var (
		target [MaxWords + 1]uint64
		number [MaxWords]uint64
		space  [2*MaxWords + 1]uint64
	)
	from, to := len(m.q), Words(t)
	x, factor := number[:from], target[:(t.BitLen()+63)/64]
	Fill(factor, t)
	sum := space[:from+len(factor)]
	for i := range n {
		if to > from { // so that no result lands on a number that is still to be read
			i = n - 1 - i
		}
		m.Reduce(x, src[i*from:][:from])
		copy(sum, m.half)
		addWholeProduct(sum, x, factor)
		m.divideAll(sum)
		quotient := sum[from:] // at most t
		below := less(quotient, factor)
		for j, word := range quotient[:to] {
			dst[i*to+j] = word & below
		}
	}
}
