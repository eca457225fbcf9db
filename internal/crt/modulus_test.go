package crt

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/check"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/internal/vec"
	"github.com/stretchr/testify/require"
)

func bigWord(x uint64) *big.Int { return new(big.Int).SetUint64(x) }

// bigModulus takes 0 for 2^64.
func bigModulus(q uint64) *big.Int { return new(big.Int).Add(bigWord(q-1), bigWord(1)) }

func (b *Basis) bigProduct() *big.Int {
	product := big.NewInt(1)
	for _, p := range b.primes {
		product.Mul(product, bigWord(p))
	}
	return product
}

func TestBases(t *testing.T) {
	previous := 0.0
	for _, b := range bases() {
		for _, p := range b.primes {
			require.True(t, bigWord(p).ProbablyPrime(0), p)
			require.EqualValues(t, 1, p%(2*check.MaxN))
			require.Less(t, p, uint64(1)<<(2*kernel.HalfBits))
		}
		product, _ := b.bigProduct().Float64()
		require.InEpsilon(t, 0.4995, b.limit/product, 1e-4)
		require.Greater(t, b.limit, previous)
		previous = b.limit
	}
}

func TestFewestPrimes(t *testing.T) {
	for _, c := range []struct {
		q         uint64
		n, primes int
	}{
		{2, 1 << 22, 1}, {1 << 13, 256, 1}, {1 << 16, 1 << 18, 1}, {1 << 16, 1 << 19, 2},
		{1 << 32, 1024, 2}, {1 << 32, 1 << 22, 2}, {1 << 45, 1024, 2}, {1 << 45, 2048, 3},
		{0, 2048, 3}, {0, 1 << 22, 3}, {math.MaxUint64, 1 << 22, 3}, {0, 1 << 23, 4},
	} {
		require.Len(t, NewModulus(vec.New[uint64](c.q, asm.Portable), c.n).basis.primes, c.primes, c)
	}
}

// hardValues returns integers that the basis holds: its two ends, and some whose
// residues lie where an estimate of the quotient by q is in doubt.
func hardValues(rng *rand.Rand, b *Basis, q *big.Int) []*big.Int {
	limit, _ := big.NewFloat(b.limit).Int(nil)
	values := []*big.Int{limit, new(big.Int).Neg(limit), big.NewInt(0), big.NewInt(1), big.NewInt(-1)}
	count := 32*5 + 3 // whole vectors, and a rest
	if testing.Short() {
		count = 32 + 3
	}
	for len(values) < count {
		x := new(big.Int)
		for range 3 {
			x.Lsh(x, 64).Add(x, bigWord(rng.Uint64()))
		}
		x.Mod(x, limit)
		if kind := rng.IntN(3); kind > 0 { // near a multiple of q, or halfway between two
			x.Sub(x, new(big.Int).Mod(x, q)).Add(x, big.NewInt(rng.Int64N(3)-1))
			if kind == 2 {
				x.Add(x, new(big.Int).Rsh(q, 1))
			}
		}
		if rng.IntN(2) == 0 {
			x.Neg(x)
		}
		if x.CmpAbs(limit) <= 0 {
			values = append(values, x)
		} else {
			values = append(values, new(big.Int).Sub(limit, big.NewInt(rng.Int64N(1<<30))))
		}
	}
	return values
}

func (b *Basis) rowsOf(values []*big.Int) (rows []uint64) {
	for _, prime := range b.primes {
		p := bigWord(prime)
		scale := new(big.Int).ModInverse(new(big.Int).Div(b.bigProduct(), p), p)
		for _, x := range values {
			y := new(big.Int).Mul(x, scale)
			rows = append(rows, y.Mod(y, p).Uint64())
		}
	}
	return rows
}

func TestReconstruct(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		reconstructs[uint16](t, backend, 2, 3, 1<<13, 3329, 65535, 1<<16)
		reconstructs[uint32](t, backend, 2, 6, 1<<31+1, 1<<32-1, 1<<32)
		reconstructs[uint64](t, backend, 2, 3, 1<<32+1, 4503599627370486, 1<<63-1, 1<<63, 1<<63+1, 1<<64-2, 1<<64-1, 0)
	})
}

func reconstructs[T ct.Word](t *testing.T, backend asm.Backend, moduli ...uint64) {
	for _, q := range moduli {
		for _, b := range bases() {
			values := hardValues(testutil.Rand(q), b, bigModulus(q))
			want := make([]T, len(values))
			for i, x := range values {
				want[i] = T(new(big.Int).Mod(x, bigModulus(q)).Uint64())
			}
			got := make([]T, len(values))
			newModulus(vec.New[T](q, backend), b).reconstruct(got, b.rowsOf(values), len(values))
			require.Equal(t, want, got, "q = %d, primes %v", q, b.primes)
		}
	}
}

func TestReconstructStaysInside(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		staysInside[uint16](t, backend)
		staysInside[uint32](t, backend)
		staysInside[uint64](t, backend)
	})
}

func staysInside[T ct.Word](t *testing.T, backend asm.Backend) {
	const n = 64
	for _, q := range []uint64{1000, 1024} {
		for _, b := range bases() {
			values, want := make([]*big.Int, n), make([]T, n)
			for i := range values {
				values[i], want[i] = big.NewInt(int64(-i-1)), T(q-1-uint64(i))
			}
			m, outputs := newModulus(vec.New[T](q, backend), b), testutil.Guarded(t, make([]T, n))
			for i, rows := range testutil.Guarded(t, b.rowsOf(values)) {
				m.reconstruct(outputs[i], rows, n)
				require.Equal(t, want, outputs[i])
			}
		}
	}
}

func (x Int) big() *big.Int {
	sum := big.NewInt(int64(x[2]))
	sum.Lsh(sum, 64).Add(sum, bigWord(x[1]))
	return sum.Lsh(sum, 64).Add(sum, bigWord(x[0]))
}

func TestReconstructIntegers(t *testing.T) {
	for _, b := range bases() {
		values := hardValues(testutil.Rand(1), b, bigModulus(0))
		rows := b.rowsOf(values)
		for i, want := range values {
			lo, mid, hi := b.addInt(0, 0, 0, rows[i:], len(values))
			require.Equal(t, want.String(), Int{lo, mid, hi}.big().String())

			var sum Int
			carried := Int{^uint64(0), ^uint64(0)}
			sum[1], sum[2] = b.carry(sum[:1], carried[0], carried[1], rows[i:], len(values))
			require.Equal(t, new(big.Int).Add(want, carried.big()).String(), sum.big().String())
		}
	}
}
