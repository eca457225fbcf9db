package main

const digitBits, digitCount = 18, 3

// newRelinearizationKey encrypts s² times the weight of each digit.
func newRelinearizationKey(s poly) (key []ciphertext) {
	square := rq.NewPoly().Mul(s, s)
	for _, weight := range must(rq.Gadget(digitBits, digitCount)) {
		key = append(key, hide(rq.NewPoly().MulScalar(square, weight), s))
	}
	return key
}

func multiply(x, y ciphertext, key []ciphertext) ciphertext {
	b := rq.NewPoly().Mul(x.b, y.b)
	a := rq.NewPoly().Mul(x.b, y.a).MulAdd(x.a, y.b)
	digits := rq.NewVector(digitCount) // of the factor of s²
	check(rq.Decompose(digits, rq.NewPoly().Mul(x.a, y.a), digitBits))
	for i, digit := range digits {
		b.MulAdd(digit, key[i].b)
		a.MulAdd(digit, key[i].a)
	}
	return ciphertext{b, a}
}
