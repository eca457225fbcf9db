package long

import "math/big"

// Round takes each number x of src to x·t/q, rounded half up, modulo a public t from 2 to
// 2^MaxBits. The results have the words of t-1. The two slices are apart.
func (m *Modulus) Round(dst, src []uint64, t *big.Int) {
	var target [MaxWords + 1]uint64
	var space [2*MaxWords + 1]uint64
	from, to, factor := len(m.q), Words(t), target[:(t.BitLen()+63)/64]
	Fill(factor, t)
	for sum := space[:from+len(factor)]; len(dst) > 0; dst, src = dst[to:], src[from:] {
		mulAddWhole(sum, src[:from], factor, m.half)
		m.divideAll(sum)
		quotient := sum[from:] // at most t
		below := less(quotient, factor)
		for j, word := range quotient[:to] {
			dst[j] = word & below
		}
	}
}
