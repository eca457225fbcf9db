package conv

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/stretchr/testify/require"
)

func randomInt(rng *rand.Rand, words int) *big.Int {
	digits := make([]big.Word, words)
	for i := range digits {
		digits[i] = big.Word(rng.Uint64())
	}
	return new(big.Int).SetBits(digits)
}

func allOnes(words int) *big.Int {
	return new(big.Int).SetBits(slices.Repeat([]big.Word{^big.Word(0)}, words))
}

func requireProducts(t *testing.T, operands []*big.Int, mul func(a, b *big.Int) *big.Int) {
	for i, a := range operands {
		for j, b := range operands[:i+1] {
			keptA, keptB := new(big.Int).Set(a), new(big.Int).Set(b)
			got, want := mul(a, b), new(big.Int).Mul(a, b)
			require.Zero(t, want.Cmp(got), "operands %d and %d", i, j)
			clear(got.Bits())
			require.True(t, a.Cmp(keptA) == 0 && b.Cmp(keptB) == 0, "operands %d and %d changed", i, j)
		}
	}
}

func TestMulInt(t *testing.T) {
	rng := testutil.Rand(1)
	operands := []*big.Int{new(big.Int), big.NewInt(1), big.NewInt(-7), randomInt(rng, 30)}
	if !testing.Short() {
		operands = append(operands, randomInt(rng, transformFrom-1), new(big.Int).Neg(randomInt(rng, transformFrom)))
	}
	requireProducts(t, operands, MulInt)
}

func TestMulIntOnTransforms(t *testing.T) {
	const enough = 20
	rng := testutil.Rand(2)
	sparse := allOnes(3)
	sparse.Lsh(sparse, 64*enough).Add(sparse, allOnes(2))
	requireProducts(t, []*big.Int{
		allOnes(enough + 2), sparse, allOnes(enough), allOnes(257), new(big.Int).Neg(randomInt(rng, 2*enough+1)), randomInt(rng, 1000),
		new(big.Int).Lsh(randomInt(rng, enough+1), 333), new(big.Int).Lsh(big.NewInt(-3), 64*enough),
	}, func(a, b *big.Int) *big.Int { return mulLarge(new(big.Int), a, b, enough) })
}

// (2^k-1)(2^m-1) has the largest coefficients, and needs no product to check.
func TestMulIntOfTenMillionBits(t *testing.T) {
	if testing.Short() {
		t.Skip("is slow")
	}
	a, b := allOnes(156250*wordsPerLimb), allOnes(160001*wordsPerLimb)
	want := new(big.Int).Lsh(a, uint(b.BitLen()))
	require.Zero(t, want.Sub(want, a).Cmp(MulInt(a, b)))
}
