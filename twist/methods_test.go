package twist_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/conv"
	"github.com/negacyclic/negacyclic/fft"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/ntt"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/twist"
	"github.com/negacyclic/negacyclic/zq"
)

// A problem is two polynomials with small coefficients that are not negative, so
// that they read the same as integers and modulo q.
type problem struct {
	testing.TB
	n       int
	q       uint64
	a, b    []uint64
	backend asm.Backend
}

func newProblem(t testing.TB, n int, backend asm.Backend) problem {
	primes, err := zq.Primes(n, 50, 1)
	require.NoError(t, err)
	rng := testutil.Rand(uint64(n))
	return problem{t, n, primes[0], testutil.Uniform[uint64](rng, n, 1<<13), testutil.Uniform[uint64](rng, n, 1<<13), backend}
}

// A solver multiplies in its own types. Result then gives the product modulo q,
// where 0 is 2^64.
type solver struct {
	multiply func()
	result   func() []uint64
	q        uint64
}

var methods = []struct {
	name    string
	prepare func(problem) solver
}{
	{"merged-twist", mergedTwist},
	{"explicit-twist", explicitTwist},
	{"doubling", doubling},
	{"merged-fold", mergedFold},
	{"explicit-fold", explicitFold},
	{"auxiliary-2^32", auxiliary[uint32]},
	{"auxiliary-2^64", auxiliary[uint64]},
	{"conv", plainProduct},
	{"schoolbook", schoolbook},
}

func convert[D, S zq.Word | int64 | float64](src []S) []D {
	dst := make([]D, len(src))
	for i, x := range src {
		dst[i] = D(x)
	}
	return dst
}

func modular[T zq.Word](dst []T, q uint64, multiply func()) solver {
	return solver{multiply, func() []uint64 { return convert[uint64](dst) }, q}
}

func mergedTwist(p problem) solver {
	r, err := ring.New[uint64](p.n, p.q, ring.WithBackend(p.backend))
	require.NoError(p, err)
	dst := make([]uint64, p.n)
	return modular(dst, p.q, func() { r.MulCoeffs(dst, p.a, p.b) })
}

// viaCyclic multiplies between two maps, modulo X^length-1.
func viaCyclic(p problem, length int, enter, leave func(dst, src []uint64)) solver {
	plan, err := ntt.NewCyclic[uint64](length, p.q, ntt.WithBackend(p.backend))
	require.NoError(p, err)
	x, y, dst := make([]uint64, length), make([]uint64, length), make([]uint64, p.n)
	return modular(dst, p.q, func() {
		enter(x, p.a)
		enter(y, p.b)
		plan.Forward(x, x)
		plan.Forward(y, y)
		plan.Mul(x, x, y)
		plan.Inverse(x, x)
		leave(dst, x)
	})
}

func explicitTwist(p problem) solver {
	psi, err := twist.Root(p.n, p.q)
	require.NoError(p, err)
	t, err := twist.New[uint64](p.n, p.q, psi)
	require.NoError(p, err)
	return viaCyclic(p, p.n, t.Apply, t.Undo)
}

func doubling(p problem) solver {
	d, err := twist.NewDoubling[uint64](p.n, p.q)
	require.NoError(p, err)
	return viaCyclic(p, 2*p.n, d.Apply, d.Halve)
}

// overIntegers gives multiply the operands as T, and rounds and reduces its result.
func overIntegers[T int64 | float64](p problem, multiply func(dst, a, b []T)) solver {
	dst, a, b := make([]T, p.n), convert[T](p.a), convert[T](p.b)
	return solver{func() { multiply(dst, a, b) }, func() (residues []uint64) {
		for _, x := range dst {
			residues = append(residues, uint64(int64(math.Round(float64(x)))+int64(p.q))%p.q)
		}
		return residues
	}, p.q}
}

func mergedFold(p problem) solver {
	r, err := fft.NewRing(p.n, fft.WithBackend(p.backend))
	require.NoError(p, err)
	return overIntegers(p, func(dst, a, b []int64) {
		if err := r.MulExact(dst, a, b); err != nil {
			p.Fatal(err)
		}
	})
}

func explicitFold(p problem) solver {
	fold, err := twist.NewFold(p.n)
	require.NoError(p, err)
	plan, err := fft.New(p.n/2, fft.WithBackend(p.backend))
	require.NoError(p, err)
	x, y := make([]complex128, p.n/2), make([]complex128, p.n/2)
	return overIntegers(p, func(dst, a, b []float64) {
		fold.Apply(x, a)
		fold.Apply(y, b)
		plan.Forward(x, x)
		plan.Forward(y, y)
		for i := range x {
			x[i] *= y[i]
		}
		plan.Inverse(x, x)
		fold.Undo(dst, x)
	})
}

// auxiliary multiplies modulo the word's own power of two, which has no roots.
func auxiliary[T zq.Word](p problem) solver {
	r, err := ring.NewPow2[T](p.n, ct.Width[T](), ring.WithBackend(p.backend))
	require.NoError(p, err)
	dst, a, b := make([]T, p.n), convert[T](p.a), convert[T](p.b)
	return modular(dst, uint64(^T(0))+1, func() { r.MulCoeffs(dst, a, b) })
}

// plainProduct times the product in Z_q[X], always on the best back end, and
// leaves its reduction modulo X^N+1 to the result.
func plainProduct(p problem) solver {
	var product []uint64
	var err error
	return solver{func() { product, err = conv.Mul(p.a, p.b, p.q) }, func() []uint64 {
		require.NoError(p, err)
		return testutil.Remainder(product, p.n, p.q-1, p.q)
	}, p.q}
}

// schoolbook reduces nothing, which is the most that can be said for it.
func schoolbook(p problem) solver {
	return overIntegers(p, func(dst, a, b []int64) {
		clear(dst)
		for i, x := range a {
			for j, y := range b[:p.n-i] {
				dst[i+j] += x * y
			}
			for j, y := range b[p.n-i:] {
				dst[j] -= x * y
			}
		}
	})
}

func TestMethodsAgree(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		for n := 2; n <= 512; n *= 2 {
			random := newProblem(t, n, backend)
			largest := random
			largest.a = slices.Repeat([]uint64{1 << 17}, n)
			largest.b = largest.a
			for _, p := range []problem{random, largest} {
				want := map[uint64][]uint64{}
				for _, method := range methods {
					s := method.prepare(p)
					s.multiply()
					if want[s.q] == nil {
						want[s.q] = testutil.Negacyclic(p.a, p.b, s.q)
					}
					require.Equal(t, want[s.q], s.result(), "%s at N = %d", method.name, n)
				}
			}
		}
	})
}

// BenchmarkMethods names its results for benchstat -col /n -row /method.
func BenchmarkMethods(b *testing.B) {
	for _, n := range []int{16, 256, 2048, 16384} {
		for _, method := range methods {
			b.Run(fmt.Sprintf("n=%d/method=%s", n, method.name), func(b *testing.B) {
				s := method.prepare(newProblem(b, n, asm.Best()))
				s.multiply() // some tables are built at first use
				b.ReportAllocs()
				for b.Loop() {
					s.multiply()
				}
			})
		}
	}
}
