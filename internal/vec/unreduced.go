package vec

import (
	"math"

	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// Unreduced is arithmetic modulo an odd q on 64-bit words that their owner reduces
// lazily, as lattigo does. Every operand is any words.
type Unreduced struct {
	*Modulus[uint64]
	kernels    *kernel.Unreduced
	products   *kernel.UnreducedProduct // nil where kernels has the products
	montgomery kernel.MontgomeryArgs
}

// NewUnreduced prepares that arithmetic.
func NewUnreduced(m *Modulus[uint64]) *Unreduced {
	u := &Unreduced{Modulus: m, kernels: &kernel.AllUnreduced[m.backend]}
	u.montgomery.Q, u.montgomery.QInverse = m.q, ct.InverseOdd(m.q)
	family := kernel.Select[uint64](m.q, int(m.backend), math.MaxInt)
	if u.products = kernel.UnreducedProducts.Of(family); u.products != nil {
		u.montgomery.Scale = m.encoder.Encode(m.divisor.Pow(m.q/2+1, uint64(64-family.ProductBits)))
	}
	return u
}

// HasKernels reports whether sums and products both run in vectors.
func (u *Unreduced) HasKernels() bool { return u.products != nil || u.kernels.Montgomery.Run != nil }

func affine(a, b uint64, x *kernel.AffineArgs) uint64 {
	return ct.SubMod(a&x.KeepA+(b^x.FlipB)+x.Offset, x.Limit, x.Limit)
}

// Affine sets dst to the sum that x describes.
func (u *Unreduced) Affine(dst, a, b []uint64, x kernel.AffineArgs) {
	for i, _ := kernel.Apply(u.kernels.Affine, dst, a, b, kernel.Address(&x)); i < len(dst); i++ {
		dst[i] = affine(a[i], b[i], &x)
	}
}

// Field sets dst = a>>shift & mask, for a shift below 64.
func (u *Unreduced) Field(dst, a []uint64, shift int, mask uint64) {
	args := kernel.FieldArgs{Shift: kernel.Count{uint64(shift)}, Mask: mask}
	for i, _ := kernel.Apply(u.kernels.Field, dst, a, a, kernel.Address(&args)); i < len(dst); i++ {
		dst[i] = a[i] >> (shift & 63) & mask
	}
}

// Montgomery is Affine, for a public x, of dst and a·b/2^64 mod q. That product is in [0, q) if
// a·b < 2^64·q. Otherwise it is only congruent, and may depend on the back end.
func (u *Unreduced) Montgomery(dst, a, b []uint64, x kernel.AffineArgs) {
	args, covered := u.montgomery, 0
	args.AffineArgs = x
	switch extra, bare := kernel.Address(&args), x == (kernel.AffineArgs{}); {
	case u.products != nil && bare:
		covered, _ = u.run(u.products.Montgomery, dst, a, b, extra)
	case u.products != nil:
		covered, _ = u.run(u.products.MontgomeryInto, dst, a, b, extra)
	case bare:
		covered, _ = kernel.Apply(u.kernels.Montgomery, dst, a, b, extra)
	default:
		covered, _ = kernel.Apply(u.kernels.MontgomeryInto, dst, a, b, extra)
	}
	for i := covered; i < len(dst); i++ {
		dst[i] = affine(dst[i], ct.MulMont(a[i], b[i], u.q, args.QInverse), &x)
	}
}
