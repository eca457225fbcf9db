package under

import "github.com/negacyclic/negacyclic/internal/engine"

// A Diagonal is a plaintext modulo QP, times 2^64, and the place of the rotation that it multiplies.
type Diagonal struct {
	Rows     Rows
	Rotation int
}

// TimesP returns a copy of a ciphertext modulo Q, times P. So its rows modulo P, which it
// lacks, are zero.
func (c *Call) TimesP(a []Rows) []Rows {
	scaled := c.Spare(len(a), false)
	c.eachRow(c.bases.inQ, func(i int, p *Prime) {
		weight := p.productOf(c.bases.p.primes[:c.bases.inP])
		for k := range a {
			p.arithmetic.Scale(scaled[k][i], a[k][i], weight)
		}
	})
	return scaled
}

// SumDiagonals sets each two of dst, modulo QP, to a sum of diagonals times rotations, which
// are two polynomials each. Memory sees the rotations once for all the sums.
func (c *Call) SumDiagonals(dst, rotations []Rows, sums [][]Diagonal) {
	n := c.bases.q.n
	c.eachRow(c.bases.inQ+c.bases.inP, func(row int, p *Prime) {
		w, columns := c.bases.chain.Begin(), p.transform().sums
		defer w.Release()
		rotated, parts, addends := w.Blank(len(rotations)), w.Blank(2), w.Blank(2)
		x := engine.Operands{Factors: w.Blank(len(rotations) / 2), Matrix: w.Blank(len(rotations))}
		diagonals := make([]Rows, len(sums))
		for j, sum := range sums {
			diagonals[j] = w.Blank(len(sum))
			for i, d := range sum {
				diagonals[j][i] = d.Rows[row]
			}
		}
		for i, a := range rotations {
			if row < len(a) {
				rotated[i] = a[row]
			}
		}
		for at, words := 0, min(tileWords, n); at < n; at += words {
			for i, a := range rotated {
				if a != nil {
					columns.Admit(rotated[i:i+1], at, words)
				}
			}
			for j, sum := range sums {
				columns.Admit(diagonals[j], at, words)
				x.Factors, x.Matrix = x.Factors[:0], x.Matrix[:0]
				for i, d := range sum {
					if pair := rotated[2*d.Rotation:][:2]; pair[0] != nil {
						x.Factors, x.Matrix = append(x.Factors, diagonals[j][i]), append(x.Matrix, pair...)
					}
				}
				if parts[0], parts[1] = dst[2*j][row][at:][:words], dst[2*j+1][row][at:][:words]; len(x.Factors) > 0 {
					columns.Sum(parts, addends, &x, at)
				} else {
					clear(parts[0])
					clear(parts[1])
				}
			}
		}
	})
}
