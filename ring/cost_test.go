package ring_test

import (
	"fmt"
	"math/bits"
	"runtime/debug"
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/zq"
	"github.com/stretchr/testify/require"
)

// A tape is a reader that costs next to nothing, so that samplers are timed alone.
type tape struct {
	bytes []byte
	at    int
}

func (t *tape) Read(p []byte) (int, error) {
	n := copy(p, t.bytes[t.at:])
	t.at = (t.at + n) % len(t.bytes)
	return n, nil
}

type operation struct {
	name string
	run  func()
}

// operations lists what a ring does. SetCoeffs, first, is one forward transform
// where there is one. Errors are left to the other tests.
func operations[T zq.Word](r *ring.Ring[T]) []operation {
	rng, n, length := testutil.Rand(1), r.N(), bits.Len64(r.Q()-1)
	a, b, dst := testutil.Uniform[T](rng, n, r.Q()), testutil.Uniform[T](rng, n, r.Q()), make([]T, n)
	x, y, p, unit := r.NewPoly().SetCoeffs(a), r.NewPoly().SetCoeffs(b), r.NewPoly(), r.NewPoly()
	unit.SetCoeffs(append([]T{1}, make([]T, n-1)...))
	xs, ys, digits := []*ring.Poly[T]{x, y, x}, []*ring.Poly[T]{y, y, x}, r.NewVector(2)
	signed := x.AppendSigned(nil)
	stored, _ := x.MarshalBinary()
	packed, _ := ring.AppendPacked(nil, a, length)
	random := &tape{bytes: make([]byte, 1<<16)}
	_, _ = stream(1).Read(random.bytes)
	other, sum := make([]T, n), make([]byte, 32)
	hinted, _ := r.AppendHints(nil, make([]T, n), 9)
	ops := []operation{
		{"SetCoeffs", func() { p.SetCoeffs(a) }},
		{"AppendCoeffs", func() { x.AppendCoeffs(dst[:0]) }},
		{"MulCoeffs", func() { r.MulCoeffs(dst, a, b) }},
		{"SetSigned", func() { p.SetSigned(signed) }},
		{"AppendSigned", func() { x.AppendSigned(signed[:0]) }},
		{"Set", func() { p.Set(x) }},
		{"Add", func() { p.Add(x, y) }},
		{"Mul", func() { p.Mul(x, y) }},
		{"MulAdd", func() { p.MulAdd(x, y) }},
		{"InnerProduct3", func() { p.InnerProduct(xs, ys) }},
		{"MulScalar", func() { p.MulScalar(x, a[0]) }},
		{"MulMonomial", func() { p.MulMonomial(x, n+n/3) }},
		{"Equal", func() { x.Equal(y) }},
		{"Select", func() { p.Select(x, y, true) }},
		{"Automorphism", func() { _ = p.Automorphism(x, 125) }},
		{"AutomorphismCoeffs", func() { _ = r.AutomorphismCoeffs(dst, a, 125) }},
		{"Decompose2", func() { _ = r.Decompose(digits, x, length/2) }},
		{"Inverse", func() { _ = p.Inverse(unit) }},
		{"Compress", func() { _ = r.Compress(dst, a, 10) }},
		{"Decompress", func() { _ = r.Decompress(dst, a, 10) }},
		{"AppendPacked", func() { _, _ = ring.AppendPacked(packed[:0], a, length) }},
		{"Unpack", func() { _ = ring.Unpack(dst, packed, length) }},
		{"AppendBinary", func() { _, _ = x.AppendBinary(stored[:0]) }},
		{"UnmarshalBinary", func() { _ = p.UnmarshalBinary(stored) }},
		{"SampleUniform", func() { _ = p.SampleUniform(random) }},
		{"SampleBinomial", func() { _ = p.SampleBinomial(random, 2) }},
		{"SampleTernary", func() { _ = p.SampleTernary(random) }},
		{"SampleFixedWeight", func() { _ = p.SampleFixedWeight(random, n/4) }},
		{"SampleGaussian", func() { _ = p.SampleGaussian(random, smallGaussian) }},
		{"SampleCoeffs", func() { _ = r.SampleCoeffs(dst, ring.Bounded(4), random) }},
		{"ExpandUniform2", func() { _ = r.Expand(digits, ring.Uniform{}, ring.SHAKE128, stored[:32], twoBytes) }},
		{"ExpandChallenge", func() { _ = r.ExpandCoeffs(dst, ring.Challenge(49), ring.SHAKE256, stored[:32], nil) }},
		{"ExpandAndHash2", func() {
			_ = r.ExpandAndHash(digits, ring.Uniform{}, ring.SHAKE128, stored[:32], twoBytes, sum, ring.SHA3(256), packed)
		}},
		{"Hash", func() { _ = ring.Hash(sum, ring.SHAKE256, stored[:32], packed) }},
		{"MulMatrixCoeffs1", func() { r.MulMatrixCoeffs(dst, xs[:1], a) }},
		{"AddCoeffs", func() { r.AddCoeffs(dst, a, b) }},
		{"NormBelow", func() { r.NormBelow(a, 1000) }},
		{"Power2Round", func() { _ = r.Power2Round(dst, other, a, 5) }},
		{"AppendOffset", func() { _, _ = r.AppendOffset(packed[:0], a, length, 5) }},
		{"UnpackOffset", func() { _ = r.UnpackOffset(dst, packed, length, 5) }},
		{"Hints", func() { _ = r.UnpackHints(dst, hinted, 9); _, _ = r.AppendHints(hinted[:0], dst, 9) }},
	}
	if g, err := r.NewRounding((r.Q() - 1) / 32); err == nil {
		ops = append(ops, operation{"HighBits", func() { g.HighBits(dst, a) }}, operation{"LowBits", func() { g.LowBits(dst, a) }},
			operation{"MakeHint", func() { g.MakeHint(dst, a, b) }}, operation{"UseHint", func() { g.UseHint(dst, a, b) }})
	}
	if r.Method() == ring.AuxiliaryPrimes {
		return ops
	}
	return append(ops, operation{"SetNTT", func() { _ = p.SetNTT(a) }}, operation{"AppendNTT", func() { _, _ = x.AppendNTT(dst[:0]) }},
		operation{"AppendPackedNTT", func() { _, _ = r.AppendPackedNTT(packed[:0], xs[:1]) }},
		operation{"UnpackNTT", func() { _ = r.UnpackNTT(digits[:1], packed) }})
}

