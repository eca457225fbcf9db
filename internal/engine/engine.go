// Package engine runs transforms and products modulo a prime, on the fastest
// kernels that are valid for it.
//
// Callers check lengths and overlap: every slice has N words, and dst is an
// input or apart from it. Outputs are in [0, q). So are inputs, unless a method
// takes any words or reports on the range.
package engine

import (
	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/scratch"
	"github.com/negacyclic/negacyclic/internal/vec"
	"github.com/negacyclic/negacyclic/zq"
)

// A Transform is an immutable plan.
type Transform[T zq.Word] struct {
	config  Config
	vec     *vec.Modulus[T]
	scratch *scratch.Pool[T]
	factors *scratch.Pool[T] // for a fused product; that same one, unless it needs more

	// One of the two is nil. An interface would move every slice to the heap.
	vector   *vector[T]
	portable *portable[T]

	encoding         kernel.Encoding // of twiddles and endings
	r, rInverse      T               // of Montgomery form
	toMont, fromMont vec.Scalar[T]   // those two
	dot              *Dot[T]         // of values in Montgomery form
	// The last factors of an inverse transform, for values that are plain, in
	// Montgomery form, divided by R, and from a fused product.
	plain, timesR, overR, fused ending[T]
}

// An ending is a scale s, and s times the inverse transform's last twiddle.
type ending[T zq.Word] [2]kernel.Factor[T]

// New checks c and builds its tables.
func New[T zq.Word](c Config) (*Transform[T], error) {
	c, err := resolve[T](c)
	if err != nil {
		return nil, err
	}
	// A pass joins at least two vectors and two blocks. On two lanes, eight words do not
	// repay the calls.
	family := kernel.Select[T](c.Q, int(c.Backend), c.N/2)
	if family == nil || c.Block == c.N || c.N*family.Lanes <= 16 {
		return newOn[T](c, nil, nil)
	}
	return newOn[T](c, family, kernel.SelectPasses[T](c.Q, int(c.Backend), c.N, log2(c.Block)))
}

// newOn builds a resolved c on a family and the passes of that or another, or
// on portable Go if both are nil.
func newOn[T zq.Word](c Config, family, passes *kernel.Family) (*Transform[T], error) {
	twiddles, err := newTwiddles[T](c)
	if err != nil {
		return nil, err
	}
	t := &Transform[T]{config: c, vec: vec.New[T](c.Q, c.Backend), scratch: scratch.New[T](c.N)}

	var encoder kernel.Encoder[T]
	productBits := 0
	if family != nil {
		t.encoding, productBits = passes.Encoding, passes.ProductBits
		encoder = kernel.NewEncoder[T](t.encoding, c.Q)
		t.vector, t.config.Backend = newVector(c, family, passes, twiddles, &encoder), asm.Backend(max(family.Backend, passes.Backend))
	} else {
		t.encoding = portableEncoding[T](c.Q)
		encoder = kernel.NewEncoder[T](t.encoding, c.Q)
		t.portable, t.config.Backend = newPortable(c, twiddles, &encoder), asm.Portable
	}

	divisor, half := ct.NewDivisor(c.Q), c.Q/2+1
	rBits := uint64(kernel.MontgomeryBits[T](c.Q))
	t.r, t.rInverse = T(divisor.Pow(2, rBits)), T(divisor.Pow(half, rBits))
	t.toMont, t.fromMont = t.vec.Scalar(t.r), t.vec.Scalar(t.rInverse)
	newEnding := func(factor uint64) ending[T] {
		s := divisor.MulMod(divisor.Pow(half, uint64(log2(c.N/c.Block))), factor)
		return ending[T]{encoder.Encode(T(s)), encoder.Encode(T(divisor.MulMod(s, uint64(twiddles.last()))))}
	}
	t.plain, t.timesR, t.overR = newEnding(1), newEnding(uint64(t.rInverse)), newEnding(uint64(t.r))
	if t.factors = t.scratch; passes != nil && passes.Schoolbook {
		t.factors = scratch.New[T](2 * c.N)
		productBits += log2(passes.Lanes / c.Block) // each layer that it skips would double its result
	}
	t.fused = newEnding(divisor.Pow(2, uint64(productBits)))
	t.dot = t.NewDot(uint64(t.rInverse))
	return t, nil
}

