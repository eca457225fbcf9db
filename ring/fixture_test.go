package ring_test

import (
	"fmt"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/zq"
	"github.com/stretchr/testify/require"
)

// Moduli of every method, for each word. A q of 0 is 2^64.
var (
	moduli16 = []uint64{2, 3, 17, 3329, 12289, 1 << 13, 40961, 65535, 1 << 16}
	moduli32 = []uint64{6, 97, 8380417, 2145390593, 4293918721, 1<<32 - 1, 1 << 32}
	moduli64 = []uint64{3329, 1<<50 - 16383, 4503599627370486, 1<<61 - 1, 0x1fffffffffe00001, 1<<64 - 1<<32 + 1, 1<<64 - 1, 1 << 32, 0}
)

// A fixture is one ring under test, with its own random numbers.
type fixture[T zq.Word] struct {
	*testing.T
	r   *ring.Ring[T]
	n   int
	q   uint64
	rng *rand.Rand
}

// everyRing runs a test, given once for each word, on every back end and method.
func everyRing(t *testing.T, test16 func(fixture[uint16]), test32 func(fixture[uint32]), test64 func(fixture[uint64])) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		ringsOf(t, backend, moduli16, test16)
		ringsOf(t, backend, moduli32, test32)
		ringsOf(t, backend, moduli64, test64)
	})
}

func ringsOf[T zq.Word](t *testing.T, backend asm.Backend, moduli []uint64, test func(fixture[T])) {
	for i, q := range moduli {
		sizes := []int{1, 2, 4, 8, 16, 32, 64, 256}
		if testing.Short() {
			sizes = sizes[(i+int(backend))%7:][:1]
		}
		for _, n := range sizes {
			t.Run(fmt.Sprintf("uint%d/q=%d/n=%d", ct.Width[T](), q, n), func(t *testing.T) {
				test(fixture[T]{t, newRing[T](t, n, q, ring.WithBackend(backend)), n, q, testutil.Rand(q + uint64(n))})
			})
		}
	}
}

func newRing[T zq.Word](t testing.TB, n int, q uint64, opts ...ring.Option) *ring.Ring[T] {
	r, err := ring.New[T](n, q, opts...)
	if q&(q-1) == 0 {
		r, err = ring.NewPow2[T](n, bits.TrailingZeros64(q), opts...)
	}
	require.NoError(t, err)
	return r
}

func stream(seed byte) *rand.ChaCha8 { return rand.NewChaCha8([32]byte{seed}) }

func (f fixture[T]) uniform() []T { return testutil.Uniform[T](f.rng, f.n, f.q) }

func (f fixture[T]) poly(coeffs []T) *ring.Poly[T] { return f.r.NewPoly().SetCoeffs(coeffs) }

// inputs returns edge cases in [0, q), then unreduced ones.
func (f fixture[T]) inputs() [][]T {
	sparse := f.uniform()
	sparse[0], sparse[f.n/2], sparse[f.n-1] = T(f.q), T(2*f.q-1), ^T(0)
	return append(testutil.Edges[T](f.rng, f.n, f.q), sparse, slices.Repeat([]T{^T(0)}, f.n), testutil.Uniform[T](f.rng, f.n, 0))
}

// combine returns a·s + b mod q, for any words.
func (f fixture[T]) combine(a []T, s uint64, b []T) []T {
	sum := make([]T, f.n)
	for i := range sum {
		sum[i] = T(testutil.MulAdd(uint64(a[i]), s, uint64(b[i]), f.q))
	}
	return sum
}

func (f fixture[T]) reduced(a []T) []T { return f.combine(a, 0, a) }

// holds requires the coefficients of p, and that p is held as any other
// polynomial with those coefficients would be.
func (f fixture[T]) holds(p *ring.Poly[T], want []T) {
	f.Helper()
	if got := p.AppendCoeffs(nil); !slices.Equal(want, got) {
		require.Equal(f, want, got)
	}
	require.True(f, p.Equal(f.poly(want)))
}

func (f fixture[T]) residue(x *big.Int) T { return T(new(big.Int).Mod(x, bigModulus(f.q)).Uint64()) }

// centred returns x mod q in [-q/2, q/2).
func (f fixture[T]) centred(x T) *big.Int {
	q := bigModulus(f.q)
	c := new(big.Int).SetUint64(uint64(x))
	if c.Mod(c, q); new(big.Int).Lsh(c, 1).Cmp(q) >= 0 {
		c.Sub(c, q)
	}
	return c
}

func bigModulus(q uint64) *big.Int {
	below := new(big.Int).SetUint64(q - 1)
	return below.Add(below, big.NewInt(1))
}
