package wide_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/wide"
	"github.com/stretchr/testify/require"
)

func TestMulCoeffs(t *testing.T) {
	everyRing(t, func(f fixture) {
		inputs := f.inputs()
		for i, a := range inputs {
			b := inputs[i^i>>1]
			product, square := f.words(f.product(a, b)), f.words(f.product(a, a))
			for _, backend := range asm.Backends() {
				r := newFixture(f.T, f.n, f.q, wide.WithBackend(backend)).r
				dst, x, y := make([]uint64, len(product)), f.words(a), f.words(b)
				r.MulCoeffs(dst, x, y)
				require.Equal(f, [][]uint64{product, f.words(a), f.words(b)}, [][]uint64{dst, x, y}, backend)
				r.MulCoeffs(y, x, y)
				r.MulCoeffs(x, x, x)
				require.Equal(f, [][]uint64{product, square}, [][]uint64{y, x}, backend)
			}
		}
	})
}

// The square of a constant c(1 + X + X² + …) has the coefficients c²(2i+2-N), which reach
// the bound that decides the primes.
func (f fixture) squareOfConstant(c *big.Int) []*big.Int {
	square := new(big.Int).Mul(c, c)
	return f.reduced(func(i int) *big.Int { return new(big.Int).Mul(square, big.NewInt(int64(2*i+2-f.n))) })
}

func TestTheLargestProductsAtEveryLength(t *testing.T) {
	lengths := []int{1023, 1024, 1025, 1500, 1600, 2400, 4095, 4096}
	for length := 2; length < 330 && !testing.Short(); length += 1 + length/50 {
		lengths = append(lengths, length)
	}
	if testing.Short() {
		lengths = []int{46, 1600}
	}
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		for _, length := range lengths {
			for _, q := range []*big.Int{near(length, 0), near(length, -1)} {
				f := newFixture(t, 64, q, wide.WithBackend(backend))
				top, ones := f.inputs()[0], f.inputs()[1]
				x, p := f.words(ones), f.poly(top)
				f.r.MulCoeffs(x, x, x)
				require.True(t, slices.Equal(f.words(f.squareOfConstant(ones[0])), x), f.r)
				require.True(t, slices.Equal(f.words(f.squareOfConstant(top[0])), p.Mul(p, p).AppendCoeffs(nil)), f.r)
			}
		}
	})
}

// Several blocks of each kernel, between pages that fault.
func TestLongProductsStayInTheirSlices(t *testing.T) {
	for _, q := range []*big.Int{near(61, -1), near(128, 0), near(190, -11), bn254, near(320, 0), near(1100, 1)} {
		f := newFixture(t, 1024, q)
		if testing.Short() {
			f = newFixture(t, 32, q)
		}
		a, b := f.each(func(int) *big.Int { return new(big.Int) }), f.anyWords()
		a[0], a[f.n/2+1], a[f.n-1] = b[1], b[2], b[3]
		want := f.words(f.product(a, b))
		for _, backend := range asm.Backends() {
			r := newFixture(t, f.n, q, wide.WithBackend(backend)).r
			ys := testutil.Guarded(t, f.words(b))
			for i, x := range testutil.Guarded(t, f.words(a)) {
				r.MulCoeffs(x, x, ys[i])
				require.True(t, slices.Equal(want, x), "%v on %v", r, backend)
			}
		}
	}
}

func TestRound(t *testing.T) {
	everyRing(t, func(f fixture) {
		for _, target := range []*big.Int{big.NewInt(2), big.NewInt(65537), near(64, 0), near(128, -1), f.q, near(300, 7), near(4096, 0)} {
			words := (new(big.Int).Sub(target, big.NewInt(1)).BitLen() + 63) / 64
			for _, a := range f.inputs()[2:] {
				want := testutil.LongWords(f.each(func(i int) *big.Int { // floor(a·t/q + 1/2)
					x := new(big.Int).Mul(a[i], target)
					x.Add(x.Lsh(x, 1), f.q)
					return x.Mod(x.Div(x, new(big.Int).Lsh(f.q, 1)), target)
				}), words)
				dst, src := make([]uint64, len(want)), slices.Grow(f.words(a), len(want))
				require.NoError(f, f.r.Round(dst, src, target))
				require.NoError(f, f.r.Round(src[:len(want)], src, target))
				require.True(f, slices.Equal(want, dst) && slices.Equal(want, src[:len(want)]), "to %v", target)
			}
		}
	})
}

func TestParameters(t *testing.T) {
	for _, c := range []struct {
		q     *big.Int
		words int
		name  string
	}{
		{big.NewInt(2), 1, "2"}, {near(64, -1), 1, "18446744073709551615"}, {near(64, 0), 1, "2^64"}, {near(64, 1), 2, "(2^64+1)"},
		{near(255, -19), 4, "(2^255-19)"}, {bn254, 4, bn254.String()}, {near(4096, 0), 64, "2^4096"},
	} {
		given := new(big.Int).Set(c.q)
		r := newFixture(t, 2, given, wide.Option{}, wide.WithBackend(asm.Portable)).r
		given.SetInt64(7)
		r.Q().SetInt64(7)
		require.Equal(t, []any{2, c.q, c.words, asm.Portable, "Z_" + c.name + "[X]/(X^2+1)"}, []any{r.N(), r.Q(), r.Words(), r.Backend(), r.String()})
	}
	require.Equal(t, asm.Best(), newFixture(t, 1024, near(128, 0)).r.Backend())
}
