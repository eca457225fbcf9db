package ring_test

import (
	"math/big"
	"math/bits"
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/zq"
	"github.com/stretchr/testify/require"
)

// everyModulus runs a test at N = 1, whose vectors have any length, on every back end.
func everyModulus(t *testing.T, test16 func(fixture[uint16]), test32 func(fixture[uint32]), test64 func(fixture[uint64])) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		eachModulus(t, backend, moduli16, test16)
		eachModulus(t, backend, moduli32, test32)
		eachModulus(t, backend, moduli64, test64)
	})
}

func eachModulus[T zq.Word](t *testing.T, backend asm.Backend, moduli []uint64, test func(fixture[T])) {
	for i, q := range moduli {
		if !testing.Short() || i%4 == int(backend)%4 {
			test(fixture[T]{t, newRing[T](t, 1, q, ring.WithBackend(backend)), 1, q, testutil.Rand(q)})
		}
	}
}

// around returns any words: those near 0, q, 2^width and some multiples of step, and
// random ones. They fill no whole number of vectors.
func (f fixture[T]) around(step uint64) []T {
	words := slices.Concat(testutil.Uniform[T](f.rng, 33, f.q), testutil.Uniform[T](f.rng, 32, 0))
	for _, x := range []uint64{0, f.q, f.q / 2, 2 * f.q, step, 2 * step, 3 * step, f.q - step, f.q - 1 - step, f.q - 1 - 2*step, (f.q - 1) / step * step, f.rng.Uint64() % max(1, (f.q-1)/step) * step} {
		words = append(words, T(x-2), T(x-1), T(x), T(x+1))
	}
	f.rng.Shuffle(len(words), func(i, j int) { words[i], words[j] = words[j], words[i] })
	return words
}

// maps requires that op gives want on guarded slices, whichever input is the destination.
func (f fixture[T]) maps(name string, op func(dst, a, b []T), a, b []T, want func(a, b T) T) {
	expected := make([]T, len(a))
	for i := range expected {
		expected[i] = want(a[i], b[i])
	}
	as, bs := testutil.Guarded(f, a), testutil.Guarded(f, b)
	for i, dst := range [][]T{as[0], make([]T, len(a)), bs[2]} {
		if op(dst, as[i], bs[i]); !slices.Equal(expected, dst) {
			require.Equal(f, expected, dst, "%s modulo %d, of %v and %v", name, f.q, a, b)
		}
	}
	require.True(f, slices.Equal(a, as[1]) && slices.Equal(b, bs[1]), "%s writes an input", name)
}

func number[T zq.Word](x T) *big.Int { return new(big.Int).SetUint64(uint64(x)) }

// split is Power2Round of FIPS 204, or with wrap its Decompose.
func (f fixture[T]) split(x T, divisor uint64, wrap bool) (high T, low *big.Int) {
	r := number(f.residue(number(x)))
	if low = new(big.Int).Mod(r, number(divisor)); low.Uint64() > divisor/2 {
		low.Sub(low, number(divisor))
	}
	if r.Sub(r, low); wrap && r.Uint64() == f.q-1 {
		return 0, low.Sub(low, big.NewInt(1))
	}
	return T(r.Div(r, number(divisor)).Uint64()), low
}

func TestPower2Round(t *testing.T) {
	everyModulus(t, power2Round[uint16], power2Round[uint32], power2Round[uint64])
}

func power2Round[T zq.Word](f fixture[T]) {
	most := bits.Len64(f.q-1) - 1
	for _, d := range []int{-1, 0, 1, most / 2, most, most + 1} {
		if d < 1 || d > most {
			require.ErrorIs(f, f.r.Power2Round([]T{0}, []T{0}, []T{0}, d), ring.ErrParameter)
			continue
		}
		words := f.around(1 << (d - 1))
		other := slices.Clone(words)
		f.maps("high", func(dst, a, _ []T) { require.NoError(f, f.r.Power2Round(dst, other, a, d)) }, words, words, func(a, _ T) T {
			high, _ := f.split(a, 1<<d, false)
			return high
		})
		f.maps("low", func(dst, a, _ []T) { require.NoError(f, f.r.Power2Round(other, dst, a, d)) }, words, words, func(a, _ T) T {
			_, low := f.split(a, 1<<d, false)
			return f.residue(low)
		})
	}
}

