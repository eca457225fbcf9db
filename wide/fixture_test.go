package wide_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/wide"
	"github.com/stretchr/testify/require"
)

// near returns 2^k + offset.
func near(k int, offset int64) *big.Int {
	return new(big.Int).Add(new(big.Int).Lsh(big.NewInt(1), uint(k)), big.NewInt(offset))
}

// bn254 is the scalar field of that curve.
var bn254, _ = new(big.Int).SetString("21888242871839275222246405745257275088548364400416034343698204186575808495617", 10)

// moduli are small, beside a word's end, or have a leading word that misleads a division.
func moduli() []*big.Int {
	list := []*big.Int{big.NewInt(2), big.NewInt(3), big.NewInt(1000), near(63, 1), near(100, 0), near(255, -19), bn254,
		new(big.Int).Add(near(191, 0), near(128, -1)), near(520, -2)}
	for _, k := range []int{64, 128, 192} {
		list = append(list, near(k, -1), near(k, 0), near(k, 1))
	}
	return list
}

// A fixture is a ring, and the same arithmetic in math/big.
type fixture struct {
	*testing.T
	r   *wide.Ring
	n   int
	q   *big.Int
	rng *rand.Rand
}

func newFixture(t *testing.T, n int, q *big.Int, opts ...wide.Option) fixture {
	r, err := wide.New(n, q, opts...)
	require.NoError(t, err)
	return fixture{t, r, n, q, testutil.Rand(uint64(n + q.BitLen()))}
}

// everyRing runs test at a size that only portable code serves, and at one for kernels on
// each of the back ends.
func everyRing(t *testing.T, backends []asm.Backend, test func(f fixture)) {
	for i, q := range moduli() {
		if testing.Short() && i%4 != 0 {
			continue
		}
		run := func(n int, backend asm.Backend) {
			t.Run(fmt.Sprintf("%v,n=%d,q=%d", backend, n, i), func(t *testing.T) { test(newFixture(t, n, q, wide.WithBackend(backend))) })
		}
		run(1<<(i%4), asm.Portable)
		for _, backend := range backends {
			if backend == asm.AVX2 || testing.Short() && backend == asm.NEON {
				run(16, backend)
			} else if backend != asm.Portable {
				run(32, backend)
			}
		}
	}
}

func (f fixture) each(value func(i int) *big.Int) []*big.Int {
	values := make([]*big.Int, f.n)
	for i := range values {
		values[i] = value(i)
	}
	return values
}

// reduced is each, modulo q.
func (f fixture) reduced(value func(i int) *big.Int) []*big.Int {
	return f.each(func(i int) *big.Int { return new(big.Int).Mod(value(i), f.q) })
}

// anyWords returns numbers that fill the ring's words.
func (f fixture) anyWords() []*big.Int {
	return testutil.Integers(testutil.Uniform[uint64](f.rng, f.n*f.r.Words(), 0), f.r.Words())
}

// inputs returns all q-1, all ones, a mix of extremes, and any words.
func (f fixture) inputs() [][]*big.Int {
	top, ones, half := new(big.Int).Sub(f.q, big.NewInt(1)), near(64*f.r.Words(), -1), new(big.Int).Rsh(f.q, 1)
	extremes := []*big.Int{new(big.Int), big.NewInt(1), top, ones, half, new(big.Int).Sub(top, half), new(big.Int).And(f.q, ones)}
	return [][]*big.Int{
		slices.Repeat([]*big.Int{top}, f.n), slices.Repeat([]*big.Int{ones}, f.n),
		f.each(func(int) *big.Int { return extremes[f.rng.IntN(len(extremes))] }), f.anyWords(),
	}
}

func (f fixture) words(a []*big.Int) []uint64 { return testutil.LongWords(a, f.r.Words()) }

func (f fixture) poly(a []*big.Int) *wide.Poly { return f.r.NewPoly().SetCoeffs(f.words(a)) }

func (f fixture) product(a, b []*big.Int) []*big.Int { return testutil.LongNegacyclic(a, b, f.q) }

func (f fixture) sum(a, b []*big.Int) []*big.Int {
	return f.reduced(func(i int) *big.Int { return new(big.Int).Add(a[i], b[i]) })
}

// holds wants p to be congruent to want, both as it is read and as a factor.
func (f fixture) holds(p *wide.Poly, want []*big.Int, what string) {
	words := f.words(f.reduced(func(i int) *big.Int { return want[i] }))
	f.equal(words, p.AppendCoeffs(nil), what)
	one := f.r.NewPoly().SetCoeffs(append([]uint64{1}, make([]uint64, len(words)-1)...))
	f.equal(words, one.Mul(p, one).AppendCoeffs(nil), what+", as a factor")
}

func (f fixture) equal(want, got []uint64, what string) {
	if !slices.Equal(want, got) {
		f.Fatalf("%s in %v on %v: got %.8x…, want %.8x…", what, f.r, f.r.Backend(), got[:min(8, len(got))], want[:min(8, len(want))])
	}
}

func signedIntegers(c []int64) (integers []*big.Int) {
	for _, x := range c {
		integers = append(integers, big.NewInt(x))
	}
	return integers
}
