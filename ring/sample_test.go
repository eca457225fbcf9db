package ring_test

import (
	"bytes"
	"crypto/sha3"
	"errors"
	"io"
	"math"
	"testing"
	"testing/iotest"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/sample"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/zq"
	"github.com/stretchr/testify/require"
)

func TestSamplers(t *testing.T) { everyRing(t, samplers, samplers, samplers) }

// The distributions are tested in package sample. This checks that a ring holds
// what was drawn, and keeps what it had when the reader fails at the last byte.
func samplers[T zq.Word](f fixture[T]) {
	p, gaussian := f.r.NewPoly(), smallGaussian
	for _, c := range []struct {
		sample func(io.Reader) error
		draw   func([]int64, io.Reader) error
	}{
		{p.SampleTernary, sample.Ternary},
		{p.SampleUniform, nil},
		{func(r io.Reader) error { return p.SampleGaussian(r, gaussian) }, gaussian.Sample},
		{
			func(r io.Reader) error { return p.SampleBinomial(r, 3) },
			func(dst []int64, r io.Reader) error { return sample.Binomial(dst, r, 3, asm.Portable) },
		},
		{
			func(r io.Reader) error { return p.SampleFixedWeight(r, f.n/2) },
			func(dst []int64, r io.Reader) error { return sample.FixedWeight(dst, r, f.n/2) },
		},
	} {
		var used bytes.Buffer
		require.NoError(f, c.sample(io.TeeReader(stream(1), &used)))
		if c.draw != nil {
			drawn := make([]int64, f.n)
			require.NoError(f, c.draw(drawn, stream(1)))
			require.True(f, p.Equal(f.r.NewPoly().SetSigned(drawn)))
		}

		kept, broken := f.uniform(), errors.New("broken")
		p.SetCoeffs(kept)
		short := io.LimitReader(stream(1), int64(used.Len()-1))
		require.ErrorIs(f, c.sample(io.MultiReader(short, iotest.ErrReader(broken))), broken)
		f.holds(p, kept)
	}
}

var smallGaussian, _ = ring.NewGaussian(3.2)

// ML-KEM's samplers are held to crypto/mlkem by examples/mlkem.
func TestSampleUniformIsRejNTTPoly(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		p := newRing[uint32](t, 256, 8380417, ring.WithRoot(1753), ring.WithBackend(backend)).NewPoly()
		for seed := range byte(20) {
			random := sha3.SumSHAKE128([]byte{seed}, 1000)
			var want []uint32
			b := random
			for ; len(want) < 256; b = b[3:] {
				if z := uint32(b[2]&127)<<16 | uint32(b[1])<<8 | uint32(b[0]); z < 8380417 {
					want = append(want, z)
				}
			}
			reader := bytes.NewReader(random)
			require.NoError(t, p.SampleUniform(iotest.OneByteReader(reader)))
			got, err := p.AppendNTT(nil)
			require.NoError(t, err)
			require.Equal(t, want, got)
			require.Equal(t, len(b), reader.Len())
		}
	})
}

func TestSamplersRefuse(t *testing.T) {
	p := ring.MLKEM().NewPoly()
	for _, err := range []error{
		p.SampleBinomial(stream(1), 0), p.SampleBinomial(stream(1), 33),
		p.SampleFixedWeight(stream(1), -1), p.SampleFixedWeight(stream(1), 257),
		p.SampleGaussian(stream(1), nil), p.SampleGaussian(stream(1), new(ring.Gaussian)),
	} {
		require.ErrorIs(t, err, ring.ErrParameter)
	}
	for _, sigma := range []float64{-1, 0, 0.49, math.Inf(1), math.NaN()} {
		_, err := ring.NewGaussian(sigma)
		require.ErrorIs(t, err, ring.ErrParameter)
	}
	require.ErrorIs(t, p.SampleUniform(bytes.NewReader(bytes.Repeat([]byte{255}, 1<<16))), io.ErrNoProgress)

	partial := make([]int64, 1000)
	require.ErrorIs(t, smallGaussian.Sample(partial, io.LimitReader(stream(1), 7999)), io.ErrUnexpectedEOF)
	require.Equal(t, make([]int64, 1000), partial)
}
