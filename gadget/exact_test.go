package gadget_test

import (
	"math"
	"math/big"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/gadget"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/zq"
)

const (
	fusedN = 256 // the least at which every back end fuses
	q50    = 1<<50 - 1<<14 + 1
	q44    = 126<<37 + 1 // it has kernels of its own
	q46    = 1<<46 - 18<<23 + 1
)

// checkExact holds every back end to the definition, between guard pages.
func checkExact[T zq.Word](t *testing.T, s setting) {
	rng, backends := testutil.Rand(s.q), asm.Backends()
	oracle := randomFixture[T](t, s, asm.Best())
	acc, in := anyWords[T](rng, s.columns, s.n), oracle.awkward(rng)
	want := oracle.definition(acc, in)
	for i, backend := range backends {
		f := newFixture(t, s, backend, oracle.entries)
		got, guardedIn := guarded(t, acc, i), guarded(t, in, i)
		f.plan.MulAdd(got, guardedIn, f.matrix)
		f.same(want, got)
		f.same(in, guardedIn, "the inputs changed")
	}
}

// guarded copies the first polynomial to one end of its pages, and the last to the other.
func guarded[T zq.Word](t *testing.T, polys [][]T, turn int) [][]T {
	polys = clone(polys)
	for end, i := range []int{0, len(polys) - 1} {
		polys[i] = testutil.Guarded(t, polys[i])[(turn+end)%2]
	}
	return polys
}

// Shapes and decompositions go round with the moduli.
func checkModuli[T zq.Word](t *testing.T, moduli []uint64) {
	rng := testutil.Rand(2)
	for _, q := range thinned(moduli, 24) {
		s := setting{n: fusedN, q: q, inputs: 1 + rng.IntN(2), columns: 1 + rng.IntN(2)}
		s.w = 1 + rng.IntN(s.length())
		s.levels = min(1+rng.IntN(3), (s.length()+s.w-1)/s.w)
		checkExact[T](t, s)
	}
}

func TestEveryKindOfModulus(t *testing.T) {
	others := func(width int) (moduli []uint64) {
		for _, bits := range []int{1, 2, 13, 16, 27, 32, 47, 62, 63, 64} {
			if bits <= width {
				moduli = append(moduli, 1<<bits, max(uint64(1)<<bits-1, 6))
			}
		}
		return append(moduli, 3329, 257, 193, 10000) // blocks of 2 and 8
	}
	checkModuli[uint16](t, append(testutil.BoundaryPrimes[uint16](2*fusedN), others(16)...))
	checkModuli[uint32](t, append(testutil.BoundaryPrimes[uint32](2*fusedN), others(32)...))
	checkModuli[uint64](t, append(testutil.BoundaryPrimes[uint64](2*fusedN), others(64)...))
}

func TestEveryDecomposition(t *testing.T) {
	var settings []setting
	for _, q := range []uint64{0, 1<<64 - 59, 1 << 63, q50} {
		s := setting{n: fusedN, q: q, inputs: 1, columns: 1}
		for _, s.w = range []int{1, 2, 9, 21, 31, 32, 45, 46, 49, 50, 51, 52, 63, 64} {
			most := (s.length() + s.w - 1) / s.w
			for _, s.levels = range slices.Compact([]int{1, max(most-1, 1), most}) {
				if s.w <= s.length() && (s.levels < 30 || q == 0) {
					settings = append(settings, s)
				}
			}
		}
	}
	for _, s := range thinned(settings, 30) {
		checkExact[uint64](t, s)
	}
}

func TestEveryShapeAndSize(t *testing.T) {
	var settings []setting
	for _, q := range []uint64{q50, q46, q44, 0} {
		for inputs := 1; inputs <= 9; inputs++ {
			settings = append(settings, setting{fusedN, q, 23, 1, inputs, 1 + inputs%3})
		}
		for n := 1; n <= 2048; n *= 2 {
			settings = append(settings, setting{n, q, 15, 2, 1, 1})
		}
	}
	for _, s := range thinned(settings, 13) {
		checkExact[uint64](t, s)
	}
	if !testing.Short() { // on each side of the largest that is fused
		checkExact[uint64](t, setting{1 << 14, q46, 20, 1, 1, 1})
		checkExact[uint64](t, setting{1 << 15, q46, 20, 1, 1, 1})
	}
}

// With every digit and every entry at its extreme, coefficient i is 2i+2-N equal terms.
// The widths pass every step from one basis of auxiliary primes to the next.
func TestTheWorstCaseIsExact(t *testing.T) {
	var settings []setting
	for length := 12; length <= 64; length += 13 {
		for w := 2; w < min(length, 52); w++ {
			if bits := 9 + w - 1 + length - 1; 41 <= bits && bits <= 51 || bits >= 84 {
				settings = append(settings, setting{fusedN, 1 << length, w, 1, 2, 2})
			}
		}
	}
	for _, s := range thinned(settings, 12) {
		half, want := uint64(1)<<(s.length()-1), make([]uint64, s.n)
		filled := func(word uint64, count int) [][]uint64 {
			return clone(slices.Repeat([][]uint64{slices.Repeat([]uint64{word}, s.n)}, count))
		}
		entry := -int64(half - 1) // odd, so that the product does not vanish modulo q
		for _, backend := range asm.Backends() {
			f := newFixture(t, s, backend, filled(uint64(entry), 4))
			for input, digit := range map[uint64]int64{half: -1 << (s.w - 1), half - 1: 1 << (s.w - 1)} {
				for i := range want {
					sum := new(big.Int).Mul(big.NewInt(entry), big.NewInt(digit*int64(s.inputs*(2*i+2-s.n))))
					want[i] = sum.And(sum, new(big.Int).SetUint64(s.q-1)).Uint64()
				}
				f.same([][]uint64{want, want}, f.mulAdd(filled(0, 2), filled(input, 2)))
			}
		}
	}
}

