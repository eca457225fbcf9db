package conv

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/stretchr/testify/require"
)

var kept *big.Int

func BenchmarkMulInt(b *testing.B) {
	const limb = 64
	from := transformFrom / wordsPerLimb * limb
	rng := testutil.Rand(1)
	for _, size := range [][2]int{
		{limb, limb}, {1e3, 1e3}, {from - limb, from - limb}, {from, from}, {from, 0}, {from * 13 / 8, 0}, {from * 7 / 4, 0},
		{from, from * 3 / 2}, {from, 10 * from},
		{from, 1e7}, {1e3, 1e7}, {1e5, 1e5}, {1e6, 1e6}, {1e7, 1e7}, {1e7, 0},
	} {
		x, y := randomInt(rng, size[0]/limb*wordsPerLimb), randomInt(rng, size[1]/limb*wordsPerLimb)
		name := fmt.Sprintf("bits=%dx%d", size[0], size[1])
		if size[1] == 0 {
			y, name = x, fmt.Sprintf("bits=%d_squared", size[0])
		}
		b.Run(name, func(b *testing.B) {
			testutil.Race(b, func() { kept = MulInt(x, y) }, testutil.Contestant{Name: "math/big", Work: func() { kept = new(big.Int).Mul(x, y) }})
		})
	}
}

func BenchmarkMul(b *testing.B) {
	for _, q := range []uint64{998244353, 1<<64 - 59} {
		for _, size := range [][2]int{{8, 8}, {100, 100}, {1e4, 1e4}, {1e6, 8}, {1e6, 9}, {1e6, 1e3}, {1 << 20, 1 << 20}} {
			rng := testutil.Rand(q)
			x, y := testutil.Uniform[uint64](rng, size[0], q), testutil.Uniform[uint64](rng, size[1], q)
			b.Run(fmt.Sprintf("q=%d/lengths=%dx%d", q, size[0], size[1]), func(b *testing.B) {
				_, err := Mul(x, y, q)
				require.NoError(b, err)
				for b.Loop() {
					_, _ = Mul(x, y, q)
				}
			})
		}
	}
}

// The peer is the product of a ring that is large enough not to wrap, which allocates nothing.
func BenchmarkMulOnRoots(b *testing.B) {
	const n = 4096
	for _, q := range []uint64{998244353, 1125899906826241, 1<<64 - 1<<32 + 1} {
		r, err := ring.New[uint64](2*n, q)
		require.NoError(b, err)
		rng, dst := testutil.Rand(q), make([]uint64, 2*n)
		x, y := append(testutil.Uniform[uint64](rng, n, q), dst[n:]...), append(testutil.Uniform[uint64](rng, n, q), dst[n:]...)
		b.Run(fmt.Sprint("q=", q), func(b *testing.B) {
			testutil.Race(b, func() { _, _ = Mul(x[:n], y[:n], q) }, testutil.Contestant{Name: "ring", Work: func() { r.MulCoeffs(dst, x, y) }})
		})
	}
}
