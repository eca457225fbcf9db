package ring_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/zq"
)

func TestSlots(t *testing.T) { everyRing(t, testSlots[uint16], testSlots[uint32], testSlots[uint64]) }

func testSlots[T zq.Word](f fixture[T]) {
	coeffs := f.uniform()
	p := f.poly(coeffs)
	require.Contains(f, testutil.PanicMessage(func() { _ = p.SetSlots(make([]T, f.n+1)) }), "ring.SetSlots")
	slots, err := p.AppendSlots([]T{7})
	if f.q%uint64(2*f.n) != 1 || !zq.IsPrime(f.q) {
		require.ErrorIs(f, err, ring.ErrNoTransform)
		require.Equal(f, []T{7}, slots)
		require.ErrorIs(f, p.SetSlots(coeffs), ring.ErrNoTransform)
		f.holds(p, coeffs)
		return
	}
	require.NoError(f, err)
	require.Equal(f, append([]T{7}, f.slotsOf(coeffs)...), slots)

	for _, words := range f.inputs() {
		require.NoError(f, p.SetSlots(words))
		slots, _ = p.AppendSlots(slots[:0])
		require.Equal(f, f.reduced(words), slots)
		f.holds(p, p.AppendCoeffs(nil))
	}
	testutil.NoAllocations(f.T, "slots", func() { _ = p.SetSlots(slots); _, _ = p.AppendSlots(slots[:0]) })

	if half := f.n / 2; half > 0 {
		require.NoError(f, p.Automorphism(p, -5))
		moved, _ := p.AppendSlots(nil)
		require.Equal(f, slices.Concat(slots[half+1:], slots[half:half+1], slots[1:half], slots[:1]), moved)
	}
}

// slotsOf evaluates at ψ^(5^j) and at its inverse, by Horner's rule.
func (f fixture[T]) slotsOf(coeffs []T) []T {
	powers, slots := []uint64{1}, make([]T, f.n)
	for i := range 2 * f.n {
		powers = append(powers, testutil.MulAdd(powers[i], uint64(f.r.Root()), 0, f.q))
	}
	at := func(x uint64) (value T) {
		for _, c := range slices.Backward(coeffs) {
			value = T(testutil.MulAdd(uint64(value), x, uint64(c), f.q))
		}
		return value
	}
	for j, k := 0, 1; 2*j < f.n; j, k = j+1, 5*k%(2*f.n) {
		slots[j], slots[f.n/2+j] = at(powers[k]), at(powers[2*f.n-k])
	}
	return slots
}
