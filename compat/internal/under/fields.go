package under

import (
	"github.com/negacyclic/negacyclic/internal/engine"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// A field is one base-2 digit: some bits of a row of coefficients.
type field struct {
	coeffs []uint64
	shift  int
}

// FieldSwitch is Switch for a Key with Counts, and the digits of each source in turn.
func (c *Call) FieldSwitch(s Switch, sources []Rows) {
	b, sums := c.bases, c.Spare(2, true)
	c.FieldProducts(sums, sources, true, s.Key)
	quotients := c.List(sums[0][:b.inQ], sums[1][:b.inQ])
	if b.inP > 0 {
		first, end := b.rangeOfP()
		b.divide(quotients, quotients, c.List(sums[0][b.inQ:], sums[1][b.inQ:]), b.p.primes, first, end)
	}
	c.eachRow(b.inQ, func(i int, p *Prime) {
		for k, addend := range s.Addend {
			if addend != nil {
				p.Add(sums[k][i], addend[i])
			}
		}
		for k, dst := range s.Dst {
			if s.Exponent != 0 {
				b.q.permutation().Values(dst[i], sums[k][i], s.Exponent)
			} else {
				copy(dst[i], sums[k][i])
			}
		}
	})
}

// FieldProducts sets the two of dst, modulo QP, to the sum of the products of the key and the
// digits of each source in turn.
func (c *Call) FieldProducts(dst, sources []Rows, transformed bool, key Key) {
	n, inQ := c.bases.q.n, c.bases.inQ
	coeffs := c.Spare(len(sources), false)
	c.eachRow(inQ, func(i int, p *Prime) {
		for k, source := range sources {
			if transformed {
				p.transform().InverseOfPublic(coeffs[k][i], source[i])
			} else {
				copy(coeffs[k][i], source[i])
			}
		}
	})
	fields := make([]field, 0, len(key.Rows)/2)
	for _, rows := range coeffs {
		for i, count := range key.Counts {
			for j := range count {
				fields = append(fields, field{rows[i], j * key.Width})
			}
		}
	}
	each(len(fields)*len(dst[0])*n, len(dst[0]), func(row int) {
		c.sumFields([2][]uint64{dst[0][row], dst[1][row]}, fields, key, row)
	})
}

// sumFields takes as many fields at a time as stay in the second cache.
func (c *Call) sumFields(dst [2][]uint64, fields []field, key Key, row int) {
	const cachedWords = 1 << 15
	n, p, mask := c.bases.q.n, c.prime(row), all
	columns := p.transform().sums
	if key.Width != 0 {
		mask = 1<<key.Width - 1
	}
	w := c.bases.chain.Begin()
	defer w.Release()
	group := min(max(cachedWords/n, 4), kernel.MaxDotTerms, len(fields))
	group = (len(fields)-1)/((len(fields)-1)/group+1) + 1 // even sizes
	digits, spare, matrix, parts, addends := w.Poly(group), w.Poly(2), w.Blank(2*group), w.Blank(2), w.Blank(2)
	for first := 0; first < len(fields); first += group {
		count := min(group, len(fields)-first)
		x := engine.Operands{Started: digits[:count], Factors: digits[:count], Matrix: matrix[:2*count]}
		for i, f := range fields[first:][:count] {
			p.arithmetic.Field(digits[i], f.coeffs, f.shift, mask)
			p.transform().Start(digits[i], mask+1)
			matrix[2*i], matrix[2*i+1] = key.Rows[2*(first+i)][row], key.Rows[2*(first+i)+1][row]
		}
		for at := 0; at < n; at += engine.ChunkWords {
			for k := range dst {
				if parts[k] = dst[k][at:min(at+engine.ChunkWords, n)]; first > 0 {
					addends[k] = parts[k]
				}
			}
			columns.SumOfPublic(parts, addends, spare, &x, at)
		}
	}
}
