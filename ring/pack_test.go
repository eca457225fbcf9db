package ring_test

import (
	"bytes"
	"math/bits"
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/zq"
	"github.com/stretchr/testify/require"
)

func TestModulusCheckOfFIPS203(t *testing.T) {
	const n, q, d = 256, 3329, 12
	encode := func(words []uint16) []byte {
		encoded, err := ring.AppendPacked(nil, words, d)
		require.NoError(t, err)
		return encoded
	}
	p := ring.MLKEM().NewPoly()
	for value := range uint16(1 << d) {
		words := make([]uint16, n)
		words[value%n] = value
		key := encode(words)

		require.NoError(t, ring.Unpack(words, key, d))
		require.True(t, bytes.Equal(key, encode(words)), "Unpack alone refuses nothing")
		require.NoError(t, p.SetNTT(words))
		reduced, err := p.AppendNTT(nil)
		require.NoError(t, err)
		require.Equal(t, value < q, bytes.Equal(key, encode(reduced)), "value %d", value)
		require.Equal(t, value < q, ring.MLKEM().UnpackNTT([]*ring.Poly[uint16]{p}, key) == nil, "value %d", value)
	}
}

func TestPackedNTT(t *testing.T) { everyRing(t, packedNTT, packedNTT, packedNTT) }

func packedNTT[T zq.Word](f fixture[T]) {
	const count = 3
	polys, d := f.r.NewVector(count), bits.Len64(f.q-1)
	if f.r.Method() == ring.AuxiliaryPrimes {
		packed, err := f.r.AppendPackedNTT([]byte{7}, polys)
		require.ErrorIs(f, err, ring.ErrNoTransform)
		require.Equal(f, []byte{7}, packed)
		require.ErrorIs(f, f.r.UnpackNTT(polys, nil), ring.ErrNoTransform)
		return
	}
	values := slices.Concat(f.uniform(), slices.Repeat([]T{T(f.q - 1)}, f.n), f.uniform())
	encode := func() []byte { // bit by bit
		packed := make([]byte, (len(values)*d+7)/8)
		for bit := range len(values) * d {
			packed[bit/8] |= byte(values[bit/d]>>(bit%d)&1) << (bit % 8)
		}
		return packed
	}
	want := encode()
	require.NoError(f, f.r.UnpackNTT(polys, want))
	for i, p := range polys {
		got, _ := p.AppendNTT(nil)
		require.True(f, slices.Equal(values[i*f.n:][:f.n], got))
	}

	refused := [][]byte{want[1:], append(slices.Clone(want), 0)}
	if len(values)*d%8 != 0 {
		refused = append(refused, append(slices.Clone(want[:len(want)-1]), want[len(want)-1]|0x80))
	}
	for _, at := range []int{0, f.rng.IntN(len(values)), len(values) - 1} {
		clear(values)
		values[at] = T(f.q)
		refused = append(refused, encode())
	}
	for _, src := range refused {
		require.ErrorIs(f, f.r.UnpackNTT(polys, src), ring.ErrEncoding)
	}
	got, err := f.r.AppendPackedNTT([]byte{7}, polys)
	require.NoError(f, err)
	require.Equal(f, append([]byte{7}, want...), got, "and a refusal changes nothing")
	require.NoError(f, f.r.UnpackNTT(nil, nil))
}
