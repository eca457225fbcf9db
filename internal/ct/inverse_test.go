package ct_test

import (
	"math/big"
	"testing"

	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/stretchr/testify/require"
)

func TestInverseMod(t *testing.T) {
	agrees := func(x, q uint64) {
		modulus := new(big.Int).SetUint64(q - 1)
		want := new(big.Int).ModInverse(new(big.Int).SetUint64(x), modulus.Add(modulus, big.NewInt(1)))
		got, isUnit := ct.InverseMod(x, q)
		if want == nil {
			require.Zero(t, isUnit, "1/%d mod %d", x, q)
		} else {
			require.Equal(t, [2]uint64{want.Uint64(), 1<<64 - 1}, [2]uint64{got, isUnit}, "1/%d mod %d", x, q)
		}
	}
	for q := uint64(2); q <= 50; q++ {
		for x := range q {
			agrees(x, q)
		}
	}
	rng := testutil.Rand(1)
	for shift := range 64 {
		for _, q := range []uint64{0, 1<<64 - 1, 1<<64 - 59, 2 << shift, (rng.Uint64() | 3) << shift} {
			for _, x := range append(testutil.Uniform[uint64](rng, 3, q), 0, q-1, 1<<shift&(q-1)) {
				agrees(x, q)
			}
		}
	}
}
