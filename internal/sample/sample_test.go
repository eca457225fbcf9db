package sample

import (
	"bytes"
	"encoding/binary"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/stretchr/testify/require"
)

func stream() *rand.ChaCha8 { return rand.NewChaCha8([32]byte{1}) }

// draws is no multiple of a batch, a vector or a byte.
func draws() int {
	if testing.Short() {
		return 10_003
	}
	return 200_003
}

// fits runs Pearson's test, pooling outcomes that are expected under ten times.
// It allows five deviations of the statistic.
func fits(outcomes []int64, probability map[int64]float64) bool {
	counts := map[int64]float64{}
	for _, x := range outcomes {
		if probability[x] == 0 {
			return false
		}
		counts[x]++
	}
	var statistic, freedom, rareSeen, rareExpected float64
	for x, p := range probability {
		expected := p * float64(len(outcomes))
		if expected < 10 {
			rareSeen, rareExpected = rareSeen+counts[x], rareExpected+expected
			continue
		}
		statistic += math.Pow(counts[x]-expected, 2) / expected
		freedom++
	}
	statistic += math.Pow(rareSeen-rareExpected, 2) / max(rareExpected, 1)
	return statistic < freedom+5*math.Sqrt(2*freedom)
}

func flat(from, count int64) map[int64]float64 {
	probability := map[int64]float64{}
	for i := range count {
		probability[from+i] = 1 / float64(count)
	}
	return probability
}

func bell(sigma float64) map[int64]float64 {
	probability, total := map[int64]float64{}, 0.0
	for x := -int64(11 * sigma); x <= int64(11*sigma); x++ {
		probability[x] = math.Exp(-float64(x*x) / (2 * sigma * sigma))
		total += probability[x]
	}
	for x := range probability {
		probability[x] /= total
	}
	return probability
}

func TestUniform(t *testing.T) {
	for _, q := range []uint64{2, 3, 17, 3329, 1<<32 + 1, 3 << 62, 0} {
		words := make([]uint64, max(draws(), 20*3329))
		require.NoError(t, Uniform(words, stream(), q, asm.Best()))
		require.LessOrEqual(t, slices.Max(words), q-1)
		bins, width := q, uint64(1)
		if q-1 > 1<<12 {
			bins, width = 64, (q-1)/64+1
		}
		for i := range words {
			words[i] /= width
		}
		require.True(t, fits(Signed(words), flat(0, int64(bins))), q)
	}
}

func TestUniformKeepsCandidatesInOrder(t *testing.T) {
	testutil.Backends(t, uniformKeepsCandidatesInOrder)
}

func uniformKeepsCandidatesInOrder(t *testing.T, backend asm.Backend) {
	for _, n := range []int{1, 2, 3, 31, 256, 1025} {
		random := make([]byte, 8*n+64)
		_, _ = stream().Read(random)
		var want []uint16
		b := random
		for ; len(want) < n; b = b[3:] {
			pair := uint32(b[0]) | uint32(b[1])<<8 | uint32(b[2])<<16
			want = append(want, slices.DeleteFunc([]uint16{uint16(pair & 2047), uint16(pair >> 12 & 2047)}, func(x uint16) bool { return x >= 1153 })...)
		}
		got, reader := make([]uint16, n), bytes.NewReader(random)
		require.NoError(t, Uniform(got, reader, 1153, backend))
		require.Equal(t, want[:n], got)
		require.Equal(t, len(b), reader.Len())
	}
}

func TestBinomial(t *testing.T) { testutil.Backends(t, binomial) }

func binomial(t *testing.T, backend asm.Backend) {
	outcomes, random := make([]int64, draws()), make([]byte, 8*1031)
	_, _ = stream().Read(random)
	for eta := 1; eta <= maxEta; eta++ {
		want := make([]int64, 1031)
		for bit := range 2 * eta * len(want) {
			want[bit/(2*eta)] += int64(random[bit/8]>>(bit%8)&1) * int64(1-2*(bit/eta%2))
		}
		require.NoError(t, Binomial(outcomes[:len(want)], stream(), eta, backend))
		require.Equal(t, want, outcomes[:len(want)], eta)
	}
	for _, eta := range []int64{1, 2, 3, 21} {
		probability := map[int64]float64{}
		for x := -eta; x <= eta; x++ {
			probability[x] = math.Ldexp(float64(new(big.Int).Binomial(2*eta, eta+x).Int64()), -2*int(eta))
		}
		require.NoError(t, Binomial(outcomes, stream(), int(eta), backend))
		require.True(t, fits(outcomes, probability), eta)
	}
}