func TestRounding(t *testing.T) {
	everyModulus(t, rounding[uint16], rounding[uint32], rounding[uint64])
}

func rounding[T zq.Word](f fixture[T]) {
	top := f.q - 1
	for _, gamma := range []uint64{0, 1, 3, top / 88, top / 32, top / 14, top / 6, top / 4, top / 2, 1 << 63} {
		g, err := f.r.NewRounding(gamma)
		if gamma == 0 || gamma >= top/2 || top%(2*gamma) != 0 {
			require.ErrorIs(f, err, ring.ErrParameter)
			continue
		}
		require.NoError(f, err)
		f.rounds(g, gamma, f.around(gamma), f.around(gamma))
	}
}

func (f fixture[T]) rounds(g *ring.Rounding[T], gamma uint64, r, z []T) {
	high := func(x, _ T) T {
		high, _ := f.split(x, 2*gamma, true)
		return high
	}
	f.maps("HighBits", func(dst, a, _ []T) { g.HighBits(dst, a) }, r, r, high)
	f.maps("LowBits", func(dst, a, _ []T) { g.LowBits(dst, a) }, r, r, func(a, _ T) T {
		_, low := f.split(a, 2*gamma, true)
		return f.residue(low)
	})
	f.maps("MakeHint", g.MakeHint, z, r, func(z, r T) T {
		return min(1, high(r, 0)^high(T(testutil.MulAdd(uint64(z), 1, uint64(r), f.q)), 0))
	})
	for _, hints := range [][]T{z, make([]T, len(r)), slices.Repeat([]T{1}, len(r))} {
		f.maps("UseHint", g.UseHint, hints, r, func(hint, r T) T {
			m := T((f.q - 1) / (2 * gamma))
			switch high, low := f.split(r, 2*gamma, true); {
			case hint == 0:
				return high
			case low.Sign() > 0:
				return (high + 1) % m
			default:
				return (high + m - 1) % m
			}
		})
	}
}

func TestRoundingOfEveryResidue(t *testing.T) {
	const q, gamma = 97, 4
	every := make([]uint16, 3*q)
	for i := range every {
		every[i] = uint16(i)
	}
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		f := fixture[uint16]{t, newRing[uint16](t, 1, q, ring.WithBackend(backend)), 1, q, nil}
		g, err := f.r.NewRounding(gamma)
		require.NoError(t, err)
		f.rounds(g, gamma, every, every)
		for z := -gamma; z <= gamma; z++ { // the promise of UseHint
			zs, got, want := slices.Repeat([]uint16{uint16(q + z)}, len(every)), make([]uint16, len(every)), make([]uint16, len(every))
			g.MakeHint(got, zs, every)
			g.UseHint(got, got, every)
			f.r.AddCoeffs(want, every, zs)
			g.HighBits(want, want)
			require.Equal(t, want, got)
		}
	})
}

func TestSumsOfCoefficients(t *testing.T) { everyModulus(t, sums[uint16], sums[uint32], sums[uint64]) }

func sums[T zq.Word](f fixture[T]) {
	a, b := f.around(1), f.around(1)
	f.maps("AddCoeffs", f.r.AddCoeffs, a, b, func(a, b T) T { return f.residue(new(big.Int).Add(number(a), number(b))) })
	f.maps("SubCoeffs", f.r.SubCoeffs, a, b, func(a, b T) T { return f.residue(new(big.Int).Sub(number(a), number(b))) })
}

func TestNormBelow(t *testing.T) { everyModulus(t, norm[uint16], norm[uint32], norm[uint64]) }

