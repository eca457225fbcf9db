package rns_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/rns"
	"github.com/negacyclic/negacyclic/zq"
)

// primesOf returns distinct primes of the given sizes, each the largest that is left.
func primesOf(n int, sizes ...int) []uint64 {
	var primes []uint64
	used := map[int]int{}
	for _, size := range sizes {
		used[size]++
		primes = append(primes, must(zq.Primes(n, size, used[size]))[used[size]-1])
	}
	return primes
}

// A fixture is a ring, with the integers as its model.
type fixture struct {
	*rns.Ring
	t   *testing.T
	rng *rand.Rand
}

func newFixture(t *testing.T, n int, primes []uint64, opts ...rns.Option) fixture {
	return fixture{must(rns.New(n, primes, opts...)), t, testutil.Rand(uint64(n))}
}

// eachRing runs test on every back end, for sizes around a vector's width and
// primes of every class.
func eachRing(t *testing.T, test func(f fixture)) {
	shapes := []struct {
		n      int
		primes []uint64
	}{
		{1, []uint64{3, 1<<64 - 59, 5}},
		{2, []uint64{5}},
		{4, primesOf(4, 64, 64, 64)},
		{8, primesOf(8, 5, 63, 31)},
		{16, primesOf(16, 61)},
		{32, primesOf(32, 55, 45, 45, 56)},
		{64, primesOf(64, 12, 64, 46, 50, 47, 62, 13, 51, 61)},
	}
	if testing.Short() {
		shapes = append(shapes[:1], shapes[5])
	}
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		for _, s := range shapes {
			t.Run(fmt.Sprintf("n=%d", s.n), func(t *testing.T) { test(newFixture(t, s.n, s.primes, rns.WithBackend(backend))) })
		}
	})
}

func (f fixture) sub(primes []uint64) fixture { return fixture{must(f.Subring(primes)), f.t, f.rng} }

// integers are coefficients in the model.
type integers []*big.Int

func (a integers) each(f func(z, x *big.Int) *big.Int) integers {
	result := make(integers, len(a))
	for i, x := range a {
		result[i] = f(new(big.Int), x)
	}
	return result
}

func (a integers) mod(q *big.Int) integers {
	return a.each(func(z, x *big.Int) *big.Int { return z.Mod(x, q) })
}

func (a integers) times(s *big.Int) integers {
	return a.each(func(z, x *big.Int) *big.Int { return z.Mul(x, s) })
}

// over divides by d, and rounds half up.
func (a integers) over(d *big.Int) integers {
	return a.each(func(z, x *big.Int) *big.Int { return z.Div(z.Add(z.Lsh(x, 1), d), new(big.Int).Lsh(d, 1)) })
}

func (a integers) centred(q *big.Int) integers { return a.plus(a.over(q).times(q).negated()) }

func (a integers) negated() integers { return a.each((*big.Int).Neg) }

func (a integers) plus(b integers) integers {
	sum := make(integers, len(a))
	for i := range a {
		sum[i] = new(big.Int).Add(a[i], b[i])
	}
	return sum
}

// moved sends X^i to X^to(i), where X^N is -1.
func (a integers) moved(to func(i int) int) integers {
	result := make(integers, len(a))
	for i, x := range a {
		if to(i)&len(a) != 0 {
			x = new(big.Int).Neg(x)
		}
		result[to(i)&(len(a)-1)] = x
	}
	return result
}

func (a integers) product(b integers) integers {
	sum := a.times(new(big.Int))
	for k, s := range b {
		sum = sum.plus(a.times(s).moved(func(i int) int { return i + k }))
	}
	return sum
}

// residues returns a row for each modulus.
func (a integers) residues(moduli ...uint64) (words []uint64) {
	for _, q := range moduli {
		for _, x := range a.mod(modulus(q)) {
			words = append(words, x.Uint64())
		}
	}
	return words
}

// modulus returns q, where 0 is 2^64.
func modulus(q uint64) *big.Int {
	return new(big.Int).Add(new(big.Int).SetUint64(q-1), big.NewInt(1))
}

func (f fixture) uniform() integers {
	return make(integers, f.N()).each(func(z, _ *big.Int) *big.Int {
		for range len(f.Primes()) + 1 {
			z.Lsh(z, 64).Add(z, new(big.Int).SetUint64(f.rng.Uint64()))
		}
		return z
	}).mod(f.Q())
}

// around returns coefficients within 2 of x.
func (f fixture) around(x *big.Int) integers {
	return make(integers, f.N()).each(func(z, _ *big.Int) *big.Int { return z.Add(x, big.NewInt(f.rng.Int64N(5)-2)) }).mod(f.Q())
}

// inputs returns coefficients in [0, Q): all 0, all Q-1, near 0, near Q/2, and uniform.
func (f fixture) inputs() []integers {
	all := func(x int64) integers { return slices.Repeat(integers{big.NewInt(x)}, f.N()).mod(f.Q()) }
	return []integers{all(0), all(-1), f.around(new(big.Int)), f.around(new(big.Int).Rsh(f.Q(), 1)), f.uniform()}
}

// words returns the residues of a, with every other one as far above its prime as a word allows.
func (f fixture) words(a integers) []uint64 {
	primes := f.Primes()
	words := a.residues(primes...)
	for i := 0; i < len(words); i += 2 {
		q := primes[i/f.N()]
		words[i] += ^words[i] / q * q
	}
	return words
}

func (f fixture) poly(a integers) *rns.Poly { return f.NewPoly().SetCoeffs(f.words(a)) }

// dirty returns a destination that is not zero.
func (f fixture) dirty() *rns.Poly { return f.poly(f.uniform()) }

func (f fixture) blank() []uint64 { return slices.Repeat([]uint64{1<<64 - 1}, f.N()*len(f.Primes())) }

// holds also compares with Equal, which would see a value left as q in place of 0.
func (f fixture) holds(want integers, p *rns.Poly) {
	f.t.Helper()
	f.are(want, p.AppendCoeffs(nil))
	require.True(f.t, p.Equal(f.poly(want)))
}

func (f fixture) are(want integers, words []uint64) {
	f.t.Helper()
	require.Equal(f.t, want.residues(f.Primes()...), words)
}