func TestTernary(t *testing.T) {
	outcomes := make([]int64, draws())
	require.NoError(t, Ternary(outcomes, stream()))
	require.True(t, fits(outcomes, flat(-1, 3)))
	var triples []int64
	for x := outcomes; len(x) >= 3; x = x[3:] {
		triples = append(triples, 9*x[0]+3*x[1]+x[2])
	}
	require.True(t, fits(triples, flat(-13, 27)))
}

func TestFixedWeight(t *testing.T) {
	random := stream()
	for _, weight := range []int{0, 1, 64, 1999, 2000} {
		vector := make([]int64, 2000)
		require.NoError(t, FixedWeight(vector, random, weight))
		require.Len(t, slices.DeleteFunc(vector, func(x int64) bool { return x == 0 }), weight)
	}
	// Each of the 24 vectors of length 4 and weight 2, as a number in base 3.
	probability, vector := map[int64]float64{}, make([]int64, 4)
	for low := int64(1); low < 27; low *= 3 {
		for high := 3 * low; high <= 27; high *= 3 {
			for _, x := range []int64{high + low, high - low, low - high, -low - high} {
				probability[x] = 1.0 / 24
			}
		}
	}
	outcomes := make([]int64, draws()/4)
	for i := range outcomes {
		require.NoError(t, FixedWeight(vector, random, 2))
		outcomes[i] = vector[0] + 3*vector[1] + 9*vector[2] + 27*vector[3]
	}
	require.True(t, fits(outcomes, probability))
}

func gaussian(t *testing.T, sigma float64, count int) []int64 {
	g, err := NewGaussian(sigma)
	require.NoError(t, err)
	outcomes := slices.Repeat([]int64{7}, count)
	require.NoError(t, g.Sample(outcomes, stream(), asm.Best()))
	portable := make([]int64, count)
	require.NoError(t, g.Sample(portable, stream(), asm.Portable))
	require.Equal(t, portable, outcomes)
	return outcomes
}

func TestGaussian(t *testing.T) {
	for _, sigma := range []float64{0.5, 1.17, 3.2, 16, 16.01, 100} {
		outcomes := gaussian(t, sigma, draws())
		require.True(t, fits(outcomes, bell(sigma)), sigma)
		require.False(t, fits(outcomes, bell(1.2*sigma)), "the test must tell another sigma from %v", sigma)
	}
}

func TestWideGaussian(t *testing.T) {
	for _, sigma := range []float64{0x1p20, maxSigma} {
		var bins, lowBits []int64
		for _, x := range gaussian(t, sigma, draws()/10) {
			quantile := (1 + math.Erf(float64(x)/sigma/math.Sqrt2)) / 2
			bins, lowBits = append(bins, int64(16*quantile)), append(lowBits, x&63)
		}
		require.True(t, fits(bins, flat(0, 16)), sigma)
		require.True(t, fits(lowBits, flat(0, 64)), sigma)
	}
}

// Sampling cannot see the tail, so this steps across every bound of the table.
func TestGaussianTable(t *testing.T) { testutil.Backends(t, gaussianTable) }

func gaussianTable(t *testing.T, backend asm.Backend) {
	for _, sigma := range []float64{0.5, 3.2, 16} {
		g, err := NewGaussian(sigma)
		require.NoError(t, err)
		bounds, probability := g.levels[0], bell(sigma)
		var random []byte
		var want []int64
		tail := 0.0
		for x := int64(11 * sigma); x > 0; x-- {
			tail += 0x1p64 * probability[x]
			if x > int64(len(bounds)) {
				require.Less(t, tail, 0.5)
				continue
			}
			bound := bounds[x-1]
			require.InDelta(t, tail, float64(1<<63-bound), 0.5+tail*1e-13)
			if x < int64(len(bounds)) && bound == bounds[x] || x > 1 && bound == bounds[x-2] {
				continue
			}
			for _, word := range []uint64{2 * bound, 2*bound + 1, 2*bound - 2} {
				random = binary.LittleEndian.AppendUint64(random, word)
			}
			want = append(want, x, -x, x-1)
		}
		got := make([]int64, len(want))
		require.NoError(t, g.Sample(got, bytes.NewReader(random), backend))
		require.Equal(t, want, got)
	}
}

func TestBufferIsClearedOnRelease(t *testing.T) {
	s := borrow()
	for _, size := range []int{100, 10} {
		_, err := s.read(stream(), size)
		require.NoError(t, err)
	}
	s.release()
	require.Zero(t, *s.buffer)
}