func norm[T zq.Word](f fixture[T]) {
	vectors, half := testutil.Guarded(f, make([]T, 67)), T((f.q-1)/2)
	for _, bound := range []T{0, 1, 2, half / 3, half, half + 1, half + 2, ^T(0)} {
		for i, x := range f.around(max(1, min(uint64(bound), f.q-1))) {
			vector := vectors[i%len(vectors)]
			vector[i%len(vector)] = x
			if want := f.centred(x).CmpAbs(number(bound)) < 0; f.r.NormBelow(vector, bound) != want {
				f.Fatalf("NormBelow of %d modulo %d, with the bound %d, is not %t", x, f.q, bound, want)
			}
			clear(vector)
		}
	}
}

func TestPackingWithAnOffset(t *testing.T) {
	everyModulus(t, offsets[uint16], offsets[uint32], offsets[uint64])
}

func offsets[T zq.Word](f fixture[T]) {
	const count = 299
	for _, d := range []int{1, 1 + f.rng.IntN(bits.Len64(f.q-1)), ct.Width[T]()} {
		offset, fields, coeffs := T(f.rng.Uint64()), make([]T, count), make([]T, count)
		reflected := func(x T) T { return f.residue(new(big.Int).Sub(number(offset), number(x))) }
		for i := range fields {
			fields[i] = T(f.rng.Uint64() & (1<<d - 1))
		}
		packed, err := ring.AppendPacked(nil, fields, d)
		require.NoError(f, err)
		require.NoError(f, f.r.UnpackOffset(coeffs, packed, d, offset))
		for i, x := range fields {
			require.True(f, reflected(x) == coeffs[i])
			fields[i] = f.residue(number(x))
		}
		require.ErrorIs(f, f.r.UnpackOffset(coeffs, packed[1:], d, offset), ring.ErrEncoding)

		want, _ := ring.AppendPacked([]byte{7}, fields, d)
		got, err := f.r.AppendOffset([]byte{7}, coeffs, d, offset)
		require.NoError(f, err)
		require.Equal(f, want, got)
		if d < bits.Len64(f.q-1) {
			for _, x := range []T{1 << d, T(f.q - 1)} {
				wide := slices.Clone(coeffs)
				wide[f.rng.IntN(count)] = reflected(x)
				got, err = f.r.AppendOffset([]byte{7}, wide, d, offset)
				require.ErrorIs(f, err, ring.ErrParameter)
				require.Equal(f, []byte{7}, got)
			}
		}
	}
	_, err := f.r.AppendOffset(nil, []T{0}, 0, 0)
	require.ErrorIs(f, err, ring.ErrParameter)
}

func TestVectorsOfWrongLengthsPanic(t *testing.T) {
	r, good := newRing[uint16](t, 4, 17), make([]uint16, 8)
	g, err := r.NewRounding(2)
	require.NoError(t, err)
	for name, call := range map[string]func(dst, src []uint16){
		"AddCoeffs":   func(dst, src []uint16) { r.AddCoeffs(dst, dst, src) },
		"SubCoeffs":   func(dst, src []uint16) { r.SubCoeffs(dst, src, dst) },
		"Compress":    func(dst, src []uint16) { _ = r.Compress(dst, src, 1) },
		"Power2Round": func(dst, src []uint16) { _ = r.Power2Round(make([]uint16, len(dst)), dst, src, 1) },
		"HighBits":    g.HighBits,
		"LowBits":     g.LowBits,
		"MakeHint":    func(dst, src []uint16) { g.MakeHint(dst, src, dst) },
		"UseHint":     func(dst, src []uint16) { g.UseHint(dst, dst, src) },
	} {
		require.Contains(t, testutil.PanicMessage(func() { call(good[:6], good[:6]) }), "length 6, want 4 or a multiple", name)
		require.Contains(t, testutil.PanicMessage(func() { call(good, good[:4]) }), "length 4, want 8", name)
		require.Contains(t, testutil.PanicMessage(func() { call(good[:4], good[1:5]) }), "overlap", name)
	}
	require.Contains(t, testutil.PanicMessage(func() { r.NormBelow(nil, 1) }), "length 0")
	require.Contains(t, testutil.PanicMessage(func() { _ = r.Power2Round(good, good, good, 1) }), "same slice")
	require.Contains(t, testutil.PanicMessage(func() { new(ring.Rounding[uint16]).HighBits(good, good) }), "NewRounding")
}
