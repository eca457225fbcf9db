package ct_test

import (
	"math/bits"
	"testing"

	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/stretchr/testify/require"
)

func TestDivisorAgreesWithDivision(t *testing.T) {
	rng := testutil.Rand(1)
	for shift := range 64 {
		for _, q := range []uint64{1 << shift, 1<<shift + 1, ^uint64(0) >> shift, (rng.Uint64() | 1<<63) >> shift} {
			divisor := ct.NewDivisor(q)
			for _, hi := range append(testutil.Uniform[uint64](rng, 12, q), 0, q/2, q-1) {
				for _, lo := range append(testutil.Uniform[uint64](rng, 12, 0), 0, q-1, q, -q, ^uint64(0)) {
					var got, want [2]uint64
					got[0], got[1] = divisor.DivMod(hi, lo)
					want[0], want[1] = bits.Div64(hi, lo, q)
					if got != want {
						require.Equal(t, want, got, "(%d, %d) / %d", hi, lo, q)
					}
				}
			}
		}
	}
}

// Barrett reductions that stop one subtraction short get this product wrong.
func TestARareProductWithAnEvenModulus(t *testing.T) {
	require.Equal(t, uint64(229641522601752), ct.NewDivisor(4503599627370486).MulMod(3780255914740878, 3724197286470134))
}
