package galois

import (
	"math/bits"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/stretchr/testify/require"
)

func TestValues(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		values[uint16](t, backend)
		values[uint32](t, backend)
		values[uint64](t, backend)
	})
}

// The value of a(X^k) at ψ^e is that of a at ψ^(k·e). So if each value of a is its
// own exponent e, those of a(X^k) are k·e.
func values[T ct.Word](t *testing.T, backend asm.Backend) {
	for _, n := range []int{1, 2, 4, 8, 16, 32, 512, 2 * kernel.MaxItems} {
		exponents, want := make([]T, n), make([]T, n)
		for i := range exponents {
			exponents[i] = T(2*(bits.Reverse32(uint32(i))>>(32-bits.TrailingZeros(uint(n)))) + 1)
		}
		m, sources, destinations := New[T](n, backend), testutil.Guarded(t, exponents), testutil.Guarded(t, want)
		for k := -17; k < 17; k += 2 + n/1024 {
			for i, e := range exponents {
				want[i] = e * T(k) & T(2*n-1)
			}
			for i, dst := range destinations {
				m.Values(dst, sources[i], k)
				require.Equal(t, want, dst, "n = %d, k = %d", n, k)
			}
		}
	}
}
