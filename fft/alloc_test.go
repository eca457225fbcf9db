//go:build !race

package fft_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/testutil"
)

// The race detector makes sync.Pool drop what it holds, hence the build tag.
func TestNoAllocations(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		for _, n := range []int{1, 8, 2048} {
			r, plan := newRing(t, n, backend), newPlan(t, n, backend)
			p := r.NewPoly()
			var err error
			require.Zero(t, testing.AllocsPerRun(10, func() {
				// These stay on the stack unless a call lets them escape.
				c, integers, z := new([2048]float64)[:n], new([2048]int64)[:n], new([2048]complex128)[:n]
				plan.Forward(z, z)
				plan.Inverse(z, z)
				r.MulCoeffs(c, c, c)
				err = r.MulExact(integers, integers, integers)
				p.Clear().SetSigned(integers).SetCoeffs(c).Set(p).Add(p, p).Sub(p, p).Mul(p, p).MulAdd(p, p).AppendCoeffs(c[:0])
				narrow, wide := new([2048]uint32)[:n], new([2048]uint64)[:n]
				p.SetUint32(narrow).AppendUint32(narrow[:0])
				p.SetUint64(wide).AppendUint64(wide[:0])
			}), r)
			require.NoError(t, err)
		}
	})
}
