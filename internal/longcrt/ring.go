// Package longcrt multiplies modulo X^n+1 and a q of many words, by transforms modulo
// as many auxiliary primes as the product over the integers needs.
//
// Both conversions are matrix products. A coefficient's digits times a table of powers
// of two give its residues. With P the product of the primes, the transforms leave
// y[i] = c·(P/p[i])^-1 mod p[i], and c is the sum of y[i]·P/p[i], less v·P, for the
// integer v nearest to the sum of y[i]/p[i]. So the way back multiplies y and v by a table
// of those weights modulo q.
//
// All is constant-time in the coefficients. Callers check lengths.
package longcrt

import (
	"math/big"
	"math/bits"
	"sync"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/engine"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/long"
	"github.com/negacyclic/negacyclic/internal/scratch"
)

// logTerms says that every ring's primes hold a sum of 64 products.
const logTerms = 6

// A Ring is immutable. Its primes, and the words of its Images, depend on n and q alone.
type Ring struct {
	*long.Modulus
	n, logN int
	stride  int // between rows of residues

	transforms []*engine.Transform[uint64]
	bases      []func() *basis // of the first i+1 primes, built at their first use
	splitter   splitter
	linear     *vectorLinear // or nil

	rows    *scratch.Pool[uint64] // one for each prime
	numbers *scratch.Pool[uint64] // n of them
}

// NewRing builds the tables, for parameters that have passed their checks.
func NewRing(n int, q *big.Int, backend asm.Backend) *Ring {
	r := &Ring{Modulus: long.New(q, backend), n: n, logN: bits.TrailingZeros(uint(n)), stride: rowStride(n)}
	primes := auxiliaryPrimes(primesFor(max(2*anyBits(r.Modulus), 2*r.Bits()+logTerms) + r.logN))
	r.splitter = newSplitter(r.Modulus, n, primes, backend)
	if k := kernelsFor(n, backend); k != nil {
		r.linear = newVectorLinear(k, r.Modulus, q, n)
	}
	for i, p := range primes {
		t, err := engine.New[uint64](engine.Config{N: n, Q: p, Backend: backend})
		if err != nil {
			panic(err) // the primes serve every n
		}
		r.transforms = append(r.transforms, t)
		r.bases = append(r.bases, sync.OnceValue(func() *basis { return r.newBasis(q, primes[:i+1], backend) }))
	}
	r.rows, r.numbers = scratch.New[uint64](len(primes)*r.stride), scratch.New[uint64](n*r.Words())
	return r
}

// anyBits returns the bits that count in a number of any words.
func anyBits(m *long.Modulus) int {
	if m.IsPow2() {
		return m.Bits()
	}
	return 64 * m.Words()
}

// rowStride keeps rows of n residues in different cache sets.
func rowStride(n int) int { return n + min(n, 40) }

// basisFor returns the least that holds coefficients of size up to 2^length.
func (r *Ring) basisFor(length int) *basis { return r.bases[primesFor(length)-1]() }

func (r *Ring) row(rows []uint64, i int) []uint64 { return rows[i*r.stride:][:r.n] }

// Backend returns the back end that the transforms really run on.
func (r *Ring) Backend() asm.Backend { return r.transforms[0].Config().Backend }

// Scratch lends room for the coefficients of a polynomial.
func (r *Ring) Scratch() *scratch.Pool[uint64] { return r.numbers }

// Product sets dst = a·b, for any words. It writes dst last.
func (r *Ring) Product(dst, a, b []uint64) {
	basis, x, y := r.basisFor(2*anyBits(r.Modulus)+r.logN), r.rows.Get(), r.rows.Get()
	r.splitter.split(*x, a, r.stride, 0, len(basis.channels))
	r.splitter.split(*y, b, r.stride, 0, len(basis.channels))
	for i, c := range basis.channels {
		c.MulBy(r.row(*x, i), r.row(*y, i))
	}
	basis.join(dst, *x, r.stride)
	r.rows.PutCleared(y)
	r.rows.PutCleared(x)
}

// Dot sets dst to the sum of the products of term(i), for i below terms, or adds that sum
// to dst. Any factor may be the image of dst. It may call term more than once for each i.
func (r *Ring) Dot(dst []uint64, add bool, terms int, term func(i int) (a, b *Image)) {
	if terms == 0 {
		if !add {
			clear(dst)
		}
		return
	}
	length := 0 // no coefficient of a product is above 2^length
	for i := range terms {
		a, b := term(i)
		length = max(length, a.bits+b.bits+r.logN)
	}
	logGroup := min(bits.Len(uint(terms-1)), capacity(len(r.bases))-length)
	basis, group := r.basisFor(length+logGroup), 1<<logGroup
	for i := range terms {
		a, b := term(i)
		r.update(a, len(basis.channels))
		r.update(b, len(basis.channels))
	}
	rows := r.rows.Get()
	for first := 0; first < terms; first += group {
		for i, c := range basis.channels {
			row := r.row(*rows, i)
			c.DotMont(row, min(group, terms-first), func(j int) (x, y []uint64) {
				a, b := term(first + j)
				return r.row(a.values, i), r.row(b.values, i)
			})
			c.InverseProduct(row, row)
		}
		if first == 0 && !add {
			basis.join(dst, *rows, r.stride)
			continue
		}
		sum := r.numbers.Get()
		basis.join(*sum, *rows, r.stride)
		r.Add(dst, dst, *sum)
		r.numbers.Put(sum)
	}
	r.rows.PutCleared(rows)
}

// capacity returns the k for which so many primes hold coefficients of size up to 2^k. Such
// a coefficient is below 0.26·P, and the sum of y[i]/2^50 is within 0.04 of that of y[i]/p[i].
func capacity(primes int) int { return kernel.LongPrimeBits*primes - 2 }

// primesFor returns the fewest whose capacity is length.
func primesFor(length int) (count int) {
	for count = 1; capacity(count) < length; count++ {
	}
	return count
}
