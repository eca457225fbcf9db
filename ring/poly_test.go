package ring_test

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
	"sync"
	"testing"

	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/zq"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestArithmetic(t *testing.T) { everyRing(t, arithmetic, arithmetic, arithmetic) }

func arithmetic[T zq.Word](f fixture[T]) {
	zero := make([]T, f.n)
	f.holds(f.r.NewPoly(), zero)
	for _, a := range f.inputs() {
		b, s := f.uniform(), T(f.rng.Uint64())
		x, y, p := f.poly(a), f.poly(b), f.r.NewPoly()
		product := testutil.Negacyclic(a, b, f.q)
		f.holds(p.Add(x, y), f.combine(a, 1, b))
		f.holds(p.Sub(x, y), f.combine(b, f.q-1, a))
		f.holds(p.Neg(x), f.combine(a, f.q-1, zero))
		f.holds(p.MulScalar(x, s), f.combine(a, uint64(s), zero))
		f.holds(p.Mul(x, y), product)
		f.holds(p.Set(x).MulAdd(x, y), f.combine(a, 1, product))
		f.holds(p.Select(x, y, true), f.reduced(a))
		f.holds(p.Select(x, y, false), b)
		f.holds(p.Clear(), zero)
		f.holds(x, f.reduced(a))
		f.holds(y, b)
	}
}

func TestAliasingAndReuse(t *testing.T) {
	everyRing(t, aliasingAndReuse, aliasingAndReuse, aliasingAndReuse)
}

// aliasingAndReuse also multiplies before and after each write, which shows a
// transform that was kept past its time.
func aliasingAndReuse[T zq.Word](f fixture[T]) {
	type poly = *ring.Poly[T]
	vector := func(p ...poly) []poly { return p }
	a, b, c := f.uniform(), f.uniform(), f.uniform()
	stored, err := f.poly(c).MarshalBinary()
	require.NoError(f, err)
	for name, op := range map[string]func(p, x, y poly){
		"Set":          func(p, x, _ poly) { p.Set(x) },
		"Clear":        func(p, _, _ poly) { p.Clear() },
		"Add":          func(p, x, y poly) { p.Add(x, y) },
		"Sub":          func(p, x, y poly) { p.Sub(x, y) },
		"Neg":          func(p, x, _ poly) { p.Neg(x) },
		"Mul":          func(p, x, y poly) { p.Mul(x, y) },
		"MulAdd":       func(p, x, y poly) { p.MulAdd(x, y) },
		"MulScalar":    func(p, x, _ poly) { p.MulScalar(x, 5) },
		"MulMonomial":  func(p, x, _ poly) { p.MulMonomial(x, 3) },
		"Select":       func(p, x, y poly) { p.Select(x, y, false) },
		"InnerProduct": func(p, x, y poly) { p.InnerProduct(vector(x, y, x), vector(y, y, x)) },
		"Automorphism": func(p, x, _ poly) { require.NoError(f, p.Automorphism(x, 5)) },
		"Decompose":    func(p, x, _ poly) { require.NoError(f, f.r.Decompose(vector(p), x, 1)) },
		"SetCoeffs":    func(p, _, _ poly) { p.SetCoeffs(c) },
		"SetSigned":    func(p, _, y poly) { p.SetSigned(y.AppendSigned(nil)) },
		"Uniform":      func(p, _, _ poly) { require.NoError(f, p.SampleUniform(stream(1))) },
		"Unmarshal":    func(p, _, _ poly) { require.NoError(f, p.UnmarshalBinary(stored)) },
	} {
		for _, roles := range [][2]int{{0, 1}, {1, 0}, {0, 0}} {
			coeffs, polys := [][]T{a, b}, vector(f.poly(a), f.poly(b))
			want, p, square := f.poly(a), polys[0], f.r.NewPoly().Mul(polys[0], polys[1])
			op(want, f.poly(coeffs[roles[0]]), f.poly(coeffs[roles[1]]))
			op(p, polys[roles[0]], polys[roles[1]])
			require.True(f, p.Equal(want), name)
			require.True(f, square.Mul(p, p).Equal(want.Mul(want, want)), name)
		}
	}
}

func TestChainStaysExact(t *testing.T) { everyRing(t, chain, chain, chain) }

func chain[T zq.Word](f fixture[T]) {
	want, fixed := slices.Repeat([]T{T(f.q - 1)}, f.n), f.uniform()
	p, factor := f.poly(want), f.poly(fixed)
	for range 4 {
		p.Mul(p, p).MulAdd(p, factor).Add(p, factor)
		want = testutil.Negacyclic(want, want, f.q)
		want = f.combine(f.combine(want, 1, testutil.Negacyclic(want, fixed, f.q)), 1, fixed)
	}
	f.holds(p, want)
}

func TestInnerProduct(t *testing.T) { everyRing(t, innerProduct, innerProduct, innerProduct) }

