package engine

import (
	"unsafe"

	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/scratch"
	"github.com/negacyclic/negacyclic/zq"
)

// vector is a transform on a family of kernels. Its schedule may run the passes of
// another, with constants of their own.
type vector[T zq.Word] struct {
	schedule
	family    *kernel.Family
	constants *kernel.Constants
	zetas     []T // for blocks above one word: each word's ζ, as Family.Mul wants it
	logBlock  int
	turn      T // the first twiddle
}

func newVector[T zq.Word](c Config, family, passes *kernel.Family, twiddles twiddles[T], encoder *kernel.Encoder[T]) *vector[T] {
	logBlock := log2(c.Block)
	v := &vector[T]{family: family, constants: kernel.NewConstants[T](c.Q, family), logBlock: logBlock, turn: twiddles.forward(1)}

	constants, divisor := v.constants, ct.NewDivisor(c.Q)
	if passes != family {
		constants = kernel.NewConstants[T](c.Q, passes)
	}
	r := divisor.Pow(2, uint64(kernel.MontgomeryBits[T](c.Q)))
	encoder.Encode(T(divisor.MulMod(uint64(twiddles.forward(1)), r))).Store(constants, kernel.RTwiddle)
	forward, inverse := twiddles.kernelTables(passes, logBlock, encoder)
	v.schedule = newSchedule(c, passes, forward.step(constants), inverse.step(constants))

	if c.Block > 1 {
		factor := divisor.Pow(2, uint64(family.ProductBits))
		v.zetas = scratch.Aligned[T](c.N)
		for i := range v.zetas {
			v.zetas[i] = T(divisor.MulMod(uint64(twiddles.zeta(i>>logBlock)), factor))
		}
	}
	return v
}

// pointwise runs a block product on the values from the given word on.
func (v *vector[T]) pointwise(k kernel.Map, dst, a, b []T, start int) (verdict uint64) {
	const maxWords = kernel.MaxBytes / 8
	for at := 0; at < len(dst); at += maxWords {
		kernel.Preempt(at)
		var zetas *byte
		if v.zetas != nil {
			zetas = kernel.Address(&v.zetas[start+at])
		}
		size := uintptr(min(len(dst)-at, maxWords)) * unsafe.Sizeof(T(0))
		verdict |= k(kernel.Address(&dst[at]), kernel.Address(&a[at]), kernel.Address(&b[at]), zetas, kernel.Address(v.constants), size)
	}
	return verdict
}
