package main

import (
	"bytes"
	"io"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/rns"
)

func newSeeded(seed byte, steps ...int) *scheme {
	return must(newScheme(rand.NewChaCha8([32]byte{seed}), steps...))
}

// randomSlots lie on the unit circle, so that their products stay there.
func randomSlots(seed uint64) []complex128 {
	rng, slots := testutil.Rand(seed), make([]complex128, slotCount)
	for i := range slots {
		slots[i] = cmplx.Rect(1, 2*math.Pi*rng.Float64())
	}
	return slots
}

func times(x, y []complex128) []complex128 {
	product := make([]complex128, len(x))
	for i := range product {
		product[i] = x[i] * y[i]
	}
	return product
}

func rotated(x []complex128, step int) []complex128 {
	step = (step%len(x) + len(x)) % len(x)
	return slices.Concat(x[step:], x[:step])
}

// precision returns the bits after the point at which the root mean square error lies.
func precision(want, got []complex128) float64 {
	var sum float64
	for i := range want {
		sum += math.Pow(cmplx.Abs(want[i]-got[i]), 2)
	}
	return -math.Log2(sum/float64(len(want))) / 2
}

func skipIfShort(t *testing.T) {
	if testing.Short() {
		t.Skip("the ring is large")
	}
}

func TestMultiplyAndRotateAtEveryLevel(t *testing.T) {
	skipIfShort(t)
	steps := []int{1, -3, slotCount + 1, 0, slotCount / 2}
	s, want, y := newSeeded(1, steps...), randomSlots(1), randomSlots(2)
	require.Len(t, s.rotations, 3)
	c, fresh := s.encrypt(want), s.encrypt(y)
	require.Less(t, precision(want, newSeeded(2).decrypt(c)), 0.0, "under another secret")
	for level := range depth + 1 {
		step := steps[level%len(steps)]
		want, c = rotated(want, step), s.rotate(c, step)
		require.Greater(t, precision(want, s.decrypt(c)), 30.0, "level %d", c.level)
		if c.level > 0 {
			want, c = times(y, want), s.multiply(fresh, c)
		}
	}
	require.Greater(t, precision(y, s.decrypt(fresh)), 33.0)
	require.Greater(t, precision([]complex128{1e6, 0}, s.decrypt(s.encrypt([]complex128{1e6}))), 28.0)
	large := slices.Repeat([]complex128{1e6i}, slotCount) // a coefficient is beyond an int64
	require.Greater(t, precision(large, s.decrypt(s.encrypt(large))), 28.0)

	require.Contains(t, testutil.PanicMessage(func() { s.multiply(c, fresh) }), "no prime is left")
	require.Contains(t, testutil.PanicMessage(func() { s.rotate(c, 2) }), "no key for a step of 2")
	require.Contains(t, testutil.PanicMessage(func() { s.encrypt(append(y, 0)) }), "8193")
	require.Contains(t, testutil.PanicMessage(func() { s.encrypt([]complex128{cmplx.NaN()}) }), "not finite")
}

// A scheme with no noise, or with randomness used twice, would decrypt just as well.
func TestRandomnessIsFresh(t *testing.T) {
	skipIfShort(t)
	s := newSeeded(1, 1)
	require.True(t, s.secret.Equal(newSeeded(1).secret))
	require.False(t, s.encrypt(nil).a.Equal(s.encrypt(nil).a))

	// Modulo P, a switching key hides zero.
	r, seen := must(s.qp.Subring(s.masking.Primes()[depth+1:])), []*rns.Poly{}
	for _, row := range slices.Concat(s.public.rows, s.relinearization.rows, s.rotations[5].rows) {
		noise := r.NewPoly().Drop(row[0]).MulAdd(row[1].View(r), s.secret.View(r))
		var squares float64
		for _, e := range must(noise.AppendFloats(nil, 1)) {
			squares += e * e
		}
		require.InDelta(t, sigma, math.Sqrt(squares/n), 0.1)
		for _, p := range []*rns.Poly{noise, row[1].View(r)} {
			require.False(t, slices.ContainsFunc(seen, p.Equal))
			seen = append(seen, p)
		}
	}

	_, err := newScheme(bytes.NewReader(make([]byte, 31)))
	require.ErrorIs(t, err, io.ErrUnexpectedEOF)
}

func TestKeysAreSentAtHalfTheirSize(t *testing.T) {
	skipIfShort(t)
	s := newSeeded(1, 1)
	for _, k := range []key{s.public, s.relinearization, s.rotations[5]} {
		var wire bytes.Buffer
		require.NoError(t, k.send(&wire))
		r, count := k.rows[0][0].Ring(), len(k.rows)
		require.Equal(t, len(k.seed)+count*k.rows[0][0].BinarySize(), wire.Len())

		_, err := receiveKey(bytes.NewReader(wire.Bytes()[:wire.Len()-1]), r, count)
		require.ErrorIs(t, err, rns.ErrEncoding)
		received := must(receiveKey(&wire, r, count))
		require.True(t, slices.EqualFunc(slices.Concat(k.rows...), slices.Concat(received.rows...), (*rns.Poly).Equal))
	}
}

func Example() {
	main()
	// Output:
	// a key    3.6 MB
	// x·y      [(0.5000+0.5000i) (3.0000+1.5000i) (7.5000+2.5000i) (14.0000+3.5000i)]
	// rotated  [(3.0000+1.5000i) (7.5000+2.5000i) (14.0000+3.5000i)]
}
