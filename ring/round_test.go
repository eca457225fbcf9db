package ring_test

import (
	"math/big"
	"math/bits"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/zq"
	"github.com/stretchr/testify/require"
)

// rounded returns floor((a mod q)·p/q + 1/2) mod p.
func rounded[T zq.Word](a []T, q, p uint64) []T {
	from, to, x := bigModulus(q), bigModulus(p), new(big.Int)
	result := make([]T, len(a))
	for i := range a {
		x.SetUint64(uint64(a[i])).Mod(x, from).Mul(x, to).Lsh(x, 1).Add(x, from).Div(x, from).Rsh(x, 1)
		result[i] = T(x.Mod(x, to).Uint64())
	}
	return result
}

func TestRound(t *testing.T) { everyRing(t, round, round, round) }

func round[T zq.Word](f fixture[T]) {
	dst, width := make([]T, f.n), ct.Width[T]()
	for i, a := range f.inputs() {
		d := []int{1, width, 1 + f.rng.IntN(width)}[i%3]
		p := []uint64{1<<width - 1, 1 << width, f.q, 2 + f.rng.Uint64N(1<<d-1)}[i%4]
		require.NoError(f, f.r.Round(dst, a, p))
		require.Equal(f, rounded(a, f.q, p), dst, p)
		require.NoError(f, f.r.Compress(dst, a, d))
		require.Equal(f, rounded(a, f.q, 1<<d), dst, d)
		require.NoError(f, f.r.Decompress(dst, a, d))
		require.Equal(f, rounded(a, 1<<d, f.q), dst, d)
	}
}

func TestCompressMLKEMExhaustively(t *testing.T) {
	const n, q = 4096, 3329
	all, dst := make([]uint16, n), make([]uint16, n)
	for i := range all {
		all[i] = uint16(i)
	}
	for d := 1; d <= 12; d++ {
		compressed, decompressed := rounded(all, q, 1<<d), rounded(all, 1<<d, q)
		testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
			r := newRing[uint16](t, 256, q, ring.WithBackend(backend))
			for i := 0; i < n; i += 256 {
				require.NoError(t, r.Compress(dst[i:i+256], all[i:i+256], d))
			}
			require.Equal(t, compressed, dst, d)
			for i := 0; i < n; i += 256 {
				require.NoError(t, r.Decompress(dst[i:i+256], all[i:i+256], d))
			}
			require.Equal(t, decompressed, dst, d)
		})
	}
}

func TestDecompose(t *testing.T) { everyRing(t, decompose, decompose, decompose) }

func decompose[T zq.Word](f fixture[T]) {
	length := bits.Len64(f.q - 1)
	for i, a := range f.inputs() {
		w := min(length, []int{length, 1 + length/8, 2 + f.rng.IntN(length)}[i%3])
		count := (length + w - 1) / w
		if i%2 == 0 {
			count = 1 + f.rng.IntN(count)
		}
		gadget, err := f.r.Gadget(w, count)
		require.NoError(f, err)
		digits, sum := f.r.NewVector(count), make([]T, f.n)
		require.NoError(f, f.r.Decompose(digits, f.poly(a), w))
		dropped, largest := max(0, length-w*count), uint64(0)
		for j, digit := range digits {
			require.Equal(f, T(1)<<(dropped+j*w), gadget[j])
			sum = f.combine(digit.AppendCoeffs(nil), uint64(gadget[j]), sum)
			for _, x := range digit.AppendSigned(nil) {
				largest = max(largest, uint64(x^x>>63-x>>63))
			}
		}
		require.LessOrEqual(f, largest, uint64(1)<<(w-1))
		want, half := make([]T, f.n), new(big.Int).SetUint64(uint64(gadget[0]/2))
		for j := range want {
			x := f.centred(a[j])
			want[j] = f.residue(x.Add(x, half).Rsh(x, uint(dropped)).Lsh(x, uint(dropped)))
		}
		require.Equal(f, want, sum, "w = %d, %d digits", w, count)
	}
}

func TestRefusesWidths(t *testing.T) {
	r, words := ring.MLKEM(), make([]uint16, 256)
	for _, d := range []int{-1, 0, 17} {
		require.ErrorIs(t, r.Compress(words, words, d), ring.ErrParameter)
		require.ErrorIs(t, r.Decompress(words, words, d), ring.ErrParameter)
		require.ErrorIs(t, ring.Unpack(words, nil, d), ring.ErrParameter)
		_, err := ring.AppendPacked(nil, words, d)
		require.ErrorIs(t, err, ring.ErrParameter)
	}
	for _, p := range []uint64{0, 1, 1<<16 + 1} {
		require.ErrorIs(t, r.Round(words, words, p), zq.ErrModulus)
	}
	for _, c := range []struct{ w, count int }{{0, 1}, {-1, 1}, {13, 1}, {4, 0}, {4, 4}, {5, 4}} {
		_, err := r.Gadget(c.w, c.count)
		require.ErrorIs(t, err, ring.ErrParameter)
		require.ErrorIs(t, r.Decompose(r.NewVector(c.count), r.NewPoly(), c.w), ring.ErrParameter)
	}
}
