package ring_test

import (
	"bytes"
	"crypto/sha3"
	"encoding/binary"
	"fmt"
	"io"
	"math/bits"
	"slices"
	"sync"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/zq"
	"github.com/stretchr/testify/require"
)

// A bitReader gives the bits of a reader, least significant first, and reads no
// byte before it has to.
type bitReader struct {
	io.Reader
	last [1]byte
	left int
}

func (r *bitReader) take(count int) (x uint64) {
	for i := range count {
		if r.left == 0 {
			_, _ = r.Read(r.last[:])
			r.left = 8
		}
		x |= uint64(r.last[0]>>(8-r.left)&1) << i
		r.left--
	}
	return x
}

// define draws from d bit by bit, as the standards do, or else with its method of Poly.
func (f fixture[T]) define(d ring.Distribution, rand io.Reader) *ring.Poly[T] {
	p, signed, in := f.r.NewPoly(), make([]int64, f.n), &bitReader{Reader: rand}
	fill := func(next func() int64) {
		for i := range signed {
			signed[i] = next()
		}
		p.SetSigned(signed)
	}
	below := func(field int, mask, limit uint64) uint64 {
		for {
			if x := in.take(field) & mask; x <= limit-1 {
				return x
			}
		}
	}
	switch d := d.(type) {
	case ring.Uniform:
		values, length := make([]T, f.n), bits.Len64(f.q-1)
		for i := range values {
			values[i] = T(below((length+3)/4*4, 1<<length-1, f.q))
		}
		if in.left > 0 { // candidates of an odd number of half bytes come in pairs
			in.take((length + 3) / 4 * 4)
		}
		if p.SetNTT(values) != nil {
			p.SetCoeffs(values)
		}
	case ring.Binomial:
		fill(func() int64 {
			added, taken := in.take(int(d)), in.take(int(d))
			return int64(bits.OnesCount64(added) - bits.OnesCount64(taken))
		})
	case ring.Bounded:
		field, values := 4+4*min(int(d)/8, 1), uint64(2*d+1)
		fill(func() int64 { return int64(d) - int64(below(field, 255, 1<<field/values*values)%values) })
	case ring.Mask:
		fill(func() int64 { return int64(uint64(d) - in.take(bits.Len64(uint64(d)))) })
	case ring.Challenge:
		signs := make([]int64, (d+63)/64*64)
		for i := range signs {
			signs[i] = 1 - 2*int64(in.take(1))
		}
		for i := f.n - int(d); i < f.n; i, signs = i+1, signs[1:] {
			j := below(max(8, (bits.Len(uint(f.n-1))+7)/8*8), 1<<bits.Len(uint(i))-1, uint64(i+1))
			signed[i] = signed[j]
			signed[j] = signs[0]
		}
		p.SetSigned(signed)
	case ring.Binary:
		fill(func() int64 { return int64(in.take(1)) })
	case ring.Ternary:
		require.NoError(f, p.SampleTernary(rand))
	case ring.FixedWeight:
		require.NoError(f, p.SampleFixedWeight(rand, int(d)))
	case *ring.Gaussian:
		require.NoError(f, p.SampleGaussian(rand, d))
	}
	return p
}

// distributions returns some of each kind that suit the ring.
func (f fixture[T]) distributions() []ring.Distribution {
	all := []ring.Distribution{
		ring.Uniform{}, ring.Binomial(2), ring.Binomial(1 + f.rng.IntN(32)), ring.Binary{}, ring.Ternary{}, ring.FixedWeight(f.n / 2), smallGaussian,
		ring.Challenge(f.rng.IntN(f.n + 1)), ring.Mask(1 << f.rng.IntN(max(1, bits.Len64(f.q-1)-1))),
	}
	if most := min(127, (f.q-1)/2); most > 0 {
		all = append(all, ring.Bounded(1+f.rng.Uint64N(min(7, most))), ring.Bounded(1+f.rng.Uint64N(most)))
	}
	if f.q&(f.q-1) == 0 && f.q != 0 {
		all = append(all, ring.Mask(f.q/2))
	}
	return all
}

func twoBytes(b []byte, i int) []byte { return binary.LittleEndian.AppendUint16(b, uint16(i)) }

// expands compares the three ways to draw from d with its definition.
func (f fixture[T]) expands(d ring.Distribution, count int) {
	xof, newSHAKE := ring.SHAKE128, sha3.NewSHAKE128
	if f.rng.IntN(2) == 1 {
		xof, newSHAKE = ring.SHAKE256, sha3.NewSHAKE256
	}
	seed := binary.LittleEndian.AppendUint64(nil, f.rng.Uint64())
	polys, coeffs, one := f.r.NewVector(count), make([]T, count*f.n), make([]T, f.n)
	require.NoError(f, f.r.Expand(polys, d, xof, seed, twoBytes))
	require.NoError(f, f.r.ExpandCoeffs(coeffs, d, xof, seed, twoBytes))
	for i, p := range polys {
		theirs, ours := newSHAKE(), newSHAKE()
		_, _ = io.MultiWriter(theirs, ours).Write(twoBytes(seed, i))
		want := f.define(d, theirs).AppendCoeffs(nil)
		require.NoError(f, f.r.SampleCoeffs(one, d, ours))
		if !slices.Equal(want, one) || !slices.Equal(want, coeffs[i*f.n:][:f.n]) || !p.Equal(f.poly(want)) {
			f.Fatalf("entry %d of %T(%[2]v): want %v\nSampleCoeffs: %v\nExpandCoeffs: %v\nExpand: %v", i, d, want, one, coeffs[i*f.n:][:f.n], p.AppendCoeffs(nil))
		}
		require.True(f, (&bitReader{Reader: theirs}).take(64) == (&bitReader{Reader: ours}).take(64), "%T reads only what it needs", d)
	}
}

