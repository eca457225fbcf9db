package longcrt

import (
	"math/big"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/long"
)

// A splitter takes numbers of any words to rows of words that are congruent to them, a
// stride apart. One of its fields is nil; an interface would move every slice to the heap.
type splitter struct {
	vector   *vectorSplitter
	portable *portableSplitter
}

// A joiner takes rows of y to numbers in [0, q), and leaves the rows zero.
type joiner struct {
	vector   *vectorJoiner
	portable *portableJoiner
}

// kernelsFor returns those for n numbers, or nil.
func kernelsFor(n int, backend asm.Backend) *kernel.Longs {
	for b := int(backend); b > kernel.Portable; b-- {
		if k := &kernel.AllLongs[b]; kernel.Allows(int(backend), b) && k.Step != 0 && k.Step <= n {
			return k
		}
	}
	return nil
}

func newSplitter(m *long.Modulus, n int, primes []uint64, backend asm.Backend) splitter {
	if k := kernelsFor(n, backend); k != nil {
		return splitter{vector: newVectorSplitter(k, m, n, primes)}
	}
	return splitter{portable: newPortableSplitter(m, primes)}
}

// split writes the rows of the primes from first up to end.
func (s splitter) split(rows, numbers []uint64, stride, first, end int) {
	if s.vector != nil {
		s.vector.split(rows, numbers, first, end)
	} else {
		s.portable.split(rows, numbers, stride, first, end)
	}
}

// newJoiner takes the weight of each y, and then that of v, in [0, q).
func newJoiner(m *long.Modulus, q *big.Int, n int, weights []*big.Int, backend asm.Backend) joiner {
	if k := kernelsFor(n, backend); k != nil {
		return joiner{vector: newVectorJoiner(k, m, q, n, weights)}
	}
	return joiner{portable: newPortableJoiner(m, weights)}
}

func (j joiner) join(numbers, rows []uint64, stride int) {
	if j.vector != nil {
		j.vector.join(numbers, rows, 1)
	} else {
		j.portable.join(numbers, rows, stride)
	}
}
