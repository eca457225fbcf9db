package fft_test

import (
	"math"
	"math/cmplx"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/fft"
	"github.com/negacyclic/negacyclic/internal/testutil"
)

func TestSlotsAreValuesAtPowersOfFive(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		for _, n := range sizes(512)[1:] {
			r, slots, roots := newRing(t, n, backend), points(testutil.Rand(1), n/2), make([]complex128, 2*n)
			for i := range roots {
				roots[i] = cmplx.Rect(1, math.Pi*float64(i)/float64(n))
			}
			p := r.NewPoly().SetSlots(slots)
			coeffs := p.AppendCoeffs(nil)
			decoded := r.NewPoly().SetCoeffs(coeffs).AppendSlots([]complex128{7})
			require.Len(t, decoded, 1+n/2)
			require.Equal(t, complex(7, 0), decoded[0])
			for j, k := 0, 1; j < n/2; j, k = j+1, 5*k%(2*n) {
				var value complex128
				for i, c := range coeffs {
					value += complex(c, 0) * roots[i*k%(2*n)]
				}
				require.Less(t, cmplx.Abs(value-slots[j]), 1e-13, "N = %d, slot %d", n, j)
				require.Less(t, cmplx.Abs(value-decoded[1+j]), 1e-13, "N = %d, slot %d", n, j)
			}
			testutil.NoAllocations(t, "slots", func() { p.SetSlots(slots).AppendSlots(decoded[:0]) })
		}
	})
}

func TestSlotsRefuseMisuse(t *testing.T) {
	slots := []complex128{1, 2i}
	p, constant := newRing(t, 4, asm.Best()).NewPoly().SetSlots(slots), newRing(t, 1, asm.Best()).NewPoly()
	require.Contains(t, testutil.PanicMessage(func() { p.SetSlots(make([]complex128, 4)) }), "fft.SetSlots")
	require.Contains(t, testutil.PanicMessage(func() { p.SetSlots(nil) }), "fft.SetSlots")
	require.Equal(t, slots, p.AppendSlots(nil))
	require.Contains(t, testutil.PanicMessage(func() { constant.SetSlots(nil) }), "has no slots")
	require.Contains(t, testutil.PanicMessage(func() { constant.AppendSlots(nil) }), "has no slots")
	require.Contains(t, testutil.PanicMessage(func() { new(fft.Poly).AppendSlots(nil) }), "has no ring")
}