func expandsAll[T zq.Word](f fixture[T]) {
	for _, d := range f.distributions() {
		f.expands(d, 1+f.rng.IntN(2))
	}
}

func TestExpand(t *testing.T) {
	everyRing(t, expandsAll[uint16], expandsAll[uint32], expandsAll[uint64])
}

func TestExpandManyLongStreams(t *testing.T) {
	n, count := 2048, 13
	if testing.Short() {
		n, count = 1024, 2
	}
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		f := fixture[uint16]{t, newRing[uint16](t, n, 40961, ring.WithBackend(backend)), n, 40961, testutil.Rand(1)}
		for _, d := range []ring.Distribution{ring.Uniform{}, ring.Bounded(4), ring.Binomial(3), ring.Challenge(600)} {
			f.expands(d, count)
		}
	})
}

func TestExpandStaysInsideItsSlice(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		expandsGuarded[uint16](t, backend)
		expandsGuarded[uint32](t, backend)
		expandsGuarded[uint64](t, backend)
	})
}

func expandsGuarded[T zq.Word](t *testing.T, backend asm.Backend) {
	const n, q = 64, 3329
	r, portable := newRing[T](t, n, q, ring.WithBackend(backend)), newRing[T](t, n, q, ring.WithBackend(asm.Portable))
	want := make([]T, n)
	guarded := testutil.Guarded(t, want)
	for _, d := range []ring.Distribution{ring.Uniform{}, ring.Binomial(3), ring.Bounded(4), ring.Mask(64), ring.Challenge(9)} {
		require.NoError(t, portable.ExpandCoeffs(want, d, ring.SHAKE128, nil, nil))
		for _, got := range guarded {
			require.NoError(t, r.ExpandCoeffs(got, d, ring.SHAKE128, nil, nil))
			require.Equal(t, want, got)
		}
	}
}

func TestExpandFromManyGoroutines(t *testing.T) {
	r := newRing[uint16](t, 256, 3329)
	results := make([][]uint16, 8)
	var group sync.WaitGroup
	for i := range results {
		results[i] = make([]uint16, 9*r.N())
		group.Go(func() { _ = r.ExpandCoeffs(results[i], ring.Uniform{}, ring.SHAKE128, nil, twoBytes) })
	}
	group.Wait()
	require.Len(t, slices.CompactFunc(results, slices.Equal), 1)
	require.NotZero(t, slices.Max(results[0]))
}

func TestDistributionsRefuse(t *testing.T) {
	r, coeffs := newRing[uint16](t, 4, 17), []uint16{1, 2, 3, 4}
	polys := []*ring.Poly[uint16]{r.NewPoly().SetCoeffs(coeffs)}
	for _, d := range []ring.Distribution{
		nil, &ring.Uniform{}, ring.Binomial(0), ring.Binomial(33), ring.FixedWeight(5), (*ring.Gaussian)(nil), ring.Bounded(0), ring.Bounded(9),
		ring.Mask(0), ring.Mask(3), ring.Mask(16), ring.Mask(1 << 63), ring.Challenge(-1), ring.Challenge(5),
	} {
		name := fmt.Sprintf("%T(%[1]v)", d)
		require.ErrorIs(t, r.SampleCoeffs(coeffs, d, stream(1)), ring.ErrParameter, name)
		require.ErrorIs(t, r.ExpandCoeffs(coeffs, d, ring.SHAKE128, nil, nil), ring.ErrParameter, name)
		require.ErrorIs(t, r.Expand(polys, d, ring.SHAKE128, nil, nil), ring.ErrParameter, name)
	}
	require.ErrorIs(t, ring.MLKEM().SampleCoeffs(make([]uint16, 256), ring.Bounded(128), stream(1)), ring.ErrParameter)
	require.ErrorIs(t, r.Expand(polys, ring.Uniform{}, 0, nil, nil), ring.ErrParameter)
	require.ErrorContains(t, r.Expand(r.NewVector(2), ring.Uniform{}, ring.SHAKE128, nil, nil), "would be the same")
	require.NoError(t, r.Expand(nil, ring.Uniform{}, ring.SHAKE128, nil, nil))
	require.Contains(t, testutil.PanicMessage(func() {
		_ = r.Expand(append(polys, ring.MLKEM().NewPoly()), ring.Uniform{}, ring.SHAKE128, nil, twoBytes)
	}), "different rings")

	for _, d := range []ring.Distribution{ring.Uniform{}, ring.Bounded(2), ring.Challenge(2)} {
		require.ErrorIs(t, r.SampleCoeffs(coeffs, d, bytes.NewReader([]byte{0})), io.ErrUnexpectedEOF)
		require.ErrorIs(t, r.SampleCoeffs(coeffs, d, &tape{bytes: bytes.Repeat([]byte{255}, 64)}), io.ErrNoProgress)
	}
	require.Equal(t, []uint16{1, 2, 3, 4}, coeffs)
	require.Equal(t, coeffs, polys[0].AppendCoeffs(nil))
}
