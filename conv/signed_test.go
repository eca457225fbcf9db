package conv_test

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/conv"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/stretchr/testify/require"
)

func requireSigned(t *testing.T, a, b []int64) {
	want := make([]*big.Int, len(a)+len(b)-1)
	for i := range want {
		want[i] = new(big.Int)
	}
	var term big.Int
	for i, x := range a {
		for j, y := range b {
			want[i+j].Add(want[i+j], term.Mul(big.NewInt(x), big.NewInt(y)))
		}
	}
	got, err := conv.MulSigned(a, b)
	require.NoError(t, err)
	require.Equal(t, fmt.Sprint(want), fmt.Sprint(got))
}

func TestMulSigned(t *testing.T) {
	rng := testutil.Rand(1)
	random := func(n, shift int) []int64 {
		coeffs := make([]int64, n)
		for i := range coeffs {
			coeffs[i] = int64(rng.Uint64()) >> shift
		}
		return coeffs
	}
	for shift := range 64 {
		requireSigned(t, random(1+rng.IntN(40), shift), random(1+rng.IntN(300), rng.IntN(64)))
		low, high := slices.Repeat([]int64{math.MinInt64 >> shift}, 16), slices.Repeat([]int64{math.MaxInt64 >> shift}, 17)
		requireSigned(t, low, low)
		requireSigned(t, low, high)
		requireSigned(t, low[:1], []int64{math.MinInt64})
	}
}

func TestSignedCoefficientsAreIndependent(t *testing.T) {
	product, err := conv.MulSigned([]int64{1, 2}, []int64{3, -4})
	require.NoError(t, err)
	product[0].Lsh(product[0], 64)
	require.Equal(t, "[55340232221128654848 2 -8]", fmt.Sprint(product))
}