func innerProduct[T zq.Word](f fixture[T]) {
	p, sum := f.poly(f.uniform()), make([]T, f.n)
	var xs, ys []*ring.Poly[T]
	for _, a := range f.inputs() {
		f.holds(p.InnerProduct(xs, ys), sum)
		b := f.uniform()
		xs, ys = append(xs, f.poly(a)), append(ys, f.poly(b))
		sum = f.combine(sum, 1, testutil.Negacyclic(a, b, f.q))
	}
	// Many terms of the largest size, centred or not, outgrow any spare room.
	const terms = 130
	for _, c := range []T{T(f.q - 1), T((f.q-1)/2 + 1)} {
		a := slices.Repeat([]T{c}, f.n)
		xs = slices.Repeat([]*ring.Poly[T]{f.poly(a)}, terms)
		f.holds(xs[0].InnerProduct(xs, xs), f.combine(testutil.Negacyclic(a, a, f.q), terms, make([]T, f.n)))
	}
}

func TestEqual(t *testing.T) { everyRing(t, equal, equal, equal) }

func equal[T zq.Word](f fixture[T]) {
	a := f.uniform()
	x, y := f.poly(a), f.r.NewPoly()
	values, err := x.AppendNTT(nil)
	for i := range f.n {
		step := make([]T, f.n)
		step[i] = 1
		require.False(f, x.Equal(y.SetCoeffs(f.combine(a, 1, step))), i)
		if err == nil {
			require.NoError(f, y.SetNTT(f.combine(values, 1, step)))
			require.False(f, x.Equal(y), i)
		}
	}
	f.holds(x, a)
}

func TestSigned(t *testing.T) { everyRing(t, signed, signed, signed) }

func signed[T zq.Word](f fixture[T]) {
	for _, a := range f.inputs() {
		want := []int64{7}
		for _, x := range a {
			want = append(want, f.centred(x).Int64())
		}
		require.Equal(f, want, f.poly(a).AppendSigned([]int64{7}))
		f.holds(f.r.NewPoly().SetSigned(want[1:]), f.reduced(a))
	}
	integers, want := make([]int64, f.n), make([]T, f.n)
	for i := range integers {
		integers[i] = []int64{math.MinInt64, math.MaxInt64, -1, -int64(f.q), f.rng.Int64(), -f.rng.Int64()}[f.rng.IntN(6)]
		want[i] = f.residue(big.NewInt(integers[i]))
	}
	f.holds(f.r.NewPoly().SetSigned(integers), want)
}

func TestNTTValues(t *testing.T) {
	everyRing(t, nttValues, nttValues, nttValues)
	nttValues(fixture[uint16]{t, ring.MLKEM(), 256, 3329, testutil.Rand(1)})
	nttValues(fixture[uint32]{t, ring.MLDSA(), 256, 8380417, testutil.Rand(1)})
}

func nttValues[T zq.Word](f fixture[T]) {
	a := f.uniform()
	p, want := f.poly(a), []T{7}
	got, err := p.AppendNTT([]T{7})
	if f.r.Method() == ring.AuxiliaryPrimes {
		require.ErrorIs(f, err, ring.ErrNoTransform)
		require.ErrorIs(f, p.SetNTT(f.uniform()), ring.ErrNoTransform)
		require.Equal(f, want, got)
		f.holds(p, a)
		return
	}
	blocks := uint32(f.n / f.r.BlockSize())
	for i := range blocks {
		exponent := big.NewInt(int64(2*(bits.Reverse32(i)>>(33-bits.Len32(blocks))) + 1))
		zeta := new(big.Int).Exp(new(big.Int).SetUint64(f.r.Root()), exponent, bigModulus(f.q))
		want = append(want, testutil.Remainder(a, f.r.BlockSize(), zeta.Uint64(), f.q)...)
	}
	require.NoError(f, err)
	require.Equal(f, want, got)
	for _, values := range f.inputs() {
		require.NoError(f, p.SetNTT(values))
		got, err = p.AppendNTT(nil)
		require.NoError(f, err)
		require.Equal(f, f.reduced(values), got)
	}
}

func TestSharedBetweenGoroutines(t *testing.T) {
	for _, q := range []uint64{12289, 1 << 32} {
		f := fixture[uint32]{t, newRing[uint32](t, 64, q), 64, q, testutil.Rand(q)}
		a, b := f.uniform(), f.uniform()
		want := testutil.Negacyclic(a, b, q)
		for range 20 {
			x, y := f.poly(a), f.poly(b)
			var group sync.WaitGroup
			for range 8 {
				group.Go(func() {
					p := f.r.NewPoly().Set(x)
					assert.Equal(t, want, p.Mul(p, y).AppendCoeffs(nil))
					assert.Equal(t, want, p.Mul(y, x).AppendCoeffs(nil))
					assert.Same(t, ring.Falcon512(), ring.Falcon512())
				})
			}
			group.Wait()
		}
	}
}
