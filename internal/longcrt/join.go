package longcrt

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/long"
)

// A vectorJoiner takes rows of digits to their weighted sum modulo q.
//
// For a power of two, the lowest limbs of the sum are the result. For any other q, the same
// digits times each weight over q give the sum's quotient, or one more. Taking so many q off
// leaves a number in [-q, q), and its sign says whether to add one back.
type vectorJoiner struct {
	blocking
	enter, leave call
	middle       []call
}

// newVectorJoiner is for the rows of y.
func newVectorJoiner(k *kernel.Longs, m *long.Modulus, q *big.Int, n int, weights []*big.Int) *vectorJoiner {
	j := newWeightedSum(k, m, q, n, digitWeights(weights, k.RowBits, q), 0)
	j.enter = newCall[byte](j.blocking, k.Gather, 0, 0, len(weights)-1, 0, nil)
	j.enter.step.Stride = uintptr(8 * rowStride(n))
	return j
}

// newReducer is for numbers of any words.
func newReducer(k *kernel.Longs, m *long.Modulus, q *big.Int, n int) *vectorJoiner {
	digits := bitRows{0, k.RowBits}
	weights := make([]*big.Int, digits.count(64*m.Words()))
	for i := range weights {
		weights[i] = new(big.Int).Lsh(big.NewInt(1), uint(i*k.RowBits))
		weights[i].Mod(weights[i], q)
	}
	words := spreadRows(k, len(weights))
	j := newWeightedSum(k, m, q, n, weights, words.end(64*m.Words()))
	j.enter, j.middle = j.spread(words, ^uint64(0)), slices.Insert(j.middle, 0, j.cut(digits, words, 0, 64*m.Words()))
	return j
}

// newWeightedSum leaves it to its caller to bring a digit of RowBits for each weight, for
// which it has at least so many rows.
func newWeightedSum(k *kernel.Longs, m *long.Modulus, q *big.Int, n int, weights []*big.Int, rows int) *vectorJoiner {
	terms := len(weights)
	precision := k.RowBits + bits.Len(uint(terms)) // of a fraction, so that their errors sum to less than 1

	// The rows: the digits, two of the quotient, and then limbs, with their carry.
	quotient, limbs := bitRows{terms, k.RowBits}, bitRows{terms + 2, k.LimbBits}
	j := &vectorJoiner{blocking: newBlocking(k, n, m.Words(), max(rows, limbs.end(max(m.Bits()+1, 2*precision))+1))}
	if m.IsPow2() {
		j.multiply(limbs, weights, m.Bits(), false)
	} else {
		length := precision + 1 // the carry holds the rest, unless several calls add up
		if terms > k.Terms {
			length = 2 * precision
		}
		j.multiply(limbs, fractions(weights, q, precision), length, false)
		j.middle = append(j.middle, j.cut(quotient, limbs, precision, 2*precision))
		negated := new(big.Int).Neg(q)
		j.multiply(limbs, append(weights, negated, new(big.Int).Lsh(negated, uint(k.RowBits))), m.Bits()+1, false)
		j.middle = append(j.middle, j.cut(bitRows{0, 1}, limbs, m.Bits(), m.Bits()+1))
		j.multiply(limbs, []*big.Int{q}, m.Bits(), true)
	}

	if words := (bitRows{0, 64}); limbs.each != words.each { // no word lands on a limb that a later one needs
		j.middle, limbs = append(j.middle, j.cut(words, limbs, 0, m.Bits())), words
	}
	j.leave = j.collect(limbs.first, m.TopMask())
	return j
}

// digitWeights returns the weights of the rows that Gather makes.
func digitWeights(weights []*big.Int, rowBits int, q *big.Int) (all []*big.Int) {
	last := len(weights) - 1
	for _, w := range weights[:last] {
		for shift := 0; shift < kernel.LongPrimeBits; shift += rowBits {
			shifted := new(big.Int).Lsh(w, uint(shift))
			all = append(all, shifted.Mod(shifted, q))
		}
	}
	return append(all, weights[last])
}

// fractions returns the next integer above each weight times 2^precision/q.
func fractions(weights []*big.Int, q *big.Int, precision int) (all []*big.Int) {
	for _, w := range weights {
		f := new(big.Int).Lsh(w, uint(precision))
		all = append(all, f.Add(f.Quo(f, q), big.NewInt(1)))
	}
	return all
}

// multiply sets dst to the sum of the first rows times the weights, or adds that to it.
// It keeps the limbs that hold length bits.
func (j *vectorJoiner) multiply(dst bitRows, weights []*big.Int, length int, add bool) {
	src, columns, mask := 0, dst.count(length), new(big.Int).SetUint64(^uint64(0)>>(64-dst.each))
	for group := range slices.Chunk(weights, j.Terms) {
		table, limb := make([]uint64, 0, columns*len(group)), new(big.Int)
		for column := range columns {
			for _, w := range group {
				table = append(table, limb.And(limb.Rsh(w, uint(column*dst.each)), mask).Uint64())
			}
		}
		c := newCall(j.blocking, j.Limbs, dst.first, src, len(group), columns, table)
		if add {
			c.step.Keep = ^uint64(0)
		}
		j.middle, src, add = append(j.middle, c), src+len(group), true
	}
}

// join moves on in src by so many words for each number.
func (j *vectorJoiner) join(numbers, src []uint64, each int) {
	space := j.space.Get()
	block := kernel.Start(*space)
	for at := 0; at < j.n; at += j.width {
		kernel.Preempt(at)
		j.enter.on(block, kernel.Start(src[at*each:]))
		for i := range j.middle {
			j.middle[i].on(block, block)
		}
		j.leave.on(kernel.Start(numbers[at*j.words:]), block)
	}
	j.space.Put(space)
}
