package zq_test

import (
	"math/big"
	"testing"

	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/zq"
	"github.com/stretchr/testify/require"
)

func newModulus[T zq.Word](t *testing.T, q uint64) *zq.Modulus[T] {
	m, err := zq.NewModulus[T](q)
	require.NoError(t, err)
	return m
}

// checkPair holds each operation to plain division.
func checkPair[T zq.Word](t *testing.T, m *zq.Modulus[T], a, b T) {
	q, x, y := m.Q(), uint64(a), uint64(b)
	want := [...]T{T(x % q), T(testutil.MulAdd(x, 1, y, q)), T(testutil.MulAdd(y, q-1, x, q)), T((q - x%q) % q), T(testutil.MulAdd(x, y, 0, q))}
	got := [...]T{m.Reduce(a), m.Add(a, b), m.Sub(a, b), m.Neg(a), m.Mul(a, b)}
	if got != want {
		require.Equal(t, want, got, "%d and %d modulo %d", a, b, q)
	}
}

func TestEveryPairModulo3329(t *testing.T) {
	m, step := newModulus[uint16](t, 3329), uint16(1)
	if testing.Short() {
		step = 208
	}
	for a := uint16(0); a < 3329; a += step {
		for b := range uint16(3329) {
			checkPair(t, m, a, b)
		}
	}
	for a := range 1 << 16 {
		checkPair(t, m, uint16(a), uint16(^a))
	}
}

func testEdges[T zq.Word](t *testing.T) {
	rng := testutil.Rand(1)
	for _, q := range append(testutil.BoundaryPrimes[T](2), 9, 15, uint64(^T(0))) {
		m := newModulus[T](t, q)
		words := append(testutil.Uniform[T](rng, 4, 0), 0, 1, T(q/2), T(q-1), T(q), T(2*q-1), ^T(0))
		for _, a := range words {
			for _, b := range words {
				checkPair(t, m, a, b)
			}
			for _, exponent := range []uint64{0, q - 2, rng.Uint64() | 1<<63} {
				integer := func(x uint64) *big.Int { return new(big.Int).SetUint64(x) }
				want := new(big.Int).Exp(integer(uint64(a)), integer(exponent), integer(q))
				require.Equal(t, T(want.Uint64()), m.Pow(a, exponent))
			}
		}
	}
}

func TestEdgesAroundEveryPowerOfTwo(t *testing.T) {
	testEdges[uint16](t)
	testEdges[uint32](t)
	testEdges[uint64](t)
}

// Barrett reductions that stop one subtraction short get this square wrong.
func TestARareSquare(t *testing.T) {
	require.EqualValues(t, 364272609, newModulus[uint32](t, 2145390593).Mul(1852004666, 1852004666))
	require.EqualValues(t, 364272609, newModulus[uint64](t, 2145390593).Mul(1852004666, 1852004666))
}

func TestUnusableModuli(t *testing.T) {
	for _, q := range []uint64{0, 1, 2, 3328, 65537} {
		_, err := zq.NewModulus[uint16](q)
		require.ErrorIs(t, err, zq.ErrModulus)
	}
	_, err := zq.NewModulus[uint16](65537)
	require.ErrorContains(t, err, "use uint32")
	_, err = zq.NewModulus[uint16](1<<32 + 1)
	require.ErrorContains(t, err, "use uint64")
	require.Panics(t, func() { new(zq.Modulus[uint16]).Add(2, 3) })
}
