package zq

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/negacyclic/negacyclic/internal/check"
	"github.com/negacyclic/negacyclic/internal/ct"
)

// IsPrime reports whether q is prime. It is exact, and variable-time.
func IsPrime(q uint64) bool {
	for _, p := range witnesses {
		if q%p == 0 || q < p {
			return q == p
		}
	}
	divisor, twos := ct.NewDivisor(q), bits.TrailingZeros64(q-1)
	for _, base := range witnesses {
		x := divisor.Pow(base, (q-1)>>twos)
		if x == 1 {
			continue
		}
		for squarings := 1; x != q-1; squarings++ {
			if squarings == twos {
				return false
			}
			x = divisor.MulMod(x, x)
		}
	}
	return true
}

// No composite below 2^64 passes the test of Miller and Rabin to all these bases.
var witnesses = [...]uint64{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37}

// Primes returns the count largest primes of exactly the given number of bits
// that are 1 mod 2n, largest first. Each has a full transform for X^n+1.
// It is variable-time.
func Primes(n, bits, count int) ([]uint64, error) {
	if err := check.Size(n); err != nil {
		return nil, fmt.Errorf("zq: %w", err)
	}
	if bits < 2 || bits > 64 {
		return nil, fmt.Errorf("zq: %w: primes of %d bits; ask for 2 to 64", ErrModulus, bits)
	}
	if count < 0 {
		return nil, fmt.Errorf("zq: %w: a count of %d primes", ErrSize, count)
	}
	step, floor := 2*uint64(n), uint64(1)<<(bits-1)
	var primes []uint64
	for even := (floor + floor - 1) / step * step; even >= floor && len(primes) < count; even -= step {
		if IsPrime(even + 1) {
			primes = append(primes, even+1)
		}
	}
	if len(primes) < count {
		return nil, fmt.Errorf("zq: %w: only %d of the %d-bit primes are 1 mod %d, not %d; ask for more bits or a smaller N",
			ErrModulus, len(primes), bits, step, count)
	}
	return primes, nil
}

// PrimitiveRoot returns the smallest g ≥ 3 that generates the units modulo an odd
// prime q, which is lattigo's choice. For q = 3 that is 5.
// It is variable-time.
func PrimitiveRoot(q uint64) (uint64, error) {
	if q == 2 || !IsPrime(q) {
		return 0, fmt.Errorf("zq: %w: q = %d is not an odd prime", ErrModulus, q)
	}
	divisor, factors := ct.NewDivisor(q), primeFactors(q-1)
	for g := uint64(3); ; g++ {
		inSubgroup := func(factor uint64) bool { return divisor.Pow(g, (q-1)/factor) <= 1 }
		if !slices.ContainsFunc(factors, inSubgroup) {
			return g, nil
		}
	}
}
