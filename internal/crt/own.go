package crt

import (
	"math/bits"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/check"
)

// A prime q that has roots of unity needs no auxiliary prime, and is its own channel.

// MulOnRoots is Mul on the roots of q. It returns nil if q has too few, or if their
// tables would not yet repay building.
func MulOnRoots(a, b []uint64, q uint64, backend asm.Backend) []uint64 {
	product, _ := mulOnRoots(a, b, q, backend)
	return product
}

func mulOnRoots(a, b []uint64, q uint64, backend asm.Backend) ([]uint64, []channel) {
	order := rootOrder(q)
	if order < smallestCut || min(len(a), len(b)) <= maxSchoolbook {
		return nil, nil
	}
	v := newConvolution(nil, a, b, nil)
	auxiliary := v.cut
	if v.n > order {
		v.cut = cheapestCut(len(v.long), len(v.short), order)
	}
	halved := len(v.long) <= v.n/2 && len(a)+len(b) > v.n/2 && v.n > smallestCut && !v.isSquare()
	channels := ownPlans.get(ownShape{q, v.n, halved, backend}, saving(q, backend, len(v.short), v.cut, auxiliary))
	if channels == nil {
		return nil, nil
	}
	product := make([]uint64, len(a)+len(b)-1)
	if halved {
		v.runHalves(product, channels[0], channels[1])
	} else {
		v.runOn(channels, func(at, count int, row []uint64, _ int) { copy(product[at:], row[:count]) })
	}
	return product, channels
}

// MulCyclicOnRoots is to MulCyclic what MulOnRoots is to Mul.
func MulCyclicOnRoots(a, b []uint64, q uint64, backend asm.Backend) []uint64 {
	n := len(a)
	if !wrapsByItself(n) {
		plain, channels := mulOnRoots(a, b, q, backend)
		if plain == nil {
			return nil
		}
		return folded(plain, channels[0].Vec())
	}
	if n > rootOrder(q) { // one transform for each auxiliary prime beats several blocks
		return nil
	}
	whole := newCut(n, n, n, n, n)
	channels := ownPlans.get(ownShape{q, n, false, backend}, saving(q, backend, n, whole, whole))
	if channels == nil {
		return nil
	}
	product := make([]uint64, n)
	channels[0].Product(product, a, b)
	return product
}

// rootOrder returns the size of the largest cyclic transform modulo q, if that is prime.
func rootOrder(q uint64) int { return min(1<<min(bits.TrailingZeros64(q-1), 30), check.MaxN) }

// saving returns the cost of a product through auxiliary primes, less that on the roots of
// q. A coefficient is a sum of so many terms.
func saving(q uint64, backend asm.Backend, terms int, own, auxiliary cut) float64 {
	const conversions = 0.3 // to the primes and back, as transforms modulo one
	half := leadingBits(q / 2)
	primes := len(Choose(half * half * float64(terms)).primes)
	cost := slowness(q, backend) * own.cost()
	if own != auxiliary { // more blocks take longer than a cut reckons
		cost *= 1.25
	}
	return (float64(primes)+conversions)*auxiliary.cost() - cost
}

// slowness returns about the time of a product modulo q, over that modulo an auxiliary prime.
func slowness(q uint64, backend asm.Backend) float64 {
	const goldilocks = 1<<64 - 1<<32 + 1
	switch {
	case q < 1<<50:
		return 1
	case q < 1<<62:
		return 2
	case backend == asm.NEON, backend == asm.AVX512IFMA && q > 1<<63: // their auxiliary primes are the faster
		return 5
	case q < 1<<63 || q == goldilocks:
		return 2.6
	}
	return 3.2
}

// runHalves takes factors of at most n/2 words. Modulo X^(n/2)-1 and X^(n/2)+1 those are
// themselves, so nothing is copied or padded to n. The product's lower and upper halves
// are the sum and the difference of the two results, which the channels halve.
func (v *convolution) runHalves(product []uint64, cyclic, negacyclic channel) {
	half := v.n / 2
	long, short := v.long, v.short
	if len(short) < half {
		padding := borrow(2 * half)
		defer padding.release()
		long, short = padding.words[:half], padding.words[half:]
		copy(long, v.long)
		copy(short, v.short)
	}
	work := borrow(half)
	lower, upper := product[:half], product[half:]
	cyclic.Product(lower, long, short)
	negacyclic.Product(work.words, long, short)
	cyclic.Vec().Sub(upper, lower[:len(upper)], work.words[:len(upper)])
	cyclic.Vec().Add(lower, lower, work.words)
	work.release()
}
