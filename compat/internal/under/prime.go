package under

import (
	"sync"
	"unsafe"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/vec"
)

// A Kind is the transform of a subring.
type Kind int

// The kinds. Of a Custom subring, only the word-by-word arithmetic is ours.
const (
	Custom Kind = iota
	Standard
	ConjugateInvariant
)

// A Description is all that a Prime depends on.
type Description struct {
	Kind Kind
	N    int
	Q    uint64
	Root uint64 // times 2^64; of order 2N, or 4N for ConjugateInvariant
}

// A Transformer is lattigo's own transform, which takes the source first.
type Transformer interface {
	Forward(src, dst []uint64)
	Backward(src, dst []uint64)
}

// A Prime is the arithmetic of one subring. A nil one declines all work.
type Prime struct {
	Description
	arithmetic  *vec.Unreduced
	divisor     ct.Divisor
	r, rInverse uint64 // 2^64, of lattigo's Montgomery form

	transform func() *transform // gives nil if lattigo's is none of ours
	rings     recent[Ring]      // that start with this prime
}

func newPrime(d Description, stock Transformer) *Prime {
	p := &Prime{Description: d}
	if d.Q < 3 || d.Q%2 == 0 || d.Q >= 1<<62 {
		return p
	}
	p.arithmetic, p.divisor = vec.NewUnreduced(vec.New[uint64](d.Q, asm.Best())), ct.NewDivisor(d.Q)
	p.r, p.rInverse = p.divisor.Pow(2, 64), p.divisor.Pow(d.Q/2+1, 64)
	p.transform = sync.OnceValue(func() *transform {
		return transforms.get(d, func() *transform { return newTransform(p, stock) })
	})
	return p
}

// productOf returns that of some primes, modulo p.
func (p *Prime) productOf(primes []*Prime) uint64 {
	product := uint64(1)
	for _, factor := range primes {
		product = p.divisor.MulMod(factor.Q, product)
	}
	return product
}

// overlap reports whether the first n words of a and b meet without being the same.
func overlap(a, b []uint64, n int) bool {
	distance, size := uintptr(unsafe.Pointer(&a[0]))-uintptr(unsafe.Pointer(&b[0])), 8*uintptr(n)
	return distance != 0 && (distance < size || -distance < size)
}

// fits reports whether dst and src have n words or more, which are the same or apart.
func fits(dst, src []uint64, n int) bool {
	return len(dst) >= n && len(src) >= n && !overlap(dst, src, n)
}
