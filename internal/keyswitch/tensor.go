package keyswitch

import (
	"slices"

	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/engine"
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
	quotient []*engine.Sum         // its digit for each prime of M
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
	for i, p := range m {
		t.up, t.quotient = append(t.up, t.q.liftTo(p, 1)), append(t.quotient, engine.NewSum(p, t.quotientDigit(i)))
	}
	return t
}

// quotientDigit weighs the digits of a sum's remainder modulo Q, those of its quotient so
// far, and its residue. The quotient's residue is that less the remainder, over Q.
func (t *Tensor) quotientDigit(i int) engine.Terms {
	digit, prime := t.m.digit(i), t.m.radix.Primes[i]
	digit.Weights[i] = ct.NewDivisor(prime).MulMod(digit.Weights[i], t.q.radix.InverseOfQ(prime))
	x := t.q.value(t.m.primes[i], prime-digit.Weights[i])
	x.Weights, x.Limits, x.Bias = slices.Concat(x.Weights, digit.Weights), slices.Concat(x.Limits, digit.Limits), ct.AddMod(x.Bias, digit.Bias, prime)
	return x
}

// Apply sets the three polynomials of dst, which may be operands. Those are any words:
// two for each ciphertext, or just two for a square.
func (t *Tensor) Apply(dst, operands []Rows) {
	n, inQ, inM := len(dst[0][0]), len(t.q.primes), len(t.m.primes)
	work := borrow(7*inQ+5*inM+4, n)
	var sumsQ, sumsM [3]block // each of Q is followed by its own of M
	for k := range sumsQ {
		sumsQ[k] = work.from(k * (inQ + inM))
		sumsM[k] = sumsQ[k].from(inQ)
	}
	rest := sumsM[2].from(inM)
	digits := [4]block{rest, rest.from(inQ), rest.from(2 * inQ), rest.from(3 * inQ)} // of each operand
	lifted := [4]block{sumsM[0], sumsM[1], rest.from(4 * inQ), rest.from(4*inQ + inM)}
	reduced := rest.from(4*inQ + 2*inM)

	var storage [4][]uint64
	rows := storage[:len(operands)]
	for i, p := range t.q.primes {
		for j, a := range operands {
			if rows[j] = a[i]; !p.InverseOfCold(digits[j].row(i), a[i], false) {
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
		sum := sums[k].row(row)
		dot.Coefficient(sum, nil, a, b, k)
		p.Inverse(sum, sum)
	}
}

// divide starts in dst the transforms of the quotient of a sum.
func (t *Tensor) divide(dst Rows, inQ, inM block) {
	for at := 0; at < inQ.n; at += tileWords {
		t.q.tileToDigits(inQ, at)
		for i, digit := range t.quotient {
			digit.Apply(tile(inM.row(i), at), inQ.words[at:])
		}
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
