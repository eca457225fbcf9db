package roots

import (
	"math/bits"

	"github.com/negacyclic/negacyclic/internal/ct"
)

// OnCircle returns e^(2πi·k/order), for order a power of two up to 2^32.
//
// The result is off by less than 0.75·2^-53, and is the same on every machine and in
// every rounding mode: each part is computed in integers to within 2^-60, and then
// rounded once. math.Sincos promises neither.
func OnCircle(k, order uint64) complex128 {
	const quarterPi = 0xC90FDAA22168C235 // times 2^-64
	turn := k << (64 - bits.TrailingZeros64(order))
	octant, within := turn>>61, turn<<3>>1 // 2^63 is the whole octant
	if octant%2 == 1 {
		within = 1<<63 - within
	}
	hi, lo := bits.Mul64(within, quarterPi)
	cos, sin := cosSin(hi<<1 | lo>>63)
	if octant%2 == 1 {
		cos, sin = sin, cos
	}
	for range octant / 2 {
		if cos, sin = -sin, cos; cos == 0 {
			cos = 0 // and not its negative
		}
	}
	return complex(cos, sin)
}

// cosSin sums the Taylor series at x·2^-64, which is at most π/4.
func cosSin(x uint64) (cos, sin float64) {
	mul := func(a, b uint64) uint64 {
		hi, _ := bits.Mul64(a, b)
		return hi
	}
	square := mul(x, x)
	var even, odd uint64 // 1 - cos x, and 1 - (sin x)/x
	for k := len(inverseFactorials) - 2; k >= 2; k -= 2 {
		even = mul(square, inverseFactorials[k]-even)
		odd = mul(square, inverseFactorials[k+1]-odd)
	}
	return ct.Nearest(1<<63-even>>1) * 0x1p-63, ct.Nearest(x-mul(x, odd)) * 0x1p-64
}

// inverseFactorials holds 2^64/k! from k = 2. The terms beyond it are below 2^-68.
var inverseFactorials = func() (table [20]uint64) {
	table[2] = 1 << 63
	for k := 3; k < len(table); k++ {
		table[k] = table[k-1] / uint64(k)
	}
	return table
}()
