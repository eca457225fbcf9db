package ring_test

import (
	"fmt"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/stretchr/testify/require"
)

type poly64 = *ring.Poly[uint64]

func TestWrongLengthsPanic(t *testing.T) {
	for _, q := range []uint64{17, 16} {
		r, good := newRing[uint64](t, 4, q), []uint64{1, 2, 3, 4}
		p := r.NewPoly().SetCoeffs(good)
		for _, bad := range [][]uint64{nil, {}, {1, 2, 3}, {1, 2, 3, 4, 5}} {
			for _, call := range []func(){
				func() { r.MulCoeffs(bad, good, good) },
				func() { r.MulCoeffs(good, bad, good) },
				func() { r.MulCoeffs(good, good, bad) },
				func() { _ = r.AutomorphismCoeffs(good, bad, 3) },
				func() { _ = r.Round(good, bad, 3) },
				func() { _ = r.Compress(good, bad, 3) },
				func() { _ = r.Decompress(bad, good, 3) },
				func() { p.SetCoeffs(bad) },
				func() { p.SetSigned(make([]int64, len(bad))) },
				func() { _ = p.SetNTT(bad) },
			} {
				require.Contains(t, testutil.PanicMessage(call), fmt.Sprintf("length %d, want 4", len(bad)))
			}
		}
		require.Contains(t, testutil.PanicMessage(func() { p.InnerProduct(r.NewVector(2), r.NewVector(3)) }), "lengths 2 and 3")
		require.Contains(t, testutil.PanicMessage(func() { _ = r.Decompose([]poly64{p, p}, p, 2) }), "same polynomial")
		long := make([]uint64, 5)
		require.Contains(t, testutil.PanicMessage(func() { r.MulCoeffs(long[1:], good, long[:4]) }), "overlap")
		require.Equal(t, []uint64{1, 2, 3, 4}, good)
		require.Equal(t, good, p.AppendCoeffs(nil))
	}
}

func TestForeignPolynomialsPanic(t *testing.T) {
	r, coeffs := newRing[uint64](t, 4, 17, ring.WithRoot(9)), []uint64{1, 2, 3, 4}
	p := r.NewPoly().SetCoeffs(coeffs)
	strangers := map[poly64]string{nil: "NewPoly", new(ring.Poly[uint64]): "NewPoly"}
	for _, other := range []*ring.Ring[uint64]{
		newRing[uint64](t, 8, 17), newRing[uint64](t, 4, 16), newRing[uint64](t, 4, 97),
		newRing[uint64](t, 4, 17, ring.WithRoot(2)), newRing[uint64](t, 4, 17, ring.WithBlockSize(2)),
	} {
		strangers[other.NewPoly()] = fmt.Sprintf("%v; and %v", r, other)
	}
	for x, want := range strangers {
		for _, call := range []func(){
			func() { p.Set(x) },
			func() { p.Add(p, x) },
			func() { p.Sub(x, p) },
			func() { p.Neg(x) },
			func() { p.Mul(p, x) },
			func() { p.MulAdd(x, p) },
			func() { p.MulScalar(x, 1) },
			func() { p.MulMonomial(x, 1) },
			func() { p.Select(p, x, true) },
			func() { p.Equal(x) },
			func() { p.InnerProduct([]poly64{p, p}, []poly64{p, x}) },
			func() { _ = p.Automorphism(x, 3) },
			func() { _ = p.Inverse(x) },
			func() { _ = r.Decompose([]poly64{p, x}, p, 3) },
			func() { _ = r.Decompose([]poly64{p}, x, 3) },
		} {
			require.Contains(t, testutil.PanicMessage(call), want)
		}
	}
	require.Equal(t, coeffs, p.AppendCoeffs(nil))
	require.Contains(t, testutil.PanicMessage(func() { new(ring.Ring[uint64]).NewPoly() }), "make it with New")
	require.Contains(t, testutil.PanicMessage(func() { new(ring.Ring[uint64]).MulCoeffs(nil, nil, nil) }), "make it with New")
}

func TestEqualRingsMix(t *testing.T) {
	const n = 128
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		for _, q := range moduli64 {
			f := fixture[uint64]{t, newRing[uint64](t, n, q, ring.WithBackend(backend)), n, q, testutil.Rand(q)}
			other := newRing[uint64](t, n, q)
			a, b := f.uniform(), f.uniform()
			x, y, want := f.poly(a), other.NewPoly().SetCoeffs(b), testutil.Negacyclic(a, b, q)
			for range 2 {
				f.holds(f.r.NewPoly().Mul(x, y), want)
				f.holds(other.NewPoly().MulAdd(x, y), want)
			}
		}
	})
}

func TestAPolyIsOpaque(t *testing.T) {
	for _, q := range []uint64{1 << 60, 1<<61 - 1} { // without and with a transform
		p := newRing[uint64](t, 1, q).NewPoly().SetCoeffs([]uint64{0x5ec2e7})
		testutil.Opaque(t, p, func() { p.Mul(p, p) })
	}
	require.Equal(t, "Poly in <nil>", new(ring.Poly[uint64]).String())
}

func TestACopiedStructIsAnAlias(t *testing.T) {
	for _, q := range []uint64{17, 16} {
		r := newRing[uint64](t, 4, q)
		p := r.NewPoly().SetCoeffs([]uint64{1, 2, 3, 4})
		alias := *p
		require.NoError(t, alias.Automorphism(p, 3))
		require.Equal(t, []int64{-2, 1, 4, -3}, alias.MulMonomial(p, 1).AppendSigned(nil))
		require.Contains(t, testutil.PanicMessage(func() { _ = r.Decompose([]poly64{p, &alias}, p, 2) }), "same polynomial")
	}
}
