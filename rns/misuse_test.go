package rns_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/rns"
	"github.com/negacyclic/negacyclic/zq"
)

func TestWrongRingsPanic(t *testing.T) {
	f := newFixture(t, 4, []uint64{17, 41})
	a := f.uniform()
	p, of := f.poly(a), func(n int, primes []uint64, opts ...rns.Option) *rns.Poly {
		return must(rns.New(n, primes, opts...)).NewPoly()
	}
	refuses := func(other *rns.Poly, misuses ...func()) {
		for i, misuse := range misuses {
			message := testutil.PanicMessage(misuse)
			if other == nil || other.Ring() == nil {
				require.Contains(t, message, "has no ring", i)
			} else {
				require.Contains(t, message, f.String(), i)
				require.Contains(t, message, other.Ring().String(), i)
			}
			f.holds(a, p)
		}
	}
	unrelated := []*rns.Poly{nil, {}, of(2, f.Primes()), of(4, f.Primes(), rns.WithRoots([]uint64{2, 3}))}
	lacking := append(unrelated, of(4, []uint64{17}), of(4, []uint64{17, 73}))
	for _, x := range unrelated {
		refuses(x, func() { p.Extend(x) })
	}
	for _, x := range lacking {
		refuses(x, func() { p.Drop(x) }, func() { p.Rescale(x) }, func() { x.View(f.Ring) })
	}
	for _, x := range append(lacking, of(4, []uint64{41, 17}), of(4, []uint64{17, 41, 73})) {
		refuses(x,
			func() { p.Set(x) }, func() { p.Add(p, x) }, func() { p.Sub(x, p) }, func() { p.Neg(x) }, func() { p.Equal(x) },
			func() { p.Mul(p, x) }, func() { x.Mul(p, p) }, func() { p.MulAdd(x, p) }, func() { p.Select(p, x, true) },
			func() { p.MulScalar(x, 2) }, func() { p.MulBig(x, a[0]) }, func() { p.MulMonomial(x, 1) },
			func() { _ = p.Automorphism(x, 3) }, func() { _ = p.Inverse(x) },
			func() { p.InnerProduct([]*rns.Poly{p, p}, []*rns.Poly{p, x}) }, func() { _ = f.Decompose([]*rns.Poly{p, x}, p, 3) })
	}
	f.holds(a, p.Add(p, of(4, f.Primes())))
}

func TestWrongShapesPanic(t *testing.T) {
	f := newFixture(t, 4, []uint64{17, 41})
	a, words, first := f.uniform(), append(f.blank(), f.blank()...), f.sub([]uint64{17}).Ring
	p, good, zero := f.poly(a), words[:8], new(rns.Ring)
	refuses := func(text string, misuses ...func()) {
		for i, misuse := range misuses {
			require.Contains(t, testutil.PanicMessage(misuse), text, i)
			f.holds(a, p)
			require.Equal(t, append(f.blank(), f.blank()...), words)
		}
	}
	for _, bad := range [][]uint64{nil, words[:7], words[:9]} {
		n := len(bad)
		refuses(fmt.Sprintf("length %d, want 8", n),
			func() { p.SetCoeffs(bad) }, func() { p.SetNTT(bad) }, func() { f.MulCoeffs(bad, good, good) }, func() { f.MulCoeffs(good, good, bad) },
			func() { _ = f.AutomorphismCoeffs(good, bad, 3) }, func() { _ = f.Round(good[:4], bad, 2) },
			func() { f.ExtendCoeffs(bad, good[:4], first) }, func() { first.RescaleCoeffs(good[:4], bad, f.Ring) })
		refuses(fmt.Sprintf("length %d, want 4", n),
			func() { p.SetSigned(make([]int64, n)) }, func() { p.SetBig(make([]*big.Int, n)) }, func() { _ = f.Mod(bad, good, 2) })
	}
	refuses("overlap in part",
		func() { f.MulCoeffs(good, good, words[1:9]) }, func() { _ = f.Round(words[4:8], good, 2) },
		func() { f.ExtendCoeffs(good, words[4:8], first) }, func() { first.RescaleCoeffs(words[7:11], good, f.Ring) })
	refuses("is nil", func() { p.SetBig(integers{a[1], a[0], a[2], nil}) }, func() { p.MulBig(p, nil) })
	refuses("lengths 1 and 0", func() { p.InnerProduct([]*rns.Poly{p}, nil) })
	refuses("the same polynomial", func() { _ = f.Decompose([]*rns.Poly{p, p.View(f.Ring)}, p, 3) })
	refuses("the input lacks", func() { f.RescaleCoeffs(good, good[:4], first) })
	refuses("make it with New",
		func() { zero.NewPoly() }, func() { zero.MulCoeffs(nil, nil, nil) }, func() { _ = zero.AutomorphismCoeffs(nil, nil, 1) },
		func() { p.View(zero) }, func() { f.ExtendCoeffs(good, nil, nil) }, func() { _ = zero.Mod(nil, nil, 2) }, func() { _, _ = zero.Gadget(1, 1) })
	require.ErrorIs(t, f.Round(good[:4], good, 1), zq.ErrModulus)
	require.ErrorIs(t, f.Mod(good[:4], good, 1), zq.ErrModulus)
}

func TestAPolyIsOpaque(t *testing.T) {
	r := must(rns.New(1, []uint64{1<<61 - 1}))
	p := r.NewPoly().SetCoeffs([]uint64{0x5ec2e7})
	for _, held := range []*rns.Poly{p, p.View(r)} {
		testutil.Opaque(t, held, func() { p.Mul(p, p) })
	}
}
