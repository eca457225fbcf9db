package vec

import (
	"math"
	"math/bits"

	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// A Combination sums rows of any words, each times a public weight, modulo q.
// The rows lie a fixed stride apart in one slice. It is immutable.
type Combination struct {
	m       *Modulus[uint64]
	terms   int
	bias    uint64
	kernels *kernel.Combiner // nil if there are none
	groups  []group          // of up to kernel.MaxTerms rows

	opposite bool   // there are two weights, w and -w
	borrow   uint64 // of kernel.CombineArgs, if so
}

type group struct {
	weights    []uint64
	montgomery [kernel.MaxTerms]uint64 // times 2^64, where the modulus is roomy
	encoded    [kernel.MaxTerms]kernel.Factor[uint64]
}

// NewCombination prepares one or more weights and a bias, all in [0, q). It
// keeps the slice.
func NewCombination(m *Modulus[uint64], weights []uint64, bias uint64) *Combination {
	c := &Combination{m: m, terms: len(weights), bias: bias}
	if !m.isPow2() {
		c.kernels = kernel.Combiners.Of(kernel.Select[uint64](m.q, int(m.backend), math.MaxInt))
	}
	if c.kernels != nil && len(weights) == 2 && weights[0] == m.q-weights[1] {
		_, wrapped := m.divisor.DivMod(weights[0], 0)
		c.opposite, c.borrow = true, ct.AddMod(bias, wrapped, m.q)-bias
	}
	for at := 0; at < len(weights); at += kernel.MaxTerms {
		g := group{weights: weights[at:min(at+kernel.MaxTerms, len(weights))]}
		for i, w := range g.weights {
			if c.kernels != nil {
				g.encoded[i] = m.encoder.Encode(w)
			}
			if c.roomy() {
				_, g.montgomery[i] = m.divisor.DivMod(w, 0)
			}
		}
		c.groups = append(c.groups, g)
	}
	return c
}

// roomy reports whether a group's sum needs only one Montgomery reduction, whose
// result, with an addend, is below 6q.
func (c *Combination) roomy() bool { return c.m.q&1 == 1 && c.m.q < 1<<61 }

// Apply sets dst to the bias plus the weighted sum. Row i is the len(dst) words
// from rows[i·stride]. The destination is the last row, or apart from all.
func (c *Combination) Apply(dst, rows []uint64, stride int) {
	c.sum(dst, nil, rows, stride, rows[(c.terms-1)*stride:])
}

// ApplyWith is Apply with a last row that lies elsewhere.
func (c *Combination) ApplyWith(dst, rows []uint64, stride int, last []uint64) {
	c.sum(dst, nil, rows, stride, last)
}

// AddTo is Apply with an addend in [0, q), which may be dst, for the bias.
func (c *Combination) AddTo(dst, addend, rows []uint64, stride int) {
	c.sum(dst, addend, rows, stride, rows[(c.terms-1)*stride:])
}

// sum starts with the last group, whose last row may be dst.
func (c *Combination) sum(dst, addend, rows []uint64, stride int, last []uint64) {
	for i := len(c.groups) - 1; ; i-- {
		first := i * kernel.MaxTerms
		c.addGroup(dst, addend, rows[min(first*stride, len(rows)):], stride, last[:len(dst)], &c.groups[i])
		if i == 0 {
			return
		}
		addend, last = dst, rows[(first-1)*stride:]
	}
}

func (c *Combination) addGroup(dst, addend, rows []uint64, stride int, last []uint64, g *group) {
	m, others, at := c.m, len(g.weights)-1, 0
	if c.kernels != nil {
		k, operand := c.kernels.WithAddend[others], addend
		if addend == nil && c.opposite {
			k, operand = c.kernels.Difference, rows
		} else if addend == nil {
			k, operand = c.kernels.WithBias[others], dst
		}
		args := kernel.CombineArgs{Weights: g.encoded, Bias: c.bias, Stride: 8 * uint64(stride), Borrow: c.borrow}
		for whole := len(dst) &^ (m.linear.Lanes - 1); at < whole; {
			kernel.Preempt(at)
			end := min(at+kernel.MaxBytes/8, whole)
			if others > 0 {
				args.Rows = kernel.Start(rows[at : (others-1)*stride+end])
			}
			m.run(k, dst[at:end], last[at:], operand[at:], kernel.Address(&args))
			at = end
		}
	}
	if at == len(dst) {
		return
	}
	// Without an addend, the loops read dst in its place and mask it away.
	keep, bias := ^uint64(0), uint64(0)
	if addend == nil {
		addend, keep, bias = dst, 0, c.bias
	}
	dst, addend, rows, last = dst[at:], addend[at:], rows[min(at, len(rows)):], last[at:]
	if c.roomy() {
		sumMontgomery(dst, addend, rows, stride, last, g.montgomery[:others+1], keep, bias, m.q)
		return
	}
	mulAdd := func(x, w, sum uint64) uint64 {
		if m.isPow2() {
			return (sum + x*w) & (m.q - 1)
		}
		return ct.AddMod(sum, m.divisor.MulMod(x, w), m.q)
	}
	for i := range dst {
		sum := mulAdd(last[i], g.weights[others], addend[i]&keep+bias)
		for j, w := range g.weights[:others] {
			sum = mulAdd(rows[j*stride+i], w, sum)
		}
		dst[i] = sum
	}
}

func sumMontgomery(dst, addend, rows []uint64, stride int, last, weights []uint64, keep, bias, q uint64) {
	qInverse, lastWeight := ct.InverseOdd(q), weights[len(weights)-1]
	addend, last, weights = addend[:len(dst)], last[:len(dst)], weights[:len(weights)-1]
	for i := range dst {
		hi, lo := bits.Mul64(last[i], lastWeight)
		at := i
		for _, w := range weights {
			h, l := bits.Mul64(rows[at], w)
			var carry uint64
			lo, carry = bits.Add64(lo, l, 0)
			hi, _ = bits.Add64(hi, h, carry)
			at += stride
		}
		sum := hi + addend[i]&keep + bias + q - ct.MulHigh(lo*qInverse, q)
		dst[i] = ct.SubMod(ct.SubMod(ct.SubMod(sum, 4*q, 4*q), 2*q, 2*q), q, q)
	}
}
