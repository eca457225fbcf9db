package main

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/internal/katfile"
)

func TestTheTwoOraclesAgree(t *testing.T) {
	for _, q := range []uint64{257, 12289, around(61, 128)[0]} {
		s := random(withRoot(64, q, 1), 64, katfile.PrimeOps...)
		require.Equal(t, s.answer(lattigoOracle()), s.answer(define))
	}
}

func TestProductsByHand(t *testing.T) {
	a, b := []uint64{1, 2, 3, 4}, []uint64{5, 6, 7, 8}
	require.Equal(t, []uint64{12, 15, 2, 9}, define(katfile.Product, rootless(4, 17), a, b))
	require.Equal(t, []uint64{15, 0, 15, 9}, define(katfile.Cyclic, rootless(4, 17), a, b))
	require.Equal(t, []uint64{5, 16, 0, 9, 10, 1, 15}, define(katfile.Plain, rootless(4, 17), a, b))

	const ones = math.MaxUint64
	require.Equal(t, []uint64{ones - 2, ones, ones, 6, 0, 0}, define(katfile.Signed, rootless(2, 0), []uint64{ones, 2}, []uint64{3}))
	require.Equal(t, []uint64{1, ones - 1}, define(katfile.Integer, rootless(1, 0), []uint64{ones}, []uint64{ones}))
}

// Lattigo cannot take this q. Modulo it 2^64 is 59, so (-1)·(-59) has Montgomery product 1.
func TestMontgomeryProductAtTheWidestModulus(t *testing.T) {
	const q = 1<<64 - 59
	require.Equal(t, []uint64{1}, define(katfile.Montgomery, withRoot(1, q, 1), []uint64{q - 1}, []uint64{q - 59}))
}

func TestPrimesAroundABound(t *testing.T) {
	require.Equal(t, []uint64{15361, 17921}, around(14, 512))
	require.Equal(t, []uint64{1<<64 - 59}, around(64, 2))
}
