package fft_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/testutil"
)

func TestProductsOfWords(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		for _, n := range sizes(256) {
			r, rng := newRing(t, n, backend), testutil.Rand(1)
			small := uniform(rng, n, 8)
			factor := r.NewPoly().SetSigned(small)

			narrow, smallWords := testutil.Uniform[uint32](rng, n, 0), make([]uint32, n)
			for i, x := range small {
				smallWords[i] = uint32(x)
			}
			p := r.NewPoly().SetUint32(narrow)
			require.InDelta(t, int32(narrow[0]), p.AppendCoeffs(nil)[0], 0.01, "centred")
			require.Equal(t, append([]uint32{7}, testutil.Negacyclic(narrow, smallWords, 1<<32)...), p.Mul(p, factor).AppendUint32([]uint32{7}))

			wide := testutil.Uniform[uint64](rng, n, 0)
			bound := 13 * max(math.Log2(float64(n)), 1) * unit * float64(n) * 8 * 0x1p63
			got := p.Mul(p.SetUint64(wide), factor).AppendUint64(nil)
			for i, want := range testutil.Negacyclic(wide, convert[uint64](small), 0) {
				require.InDelta(t, 0, int64(got[i]-want), bound)
			}
		}
	})
}
