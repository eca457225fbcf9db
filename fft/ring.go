package fft

import (
	"errors"
	"fmt"
	"math/bits"
	"runtime"
	"sync"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/check"
	"github.com/negacyclic/negacyclic/internal/engine/fourier"
	"github.com/negacyclic/negacyclic/internal/scratch"
)

// ErrInexact reports coefficients too large for [Ring.MulExact].
var ErrInexact = errors.New("coefficients too large for an exact product")

// errorPerLayer is the 13 of the error bound in the package's documentation.
const errorPerLayer = 13

// A Ring is R[X]/(X^N+1) in float64. It is immutable, safe to share between
// goroutines, and allocates nothing per operation. Make one with [NewRing].
type Ring struct {
	noEncoding[Ring] `store:"the arguments of NewRing"`

	n int
	// For N = 1, which cannot be folded, it has one point whose imaginary part is 0.
	transform *fourier.Transform
	spare     *scratch.Pool[float64]
	slotOrder func() []uint32 // built at first use
}

// NewRing returns the ring modulo X^n+1, for n a power of two up to 2^22.
func NewRing(n int, opts ...Option) (*Ring, error) {
	c, err := configure(n, opts)
	if err != nil {
		return nil, err
	}
	points := max(n/2, 1)
	r := &Ring{n: n, transform: fourier.SharedFolded(points, c.backend), spare: scratch.New[float64](2 * points)}
	r.slotOrder = sync.OnceValue(r.newSlotOrder)
	return r, nil
}

// N returns the number of coefficients.
func (r *Ring) N() int { return r.n }

// Backend returns the back end that the ring runs on.
func (r *Ring) Backend() asm.Backend { return r.transform.Backend() }

// String names N and the back end.
func (r *Ring) String() string { return fmt.Sprintf("R[X]/(X^%d+1) on %v", r.n, r.Backend()) }

// MulCoeffs sets dst to a·b, all three as N coefficients. The result is
// approximate, within the package's error bound.
func (r *Ring) MulCoeffs(dst, a, b []float64) {
	check.Slices("fft.MulCoeffs", r.size("fft.MulCoeffs"), dst, a, b)
	if r.n == 1 {
		dst[0] = a[0] * b[0]
		return
	}
	spare := r.spare.Get()
	r.multiply(dst, *spare, a, b)
	r.spare.Put(spare)
}

// multiply sets dst = a·b. It overwrites spare, which may be b.
func (r *Ring) multiply(dst, spare, a, b []float64) {
	t := r.transform
	t.Forward(spare, b)
	t.Forward(dst, a)
	t.Mul(dst, dst, spare)
	t.Inverse(dst, dst)
}

// ExactBound returns the largest A·B that [Ring.MulExact] accepts, where A and B
// are the largest magnitudes among the coefficients of its two operands. It is
// 2^52 / (13·N·log2(N)), rounded down; the package's documentation derives it.
func (r *Ring) ExactBound() uint64 {
	n := r.size("fft.ExactBound")
	return 1 << 52 / (errorPerLayer * uint64(n) * uint64(max(bits.TrailingZeros(uint(n)), 1)))
}

// MulExact sets dst to a·b over the integers, all three as N coefficients. The
// result is exact, and so the same on every back end. Beyond [Ring.ExactBound] it
// returns [ErrInexact] and leaves dst as it was. It is variable-time. On the portable
// back end it may panic if the thread does not round to nearest.
func (r *Ring) MulExact(dst, a, b []int64) error {
	check.Slices("fft.MulExact", r.size("fft.MulExact"), dst, a, b)
	x, y := r.spare.Get(), r.spare.Get()
	defer r.spare.Put(x)
	defer r.spare.Put(y)
	// Nothing rounds below 2^53, and rounding keeps order, so the comparison is exact.
	size, bound := r.transform.FromSigned(*x, a)*r.transform.FromSigned(*y, b), float64(r.ExactBound())
	if size > bound {
		return fmt.Errorf("fft: %w: at N = %d the largest magnitudes in a and b may multiply to at most %d; split an operand into digits, or use package ring or conv",
			ErrInexact, r.n, r.ExactBound())
	}
	// Another mode at most doubles the error of Go's arithmetic. Kernels set their own.
	if 2*size > bound && r.Backend() == asm.Portable {
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		if !roundsToNearest(0.75) {
			panic("fft.MulExact: this thread's floating-point rounding mode is not to nearest; restore it with fesetround(FE_TONEAREST), or use package conv")
		}
	}
	r.multiply(*x, *y, *x, *y)
	r.transform.ToSigned(dst, *x)
	return nil
}

// roundsToNearest takes a number between 0.5 and 1, which the compiler must not know.
//
//go:noinline
func roundsToNearest(x float64) bool { return 0x1.8p52+x > 0x1.8p52 && 0x1.8p52-x < 0x1.8p52 }

// size returns N, and panics if the ring has none.
func (r *Ring) size(op string) int {
	if r.n == 0 {
		panic(op + ": the Ring has no parameters; make it with NewRing")
	}
	return r.n
}
