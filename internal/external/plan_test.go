package external

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/internal/vec"
)

// The tests of package gadget check the results. These check how they come about.

const testN = 256

// squareMatrix has two inputs and two columns of zeros, for q = 2^bits.
func squareMatrix(bits, w, levels int, rounded bool, backend asm.Backend) (*Plan[uint64], *Matrix[uint64]) {
	p := New(Config[uint64]{
		N: testN, Arithmetic: vec.New[uint64](1<<bits, backend), Rounded: rounded,
		Gadget: vec.Gadget{Width: w, Count: levels, Dropped: bits - w*levels},
	})
	return p, p.NewMatrix(2, 2, func([]uint64, int, int) {})
}

// These take one, two and three auxiliary primes, of every size.
var decompositions = []struct{ bits, w, levels, primes int }{
	{20, 7, 2, 1}, {32, 5, 1, 1}, {32, 9, 1, 1}, {32, 10, 3, 2}, {64, 18, 1, 2}, {64, 23, 1, 2}, {64, 30, 2, 3},
}

func TestProductsAreFusedOnAmd64(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		if !kernel.Allows(int(backend), kernel.AVX2) {
			t.Skip("other back ends need not fuse")
		}
		for _, d := range decompositions {
			_, exact := squareMatrix(d.bits, d.w, d.levels, false, backend)
			require.IsType(t, new(fusedExact[uint64]), exact.product, d)
			require.Len(t, exact.product.(*fusedExact[uint64]).values, 4*d.levels*d.primes*testN, d)
			_, rounded := squareMatrix(d.bits, d.w, d.levels, true, backend)
			require.IsType(t, new(fusedFFT[uint64]), rounded.product, d)
			require.Len(t, rounded.product.(*fusedFFT[uint64]).values, 4*d.levels*testN, d)
		}
	})
}

// Gather gets numbers out to the limit of its basis, as the least and the greatest
// residues that 52 bits hold, under garbage.
func TestGatherAtTheEndsOfItsRange(t *testing.T) {
	if !slices.Contains(asm.Backends(), asm.AVX512IFMA) {
		t.Skip("only IFMA has the kernel")
	}
	for _, d := range decompositions {
		_, m := squareMatrix(d.bits, d.w, d.levels, false, asm.AVX512IFMA)
		moduli, whole := m.product.(*fusedExact[uint64]).moduli, big.NewInt(1)
		for _, c := range moduli.channels {
			whole.Mul(whole, new(big.Int).SetUint64(c.arithmetic.Q()))
		}
		limit := new(big.Int).Rsh(new(big.Int).Mul(whole, big.NewInt(1<<10-1)), 11)
		rows, want, got := make([]uint64, d.primes*(testN+rowGap)), make([]uint64, testN), make([]uint64, testN)
		for at := range want {
			number := new(big.Int).Sub(limit, big.NewInt(int64(at)))
			if at%2 == 1 {
				number.Neg(number)
			}
			want[at] = new(big.Int).And(number, new(big.Int).SetUint64(1<<d.bits-1)).Uint64()
			for i, c := range moduli.channels {
				p := new(big.Int).SetUint64(c.arithmetic.Q())
				y := new(big.Int).ModInverse(new(big.Int).Div(whole, p), p)
				residue := y.Mod(y.Mul(y, number), p).Uint64()
				if at>>(1+i)&1 == 1 {
					residue += (1<<52-1-residue)/p.Uint64()*p.Uint64() + 0xABC<<52
				}
				rows[i*(testN+rowGap)+at] = residue
			}
		}
		moduli.gather(kernel.Start(got), kernel.Start(rows), nil, kernel.Address(&moduli.gatherArgs), testN, 0, 0)
		require.Equal(t, want, got, d)
	}
}

func TestAWorkspaceIsReturnedClear(t *testing.T) {
	p, m := squareMatrix(64, 23, 1, false, asm.Best())
	w, words := p.borrow(m.product.room()), testutil.Uniform[uint64](testutil.Rand(1), testN, 0)
	m.product.run([][]uint64{make([]uint64, testN), make([]uint64, testN)}, [][]uint64{words, words}, step{work: *w})
	used := w.words[:cap(w.words)]
	require.NotZero(t, slices.Max(used))
	p.release(w)
	require.Zero(t, slices.Max(used))
}
