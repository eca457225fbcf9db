package wide_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/wide"
	"github.com/stretchr/testify/require"
)

func BenchmarkRing(b *testing.B) {
	for _, c := range []struct {
		name string
		n    int
		q    *big.Int
	}{{"2^128", 2048, near(128, 0)}, {"bn254", 4096, bn254}, {"2^1024", 16384, near(1024, 0)}, {"2^4096-1", 4096, near(4096, -1)}} {
		r, err := wide.New(c.n, c.q)
		require.NoError(b, err)
		rng := testutil.Rand(1)
		words := func() []uint64 { return testutil.Uniform[uint64](rng, c.n*r.Words(), 0) }
		dst, x, y, signed := words(), words(), words(), make([]int64, c.n)
		p, a, secret := r.NewPoly(), r.NewPoly().SetCoeffs(x), r.NewPoly()
		require.NoError(b, secret.SetSmall(signed, 1))
		run := func(name string, work func()) {
			b.Run(fmt.Sprintf("q=%s,n=%d/%s", c.name, c.n, name), func(b *testing.B) {
				for b.Loop() {
					work()
				}
			})
		}
		run("MulCoeffs", func() { r.MulCoeffs(dst, x, y) })
		run("SetAndMul", func() { p.SetCoeffs(y).Mul(p, a) })
		run("SetAndMulSmall", func() { p.SetCoeffs(y).Mul(p, secret) })
		run("Mul", func() { p.Mul(a, a) })
		run("SetCoeffs", func() { p.SetCoeffs(y) })
		run("SetSigned", func() { p.SetSigned(signed) })
		run("Add", func() { p.Add(p, a) })
		run("MulScalar", func() { p.MulScalar(a, 3) })
		run("MulMonomial", func() { p.MulMonomial(a, c.n/2) })
		run("Round", func() { _ = r.Round(dst[:c.n], x, big.NewInt(65537)) })
	}
}
