package fuzz

import (
	"math/big"
	"math/bits"
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/conv"
	"github.com/negacyclic/negacyclic/fuzz/internal/table"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/ntt"
	"github.com/negacyclic/negacyclic/rns"
	"github.com/negacyclic/negacyclic/zq"
	"github.com/stretchr/testify/require"
)

// FuzzProducts holds every package's product to the schoolbook one.
func FuzzProducts(f *testing.F) {
	fuzz(f, 200, func(in *input) {
		pick(in, ringProduct[uint16], ringProduct[uint32], ringProduct[uint64], planProduct[uint16], planProduct[uint32], planProduct[uint64],
			rnsProduct, plainProduct, integerProduct, foldedProduct)(in)
	})
}

func ringProduct[T zq.Word](in *input) {
	n := in.size(9)
	q := in.modulus(n, ct.Width[T]())
	r := table.NewRing[T](table.Parameters{N: n, Q: q, Backend: in.backend()})
	dst, a, b := aliased(in, make([]T, n), words[T](in, n, q), words[T](in, n, q))
	want := testutil.Negacyclic(a, b, q)

	x, y := r.NewPoly().SetCoeffs(a), r.NewPoly().SetCoeffs(b)
	sum := pick(in, r.NewPoly(), x, y)
	wantSum := sum.AppendCoeffs(nil)
	for i, c := range want {
		wantSum[i] = T(testutil.MulAdd(1, uint64(c), uint64(wantSum[i]), q))
	}
	require.Equal(in, wantSum, sum.MulAdd(x, y).AppendCoeffs(nil), "MulAdd in %v on %v", r, r.Backend())
	require.Equal(in, want, sum.Mul(x.SetCoeffs(a), y.SetCoeffs(b)).AppendCoeffs(nil), "Mul in %v on %v", r, r.Backend())

	r.MulCoeffs(dst, a, b)
	require.Equal(in, want, dst, "MulCoeffs in %v on %v", r, r.Backend())
}

func planProduct[T zq.Word](in *input) {
	n := in.size(9)
	block, order, build, schoolbook := min(n, in.size(3)), 2*n, ntt.New[T], testutil.Negacyclic[T]
	if in.flip() {
		order, build, schoolbook = n, ntt.NewCyclic[T], testutil.Cyclic[T]
	}
	q := in.prime(order/block, ct.Width[T]())
	plan, err := build(n, q, ntt.WithBlockSize(block), ntt.WithBackend(in.backend()))
	require.NoError(in, err)
	dst, a, b := aliased(in, make([]T, n), residues[T](in, n, q), residues[T](in, n, q))
	want := schoolbook(a, b, q)

	plan.Forward(a, a)
	if &a[0] != &b[0] {
		plan.Forward(b, b)
	}
	plan.Mul(dst, a, b)
	plan.Inverse(dst, dst)
	require.Equal(in, want, dst, "q = %d, root of order %d, on %v", q, order/block, plan.Backend())
}

// rnsRing has one to six primes of any sizes.
func rnsRing(in *input, n int) *rns.Ring {
	var primes []uint64
	for range 1 + in.below(6) {
		if q := in.prime(2*n, 64); !slices.Contains(primes, q) {
			primes = append(primes, q)
		}
	}
	r, err := rns.New(n, primes, rns.WithBackend(in.backend()))
	require.NoError(in, err)
	return r
}

func rnsProduct(in *input) {
	n := in.size(7)
	r := rnsRing(in, n)
	var first, second, want []uint64
	for _, q := range r.Primes() {
		first, second = append(first, words[uint64](in, n, q)...), append(second, words[uint64](in, n, q)...)
	}
	dst, a, b := aliased(in, make([]uint64, len(first)), first, second)
	for i, q := range r.Primes() {
		want = append(want, testutil.Negacyclic(a[i*n:][:n], b[i*n:][:n], q)...)
	}

	x := r.NewPoly().SetCoeffs(a)
	for j, c := range x.Mul(x, r.NewPoly().SetCoeffs(b)).Big() {
		require.True(in, c.Sign() >= 0 && c.Cmp(r.Q()) < 0, "Big in %v", r)
		for i, q := range r.Primes() {
			require.Equal(in, want[i*n+j], new(big.Int).Mod(c, new(big.Int).SetUint64(q)).Uint64(), "Mul in %v", r)
		}
	}
	r.MulCoeffs(dst, a, b)
	require.Equal(in, want, dst, "MulCoeffs in %v", r)
}

func plainProduct(in *input) {
	q, length := in.modulus(64, 64), pick(in, 1+in.below(400), in.size(8))
	a := words[uint64](in, length, q)
	b := pick(in, a, words[uint64](in, length, q), words[uint64](in, 1+in.below(400), q))
	plain, cyclic := conv.Mul, conv.MulCyclic
	if q&(q-1) == 0 {
		plain = func(a, b []uint64, q uint64) ([]uint64, error) { return conv.MulPow2(a, b, bits.TrailingZeros64(q)) }
		cyclic = func(a, b []uint64, q uint64) ([]uint64, error) {
			return conv.MulCyclicPow2(a, b, bits.TrailingZeros64(q))
		}
	}
	got, err := plain(a, b, q)
	require.NoError(in, err)
	require.Equal(in, testutil.Schoolbook(a, b, q), got, "q = %d", q)
	if len(a) == len(b) {
		got, err = cyclic(a, b, q)
		require.NoError(in, err)
		require.Equal(in, testutil.Cyclic(a, b, q), got, "cyclic, q = %d", q)
	}
}

// signed returns n integers that fit so many bits.
func signed(in *input, n, length int) []int64 {
	operand := make([]int64, n)
	for i := range operand {
		operand[i] = int64(in.stream.Word()) >> (64 - length)
	}
	return operand
}

func overIntegers(a, b []int64) []*big.Int {
	product := make([]*big.Int, len(a)+len(b)-1)
	for i := range product {
		product[i] = new(big.Int)
	}
	var term big.Int
	for i, x := range a {
		for j, y := range b {
			product[i+j].Add(product[i+j], term.Mul(big.NewInt(x), big.NewInt(y)))
		}
	}
	return product
}

func integerProduct(in *input) {
	a, b := signed(in, 1+in.below(100), 1+in.below(64)), signed(in, 1+in.below(100), 1+in.below(64))
	got, err := conv.MulSigned(a, b)
	require.NoError(in, err)
	require.True(in, slices.EqualFunc(overIntegers(a, b), got, equalInts), "%v times %v is not %v", a, b, got)

	// MulInt leaves short operands to math/big.
	var factors [2]big.Int
	for i := range factors {
		digits := make([]byte, 2*in.below(1<<16))
		in.stream.Bytes(digits)
		if factors[i].SetBytes(digits); in.flip() {
			factors[i].Neg(&factors[i])
		}
	}
	x, y := &factors[0], &factors[in.below(2)]
	require.True(in, equalInts(new(big.Int).Mul(x, y), conv.MulInt(x, y)), "MulInt of %d and %d bits", x.BitLen(), y.BitLen())
}

func equalInts(a, b *big.Int) bool { return a.Cmp(b) == 0 }
