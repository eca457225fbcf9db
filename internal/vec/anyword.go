package vec

import (
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// Sums, differences and ranges of any words, which are reduced on the way in.

func (m *Modulus[T]) coefficients() *kernel.Coefficients {
	return kernel.CoefficientsOf[T](int(m.backend))
}

// reduced finishes with one correction, as the quotient is short by at most 1.
func reduced[T ct.Word](x T, args kernel.ReduceArgs) uint64 {
	return ct.SubMod(uint64(x)-uint64(ct.MulHigh(x, T(args.Reciprocal)))*args.Modulus, args.Modulus, args.Modulus)
}

// AddAny sets dst = a+b, for any words.
func (m *Modulus[T]) AddAny(dst, a, b []T) {
	args := m.reduceArgs
	for i, _ := kernel.Apply(m.coefficients().Sum, dst, a, b, kernel.Address(&args)); i < len(dst); i++ {
		dst[i] = T(ct.AddMod(reduced(a[i], args), reduced(b[i], args), args.Modulus))
	}
}

// SubAny sets dst = a-b, for any words.
func (m *Modulus[T]) SubAny(dst, a, b []T) {
	args := m.reduceArgs
	for i, _ := kernel.Apply(m.coefficients().Difference, dst, a, b, kernel.Address(&args)); i < len(dst); i++ {
		dst[i] = T(ct.SubMod(reduced(a[i], args), reduced(b[i], args), args.Modulus))
	}
}

// Reflect sets dst = offset-a, for any words a and an offset in [0, q).
func (m *Modulus[T]) Reflect(dst, a []T, offset uint64) {
	m.ReflectRemainder(dst, a, offset, m.reduceArgs)
}

// ReflectRemainder is Reflect of a modulo another number, which is at most q.
func (m *Modulus[T]) ReflectRemainder(dst, a []T, offset uint64, by kernel.ReduceArgs) {
	args := kernel.ReflectArgs{ReduceArgs: by, Q: m.q, Offset: offset}
	for i, _ := kernel.Apply(m.coefficients().Reflect, dst, a, a, kernel.Address(&args)); i < len(dst); i++ {
		dst[i] = T(ct.SubMod(offset, reduced(a[i], by), m.q))
	}
}

// Within reports whether all of a, any words, lies in [top-span, top] modulo q,
// for a top in [0, q) and a span that fits T. The verdict is a secret.
func (m *Modulus[T]) Within(a []T, top, span uint64) bool {
	args := kernel.ReflectArgs{ReduceArgs: m.reduceArgs, Q: m.q, Offset: top, Span: span}
	covered, beyond := kernel.Apply(m.coefficients().Beyond, a, a, a, kernel.Address(&args))
	for _, x := range a[covered:] {
		beyond |= ct.Less(span, ct.SubMod(top, reduced(x, args.ReduceArgs), m.q))
	}
	return beyond == 0
}
