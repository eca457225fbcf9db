package ring_test

import (
	"testing"

	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/stretchr/testify/require"
)

func TestNewVector(t *testing.T) {
	for _, q := range []uint64{3329, 1 << 13} {
		f := fixture[uint16]{t, newRing[uint16](t, 64, q), 64, q, testutil.Rand(q)}
		require.Empty(t, f.r.NewVector(0))
		require.Contains(t, testutil.PanicMessage(func() { f.r.NewVector(-1) }), "-1 polynomials")

		vector, coeffs := f.r.NewVector(3), [][]uint16{f.uniform(), f.uniform(), f.uniform()}
		for i, p := range vector {
			f.holds(p, make([]uint16, f.n))
			p.SetCoeffs(coeffs[i])
		}
		for range 2 { // the second time, from the transforms that the first has kept
			for i, p := range vector {
				f.holds(f.r.NewPoly().Mul(p, p), testutil.Negacyclic(coeffs[i], coeffs[i], q))
			}
		}

		var kept []*ring.Poly[uint16]
		allocations := func(k int) float64 { return testing.AllocsPerRun(3, func() { kept = f.r.NewVector(k) }) }
		require.Equal(t, allocations(2), allocations(100))
		require.Len(t, kept, 100)
	}
}
