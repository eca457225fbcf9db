package rns_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/rns"
	"github.com/negacyclic/negacyclic/zq"
)

func TestNewRefuses(t *testing.T) {
	good := []uint64{17, 41}
	for _, c := range []struct {
		n      int
		primes []uint64
		option rns.Option
		kind   error
		text   string
	}{
		{0, good, rns.Option{}, zq.ErrSize, "N = 0"},
		{3, good, rns.Option{}, zq.ErrSize, "2 and 4"},
		{1 << 23, good, rns.Option{}, zq.ErrSize, "2^22"},
		{4, nil, rns.Option{}, zq.ErrModulus, "no primes"},
		{4, []uint64{17, 41, 17}, rns.Option{}, zq.ErrModulus, "twice"},
		{4, []uint64{17, 25}, rns.Option{}, zq.ErrModulus, "prime 1"},
		{4, []uint64{0}, rns.Option{}, zq.ErrModulus, "prime 0"},
		{1, []uint64{2}, rns.Option{}, zq.ErrModulus, "prime 0"},
		{4, []uint64{17, 43}, rns.Option{}, zq.ErrRoot, "73"},
		{4, good, rns.WithRoots([]uint64{2}), zq.ErrRoot, "1 roots for 2"},
		{4, good, rns.WithRoots([]uint64{2, 0}), zq.ErrRoot, "0 is no root"},
		{4, good, rns.WithRoots([]uint64{2, 9}), zq.ErrRoot, "prime 1"},
		{4, good, rns.WithBackend(99), asm.ErrBackend, "this CPU"},
		{4, good, rns.WithGoroutines(0), rns.ErrParameter, "1 or more"},
	} {
		_, err := rns.New(c.n, c.primes, c.option)
		require.ErrorIs(t, err, c.kind, c.text)
		require.ErrorContains(t, err, c.text)
	}
	for _, primes := range [][]uint64{nil, {73}, {17, 17}} {
		_, err := must(rns.New(4, good)).Subring(primes)
		require.ErrorIs(t, err, zq.ErrModulus)
	}
}

func TestRingIsImmutable(t *testing.T) {
	primes := []uint64{17, 41}
	r := must(rns.New(4, primes, rns.WithRoots([]uint64{2, 3}), rns.WithBackend(asm.Portable)))
	primes[0], r.Primes()[0], r.Roots()[0] = 0, 0, 0
	r.Q().SetInt64(0)
	require.Equal(t, "[17 41] [2 3] 697", fmt.Sprint(r.Primes(), r.Roots(), r.Q()))
	require.Equal(t, asm.Portable, r.Backend())

	x := r.NewPoly().SetSigned([]int64{0, 1, 0, 0})
	require.Equal(t, []uint64{2, 15, 8, 9, 3, 38, 27, 14}, x.AppendNTT(nil), "each root to the powers 1, 5, 3 and 7")
	require.Equal(t, "Poly in Z_Q[X]/(X^4+1), primes [17 41], roots [2 3]", x.String())
}

func TestBoundaryPrimes(t *testing.T) {
	const n = 32
	primes := testutil.BoundaryPrimes[uint64](2 * n)
	if testing.Short() {
		primes = primes[len(primes)-10:]
	}
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		f := newFixture(t, n, primes, rns.WithBackend(backend))
		f.rng.Shuffle(len(primes), func(i, j int) { primes[i], primes[j] = primes[j], primes[i] })
		for half := range slices.Chunk(primes, (len(primes)+1)/2) {
			part := f.sub(half)
			checkExtend(f, f, part, part.uniform())
			checkRescale(part, f, f.uniform())
		}
	})
}

func TestManyPrimesAtLargeN(t *testing.T) {
	if testing.Short() {
		t.Skip("takes a second")
	}
	const n = 1 << 16
	f := newFixture(t, n, primesOf(n, slices.Repeat([]int{30, 45, 50, 55, 60, 61, 62, 64}, 8)...))
	lower := f.sub(f.Primes()[:56])

	// The model follows only the terms of a sparse polynomial, and all else must stay zero.
	short := newFixture(t, 4, f.Primes())
	spread := func(terms integers) integers {
		a := slices.Repeat(integers{new(big.Int)}, n)
		for i, x := range terms {
			a[i*n/4] = x
		}
		return a
	}
	holds := func(terms integers, p *rns.Poly) {
		t.Helper()
		primes := p.Ring().Primes()
		want := make([]uint64, n*len(primes))
		for i, word := range terms.residues(primes...) {
			want[i*n/4] = word
		}
		require.True(t, slices.Equal(want, p.AppendCoeffs(nil)))
	}
	a := short.uniform()
	square, p := a.product(a).mod(f.Q()), f.NewPoly().SetBig(spread(a))
	holds(square, p.Mul(p, p))
	require.True(t, slices.EqualFunc(spread(square), p.Big(), func(x, y *big.Int) bool { return x.Cmp(y) == 0 }))

	quotient, rescaled := square.over(new(big.Int).Div(f.Q(), lower.Q())), lower.NewPoly().Rescale(p)
	holds(quotient, rescaled)
	require.NoError(t, p.UnmarshalBinary(must(f.NewPoly().Extend(rescaled).MarshalBinary())))
	holds(quotient.centred(lower.Q()), p)
}
