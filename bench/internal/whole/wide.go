package whole

import (
	"fmt"
	"math/big"
	"math/rand/v2"

	"github.com/negacyclic/negacyclic/rns"
	"github.com/negacyclic/negacyclic/wide"
	"github.com/negacyclic/negacyclic/zq"
)

func init() {
	power := func(k uint) *big.Int { return new(big.Int).Lsh(big.NewInt(1), k) }
	bn254, _ := new(big.Int).SetString("30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001", 16)
	Operations = append(Operations,
		wideProduct("wide-128", "2^128", power(128), 2048, 6),
		wideProduct("wide-bn254", "BN254's scalar field", bn254, 4096, 11),
		wideProduct("wide-1024", "2^1024", power(1024), 16384, 42))
}

// wideProduct stands beside its own transforms, on the fewest 50-bit primes that hold N·q².
func wideProduct(name, modulus string, q *big.Int, n, primes int) Operation {
	prepare := func() (ours, baseline func(), err error) {
		r, err := wide.New(n, q)
		if err != nil {
			return nil, nil, err
		}
		list, err := zq.Primes(n, 50, primes)
		if err != nil {
			return nil, nil, err
		}
		bare, err := rns.New(n, list)
		if err != nil {
			return nil, nil, err
		}
		random := rand.New(rand.NewPCG(1, 2))
		product := func(multiply func(dst, a, b []uint64), size, bits int) func() {
			dst, a, b := make([]uint64, size), make([]uint64, size), make([]uint64, size)
			for i := range a {
				a[i], b[i] = random.Uint64()>>(64-bits), random.Uint64()>>(64-bits)
			}
			return func() { multiply(dst, a, b) }
		}
		return product(r.MulCoeffs, n*r.Words(), 64), product(bare.MulCoeffs, n*primes, 49), nil
	}
	return Operation{
		Name: name, About: fmt.Sprintf("product: q = %s, N = %d", modulus, n), Prepare: prepare,
		Baseline: fmt.Sprintf("rns on %d primes, with no conversion", primes),
	}
}
