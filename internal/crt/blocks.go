package crt

import "math/bits"

// A cut splits the factors of a plain product into blocks, whose products fit a
// transform of size n. Each block is transformed once, and the products that
// land on one place are summed before their inverse transform. That fills the
// steps between powers of two, and keeps the tables small.
type cut struct {
	n                       int
	longBlocks, shortBlocks int
	step, shortWords        int // the lengths of those blocks, equal if short > 1
}

// The costs of a word, as numbers of layers of a transform, and of a call.
const (
	transformCost = 4 // beyond its layers: copying, padding and adding
	productCost   = 4
	memoryCost    = 8 // more for a product whose blocks have outgrown the caches
	tableCost     = 200
	callCost      = 1000
)

const (
	smallestCut = 64 // the size from which every back end runs on vectors
	cachedWords = 1 << 19
)

func (c cut) cost() float64 {
	transforms, products := float64(2*(c.longBlocks+c.shortBlocks)-1), float64(c.longBlocks)*float64(c.shortBlocks)
	word := transforms*float64(bits.Len(uint(c.n-1))+transformCost) + products*productCost
	if c.shortBlocks > cachedWords/c.n {
		word += products * memoryCost
	}
	if c.n > MaxKept {
		word += tableCost
	}
	return word*float64(c.n) + (transforms+products)*callCost
}

func newCut(n, long, short, step, shortWords int) cut {
	return cut{n, (long + step - 1) / step, (short + shortWords - 1) / shortWords, step, shortWords}
}

// cheapestCut takes the lengths of the factors, with long ≥ short ≥ 1, and the largest transform.
func cheapestCut(long, short, largest int) (best cut) {
	for n := smallestCut; n <= largest; n *= 2 {
		c := newCut(n, long, short, n/2, n/2)
		if short < n {
			if whole := newCut(n, long, short, n-short+1, short); c.shortBlocks == 1 || whole.cost() < c.cost() {
				c = whole
			}
		}
		if best.n == 0 || c.cost() < best.cost() {
			best = c
		}
		if c.longBlocks == 1 {
			break
		}
	}
	return best
}

// block returns the i-th run of size words, or what there is of it.
func block(words []uint64, i, size int) []uint64 {
	words = words[i*size:]
	return words[:min(size, len(words))]
}
