package vec_test

import (
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/internal/vec"
	"github.com/negacyclic/negacyclic/zq"
	"github.com/stretchr/testify/require"
)

// linearModuli returns odd, even and power-of-two moduli around each power of two.
func linearModuli[T zq.Word]() []uint64 {
	moduli := []uint64{uint64(^T(0)) - 1, uint64(^T(0)), uint64(^T(0)) + 1}
	for k := 2; k < ct.Width[T](); k++ {
		if !testing.Short() || k%16 == 14 {
			moduli = append(moduli, 1<<k-2, 1<<k-1, 1<<k, 1<<k+1)
		}
	}
	return moduli
}

// checkLinear sets dst = b and wants each operation to give a·x + b·y.
func checkLinear[T zq.Word](t *testing.T, m *vec.Modulus[T], dst, a, b, anyWords []T) {
	q, s := m.Q(), a[len(a)-1]
	for _, op := range []struct {
		name string
		run  func()
		a    []T
		x, y uint64
	}{
		{"Add", func() { m.Add(dst, a, b) }, a, 1, 1},
		{"Sub", func() { m.Sub(dst, a, dst) }, a, 1, q - 1},
		{"Neg", func() { m.Neg(dst, a) }, a, q - 1, 0},
		{"Reduce", func() { m.Reduce(dst, anyWords) }, anyWords, 1, 0},
		{"Scale", func() { m.Scale(dst, anyWords, s) }, anyWords, uint64(s), 0},
		{"ScaleAdd", func() { m.ScaleAdd(dst, anyWords, s) }, anyWords, uint64(s), 1},
	} {
		copy(dst, b)
		op.run()
		for i, got := range dst {
			if want := T(testutil.MulAdd(uint64(op.a[i]), op.x, testutil.MulAdd(uint64(b[i]), op.y, 0, q), q)); got != want {
				require.Equal(t, want, got, "%s, q = %d, word %d", op.name, q, i)
			}
		}
	}
}

func testLinear[T zq.Word](t *testing.T, backend asm.Backend) {
	const n = 67 // whole vectors, and some words left over
	rng := testutil.Rand(1)
	for _, q := range linearModuli[T]() {
		m := vec.New[T](q, backend)
		reduced, unreduced := testutil.Edges[T](rng, n, q), testutil.Edges[T](rng, n, 0)
		for i, a := range reduced {
			checkLinear(t, m, make([]T, n), a, reduced[i/2*3%len(reduced)], unreduced[i])
			checkLinear(t, m, make([]T, n), a, a, a)
			require.True(t, m.InRange(a))
		}
		for _, bad := range []T{T(q), T(q) | 1<<(ct.Width[T]()-1), ^T(0)} {
			for at := 0; at < n && T(q) != 0; at += 3 {
				a := slices.Clone(reduced[4])
				a[at] = bad
				require.False(t, m.InRange(a), "q = %d, word %d", q, at)
			}
		}
	}
}

func TestLinearOperations(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		testLinear[uint16](t, backend)
		testLinear[uint32](t, backend)
		testLinear[uint64](t, backend)
	})
}

func testLinearGuarded[T zq.Word](t *testing.T, backend asm.Backend, n int) {
	for _, spare := range []int{0, 2, 3, 14} {
		top := uint64(^T(0)) >> spare
		for _, q := range []uint64{top, top + 1} {
			m, words := vec.New[T](q, backend), testutil.Uniform[T](testutil.Rand(q), n, q)
			dsts := testutil.Guarded(t, words)
			for i, a := range testutil.Guarded(t, words) {
				checkLinear(t, m, dsts[i], a, a, a)
				require.True(t, m.InRange(a))
			}
		}
	}
}

func TestLinearKernelsStayInsideTheirSlices(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		testLinearGuarded[uint16](t, backend, 96)
		testLinearGuarded[uint32](t, backend, 96)
		testLinearGuarded[uint64](t, backend, 96)
		if !testing.Short() {
			testLinearGuarded[uint64](t, backend, 1<<14+8) // more than one call
		}
	})
}
