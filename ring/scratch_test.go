package ring

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestScratchVectorsKeepNoSecret(t *testing.T) {
	const n = 16
	for _, q := range []uint64{97, 100} {
		r, err := New[uint16](n, q)
		require.NoError(t, err)
		ones, polys := slices.Repeat([]uint16{1}, 2*n), r.NewVector(2)
		for _, p := range polys {
			p.SetCoeffs(ones[:n])
		}
		packed, _ := r.AppendPackedNTT(nil, polys)
		for name, use := range map[string]func(){
			"MulMatrixCoeffs": func() { r.MulMatrixCoeffs(make([]uint16, n), polys, ones) },
			"AppendPackedNTT": func() { _, _ = r.AppendPackedNTT(nil, polys) },
			"UnpackNTT":       func() { _ = r.UnpackNTT(polys, packed) },
			"a refusal":       func() { _ = r.UnpackNTT(polys, slices.Repeat([]byte{255}, len(packed))) },
		} {
			// Whether or not the pool has kept it, this is the vector that is lent.
			lent := r.borrowVector(3)
			r.vectors.New = func() any { return lent }
			use()
			require.Zero(t, slices.Max(lent.words), name)
		}
	}
}
