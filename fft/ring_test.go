package fft_test

import (
	"math"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/fft"
	"github.com/negacyclic/negacyclic/internal/testutil"
)

func TestProductsMatchSchoolbook(t *testing.T) {
	for _, n := range sizes(2048) {
		rng := testutil.Rand(uint64(n))
		a, b := uniform(rng, n, 1<<20), uniform(rng, n, 1<<10)
		want := schoolbook(a, b)
		for _, backend := range asm.Backends() {
			r := newRing(t, n, backend)
			exact, approximate := make([]int64, n), make([]float64, n)
			require.NoError(t, r.MulExact(exact, a, b))
			require.Equal(t, want, exact, r)
			r.MulCoeffs(approximate, floats(a), floats(b))
			require.Equal(t, want, rounded(approximate), r)
			product := r.NewPoly().Mul(r.NewPoly().SetSigned(a), r.NewPoly().SetCoeffs(floats(b)))
			require.Equal(t, want, rounded(product.AppendCoeffs(nil)), r)
		}
	}
}

func TestPolyArithmetic(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		for _, n := range sizes(256) {
			r, rng := newRing(t, n, backend), testutil.Rand(uint64(n))
			a, b := uniform(rng, n, 1000), uniform(rng, n, 1000)
			// Each operation is checked with p = a apart from x and y, and with p as either or both.
			check := func(op func(p, x, y *fft.Poly) *fft.Poly, want func(p, x, y, product int64) int64) {
				for _, aliased := range [][2]bool{{false, false}, {true, false}, {false, true}, {true, true}} {
					p := r.NewPoly().SetSigned(a)
					coeffs := [2][]int64{b, uniform(rng, n, 1000)}
					operands := [2]*fft.Poly{r.NewPoly().SetSigned(coeffs[0]), r.NewPoly().SetSigned(coeffs[1])}
					for i := range aliased {
						if aliased[i] {
							operands[i], coeffs[i] = p, a
						}
					}
					expected := schoolbook(coeffs[0], coeffs[1])
					for i, product := range expected {
						expected[i] = want(a[i], coeffs[0][i], coeffs[1][i], product)
					}
					require.Same(t, p, op(p, operands[0], operands[1]))
					require.Equal(t, expected, rounded(p.AppendCoeffs(nil)), r)
					for i := range aliased {
						if !aliased[i] {
							require.Equal(t, coeffs[i], rounded(operands[i].AppendCoeffs(nil)), r)
						}
					}
				}
			}
			check((*fft.Poly).Add, func(_, x, y, _ int64) int64 { return x + y })
			check((*fft.Poly).Sub, func(_, x, y, _ int64) int64 { return x - y })
			check((*fft.Poly).Mul, func(_, _, _, product int64) int64 { return product })
			check((*fft.Poly).MulAdd, func(p, _, _, product int64) int64 { return p + product })
			check(func(p, x, _ *fft.Poly) *fft.Poly { return p.Set(x) }, func(_, x, _, _ int64) int64 { return x })
			check(func(p, _, _ *fft.Poly) *fft.Poly { return p.Clear() }, func(_, _, _, _ int64) int64 { return 0 })
		}
	})
}

func TestAppendCoeffsKeepsBothSides(t *testing.T) {
	for _, n := range []int{1, 2, 256} {
		r, c := newRing(t, n, asm.Best()), uniform(testutil.Rand(1), n, 1000)
		p := r.NewPoly().SetSigned(c)
		require.Equal(t, slices.Concat([]int64{7}, c, c), rounded(p.AppendCoeffs(p.AppendCoeffs([]float64{7}))))
	}
}

func TestSetSignedTakesEveryInt64(t *testing.T) {
	edges := []int64{math.MinInt64, math.MaxInt64, -1, 1 << 31, -1 << 31, 1<<32 - 1, 1<<53 + 1, -(1<<53 + 3), 1<<62 + 1<<9 + 1}
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		r := newRing(t, 128, backend)
		for i, edge := range append(edges, convert[int64](testutil.Uniform[uint64](testutil.Rand(1), 119, 0))...) {
			c := make([]int64, r.N())
			c[i] = edge
			require.Equal(t, r.NewPoly().SetCoeffs(floats(c)).AppendCoeffs(nil), r.NewPoly().SetSigned(c).AppendCoeffs(nil), edge)
		}
	})
}

func TestSlicesMayBeOne(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		for _, n := range sizes(256) {
			r, rng := newRing(t, n, backend), testutil.Rand(uint64(n))
			c := [][]int64{uniform(rng, n, 1000), uniform(rng, n, 1000), uniform(rng, n, 1000)}
			for _, pick := range [][2]int{{1, 2}, {0, 1}, {1, 0}, {0, 0}, {1, 1}} {
				want := [][]int64{schoolbook(c[pick[0]], c[pick[1]]), c[1], c[2]}
				exact := [][]int64{slices.Clone(c[0]), slices.Clone(c[1]), slices.Clone(c[2])}
				require.NoError(t, r.MulExact(exact[0], exact[pick[0]], exact[pick[1]]))
				require.Equal(t, want, exact, r)
				f := [][]float64{floats(c[0]), floats(c[1]), floats(c[2])}
				r.MulCoeffs(f[0], f[pick[0]], f[pick[1]])
				require.Equal(t, want[0], rounded(f[0]), r)
				require.Equal(t, [][]float64{floats(c[1]), floats(c[2])}, f[1:], r)
			}
		}
	})
}

func TestNaNReachesTheWholeProductOnly(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		r := newRing(t, 128, backend)
		ones, dst := slices.Repeat([]float64{1}, r.N()), make([]float64, r.N())
		spoilt := slices.Clone(ones)
		spoilt[77] = math.NaN()
		r.MulCoeffs(dst, ones, spoilt)
		require.False(t, slices.ContainsFunc(dst, func(x float64) bool { return !math.IsNaN(x) }))
		r.MulCoeffs(dst, ones, ones)
		require.Equal(t, schoolbook(rounded(ones), rounded(ones)), rounded(dst))
	})
}

func TestSharedBetweenGoroutines(t *testing.T) {
	const n = 256
	r, plan := newRing(t, n, asm.Best()), newPlan(t, n, asm.Best())
	var group sync.WaitGroup
	for seed := range uint64(8) {
		group.Go(func() {
			rng := testutil.Rand(seed)
			a, b, z := uniform(rng, n, 1000), uniform(rng, n, 1000), points(rng, n)
			want, got, values := schoolbook(a, b), make([]int64, n), make([]complex128, n)
			for range 20 {
				assert.NoError(t, r.MulExact(got, a, b))
				assert.Equal(t, want, got)
				plan.Forward(values, z)
				plan.Inverse(values, values)
				assert.Less(t, relativeError(z, values), 1e-14)
			}
		})
	}
	group.Wait()
}
