package testutil

import (
	"math/bits"

	"github.com/negacyclic/negacyclic/internal/ct"
)

// MulAdd returns a*b + c mod q by plain division. A q of 0 is 2^64.
func MulAdd(a, b, c, q uint64) uint64 {
	hi, lo := bits.Mul64(a, b)
	lo, carry := bits.Add64(lo, c, 0)
	if q == 0 {
		return lo
	}
	return bits.Rem64(hi+carry, lo, q)
}

// Schoolbook returns a*b in Z_q[X], for any words. A q of 0 is 2^64.
func Schoolbook[T ct.Word](a, b []T, q uint64) []T {
	if len(a) == 0 || len(b) == 0 {
		return nil
	}
	product := make([]T, len(a)+len(b)-1)
	for i, x := range a {
		for j, y := range b {
			product[i+j] = T(MulAdd(uint64(x), uint64(y), uint64(product[i+j]), q))
		}
	}
	return product
}

// Remainder returns a modulo X^n - zeta and q.
func Remainder[T ct.Word](a []T, n int, zeta, q uint64) []T {
	remainder := make([]T, n)
	for i := len(a) - 1; i >= 0; i-- {
		remainder[i%n] = T(MulAdd(uint64(remainder[i%n]), zeta, uint64(a[i]), q))
	}
	return remainder
}

// Negacyclic returns a*b modulo X^len(a)+1 and q.
func Negacyclic[T ct.Word](a, b []T, q uint64) []T {
	return Remainder(Schoolbook(a, b, q), len(a), q-1, q)
}

// Cyclic returns a*b modulo X^len(a)-1 and q.
func Cyclic[T ct.Word](a, b []T, q uint64) []T {
	return Remainder(Schoolbook(a, b, q), len(a), 1, q)
}
