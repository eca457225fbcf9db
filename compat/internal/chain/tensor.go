package chain

// A Product multiplies two polynomials in the secret key, whose coefficients are A and B.
// Their degrees add up to at most 2. Dst[k] may be A[k] or B[k].
type Product struct {
	Dst, A, B []Rows
}

// Tensor sets the rows of one prime to factor·A·B + kept[k]·Dst[k], for any words.
// Dst may have a higher degree than the product.
func (w *Workspace) Tensor(p Product, prime int, factor uint64, kept [3]uint64) {
	t, dot := w.q[prime], w.columns[prime].Dot()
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
		for k := len(a) + len(b) - 2; k >= 0; k-- { // no lower degree needs what a higher overwrites
			dot.Coefficient(dst[k], addends[k], a, b, k)
		}
		w.lent = lent
	}
}
