package crt

import (
	"encoding/binary"
	"math/big"
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/check"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/internal/vec"
	"github.com/stretchr/testify/require"
)

// Moduli that need one, two and three primes, centred or not.
var moduli = []uint64{2, 17, 998244353, 1 << 32, 4503599627370486, 1<<64 - 1, 0}

// strains returns edge inputs, the largest centred ones, and unreduced ones.
func strains(n int, q uint64) [][]uint64 {
	rng := testutil.Rand(q + uint64(n))
	return append(testutil.Edges[uint64](rng, n, q)[1:], slices.Repeat([]uint64{(q-1)/2 + 1}, n),
		slices.Repeat([]uint64{^uint64(0)}, n), testutil.Uniform[uint64](rng, n, 0))
}

func TestMul(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		for i, q := range moduli {
			if testing.Short() && i%3 != int(backend)%3 {
				continue
			}
			m := vec.New[uint64](q, backend)
			for _, size := range [][2]int{{1, 1}, {37, maxSchoolbook}, {2100, 2}, {maxSchoolbook + 1, 40}, {32, 33}, {33, 33}, {64, 64}, {20, 700}, {130, 130}} {
				as, bs := strains(size[0], q), strains(size[1], q)
				for j, a := range as {
					b := bs[j]
					require.Equal(t, testutil.Schoolbook(a, b, q), Mul(a, b, m), "q = %d, %v", q, size)
					if len(a) == len(b) {
						require.Equal(t, testutil.Schoolbook(a, a, q), Mul(a, a, m), "q = %d, %v", q, size)
						require.Equal(t, testutil.Cyclic(a, b, q), MulCyclic(a, b, m), "q = %d, %v", q, size)
					}
				}
				require.Equal(t, [2][][]uint64{strains(size[0], q), strains(size[1], q)}, [2][][]uint64{as, bs})
			}
		}
	})
}

// Small products choose few blocks, so this forces the cuts of large ones on them.
func TestEveryCut(t *testing.T) {
	const n = smallestCut
	rng, m := testutil.Rand(1), newModulus(vec.New[uint64](0, asm.Best()), Choose(0x1p180))
	lengths := []int{1, 2, 31, 32, 33, 63, 64, 65, 97, 200}
	for i, long := range lengths {
		for _, short := range lengths[:i+1] {
			a := testutil.Uniform[uint64](rng, long, 0)
			cuts := []cut{newCut(n, long, short, n/2, n/2)}
			if short < n {
				cuts = append(cuts, newCut(n, long, short, n-short+1, short))
			}
			for _, c := range cuts {
				for _, b := range [][]uint64{a[:short], testutil.Uniform[uint64](rng, short, 0)} {
					var got []uint64
					v := convolution{m.basis, a, b, nil, c}
					v.run(asm.Best(), func(at, count int, rows []uint64, stride int) {
						require.Len(t, got, at)
						got = append(got, make([]uint64, count)...)
						m.reconstruct(got[at:], rows, stride)
					})
					require.Equal(t, testutil.Schoolbook(a, b, 0), got, "%d by %d in %+v", long, short, c)
				}
			}
		}
	}
}

func TestCutsFitAndTakeLinearSpace(t *testing.T) {
	for long := 1; long < 1<<27; long += long/3 + 1 {
		for short := 1; short <= long; short += short/2 + 1 {
			c := cheapestCut(long, short, check.MaxN)
			require.NoError(t, check.Size(c.n))
			require.LessOrEqual(t, c.step+c.shortWords-1, c.n)
			require.LessOrEqual(t, c.shortBlocks, c.longBlocks)
			require.LessOrEqual(t, (2+2*c.shortBlocks)*c.n, 8*(long+short)+4*smallestCut)
		}
	}
}

func natural(words []uint64) *big.Int {
	var bytes []byte
	for _, word := range slices.Backward(words) {
		bytes = binary.BigEndian.AppendUint64(bytes, word)
	}
	return new(big.Int).SetBytes(bytes)
}

func TestMulNatural(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		for _, size := range [][2]int{{1, 1}, {2, 90}, {300, 300}, {511, 520}, {3000, 100}} {
			bs := strains(size[1], 0)
			for i, a := range strains(size[0], 0) {
				got := make([]uint64, size[0]+size[1])
				MulNatural(got, a, bs[i], backend)
				require.Zero(t, new(big.Int).Mul(natural(a), natural(bs[i])).Cmp(natural(got)), size)
			}
		}
	})
}

func TestWorkspacesComeBackCleared(t *testing.T) {
	a := testutil.Uniform[uint64](testutil.Rand(1), 256, 0)
	for _, m := range []*vec.Modulus[uint64]{vec.New[uint64](1000, asm.Best()), vec.New[uint64](0, asm.Best())} {
		Mul(a, a[:100], m)
		Mul(a, a, m)
		MulCyclic(a, a, m)
	}
	for class := range 16 {
		w := borrow(1 << class)
		require.Zero(t, slices.Max(w.words[:cap(w.words)]), class)
	}
}
