package wide_test

import (
	"fmt"
	"math"
	"math/big"
	"runtime"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/wide"
	"github.com/negacyclic/negacyclic/zq"
	"github.com/stretchr/testify/require"
)

// allocated returns the bytes that work takes from the heap.
func allocated(work func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestNewRefuses(t *testing.T) {
	for _, c := range []struct {
		n    int
		q    *big.Int
		kind error
		says string
	}{
		{4, nil, zq.ErrModulus, "q is nil"}, {4, big.NewInt(-17), zq.ErrModulus, "q is negative"},
		{4, new(big.Int), zq.ErrModulus, "q = 0"}, {4, big.NewInt(1), zq.ErrModulus, "q = 1; use 2 to 2^4096"},
		{4, near(4096, 1), zq.ErrModulus, "too large"}, {4, near(1<<22, 0), zq.ErrModulus, "too large"},
		{0, bn254, zq.ErrSize, "N = 0"}, {12, bn254, zq.ErrSize, "8 and 16"}, {1 << 23, big.NewInt(2), zq.ErrSize, "2^22"},
		{1 << 22, near(256, 1), zq.ErrSize, "use N up to 2097152"}, {1 << 19, near(4096, 0), zq.ErrSize, "use N up to 262144"},
	} {
		var err error
		require.Less(t, allocated(func() { _, err = wide.New(c.n, c.q) }), uint64(1<<16))
		require.ErrorIs(t, err, c.kind)
		require.ErrorContains(t, err, c.says)
	}
	_, err := wide.New(4, bn254, wide.WithBackend(99))
	require.ErrorIs(t, err, asm.ErrBackend)
}

func TestErrorsChangeNothing(t *testing.T) {
	f := newFixture(t, 2, bn254)
	a := f.anyWords()
	p, words := f.poly(a), f.words(a)
	require.ErrorIs(t, p.Automorphism(p, 2), wide.ErrParameter)
	for _, c := range [][]int64{{0, 4}, {-4, 0}, {math.MinInt64, 0}} {
		require.ErrorIs(t, p.SetSmall(c, 3), wide.ErrRange)
	}
	for _, target := range []*big.Int{nil, big.NewInt(1), big.NewInt(-5), near(4096, 1)} {
		require.ErrorIs(t, f.r.Round(words, words, target), zq.ErrModulus)
	}
	f.holds(p, a, "after errors")
	require.Equal(t, f.words(a), words)
}

func TestMisusePanics(t *testing.T) {
	r := newFixture(t, 4, near(128, 0)).r
	p, words := r.NewPoly(), make([]uint64, 9)
	otherQ, otherN := newFixture(t, 4, near(128, -1)).r.NewPoly(), newFixture(t, 2, near(128, 0)).r.NewPoly()
	for says, call := range map[string]func(){
		"MulCoeffs: the destination has length 4, want 8": func() { r.MulCoeffs(words[:4], words[:8], words[:8]) },
		"MulCoeffs: an input has length 9, want 8":        func() { r.MulCoeffs(words[:8], words[:8], words) },
		"MulCoeffs: the destination and an input overlap": func() { r.MulCoeffs(words[:8], words[1:], words[:8]) },
		"MulCoeffs: the Ring has no parameters":           func() { new(wide.Ring).MulCoeffs(nil, nil, nil) },
		"NewPoly: the Ring has no parameters":             func() { (*wide.Ring)(nil).NewPoly() },
		"Round: the destination has length 8, want 4":     func() { _ = r.Round(words[:8], words[:8], big.NewInt(2)) },
		"Round: an input has length 4, want 8":            func() { _ = r.Round(words[:4], words[:4], big.NewInt(2)) },
		"Round: the destination and an input overlap":     func() { _ = r.Round(words[4:8], words[:8], big.NewInt(2)) },
		"SetCoeffs: an input has length 4, want 8":        func() { p.SetCoeffs(words[:4]) },
		"SetSigned: an input has length 0, want 4":        func() { p.SetSigned(nil) },
		"SetSmall: an input has length 0, want 4":         func() { _ = p.SetSmall(nil, 1) },
		"SetBig: a coefficient is nil":                    func() { p.SetBig(make([]*big.Int, 4)) },
		"MulBig: the scalar is nil":                       func() { p.MulBig(p, nil) },
		"Add: a Poly has no ring":                         func() { p.Add(p, nil) },
		"Neg: a Poly has no ring":                         func() { new(wide.Poly).Neg(p) },
		"InnerProduct: the vectors have lengths 1 and 0":  func() { p.InnerProduct([]*wide.Poly{p}, nil) },
		"InnerProduct: polynomials of different rings":    func() { p.InnerProduct([]*wide.Poly{p}, []*wide.Poly{otherN}) },

		"Mul: polynomials of different rings: Z_2^128[X]/(X^4+1); and Z_(2^128-1)[X]/(X^4+1)": func() { p.Mul(p, otherQ) },
	} {
		require.Contains(t, testutil.PanicMessage(call), "wide."+says)
	}
}

func TestAPolyIsOpaque(t *testing.T) {
	p := newFixture(t, 2, near(128, 0)).r.NewPoly()
	require.Equal(t, "Poly in Z_2^128[X]/(X^2+1)", fmt.Sprint(p))
	testutil.Opaque(t, p, func() { p.SetSigned([]int64{5, -7}).Mul(p, p) })
}
