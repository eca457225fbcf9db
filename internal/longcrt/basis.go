package longcrt

import (
	"math/big"
	"slices"
	"sync"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/engine"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/zq"
)

// found holds the auxiliary primes that a ring has asked for so far.
var found struct {
	sync.Mutex
	primes []uint64
}

// auxiliaryPrimes returns the largest that the kernels take.
func auxiliaryPrimes(count int) []uint64 {
	found.Lock()
	defer found.Unlock()
	p := uint64(kernel.MaxLongPrime)
	if len(found.primes) > 0 {
		p = found.primes[len(found.primes)-1] - 1<<kernel.HalfBits
	}
	for ; len(found.primes) < count; p -= 1 << kernel.HalfBits {
		if zq.IsPrime(p) {
			found.primes = append(found.primes, p)
		}
	}
	return slices.Clone(found.primes[:count])
}

// A basis is the first few primes of a ring, and the way back from them.
type basis struct {
	channels []*engine.Transform[uint64] // whose products are rows of y
	joiner
}

func (r *Ring) newBasis(q *big.Int, primes []uint64, backend asm.Backend) *basis {
	b, product := new(basis), big.NewInt(1)
	for _, p := range primes {
		product.Mul(product, new(big.Int).SetUint64(p))
	}
	var weights []*big.Int // of each y, and then of v
	for i, p := range primes {
		prime := new(big.Int).SetUint64(p)
		cofactor := new(big.Int).Quo(product, prime)
		b.channels = append(b.channels, r.transforms[i].Scaled(ct.NewDivisor(p).Pow(new(big.Int).Mod(cofactor, prime).Uint64(), p-2)))
		weights = append(weights, cofactor.Mod(cofactor, q))
	}
	b.joiner = newJoiner(r.Modulus, q, r.n, append(weights, product.Mod(product.Neg(product), q)), backend)
	return b
}
