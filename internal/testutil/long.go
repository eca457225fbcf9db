package testutil

import (
	"encoding/binary"
	"math/big"
	"slices"
)

// Integers returns the numbers that lie end to end in words, each of so many, lowest first.
func Integers(words []uint64, each int) (integers []*big.Int) {
	for number := range slices.Chunk(words, each) {
		var bytes []byte
		for _, word := range slices.Backward(number) {
			bytes = binary.BigEndian.AppendUint64(bytes, word)
		}
		integers = append(integers, new(big.Int).SetBytes(bytes))
	}
	return integers
}

// LongWords undoes Integers.
func LongWords(integers []*big.Int, each int) (words []uint64) {
	bytes := make([]byte, 8*each)
	for _, x := range integers {
		x.FillBytes(bytes)
		for at := len(bytes); at > 0; at -= 8 {
			words = append(words, binary.BigEndian.Uint64(bytes[at-8:]))
		}
	}
	return words
}

// LongNegacyclic returns a·b modulo X^n+1 and q, by the definition. It skips the zeros of a.
func LongNegacyclic(a, b []*big.Int, q *big.Int) []*big.Int {
	n, term := len(a), new(big.Int)
	sums := make([]*big.Int, n)
	for i := range sums {
		sums[i] = new(big.Int)
	}
	for i, x := range a {
		for j := 0; j < n && x.Sign() != 0; j++ {
			if term.Mul(x, b[j]); i+j >= n {
				term.Neg(term)
			}
			sums[(i+j)%n].Add(sums[(i+j)%n], term)
		}
	}
	for _, sum := range sums {
		sum.Mod(sum, q)
	}
	return sums
}
