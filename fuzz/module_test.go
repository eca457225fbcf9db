package fuzz

import (
	"crypto/sha3"
	"math/bits"
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/fuzz/internal/table"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/zq"
	"github.com/stretchr/testify/require"
)

// FuzzModules holds the operations of module schemes to their definitions.
func FuzzModules(f *testing.F) {
	fuzz(f, 150, func(in *input) {
		pick(in, expanded[uint16], expanded[uint32], expanded[uint64], rounded[uint16], rounded[uint32], rounded[uint64],
			offsetWords[uint16], offsetWords[uint32], offsetWords[uint64], packedHints)(in)
	})
}

// expanded wants from parallel streams what the portable sampler makes of crypto/sha3.
func expanded[T zq.Word](in *input) {
	r := anyRing[T](in)
	portable, size := table.NewRing[T](table.Parameters{N: r.N(), Q: r.Q()}), in.below(140)
	d := pick[ring.Distribution](in, ring.Uniform{}, ring.Binomial(size/4), ring.Binary{}, ring.Ternary{}, ring.FixedWeight(size),
		ring.Bounded(size), ring.Mask(1<<(size/2)), ring.Challenge(size))
	xof, newSHAKE := ring.SHAKE128, sha3.NewSHAKE128
	if in.flip() {
		xof, newSHAKE = ring.SHAKE256, sha3.NewSHAKE256
	}
	seed, polys, want := make([]byte, in.below(180)), r.NewVector(1+in.below(18)), make([]T, r.N())
	in.stream.Bytes(seed)
	suffix := func(b []byte, i int) []byte { return append(b, slices.Repeat([]byte{byte(i)}, i%3)...) }
	err := r.Expand(polys, d, xof, seed, suffix)
	for i, p := range polys {
		stream := newSHAKE()
		stream.Write(slices.Concat(seed, suffix(nil, i)))
		require.Equal(in, portable.SampleCoeffs(want, d, stream), err)
		require.Equal(in, want, p.AppendCoeffs(nil))
	}
}

// rounded builds q from its divisor. The parts must add up and lie in their ranges,
// which leaves them no choice, and hints must keep their promise.
func rounded[T zq.Word](in *input) {
	gamma := in.number(ct.Width[T]()-2) / 2
	count := 2 + pick(in, ^uint64(0), in.word(), 0)%(uint64(^T(0)-1)/(2*gamma)-1)
	q, n := 2*gamma*count+1, in.size(7)
	r := table.NewRing[T](table.Parameters{N: n, Q: q, Backend: in.backend()})
	g, err := r.NewRounding(gamma)
	require.NoError(in, err)
	x, z, high, low := words[T](in, n, q), residues[T](in, n, 2*gamma+1), make([]T, n), make([]T, n)

	g.HighBits(high, x)
	g.LowBits(low, x)
	for i := range x {
		require.Equal(in, uint64(x[i])%q, testutil.MulAdd(uint64(high[i]), 2*gamma, uint64(low[i]), q))
		require.True(in, uint64(high[i]) < count && (uint64(low[i]) <= gamma || q-uint64(low[i]) < gamma || high[i] == 0 && q-uint64(low[i]) == gamma))
	}
	require.True(in, r.NormBelow(low, T(gamma+1)))

	r.SubCoeffs(z, z, slices.Repeat([]T{T(gamma)}, n))
	g.MakeHint(low, z, x)
	g.UseHint(low, low, x)
	r.AddCoeffs(high, x, z)
	g.HighBits(high, high)
	require.Equal(in, high, low)

	d := 1 + in.below(bits.Len64(q-1)-1)
	require.NoError(in, r.Power2Round(high, low, x, d))
	for i := range x {
		require.Equal(in, uint64(x[i])%q, testutil.MulAdd(uint64(high[i]), 1<<d, uint64(low[i]), q))
		require.True(in, uint64(low[i]) <= 1<<(d-1) || q-uint64(low[i]) < 1<<(d-1))
	}
}

func offsetWords[T zq.Word](in *input) {
	r := anyRing[T](in)
	n, d, offset := r.N()*(1+in.below(3)), 1+in.below(bits.Len64(r.Q()-1)), T(in.word())
	valid, err := ring.AppendPacked(nil, residues[T](in, n, 1<<d), d)
	require.NoError(in, err)
	data, got := damage(in, valid), make([]T, n)
	want, ok := fields(data, n, d)
	if err := r.UnpackOffset(got, data, d, offset); !ok {
		require.ErrorIs(in, err, ring.ErrEncoding)
		return
	}
	for i, field := range want {
		require.Equal(in, testutil.MulAdd(uint64(offset), 1, 0, r.Q()), testutil.MulAdd(uint64(got[i]), 1, field, r.Q()))
	}
	again, err := r.AppendOffset(nil, got, d, offset)
	require.NoError(in, err)
	require.Equal(in, slices.Max(want) <= r.Q()-1, slices.Equal(data, again))
}

// packedHints wants any bytes that are accepted to be the only encoding of their hints.
func packedHints(in *input) {
	r := table.NewRing[uint16](table.Parameters{N: in.size(9), Q: 12289})
	hints := make([]uint16, r.N()*(1+in.below(4)))
	omega := in.below(min(len(hints), 300) + 1)
	for range in.below(omega + 1) {
		hints[in.stream.Residue(uint64(len(hints)))] = 1
	}
	valid, err := r.AppendHints(nil, hints, omega)
	require.NoError(in, err)
	data, got := damage(in, valid), slices.Clone(hints)
	if err := r.UnpackHints(got, data, omega); err != nil {
		require.ErrorIs(in, err, ring.ErrEncoding)
		require.NotEqual(in, valid, data)
		require.Equal(in, hints, got)
		return
	}
	again, err := r.AppendHints(nil, got, omega)
	require.NoError(in, err)
	require.Equal(in, data, again)
	require.Equal(in, slices.Equal(valid, data), slices.Equal(hints, got))
}
