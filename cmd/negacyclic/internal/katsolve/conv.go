package katsolve

import (
	"encoding/binary"
	"errors"
	"math/big"
	"slices"

	"github.com/negacyclic/negacyclic/conv"
	"github.com/negacyclic/negacyclic/internal/katfile"
	"github.com/negacyclic/negacyclic/kat"
)

// convolve answers with package conv, which always takes the best back end.
func convolve(q kat.Question) ([]uint64, error) {
	if slices.Contains(katfile.PrimeOps, string(q.Op)) {
		return nil, errors.ErrUnsupported
	}
	a, b := q.Inputs()
	switch {
	case q.Op == kat.Cyclic && q.Q == 0:
		return conv.MulCyclicPow2(a, b, 64)
	case q.Op == kat.Cyclic:
		return conv.MulCyclic(a, b, q.Q)
	case q.Op == kat.Plain && q.Q == 0:
		return conv.MulPow2(a, b, 64)
	case q.Op == kat.Plain:
		return conv.Mul(a, b, q.Q)
	case q.Op == kat.Integer:
		return digits(conv.MulInt(number(a), number(b)), len(a)+len(b)), nil
	}
	product, err := conv.MulSigned(convert[int64](a), convert[int64](b))
	var words []uint64
	for _, c := range product {
		words = append(words, digits(c, katfile.SignedWords)...)
	}
	return words, err
}

// number returns the natural number with these digits, least significant first.
func number(digits []uint64) *big.Int {
	var bytes []byte
	for _, digit := range slices.Backward(digits) {
		bytes = binary.BigEndian.AppendUint64(bytes, digit)
	}
	return new(big.Int).SetBytes(bytes)
}

// digits returns n digits of x in two's complement. It panics if x needs more.
func digits(x *big.Int, n int) []uint64 {
	var flip uint64
	if x.Sign() < 0 {
		x, flip = new(big.Int).Not(x), ^flip
	}
	bytes, words := x.FillBytes(make([]byte, 8*n)), make([]uint64, n)
	for i := range words {
		words[i] = binary.BigEndian.Uint64(bytes[8*(n-1-i):]) ^ flip
	}
	return words
}
