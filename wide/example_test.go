package wide_test

import (
	"crypto/rand"
	"fmt"
	"math/big"

	"github.com/negacyclic/negacyclic/wide"
)

func Example() {
	r, err := wide.New(2, new(big.Int).Lsh(big.NewInt(1), 128)) // Z_2^128[X]/(X^2+1)
	if err != nil {
		panic(err)
	}
	a := []uint64{0, 1, 1, 0} // 2^64 + X: two words for each coefficient, the low one first
	r.MulCoeffs(a, a, a)      // -1 + 2^65·X
	fmt.Printf("%x\n", a)
	fmt.Println(r.NewPoly().SetCoeffs(a).SignedBig())
	// Output:
	// [ffffffffffffffff ffffffffffffffff 0 2]
	// [-1 36893488147419103232]
}

// This encrypts as BFV does, with a toy size and fixed noise, and decrypts by rounding.
func ExamplePoly_SetSmall() {
	q, t := new(big.Int).Lsh(big.NewInt(1), 300), big.NewInt(257)
	r, err := wide.New(4, q)
	if err != nil {
		panic(err)
	}
	secret, mask := r.NewPoly(), r.NewPoly()
	if err := secret.SetSmall([]int64{1, 0, -1, 1}, 1); err != nil {
		panic(err)
	}
	if err := mask.SampleUniform(rand.Reader); err != nil {
		panic(err)
	}
	body := r.NewPoly().SetSigned([]int64{10, 20, 30, 256})
	body.MulBig(body, new(big.Int).Div(q, t)).Add(body, r.NewPoly().SetSigned([]int64{3, -2, 0, 5})).MulAdd(mask, secret)

	phase, message := r.NewPoly().Mul(mask, secret), make([]uint64, r.N())
	if err := r.Round(message, phase.Sub(body, phase).AppendCoeffs(nil), t); err != nil {
		panic(err)
	}
	fmt.Println(message)
	// Output: [10 20 30 256]
}
