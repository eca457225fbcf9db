package gadget_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/gadget"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/zq"
)

func TestLWE(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		testLWE[uint16](t, backend, 1<<16, 1<<11, 12289)
		testLWE[uint32](t, backend, 1<<32, 1<<22, 1<<21, 1<<12, 1<<32-1, 8380417)
		testLWE[uint64](t, backend, 0, 1<<40, 1<<50-1<<14+1, 1<<64-59)
	})
}

func testLWE[T zq.Word](t *testing.T, backend asm.Backend, moduli ...uint64) {
	for _, q := range moduli {
		for _, s := range thinned([]setting{{32, q, 3, 3, 1, 1}, {1, q, 10, 1, 3, 1}, {2, q, 6, 2, 3, 1}}, 3) {
			f := randomFixture[T](t, s, backend)
			testExtract(f)
			testSwitch(f, 35)
			testSwitch(f, 1)
		}
	}
}

// modulo returns x as a word in [0, q).
func (f *fixture[T]) modulo(x *big.Int) T {
	q := new(big.Int).SetUint64(f.q - 1)
	return T(x.Mod(x, q.Add(q, big.NewInt(1))).Uint64())
}

func product[T zq.Word](a, b T) *big.Int {
	x := new(big.Int).SetUint64(uint64(a))
	return x.Mul(x, new(big.Int).SetUint64(uint64(b)))
}

// A sample's mask times a key is that coefficient of the masks times the ring keys.
func testExtract[T zq.Word](f *fixture[T]) {
	rng, r := testutil.Rand(2), f.ring
	acc, keys, masking := anyWords[T](rng, f.inputs+1, f.n), anyWords[T](rng, f.inputs, f.n), r.NewPoly()
	for j, key := range keys {
		masking.MulAdd(r.NewPoly().SetCoeffs(acc[j]), r.NewPoly().SetCoeffs(key))
	}
	before, body, key := clone(acc), r.NewPoly().SetCoeffs(acc[f.inputs]).AppendCoeffs(nil), slices.Concat(keys...)
	for index, want := range masking.AppendCoeffs(nil) {
		sample, sum := make([]T, len(key)+1), new(big.Int)
		f.plan.Extract(sample, acc, index)
		for i, word := range key {
			sum.Add(sum, product(sample[i], word))
		}
		require.Equal(f.t, []T{want, body[index]}, []T{f.modulo(sum), sample[len(key)]}, "%v, index %d", f, index)
		require.LessOrEqual(f.t, uint64(slices.Max(sample)), f.q-1)
	}
	f.same(before, acc)
}

// switched is the definition of a switch, for a mask of whole polynomials.
func (f *fixture[T]) switched(rows, mask [][]T, body T) []T {
	var weights []T
	for _, words := range mask {
		digits := f.ring.NewVector(f.levels)
		require.NoError(f.t, f.ring.Decompose(digits, f.ring.NewPoly().SetCoeffs(words), f.w))
		ordered := make([]T, f.n*f.levels)
		for l, digit := range digits {
			for i, word := range digit.AppendCoeffs(nil) {
				ordered[i*f.levels+l] = word
			}
		}
		weights = append(weights, ordered...)
	}
	sample := make([]T, len(rows[0]))
	sample[len(sample)-1] = body
	for j := range sample {
		sum := product(sample[j], 1)
		for i, weight := range weights {
			sum.Sub(sum, product(weight, rows[i][j]))
		}
		sample[j] = f.modulo(sum)
	}
	return sample
}

func testSwitch[T zq.Word](f *fixture[T], length int) {
	rng := testutil.Rand(3)
	rows := anyWords[T](rng, f.n*f.rows(), length)
	key := f.plan.NewSwitchKey(rows)
	var batch, want []T
	for range 3 {
		mask, body := f.awkward(rng), T(rng.Uint64())
		batch, want = append(append(batch, slices.Concat(mask...)...), body), append(want, f.switched(rows, mask, body)...)
	}
	for _, count := range []int{0, 1, 3} {
		src, want := batch[:count*len(batch)/3], want[:count*length]
		dst := testutil.Uniform[T](rng, len(want), 0)
		key.Switch(dst, src)
		shared := append(slices.Clone(src), dst...)
		key.Switch(shared[:len(want)], shared[:len(src)])
		f.same([][]T{want, want}, [][]T{dst, shared[:len(want)]}, key, count)
	}
}

func TestSwitchToASampleOfSeveralKernelCalls(t *testing.T) {
	testSwitch(randomFixture[uint32](t, setting{1, 1 << 32, 9, 1, 1, 1}, asm.Best()), 4200)
}

func TestLWEAllocatesNothing(t *testing.T) {
	p, acc := randomFixture[uint32](t, small, asm.Best()).plan, anyWords[uint32](testutil.Rand(1), 2, 8)
	key, sample := p.NewSwitchKey(anyWords[uint32](testutil.Rand(1), 16, 5)), make([]uint32, 9)
	testutil.NoAllocations(t, "Extract and Switch", func() {
		p.Extract(sample, acc, 3)
		key.Switch(sample[:5], sample)
	})
	require.Equal(t, "SwitchKey from dimension 8 to 4", fmt.Sprint(key))
}

func TestWrongSamplesPanicBeforeAWrite(t *testing.T) {
	p := randomFixture[uint32](t, small, asm.Best()).plan
	long := anyWords[uint32](testutil.Rand(1), 3, 20)
	a, b, c, before := long[0][:8], long[1][:8], long[2], clone(long)
	key := p.NewSwitchKey(anyWords[uint32](testutil.Rand(1), 16, 5))
	for message, call := range map[string]func(){
		"Extract: 1 polynomials, want one or more masks and a body": func() { p.Extract(c[:1], polys{a}, 0) },
		"Extract: index 8, want 0 to 7":                             func() { p.Extract(c[:9], polys{a, b}, 8) },
		"Extract: index -1, want 0 to 7":                            func() { p.Extract(c[:9], polys{a, b}, -1) },
		"Extract: the destination has length 8, want 9":             func() { p.Extract(c[:8], polys{a, b}, 0) },
		"Extract: an input has length 7, want 8":                    func() { p.Extract(c[:9], polys{a, b[1:]}, 0) },
		"Extract: the destination and an input start together":      func() { p.Extract(c[:9], polys{a, c[:8]}, 0) },
		"Extract: the destination and an input overlap in part":     func() { p.Extract(c[:9], polys{a, c[8:16]}, 0) },
		"Extract: the Plan has no parameters; make it with New":     func() { new(gadget.Plan[uint32]).Extract(nil, nil, 0) },

		"NewSwitchKey: 3 rows, want 2 for each of one or more inputs": func() { p.NewSwitchKey(polys{a, a, a}) },
		"NewSwitchKey: row 1 has 20 columns, and row 0 has 8":         func() { p.NewSwitchKey(polys{a, c}) },
		"NewSwitchKey: 0 columns, want 1 or more":                     func() { p.NewSwitchKey(polys{nil, nil}) },

		"Switch: the input has length 8, want 9 for each sample":                  func() { key.Switch(c[:5], a) },
		"Switch: the destination has length 5, want 5 for each of 2 samples":      func() { key.Switch(a[:5], c[:18]) },
		"Switch: the destination and an input overlap in part":                    func() { key.Switch(c[8:13], c[:9]) },
		"Switch: the SwitchKey has no parameters; make it with Plan.NewSwitchKey": func() { new(gadget.SwitchKey[uint32]).Switch(nil, nil) },
	} {
		require.Equal(t, "gadget."+message, testutil.PanicMessage(call))
		require.Equal(t, before, long, message)
	}
}
