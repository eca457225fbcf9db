package ring_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/zq"
	"github.com/stretchr/testify/require"
)

// substitute returns a(X^k)·X^shift, for odd k.
func (f fixture[T]) substitute(a []T, k, shift int) []T {
	long := make([]T, 2*f.n)
	for i, x := range a {
		long[(i*k+shift)&(2*f.n-1)] = x
	}
	return testutil.Remainder(long, f.n, f.q-1, f.q)
}

func TestAutomorphism(t *testing.T) { everyRing(t, automorphism, automorphism, automorphism) }

func automorphism[T zq.Word](f fixture[T]) {
	p, dst := f.r.NewPoly(), make([]T, f.n)
	for i, a := range f.inputs() {
		for _, k := range []int{2*i + 1, -1, 2*f.n + 1, math.MaxInt - 2*i, -f.rng.Int() | 1} {
			want := f.substitute(a, k, 0)
			require.NoError(f, p.Automorphism(f.poly(a), k))
			f.holds(p, want)
			copy(dst, a)
			require.NoError(f, f.r.AutomorphismCoeffs(dst, dst, k))
			require.Equal(f, want, dst, k)
		}
	}
	for _, k := range []int{0, 2, -4} {
		require.ErrorIs(f, p.Automorphism(f.r.NewPoly(), k), ring.ErrParameter)
		require.ErrorIs(f, f.r.AutomorphismCoeffs(dst, f.uniform(), k), ring.ErrParameter)
		f.holds(p, dst)
	}
}

func TestMulMonomial(t *testing.T) {
	everyRing(t, mulMonomial, mulMonomial, mulMonomial)
	for _, block := range []int{1, 4} {
		mulMonomial(fixture[uint16]{t, newRing[uint16](t, 2048, 12289, ring.WithBlockSize(block)), 2048, 12289, testutil.Rand(1)})
	}
}

func mulMonomial[T zq.Word](f fixture[T]) {
	p := f.r.NewPoly()
	for _, a := range [][]T{make([]T, f.n), f.uniform()} {
		for _, k := range []int{0, 1, -1, f.n - 1, f.n, f.n + 1, 2 * f.n, math.MinInt, math.MaxInt, f.rng.Int()} {
			f.holds(p.MulMonomial(f.poly(a), k), f.substitute(a, 1, k))
		}
	}
}

func TestInverse(t *testing.T) { everyRing(t, inverse, inverse, inverse) }

func inverse[T zq.Word](f fixture[T]) {
	one, monomial, kept := make([]T, f.n), make([]T, f.n), f.uniform()
	one[0], monomial[f.n-1] = 1, T(f.q-1)
	for i, a := range [][]T{monomial, f.uniform(), f.uniform()} {
		p := f.poly(a)
		err := p.Inverse(p)
		if f.n <= 8 {
			require.Equal(f, f.isUnit(a), err == nil, a)
		}
		if err == nil || i == 0 {
			require.NoError(f, err)
			require.Equal(f, one, testutil.Negacyclic(a, p.AppendCoeffs(nil), f.q))
		}
	}

	p, divisor := f.poly(kept), f.r.NewPoly()
	require.ErrorIs(f, p.Inverse(divisor), ring.ErrNotUnit)
	if values := f.uniform(); f.r.BlockSize() > 0 {
		clear(values[f.n-f.r.BlockSize():])
		require.NoError(f, divisor.SetNTT(values))
		require.ErrorIs(f, p.Inverse(divisor), ring.ErrNotUnit)
	}
	f.holds(p, kept)
}

// isUnit reports whether the determinant of multiplication by a is prime to q.
func (f fixture[T]) isUnit(a []T) bool {
	rows := make([][]*big.Rat, f.n)
	for i := range rows {
		for _, x := range f.substitute(a, 1, i) {
			rows[i] = append(rows[i], new(big.Rat).SetUint64(uint64(x)))
		}
	}
	determinant := big.NewRat(1, 1)
	for i := range rows {
		for j := i + 1; j < f.n && rows[i][i].Sign() == 0; j++ {
			rows[i], rows[j] = rows[j], rows[i]
		}
		if determinant.Mul(determinant, rows[i][i]).Sign() == 0 {
			return false
		}
		for _, row := range rows[i+1:] {
			factor := new(big.Rat).Quo(row[i], rows[i][i])
			for k := range row {
				row[k].Sub(row[k], new(big.Rat).Mul(factor, rows[i][k]))
			}
		}
	}
	return new(big.Int).GCD(nil, nil, determinant.Num(), bigModulus(f.q)).Cmp(big.NewInt(1)) == 0
}
