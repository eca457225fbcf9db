package crt

import (
	"math/bits"

	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/vec"
)

// roomyTerms is how many products a basis should hold the sum of, where that
// takes no further prime.
const roomyTerms = 8

// A Modulus takes products over the integers to their residues modulo q.
type Modulus[T ct.Word] struct {
	vec   *vec.Modulus[T]
	basis *Basis
	// centring is vec, or nil if the basis holds products of any words, so that
	// factors need not be reduced or centred.
	centring *vec.Modulus[T]
	bound    float64 // of the coefficients of one product

	divisor ct.Divisor // by q, unless it is a power of two
	kernel  kernel.Stream
	args    kernel.ReconstructArgs
}

// NewModulus prepares products in which a coefficient is a sum of so many terms.
func NewModulus[T ct.Word](arithmetic *vec.Modulus[T], terms int) *Modulus[T] {
	half := leadingBits((arithmetic.Q()-1)>>1 + (arithmetic.Q()-1)&1)
	centred, unreduced := half*half*float64(terms), 0x1p128*float64(terms)
	wanted := []float64{roomyTerms * centred}
	if ct.Width[T]() == 64 {
		wanted = []float64{max(unreduced, wanted[0]), wanted[0]}
	}
	basis := chooseRoomy(centred, wanted)
	m := newModulus(arithmetic, basis)
	m.bound = unreduced
	if basis.limit < unreduced {
		m.centring, m.bound = arithmetic, centred
	}
	return m
}

// leadingBits keeps 26 bits of x, which the margin of a basis allows. The square is then
// exact, so rings that are made in different rounding modes choose one basis, and mix.
func leadingBits(x uint64) float64 {
	dropped := max(bits.Len64(x)-26, 0)
	return float64(x >> dropped << dropped)
}

func newModulus[T ct.Word](arithmetic *vec.Modulus[T], basis *Basis) *Modulus[T] {
	m, q := &Modulus[T]{vec: arithmetic, basis: basis}, arithmetic.Q()
	kernels := &kernel.AllReconstructors[arithmetic.Backend()][ct.Width[T]()/32]
	m.kernel = kernels.Pow2[len(basis.primes)-1]
	if !m.isPow2() {
		m.kernel, m.divisor = kernels.AnyQ[len(basis.primes)-1], ct.NewDivisor(q)
	}
	m.args.Shares, m.args.Q = basis.shares, kernel.Weight{Whole: q, Upper: q >> 32}
	m.args.Wraps = m.weight(ct.SubMod(0, basis.cofactor(-1, q), q))
	for i := range basis.primes {
		cofactor := basis.cofactor(i, q)
		m.args.Lower[i], m.args.Upper[i] = m.weight(cofactor), m.weight(mulMod(cofactor, 1<<kernel.HalfBits, q))
	}
	return m
}

func (m *Modulus[T]) isPow2() bool { return m.vec.Q()&(m.vec.Q()-1) == 0 }

func (m *Modulus[T]) weight(w uint64) kernel.Weight {
	weight := kernel.Weight{Whole: w, Upper: w >> 32}
	if !m.isPow2() {
		weight.Fraction = m.divisor.Quotient(w, 32)
	}
	return weight
}

// reducesFactors reports whether words are to be reduced before lift. All are
// already if q is 2^width.
func (m *Modulus[T]) reducesFactors() bool { return m.centring != nil && T(m.vec.Q()) != 0 }

// prepared returns src as lift wants it, in spare if it has to be reduced.
func (m *Modulus[T]) prepared(spare, src []T) []T {
	if !m.reducesFactors() {
		return src
	}
	m.vec.Reduce(spare, src)
	return spare
}

// reconstruct sets dst to the coefficients, modulo q, of rows that are stride apart.
func (m *Modulus[T]) reconstruct(dst []T, rows []uint64, stride int) {
	count, args := len(m.basis.primes), m.args
	rows, args.TwoRows = rows[:(count-1)*stride+len(dst)], 16*uint64(stride)
	covered, _ := kernel.Apply(m.kernel, dst, rows, rows[min(count-1, 1)*stride:], kernel.Address(&args))
	pow2, mask := m.isPow2(), m.vec.Q()-1
	for at := covered; at < len(dst); at++ {
		hi, lo := bits.Mul64(m.basis.wraps(rows[at:], stride), args.Wraps.Whole)
		for i := range count {
			hi, lo = mulAdd(rows[at+i*stride], args.Lower[i].Whole, hi, lo)
		}
		if pow2 {
			dst[at] = T(lo & mask)
		} else {
			_, rest := m.divisor.DivMod(hi, lo) // the sum is below 2^53·q
			dst[at] = T(rest)
		}
	}
}

// mulAdd returns a·b + hi·2^64 + lo, in two words.
func mulAdd(a, b, hi, lo uint64) (uint64, uint64) {
	upper, lower := bits.Mul64(a, b)
	lo, carry := bits.Add64(lo, lower, 0)
	hi, _ = bits.Add64(hi, upper, carry)
	return hi, lo
}
