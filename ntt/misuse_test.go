package ntt_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/ntt"
	"github.com/negacyclic/negacyclic/zq"
	"github.com/stretchr/testify/require"
)

func TestErrorsSayWhatToDo(t *testing.T) {
	for _, c := range []struct {
		n      int
		q      uint64
		opt    ntt.Option
		kind   error
		advice string
	}{
		{0, 17, ntt.Option{}, zq.ErrSize, "from 1 to 2^22"},
		{-4, 17, ntt.Option{}, zq.ErrSize, "from 1 to 2^22"},
		{1 << 23, 17, ntt.Option{}, zq.ErrSize, "from 1 to 2^22"},
		{6, 13, ntt.Option{}, zq.ErrSize, "4 and 8"},
		{4, 0, ntt.Option{}, zq.ErrModulus, "is 17"},
		{1, 2, ntt.Option{}, zq.ErrModulus, "is 3"},
		{4, 33, ntt.Option{}, zq.ErrModulus, "17 and 41"},
		{4, 65537, ntt.Option{}, zq.ErrModulus, "use uint32"},
		{256, 3329, ntt.Option{}, zq.ErrRoot, "WithBlockSize(2)"},
		{256, 7687, ntt.Option{}, zq.ErrRoot, "7681 and 10753"},
		{4, 17, ntt.WithRoot(0), zq.ErrRoot, "leave out WithRoot"},
		{4, 17, ntt.WithRoot(4), zq.ErrRoot, "9 is one"},
		{4, 17, ntt.WithRoot(9 + 17), zq.ErrRoot, "9 is one"},
		{4, 17, ntt.WithBlockSize(0), zq.ErrSize, "1, 2, 4 or 8"},
		{4, 17, ntt.WithBlockSize(3), zq.ErrSize, "1, 2, 4 or 8"},
		{4, 17, ntt.WithBlockSize(8), zq.ErrSize, "at most N = 4"},
		{64, 17, ntt.WithBlockSize(16), zq.ErrSize, "1, 2, 4 or 8"},
		{4, 17, ntt.WithBackend(asm.Best() + 1), asm.ErrBackend, "portable"},
		{4, 17, ntt.WithBackend(-1), asm.ErrBackend, "portable"},
	} {
		plan, err := ntt.New[uint16](c.n, c.q, c.opt)
		require.Nil(t, plan)
		require.ErrorIs(t, err, c.kind)
		require.ErrorContains(t, err, c.advice)
	}
}

// unary returns each method that has one input, and Mul with that input on either side.
func unary[T zq.Word](plan *ntt.Plan[T]) map[string]func(dst, src []T) {
	ones := slices.Repeat([]T{1}, plan.N())
	return map[string]func(dst, src []T){
		"Forward": plan.Forward, "Inverse": plan.Inverse, "Evaluate": plan.Evaluate, "Interpolate": plan.Interpolate, "Reorder": plan.Reorder,
		"Mul a": func(dst, src []T) { plan.Mul(dst, src, ones) },
		"Mul b": func(dst, src []T) { plan.Mul(dst, ones, src) },
	}
}

func TestWrongShapesPanicBeforeWriting(t *testing.T) {
	const n = 128
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		memory := testutil.Uniform[uint64](testutil.Rand(1), 4*n, 7681)
		before := slices.Clone(memory)
		for name, run := range unary(newPlan[uint64](t, false, n, 7681, ntt.WithBackend(backend))) {
			for _, wrong := range [][]uint64{nil, {}, memory[:n-1], memory[:n+1]} {
				lengths := fmt.Sprintf("length %d, want .*%d", len(wrong), n)
				require.Regexp(t, lengths, testutil.PanicMessage(func() { run(wrong, memory[2*n:3*n]) }), name)
				if name != "Evaluate" || len(wrong) > n {
					require.Regexp(t, lengths, testutil.PanicMessage(func() { run(memory[2*n:3*n], wrong) }), name)
				}
			}
			for _, start := range []int{1, n - 1, n + 1, 2*n - 1} {
				require.Contains(t, testutil.PanicMessage(func() { run(memory[n:2*n], memory[start:start+n]) }), "overlap", name)
			}
			require.Equal(t, before, memory, name)
		}
	})
}

func testUnreduced[T zq.Word](t *testing.T, backend asm.Backend, n, block int, lengths ...int) {
	for _, length := range lengths {
		primes, err := zq.Primes(n, length, 1)
		require.NoError(t, err)
		q := primes[0]
		methods := unary(newPlan[T](t, false, n, q, ntt.WithBackend(backend), ntt.WithBlockSize(block)))
		delete(methods, "Reorder")
		src := testutil.Uniform[T](testutil.Rand(q), n, q)
		places := []int{0, n / 2, n - 1}
		for at := 1; at < n && n <= 256 && !testing.Short(); at += 7 { // reaches every lane and row
			places = append(places, at)
		}
		for name, run := range methods {
			for _, bad := range []T{T(q), T(q) + min(T(q-1), ^T(q)), T(q) | ^(^T(0) >> 1), ^T(0)} {
				for _, at := range places {
					dst, good := make([]T, n), src[at]
					src[at] = bad
					message := testutil.PanicMessage(func() { run(dst, src) })
					src[at] = good
					require.Contains(t, message, "not in [0, q)", "%s, n = %d, q = %d, word %d is %d", name, n, q, at, bad)
					require.Zero(t, slices.Max(dst))
				}
			}
		}
	}
}

func TestUnreducedInputPanics(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		for _, shape := range [][2]int{{1, 1}, {256, 1}, {128, 2}, {64, 8}} {
			testUnreduced[uint16](t, backend, shape[0], shape[1], 14, 16)
			testUnreduced[uint32](t, backend, shape[0], shape[1], 30, 32)
			testUnreduced[uint64](t, backend, shape[0], shape[1], 46, 50, 61, 62, 64)
		}
		if !testing.Short() {
			testUnreduced[uint64](t, backend, 1<<15, 1, 50) // the verdicts of several calls are gathered
		}
	})
}
