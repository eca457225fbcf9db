package longcrt

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/long"
)

// A vectorJoiner is a joiner on kernels.
//
// For a power of two, the lowest limbs of the weighted sum are the result. For any other q,
// the same digits times each weight over q give the sum's quotient, or one more. Taking so
// many q off leaves a number in [-q, q), and its sign says whether to add one back.
type vectorJoiner struct {
	blocking
	gather, leave call
	middle        []call
}

func newVectorJoiner(k *kernel.Longs, m *long.Modulus, q *big.Int, n int, weights []*big.Int) *vectorJoiner {
	primes := len(weights) - 1
	weights = digitWeights(weights, k.RowBits, q)
	terms := len(weights)
	precision := k.RowBits + bits.Len(uint(terms)) // of a fraction, so that their errors sum to less than 1

	// The rows: the digits, two of the quotient, and then limbs, with their carry.
	quotient, limbs := bitRows{terms, k.RowBits}, bitRows{terms + 2, k.LimbBits}
	j := &vectorJoiner{blocking: newBlocking(k, n, m.Words(), limbs.first+max(limbs.count(m.Bits()+1), 2)+1)}
	j.gather = newCall[byte](j.blocking, k.Gather, 0, 0, primes, 0, nil)
	j.gather.step.Stride = uintptr(8 * rowStride(n))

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

	switch words := (bitRows{0, 64}); {
	case m.Words() == 1: // the numbers are a row
		j.leave = j.cut(words, limbs, 0, m.Bits())
	case k.LimbBits == 64:
		j.leave = j.pairs(k.Collect, 0, limbs.first, 1, m.TopMask())
	default: // a word overwrites no limb that a later one needs, as limbs are shorter
		j.middle = append(j.middle, j.cut(words, limbs, 0, m.Bits()))
		j.leave = j.pairs(k.Collect, 0, words.first, 1, m.TopMask())
	}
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

func (j *vectorJoiner) join(numbers, rows []uint64) {
	space := j.space.Get()
	block := kernel.Start(*space)
	for at := 0; at < j.n; at += j.width {
		kernel.Preempt(at)
		j.gather.on(block, kernel.Start(rows[at:]))
		for i := range j.middle {
			j.middle[i].on(block, block)
		}
		j.leave.on(kernel.Start(numbers[at*j.words:]), block)
	}
	j.space.Put(space)
}