func TestAllocatesNothing(t *testing.T) {
	if info, ok := debug.ReadBuildInfo(); ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		t.Skip("the race detector empties pools at random")
	}
	for _, op := range slices.Concat(
		operations(ring.MLKEM()), operations(ring.MLDSA()), operations(newRing[uint64](t, 2048, 1<<50-16383)),
		operations(newRing[uint16](t, 256, 1<<13)), operations(newRing[uint64](t, 256, 0)),
	) {
		require.Zero(t, testing.AllocsPerRun(3, op.run), op.name)
	}
}

func BenchmarkOperation(b *testing.B) {
	benchmark(b, ring.MLKEM())
	benchmark(b, ring.MLDSA())
	benchmark(b, newRing[uint64](b, 4096, 1<<50-16383))
	benchmark(b, newRing[uint16](b, 256, 1<<13))
	benchmark(b, newRing[uint32](b, 1024, 1<<32))
	benchmark(b, newRing[uint64](b, 2048, 0))
}

func benchmark[T zq.Word](b *testing.B, r *ring.Ring[T]) {
	for _, op := range operations(r) {
		b.Run(fmt.Sprintf("ring=n%d_uint%d_%dbit/op=%s", r.N(), ct.Width[T](), bits.Len64(r.Q()-1), op.name), func(b *testing.B) {
			for b.Loop() {
				op.run()
			}
		})
	}
}
