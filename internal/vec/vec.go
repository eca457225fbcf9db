// Package vec does constant-time arithmetic on slices, word by word, modulo
// any q up to 2^width.
//
// Callers check lengths and overlap: slices have one length, and dst is an
// input or apart from it. Inputs are in [0, q) unless a method says otherwise.
package vec

import (
	"fmt"
	"math"
	"slices"
	"unsafe"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/zq"
)

// A Modulus holds q and the kernels chosen for it.
type Modulus[T zq.Word] struct {
	q          uint64 // 0 for 2^64
	divisor    ct.Divisor
	reduceArgs kernel.ReduceArgs
	backend    asm.Backend

	// A kernel is nil where the portable loop does all the work.
	linear                  kernel.Linear
	reduce, scale, scaleAdd kernel.Map
	constants               *kernel.Constants
	encoder                 kernel.Encoder[T]
}

// CheckBackend refuses a back end that cannot run here.
func CheckBackend(backend asm.Backend) error {
	if available := asm.Backends(); !slices.Contains(available, backend) {
		return fmt.Errorf("%w: %v; this CPU and build have %v", asm.ErrBackend, backend, available)
	}
	return nil
}

// New prepares arithmetic modulo q, from 2 to 2^width, with 0 for 2^64.
// The back end has passed CheckBackend.
func New[T zq.Word](q uint64, backend asm.Backend) *Modulus[T] {
	m := &Modulus[T]{q: q, backend: backend}
	if q != 0 {
		m.divisor = ct.NewDivisor(q)
		m.reduceArgs = kernel.ReduceArgs{Modulus: q, Reciprocal: m.divisor.Quotient(1, ct.Width[T]())}
	}
	i := slices.IndexFunc(kernel.Linears, func(l *kernel.Linear) bool {
		return l.Width == ct.Width[T]() && kernel.Allows(int(backend), l.Backend)
	})
	if i < 0 {
		return m
	}
	m.linear = *kernel.Linears[i]
	var family *kernel.Family
	if m.isPow2() {
		m.scale, m.scaleAdd = m.linear.ScalePow2, m.linear.ScaleAddPow2
	} else if family = kernel.Select[T](q, int(backend), math.MaxInt); family != nil {
		m.reduce, m.scale, m.scaleAdd = family.Reduce, family.Scale, family.ScaleAdd
		m.encoder = kernel.NewEncoder[T](family.Encoding, q)
	}
	m.constants = kernel.NewConstants[T](q, family)
	return m
}

// Q returns the modulus, or 0 for 2^64.
func (m *Modulus[T]) Q() uint64 { return m.q }

func (m *Modulus[T]) isPow2() bool { return m.q&(m.q-1) == 0 }

// run applies a kernel, if there is one, to as many whole vectors as dst has.
// It returns the words covered and the kernel's verdict.
func (m *Modulus[T]) run(k kernel.Map, dst, a, b []T, extra *byte) (covered int, verdict uint64) {
	if k == nil {
		return 0, 0
	}
	const maxWords = kernel.MaxBytes / 8
	covered = len(dst) &^ (m.linear.Lanes - 1)
	for at := 0; at < covered; at += maxWords {
		kernel.Preempt(at)
		size := uintptr(min(covered-at, maxWords)) * unsafe.Sizeof(T(0))
		verdict |= k(kernel.Address(&dst[at]), kernel.Address(&a[at]), kernel.Address(&b[at]), extra, kernel.Address(m.constants), size)
	}
	return covered, verdict
}
