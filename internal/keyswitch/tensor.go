package keyswitch

import (
	"slices"

	"github.com/negacyclic/negacyclic/internal/engine"
	"github.com/negacyclic/negacyclic/internal/vec"
)

// A Tensor is BFV's product of two ciphertexts: their tensor over the integers, divided
// by Q, rounded, and scaled. Values are plain and public: it branches on their range,
// and does not erase its scratch space.
//
// The twiddles of a prime are larger than a row, so all the transforms that can share
// them run together.
type Tensor struct {
	q, m     basis
	dots     []*engine.Dot[uint64] // for Q, then M
	up, back []*engine.Lift        // to M, and to Q with the scale
	overQ    []*vec.Combination    // of the remainder's digits and the row, for each prime of M
}

// NewTensor takes auxiliary primes whose product M is above N·Q.
func NewTensor(q, m []*Transform, scale uint64) *Tensor {
	t := &Tensor{q: newBasis(q, 0), m: newBasis(m, 0)}
	for _, p := range slices.Concat(q, m) {
		t.dots = append(t.dots, p.NewDot(1))
	}
	for _, p := range q {
		t.back = append(t.back, t.m.liftTo(p, p.Vec().Residue(scale)))
	}
	for _, p := range m {
		prime := p.Config().Q
		overQ := t.q.InverseOfQ(prime)
		t.up, t.overQ = append(t.up, t.q.liftTo(p, 1)), append(t.overQ, t.q.Value(p.Vec(), prime-overQ, overQ))
	}
	return t
}

// Apply sets the three polynomials of dst, which may be operands. Those are any words:
// two for each ciphertext, or just two for a square.
func (t *Tensor) Apply(dst, operands []Rows) {
	n, inQ, inM := len(dst[0][0]), len(t.q.primes), len(t.m.primes)
	work := borrow(7*inQ+5*inM+4, n)
	var digits, lifted [4]block // of each operand, modulo Q and M
	for j := range digits {
		digits[j], lifted[j] = work.from(j*inQ), work.from(7*inQ+j*inM)
	}
	sumsQ := [3]block{work.from(4 * inQ), work.from(5 * inQ), work.from(6 * inQ)}
	sumsM, reduced := [3]block{lifted[0], lifted[1], work.from(7*inQ + 4*inM)}, work.from(7*inQ+5*inM)

	var storage [4][]uint64
	rows := storage[:len(operands)]
	for i, p := range t.q.primes {
		for j, a := range operands {
			if rows[j] = a[i]; !p.Inverse(digits[j].row(i), a[i]) {
				rows[j] = reduced.row(j)
				p.Vec().Reduce(rows[j], a[i])
				p.Inverse(digits[j].row(i), rows[j])
			}
		}
		multiplyPairs(p, t.dots[i], sumsQ, i, rows)
	}
	for j := range operands {
		t.q.toDigits(digits[j])
		for at := 0; at < n; at += engine.ChunkWords {
			for i, l := range t.up {
				l.Start(lifted[j].row(i), digits[j].words, at)
			}
		}
	}
	for i, p := range t.m.primes {
		for j := range operands {
			rows[j] = lifted[j].row(i)
			finish(p, rows[j])
		}
		multiplyPairs(p, t.dots[inQ+i], sumsM, i, rows)
	}
	for k := range dst {
		t.divide(dst[k], sumsQ[k], sumsM[k])
	}
	for i, p := range t.q.primes {
		for k := range dst {
			finish(p, dst[k][i])
		}
	}
	work.release()
}

// multiplyPairs sets a row of each sum to the coefficients of the tensor of the first two
// rows and the last two. The first two sums may be the first two rows.
func multiplyPairs(p *Transform, dot *engine.Dot[uint64], sums [3]block, row int, rows Rows) {
	a, b := rows[:2], rows[len(rows)-2:]
	for k := 2; k >= 0; k-- {
		sum, first := sums[k].row(row), k/2
		dot.SumPart(sum, nil, 0, 1+k%2, func(i int) (_, _ []uint64) { return a[first+i], b[k-first-i] })
		p.Inverse(sum, sum)
	}
}

// divide starts in dst the transforms of the quotient of a sum.
func (t *Tensor) divide(dst Rows, inQ, inM block) {
	for at := 0; at < inQ.n; at += tileWords {
		t.q.tileToDigits(inQ, at)
		for i, overQ := range t.overQ {
			row := tile(inM.row(i), at)
			overQ.ApplyWith(row, inQ.words[at:], inQ.stride(), row)
		}
		t.m.tileToDigits(inM, at)
	}
	for at := 0; at < inQ.n; at += engine.ChunkWords {
		for i, l := range t.back {
			l.Start(dst[i], inM.words, at)
		}
	}
}

// finish completes the transform that a lift has started.
func finish(p *Transform, row []uint64) {
	for at := 0; at < len(row); at += engine.ChunkWords {
		p.Finish(row, at)
	}
}
