package chain

import "github.com/negacyclic/negacyclic/internal/engine"

// A Product multiplies two polynomials in the secret key, whose coefficients are A and B.
// Their degrees add up to at most 2. Dst[k] may be A[k] or B[k].
type Product struct {
	Dst, A, B []Rows
}

// Tensor sets the rows of one prime to factor·A·B + kept[k]·Dst[k], for any words.
// Dst may have a higher degree than the product.
func (w *Workspace) Tensor(p Product, prime int, factor uint64, kept [3]uint64) {
	t, dot := w.q[prime], w.dots[prime]
	if factor != w.Plain(prime) {
		dot = t.NewDot(factor)
	} else if len(p.A) == 2 && len(p.B) == 2 && kept == [3]uint64{} && w.columns[prime].Tensor(
		[3][]uint64{p.Dst[0][prime], p.Dst[1][prime], p.Dst[2][prime]}, [2][]uint64{p.A[0][prime], p.A[1][prime]}, [2][]uint64{p.B[0][prime], p.B[1][prime]}) {
		return
	}
	m, lent := t.Vec(), w.lent
	a, b, dst, addends := w.Blank(len(p.A)), w.Blank(len(p.B)), w.Blank(len(p.Dst)), w.Blank(len(p.Dst))
	for at := 0; at < w.n; at += tileWords {
		end := min(at+tileWords, w.n)
		for i := range a {
			a[i] = w.reducedRow(m, p.A[i][prime][at:end])
		}
		for i := range b {
			b[i] = w.reducedRow(m, p.B[i][prime][at:end])
		}
		for k := range dst {
			if dst[k] = p.Dst[k][prime][at:end]; kept[k] != 0 {
				scale(m, dst[k], dst[k], kept[k])
				addends[k] = dst[k]
			} else if k > len(a)+len(b)-2 { // no product overwrites it
				clear(dst[k])
			}
		}
		convolve(dot, dst, addends, a, b)
		w.lent = lent
	}
}

// convolve works from the highest degree down, as no lower one needs what it overwrites.
func convolve(dot *engine.Dot[uint64], dst, addends, a, b Rows) {
	for k := len(a) + len(b) - 2; k >= 0; k-- {
		first := max(0, k+1-len(b))
		dot.SumPart(dst[k], addends[k], 0, min(k, len(a)-1)+1-first, func(i int) (_, _ []uint64) { return a[first+i], b[k-first-i] })
	}
}
