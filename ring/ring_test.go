package ring_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/zq"
	"github.com/stretchr/testify/require"
)

func TestMulCoeffs(t *testing.T) { everyRing(t, mulCoeffs, mulCoeffs, mulCoeffs) }

func mulCoeffs[T zq.Word](f fixture[T]) {
	for _, a := range f.inputs() {
		b, dst := f.uniform(), make([]T, f.n)
		keptA, keptB, want := slices.Clone(a), slices.Clone(b), testutil.Negacyclic(a, b, f.q)
		f.r.MulCoeffs(dst, a, b)
		require.Equal(f, [][]T{want, keptA, keptB}, [][]T{dst, a, b})

		f.r.MulCoeffs(b, a, b)
		f.r.MulCoeffs(keptB, keptB, a)
		f.r.MulCoeffs(a, a, a)
		require.Equal(f, [][]T{want, want, testutil.Negacyclic(keptA, keptA, f.q)}, [][]T{b, keptB, a})
	}
}

func TestRareReductions(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		for _, c := range []struct{ q, a, b, want uint64 }{
			{2145390593, 1852004666, 1852004666, 364272609},
			{4503599627370486, 3780255914740878, 3724197286470134, 229641522601752},
		} {
			for _, n := range []int{1, 64} {
				r := newRing[uint64](t, n, c.q, ring.WithBackend(backend))
				a, b := make([]uint64, n), make([]uint64, n)
				a[0], b[0] = c.a, c.b
				p := r.NewPoly().SetCoeffs(a)
				require.Equal(t, c.want, p.MulScalar(p, c.b).AppendCoeffs(nil)[0])
				r.MulCoeffs(a, a, b)
				require.Equal(t, c.want, a[0])
			}
		}
	})
}

func TestChoosesMethod(t *testing.T) {
	for _, c := range []struct {
		n      int
		q      uint64
		method ring.Method
		block  int
	}{
		{128, 3329, ring.FullNTT, 1},
		{256, 3329, ring.IncompleteNTT, 2},
		{1024, 3329, ring.IncompleteNTT, 8},
		{2048, 3329, ring.AuxiliaryPrimes, 0},
		{256, 513, ring.AuxiliaryPrimes, 0}, // 1 mod 2N, but composite
		{1, 2, ring.AuxiliaryPrimes, 0},
		{256, 1 << 13, ring.AuxiliaryPrimes, 0},
	} {
		r, err := ring.New[uint16](c.n, c.q, ring.Option{}, ring.WithBackend(asm.Portable))
		require.NoError(t, err)
		require.Equal(t, c.method, r.Method(), r)
		require.Equal(t, c.block, r.BlockSize(), r)
		require.Equal(t, c.block == 0, r.Root() == 0, r)
		require.Equal(t, c.n, r.N())
		require.Equal(t, c.q, r.Q())
		require.Equal(t, asm.Portable, r.Backend())
	}
	require.Equal(t, 4, newRing[uint16](t, 256, 3329, ring.WithBlockSize(4)).BlockSize())
}

func TestNames(t *testing.T) {
	require.Equal(t, "Z_3329[X]/(X^256+1), root 17, block size 2", ring.MLKEM().String())
	require.Equal(t, "Z_8380417[X]/(X^256+1), root 1753", ring.MLDSA().String())
	require.Contains(t, ring.Falcon512().String(), "Z_12289[X]/(X^512+1)")
	require.Contains(t, ring.Falcon1024().String(), "Z_12289[X]/(X^1024+1)")
	require.Equal(t, "Poly in Z_2^64[X]/(X^4+1)", fmt.Sprint(newRing[uint64](t, 4, 0).NewPoly()))
	require.Equal(t, "[full NTT incomplete NTT auxiliary primes Method(0)]",
		fmt.Sprint([]ring.Method{ring.FullNTT, ring.IncompleteNTT, ring.AuxiliaryPrimes, 0}))
}

func TestRefusesParameters(t *testing.T) {
	for _, c := range []struct {
		n      int
		q      uint64
		option ring.Option
		kind   error
		advice string
	}{
		{0, 17, ring.Option{}, zq.ErrSize, "power of two"},
		{-4, 16, ring.Option{}, zq.ErrSize, "power of two"},
		{12, 17, ring.Option{}, zq.ErrSize, "8 and 16"},
		{1 << 23, 16, ring.Option{}, zq.ErrSize, "2^22"},
		{4, 0, ring.Option{}, zq.ErrModulus, "NewPow2"},
		{4, 1, ring.Option{}, zq.ErrModulus, "2 or more"},
		{4, 1 << 16, ring.Option{}, zq.ErrModulus, "NewPow2"},
		{4, 65537, ring.Option{}, zq.ErrModulus, "uint32"},
		{4, 17, ring.WithRoot(0), zq.ErrRoot, "leave out"},
		{4, 17, ring.WithRoot(4), zq.ErrRoot, "order 8"},
		{4, 16, ring.WithRoot(3), zq.ErrModulus, "17"},
		{2048, 3329, ring.WithRoot(17), zq.ErrRoot, "12289"},
		{256, 3329, ring.WithBlockSize(1), zq.ErrRoot, "7681"},
		{256, 3329, ring.WithBlockSize(3), zq.ErrSize, "1, 2, 4 or 8"},
		{4, 17, ring.WithBackend(99), asm.ErrBackend, "portable"},
		{4, 16, ring.WithBackend(99), asm.ErrBackend, "portable"},
	} {
		r, err := ring.New[uint16](c.n, c.q, c.option)
		require.Nil(t, r)
		require.ErrorIs(t, err, c.kind)
		require.ErrorContains(t, err, c.advice)
	}
	for bits, advice := range map[int]string{-1: "1 to 16", 0: "1 to 16", 17: "uint32", 33: "uint64", 65: "1 to 16"} {
		_, err := ring.NewPow2[uint16](4, bits)
		require.ErrorIs(t, err, zq.ErrModulus)
		require.ErrorContains(t, err, advice)
	}
	_, err := ring.NewPow2[uint64](4, 64, ring.WithRoot(3))
	require.ErrorIs(t, err, zq.ErrModulus)
	require.ErrorContains(t, err, "2^64")
}