// Config returns the parameters with their defaults filled in, and the back
// end that the transform really runs on.
func (t *Transform[T]) Config() Config { return t.config }

// Vec returns the word-by-word arithmetic modulo q.
func (t *Transform[T]) Vec() *vec.Modulus[T] { return t.vec }

// Forward transforms src, and reports whether it was in [0, q).
func (t *Transform[T]) Forward(dst, src []T) bool {
	if v := t.vector; v != nil {
		return v.runForward(kernel.Start(dst), kernel.Start(src), v.firstChecking) == 0
	}
	ok := t.vec.InRange(src)
	copy(dst, src)
	t.portable.forward(dst)
	return ok
}

// ForwardAny transforms any words.
func (t *Transform[T]) ForwardAny(dst, src []T) {
	if v := t.vector; v != nil {
		v.runForward(kernel.Start(dst), kernel.Start(src), v.firstReducing)
		return
	}
	t.portable.reduce(dst, src)
	t.portable.forward(dst)
}

// fusedForwardMont is ForwardMont in one transform. It reports whether the plan
// has a kernel for that, and does nothing otherwise.
func (t *Transform[T]) fusedForwardMont(dst, src []T) bool {
	v := t.vector
	if v == nil || v.firstToMont == nil {
		return false
	}
	v.runForward(kernel.Start(dst), kernel.Start(src), v.firstToMont)
	return true
}

// Inverse undoes Forward, and reports whether src was in [0, q).
func (t *Transform[T]) Inverse(dst, src []T) bool {
	if t.vector != nil {
		return t.vector.runInverse(kernel.Start(dst), kernel.Start(src), kernel.Address(&t.plain), nil) == 0
	}
	ok := t.vec.InRange(src)
	t.inverse(dst, src, &t.plain)
	return ok
}

func (t *Transform[T]) inverse(dst, src []T, end *ending[T]) {
	if t.vector != nil {
		t.vector.runInverse(kernel.Start(dst), kernel.Start(src), kernel.Address(end), nil)
		return
	}
	copy(dst, src)
	t.portable.inverse(dst, end)
}

// Mul multiplies transformed values, and reports whether they were in [0, q).
func (t *Transform[T]) Mul(dst, a, b []T) bool {
	if v := t.vector; v != nil {
		return v.pointwise(v.family.Mul[v.logBlock], dst, a, b, 0) == 0
	}
	okA, okB := t.vec.InRange(a), t.vec.InRange(b)
	t.MulMont(dst, a, b)
	t.ToMont(dst, dst)
	return okA && okB
}

// Product multiplies polynomials whose coefficients are any words.
func (t *Transform[T]) Product(dst, a, b []T) { t.product(dst, a, b, false) }

// ProductOfReduced is Product for coefficients in [0, q), which may be faster.
func (t *Transform[T]) ProductOfReduced(dst, a, b []T) { t.product(dst, a, b, true) }

func (t *Transform[T]) product(dst, a, b []T, reduced bool) {
	if v := t.vector; v != nil && v.productTail != nil {
		other, first := t.factors.Get(), v.firstReducing
		if reduced {
			first = v.firstChecking
		}
		v.runProduct(kernel.Start(dst), kernel.Start(*other), kernel.Start(a), kernel.Start(b), kernel.Address(&t.fused), first)
		t.factors.PutCleared(other)
		return
	}
	other := t.scratch.Get()
	t.ForwardAny(*other, a) // before dst, which may be a
	t.ForwardAny(dst, b)
	t.MulMont(dst, dst, *other)
	t.scratch.Put(other)
	t.inverse(dst, dst, &t.overR)
}
