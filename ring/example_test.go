package ring_test

import (
	"crypto/rand"
	"crypto/sha3"
	"errors"
	"fmt"
	"log"

	"github.com/negacyclic/negacyclic/ring"
)

func Example() {
	r, err := ring.New[uint16](4, 17)
	if err != nil {
		log.Fatal(err)
	}
	product := make([]uint16, r.N())
	r.MulCoeffs(product, []uint16{1, 2, 3, 4}, []uint16{5, 6, 7, 8})
	fmt.Println(product)
	// Output: [12 15 2 9]
}

func ExampleNewPow2() {
	r, err := ring.NewPow2[uint64](2, 64)
	if err != nil {
		log.Fatal(err)
	}
	p := r.NewPoly().SetSigned([]int64{3, 1 << 32})
	fmt.Println(r, "by", r.Method())
	fmt.Println(p.Mul(p, p).AppendSigned(nil))
	// Output:
	// Z_2^64[X]/(X^2+1) by auxiliary primes
	// [9 25769803776]
}

// A module-LWE sample b = ⟨a, s⟩ + e, and the small error that s uncovers.
func ExamplePoly_InnerProduct() {
	r := ring.MLKEM()
	a, s, e := r.NewVector(3), r.NewVector(3), r.NewPoly()
	for i := range a {
		if err := a[i].SampleUniform(rand.Reader); err != nil {
			log.Fatal(err)
		}
		if err := s[i].SampleBinomial(rand.Reader, 2); err != nil {
			log.Fatal(err)
		}
	}
	if err := e.SampleTernary(rand.Reader); err != nil {
		log.Fatal(err)
	}
	b := r.NewPoly().InnerProduct(a, s)
	b.Add(b, e)

	mask := r.NewPoly().InnerProduct(a, s)
	fmt.Println(b.Sub(b, mask).Equal(e))
	// Output: true
}

func ExamplePoly_Automorphism() {
	r, _ := ring.New[uint16](4, 17)
	p := r.NewPoly().SetSigned([]int64{1, 2, 3, 4})
	if err := p.Automorphism(p, 3); err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.AppendSigned(nil))
	// Output: [1 4 -3 2]
}

func ExamplePoly_Inverse() {
	r, _ := ring.NewPow2[uint16](4, 11)
	a, inverse := r.NewPoly().SetSigned([]int64{1, 1, 0, -1}), r.NewPoly()
	if err := inverse.Inverse(a); err != nil {
		log.Fatal(err)
	}
	fmt.Println(a.Mul(a, inverse).AppendCoeffs(nil))
	fmt.Println(inverse.Inverse(a.SetSigned([]int64{1, 1, 0, 0})))
	// Output:
	// [1 0 0 0]
	// ring: not a unit of Z_2048[X]/(X^4+1)
}

func ExampleRing_Decompose() {
	r, _ := ring.New[uint16](2, 3329)
	a, digits := r.NewPoly().SetSigned([]int64{1000, -31}), r.NewVector(3)
	if err := r.Decompose(digits, a, 4); err != nil {
		log.Fatal(err)
	}
	gadget, _ := r.Gadget(4, len(digits))
	for i, digit := range digits {
		fmt.Println(gadget[i], "×", digit.AppendSigned(nil))
	}
	// Output:
	// 1 × [-8 1]
	// 16 × [-1 -2]
	// 256 × [4 0]
}

func ExampleRing_Compress() {
	r, _ := ring.New[uint16](4, 3329)
	coeffs := []uint16{0, 832, 1665, 3328}
	if err := r.Compress(coeffs, coeffs, 4); err != nil {
		log.Fatal(err)
	}
	packed, err := ring.AppendPacked(nil, coeffs, 4)
	fmt.Printf("%d % x %v\n", coeffs, packed, err)
	// Output: [0 4 8 0] 40 08 <nil>
}

func ExamplePoly_MarshalBinary() {
	r, _ := ring.New[uint16](4, 17)
	stored, _ := r.NewPoly().SetCoeffs([]uint16{1, 2, 3, 16}).MarshalBinary()
	fmt.Printf("% x\n", stored)

	p := r.NewPoly()
	if err := p.UnmarshalBinary(stored); err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.AppendCoeffs(nil))
	// Output:
	// 4e 43 59 50 01 02 01 00 00 00 11 00 00 00 00 00 00 00 41 0c 08
	// [1 2 3 16]
}

// A module LWE sample A·s + e of rank 2, in which only s is transformed.
func ExampleRing_Expand() {
	const k = 2
	r, seed := ring.MLKEM(), []byte("32 secret random bytes, in truth")
	nonce := func(b []byte, i int) []byte { return append(b, byte(i)) }

	a, noise, t := r.NewVector(k*k), make([]uint16, 2*k*r.N()), make([]uint16, k*r.N())
	if err := r.Expand(a, ring.Uniform{}, ring.SHAKE128, []byte("a public seed"), nonce); err != nil {
		panic(err)
	}
	if err := r.ExpandCoeffs(noise, ring.Binomial(2), ring.SHAKE256, seed, nonce); err != nil {
		panic(err)
	}
	s, e := noise[:k*r.N()], noise[k*r.N():]
	r.MulMatrixCoeffs(t, a, s)
	r.AddCoeffs(t, t, e)
	fmt.Println(len(t), r.NormBelow(noise, 3), r.NormBelow(t, 3))
	// Output: 512 true false
}

// Parsing a public key of rank 2: its packed t, and then the seed of its matrix.
func ExampleRing_ExpandAndHash() {
	const k = 2
	r, key := ring.MLKEM(), make([]byte, k*384+32)
	packed, seed := key[:k*384], key[k*384:]
	position := func(b []byte, i int) []byte { return append(b, byte(i%k), byte(i/k)) }

	a, t, hash := r.NewVector(k*k), r.NewVector(k), make([]byte, 32)
	fmt.Println(r.UnpackNTT(t, packed))
	fmt.Println(r.ExpandAndHash(a, ring.Uniform{}, ring.SHAKE128, seed, position, hash, ring.SHA3(256), key))
	fmt.Println([32]byte(hash) == sha3.Sum256(key))

	packed[1] = 0x0f // the first value is now 3840
	fmt.Println(errors.Is(r.UnpackNTT(t, packed), ring.ErrEncoding))
	// Output:
	// <nil>
	// <nil>
	// true
	// true
}
