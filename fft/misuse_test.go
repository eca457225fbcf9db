package fft_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/fft"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/zq"
)

func TestConstructorsRefuse(t *testing.T) {
	both := func(want error, n int, opts ...fft.Option) {
		_, err := fft.New(n, opts...)
		require.ErrorIs(t, err, want)
		_, err = fft.NewRing(n, opts...)
		require.ErrorIs(t, err, want)
	}
	for _, n := range []int{math.MinInt, -4, 0, 3, 1000, 1 << 23, math.MaxInt} {
		both(zq.ErrSize, n)
	}
	both(asm.ErrBackend, 8, fft.WithBackend(-1))
	both(asm.ErrBackend, 8, fft.WithBackend(asm.NEON+1))
	both(nil, 8, fft.Option{})
}

func TestBackendInUse(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		if backend == asm.NEON {
			t.Skip("only the back ends of amd64 include one another")
		}
		for points, best := range map[int]asm.Backend{8: asm.Portable, 16: asm.AVX2, 32: asm.AVX2, 64: asm.AVX512, 1024: asm.AVX512} {
			require.Equal(t, min(best, backend), newPlan(t, points, backend).Backend())
			require.Equal(t, min(best, backend), newRing(t, 2*points, backend).Backend())
		}
	})
}

// checkShapes passes each slice of a call too short, too long and nil, and each
// input overlapping the destination.
func checkShapes[T int64 | uint32 | uint64 | float64 | complex128](t *testing.T, op string, n, count int, call func(s [][]T)) {
	ones := func(length int) []T { return slices.Repeat([]T{1}, length) }
	for at := range count {
		for _, wrong := range [][]T{nil, {}, ones(n - 1), ones(n + 1)} {
			s, which := [][]T{ones(n), ones(n), ones(n)}, "an input"
			s[at] = wrong
			if at == 0 && count > 1 {
				which = "the destination"
			}
			require.PanicsWithValue(t, fmt.Sprintf("%s: %s has length %d, want %d", op, which, len(wrong), n), func() { call(s) })
			require.False(t, slices.ContainsFunc(s[0], func(x T) bool { return x != 1 }))
		}
		if at > 0 {
			shared := ones(n + 1)
			s := [][]T{shared[1:], ones(n), ones(n)}
			s[at] = shared[:n]
			require.PanicsWithValue(t, op+": the destination and an input overlap in part", func() { call(s) })
		}
	}
}

func TestWrongShapesPanic(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		const n = 128
		r, p := newRing(t, n, backend), newPlan(t, n, backend)
		checkShapes(t, "fft.Forward", n, 2, func(s [][]complex128) { p.Forward(s[0], s[1]) })
		checkShapes(t, "fft.Inverse", n, 2, func(s [][]complex128) { p.Inverse(s[0], s[1]) })
		checkShapes(t, "fft.MulCoeffs", n, 3, func(s [][]float64) { r.MulCoeffs(s[0], s[1], s[2]) })
		checkShapes(t, "fft.MulExact", n, 3, func(s [][]int64) { _ = r.MulExact(s[0], s[1], s[2]) })
		checkShapes(t, "fft.SetCoeffs", n, 1, func(s [][]float64) { r.NewPoly().SetCoeffs(s[0]) })
		checkShapes(t, "fft.SetSigned", n, 1, func(s [][]int64) { r.NewPoly().SetSigned(s[0]) })
		checkShapes(t, "fft.SetUint32", n, 1, func(s [][]uint32) { r.NewPoly().SetUint32(s[0]) })
		checkShapes(t, "fft.SetUint64", n, 1, func(s [][]uint64) { r.NewPoly().SetUint64(s[0]) })
	})
}

func TestRingsDoNotMix(t *testing.T) {
	r := newRing(t, 128, asm.Portable)
	p, others := r.NewPoly(), []*fft.Ring{newRing(t, 256, asm.Portable)}
	if best := newRing(t, 128, asm.Best()); best.Backend() != asm.Portable {
		others = append(others, best)
	}
	for _, other := range others {
		message := fmt.Sprintf(": polynomials of different rings: R[X]/(X^128+1) on portable; and %v", other)
		require.PanicsWithValue(t, "fft.Set"+message, func() { p.Set(other.NewPoly()) })
		for name, op := range map[string]func(a, b *fft.Poly) *fft.Poly{"Add": p.Add, "Sub": p.Sub, "Mul": p.Mul, "MulAdd": p.MulAdd} {
			require.PanicsWithValue(t, "fft."+name+message, func() { op(p, other.NewPoly()) })
			require.PanicsWithValue(t, "fft."+name+message, func() { op(other.NewPoly(), p) })
		}
	}
	require.NotPanics(t, func() { p.Add(p, newRing(t, 128, asm.Portable).NewPoly()) })
}

func TestPolyIsUnprintable(t *testing.T) {
	p := newRing(t, 2, asm.Portable).NewPoly()
	testutil.Unprintable(t, p, func() { p.SetSigned([]int64{5, 7}) })
}

func TestZeroValuesSayWhatToDo(t *testing.T) {
	p := newRing(t, 8, asm.Best()).NewPoly()
	require.PanicsWithValue(t, "fft.Mul: a Poly has no ring; make it with Ring.NewPoly", func() { p.Mul(p, nil) })
	require.PanicsWithValue(t, "fft.Clear: a Poly has no ring; make it with Ring.NewPoly", func() { new(fft.Poly).Clear() })
	require.PanicsWithValue(t, "fft.NewPoly: the Ring has no parameters; make it with NewRing", func() { new(fft.Ring).NewPoly() })
	require.PanicsWithValue(t, "fft.Forward: the Plan has no length; make it with New", func() { new(fft.Plan).Forward(nil, nil) })
}