func checkRotate[T zq.Word](t *testing.T, s setting, backend asm.Backend, opts ...gadget.Option) {
	rng := testutil.Rand(3)
	fixtures := []*fixture[T]{randomFixture[T](t, s, backend, opts...), newFixture(t, s, backend, anyWords[T](rng, s.rows()*s.columns, s.n), opts...)}
	f := fixtures[0]
	exponents := thinned([]int{1, -1, 0, 7, 8, 9, s.n - 3, s.n, s.n + 1, s.n + 13, 2 * s.n, -5*s.n - 4, math.MinInt, math.MaxInt}, 4)
	acc := f.awkward(rng)
	want, keys := clone(acc), make([]*gadget.Matrix[T], len(exponents))
	for i, exponent := range exponents {
		keys[i] = fixtures[i%2].matrix
		want = fixtures[i%2].mulAdd(want, f.rotated(want, exponent))
	}
	acc = guarded(t, acc, int(backend))
	f.plan.Rotate(acc, keys, exponents)
	f.same(want, acc)
}

func TestRotateIsAChainOfMulAdd(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		for _, s := range thinned([]setting{{fusedN, 0, 23, 1, 2, 2}, {fusedN, q50, 15, 2, 2, 2}, {fusedN, 1<<64 - 59, 16, 4, 1, 1}, {1, 1 << 40, 9, 2, 3, 3}}, 3) {
			checkRotate[uint64](t, s, backend)
		}
		checkRotate[uint64](t, setting{fusedN, 0, 23, 1, 2, 2}, backend, gadget.WithFFT())
		if testing.Short() {
			return
		}
		checkRotate[uint64](t, setting{fusedN, 0, 16, 4, 1, 1}, backend, gadget.WithFFT())
		checkRotate[uint32](t, setting{fusedN, 1 << 32, 7, 3, 2, 2}, backend, gadget.WithFFT())
		for _, q := range []uint64{1 << 32, 1<<32 - 1, 8380417} {
			checkRotate[uint32](t, setting{fusedN, q, 7, 3, 2, 2}, backend)
		}
		for _, q := range []uint64{1 << 13, 1<<16 - 1, 3329} {
			checkRotate[uint16](t, setting{fusedN, q, 4, 2, 2, 2}, backend)
		}
	})
}

// eachMethod runs test on a square matrix of each kind of product.
func eachMethod(t *testing.T, test func(f *fixture[uint64])) {
	for _, backend := range slices.Compact([]asm.Backend{asm.Portable, asm.Best()}) {
		test(randomFixture[uint64](t, setting{fusedN, q50, 15, 1, 2, 2}, backend))
		test(randomFixture[uint64](t, setting{fusedN, 1 << 40, 8, 1, 2, 2}, backend))
		test(randomFixture[uint64](t, setting{fusedN, 1 << 40, 8, 1, 2, 2}, backend, gadget.WithFFT()))
	}
}

func TestTheAccumulatorMayBeAnyInput(t *testing.T) {
	eachMethod(t, func(f *fixture[uint64]) {
		for _, from := range [][2]int{{0, 1}, {1, 0}, {0, 0}} {
			acc := f.awkward(testutil.Rand(4))
			in := [][]uint64{acc[from[0]], acc[from[1]]}
			want := f.mulAdd(acc, in)
			f.plan.MulAdd(acc, in, f.matrix)
			f.same(want, acc, from)
		}
	})
}

func TestGoroutinesShareAFreshPlanAndOneKey(t *testing.T) {
	eachMethod(t, func(f *fixture[uint64]) {
		start, rows := f.awkward(testutil.Rand(5)), f.polys()[:1]
		results := make([][][]uint64, 4)
		var workers sync.WaitGroup
		for i := range results {
			workers.Go(func() {
				results[i] = clone(start)
				f.plan.Rotate(results[i], []*gadget.Matrix[uint64]{f.matrix, f.matrix}, []int{3, 5})
				f.plan.MulAdd(results[i], results[i][:1], f.plan.NewMatrix(rows))
			})
		}
		workers.Wait()
		for _, result := range results[1:] {
			f.same(results[0], result)
		}
	})
}

func TestNoAllocations(t *testing.T) {
	eachMethod(t, func(f *fixture[uint64]) {
		testutil.NoAllocations(t, f.String(), func() {
			var a, b [fusedN]uint64 // these stay on the stack unless a call lets them escape
			f.plan.MulAdd([][]uint64{a[:], b[:]}, [][]uint64{b[:], a[:]}, f.matrix)
			f.plan.Rotate([][]uint64{a[:], b[:]}, []*gadget.Matrix[uint64]{f.matrix, f.matrix}, []int{1, 2})
		})
	})
}

func TestAMatrixKeepsNoPolynomial(t *testing.T) {
	eachMethod(t, func(f *fixture[uint64]) {
		acc, rows := f.awkward(testutil.Rand(6)), f.polys()
		want := f.mulAdd(acc, acc)
		f.matrix = f.plan.NewMatrix(rows)
		require.True(t, rows[1][1].Equal(f.polys()[1][1]))
		rows[1][1].Clear()
		f.same(want, f.mulAdd(acc, acc))
	})
}
