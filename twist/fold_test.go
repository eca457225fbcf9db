package twist_test

import (
	"math"
	"math/cmplx"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/twist"
)

// The image of f, at a root y of Y^(N/2)-1, is f at e^(iπ/N)·y.
func TestFoldKeepsValues(t *testing.T) {
	for n := 2; n <= 128; n *= 2 {
		fold, err := twist.NewFold(n)
		require.NoError(t, err)
		rng, f, image := testutil.Rand(uint64(n)), make([]float64, n), make([]complex128, n/2)
		for i := range f {
			f[i] = rng.NormFloat64()
		}
		fold.Apply(image, f)
		turn := func(halfTurns int) complex128 { return cmplx.Rect(1, math.Pi*float64(halfTurns%(2*n))/float64(n)) }
		for k := range image {
			var want, got complex128
			for j, x := range f {
				want += complex(x, 0) * turn((4*k+1)*j)
			}
			for j, z := range image {
				got += z * turn(4*k*j)
			}
			require.Less(t, cmplx.Abs(got-want), 1e-12)
		}
		back := make([]float64, n)
		fold.Undo(back, image)
		require.InDeltaSlice(t, f, back, 1e-14)
	}
}
