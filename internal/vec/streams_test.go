package vec

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
	"testing"
	"unsafe"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/stretchr/testify/require"
)

// Package ring holds these operations to their definitions. Here the kernels
// meet their portable twins, at every size of modulus and against guard pages.
func TestStreamsMatchPortable(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		streamsMatchPortable[uint16](t, backend)
		streamsMatchPortable[uint32](t, backend)
		streamsMatchPortable[uint64](t, backend)
	})
}

func streamsMatchPortable[T ct.Word](t *testing.T, backend asm.Backend) {
	rng, width := testutil.Rand(1), ct.Width[T]()
	sizes := []int{101, 64, kernel.MaxItems + 64}
	if testing.Short() {
		sizes = sizes[:1]
	}
	for _, n := range sizes {
		words, wide := make([]T, n), testutil.Guarded(t, make([]uint64, n))
		as, bs, dsts := testutil.Guarded(t, words), testutil.Guarded(t, words), testutil.Guarded(t, words)
		for length := width; length >= 2; length -= 1 + n/256 {
			for i, q := range []uint64{1 << length, 1<<length - 1, 1<<(length-1) + 1 + rng.Uint64N(1<<(length-1))} {
				a, b, dst, signed := as[i], bs[i], dsts[i], unsafe.Slice((*int64)(unsafe.Pointer(&wide[i][0])), n)
				edges := testutil.Edges[T](rng, n, q)
				copy(b, edges[4])
				copy(a, slices.Concat(edges[3][:n/2], edges[4]))
				p, d, w := 2+rng.Uint64N(1<<width-1), 1+rng.IntN(width), 1+rng.IntN(length)
				g := Gadget{Width: w, Count: 1 + rng.IntN((length+w-1)/w)}
				g.Dropped = max(0, length-w*g.Count)
				integers := []int64{math.MinInt64, math.MaxInt64, -1, -int64(q), int64(q)}
				for len(integers) < n {
					integers = append(integers, int64(rng.Uint64())>>(len(integers)%3*20))
				}
				for name, op := range map[string]func(m *Modulus[T]){
					"Select":        func(m *Modulus[T]) { m.Select(dst, a, b, length%2 == 0) },
					"Round":         func(m *Modulus[T]) { m.Round(dst, a, p) },
					"Compress":      func(m *Modulus[T]) { m.Round(dst, a, 1<<d) },
					"RoundFromPow2": func(m *Modulus[T]) { m.RoundFromPow2(dst, a, d) },
					"Digit":         func(m *Modulus[T]) { m.Digit(dst, a, g, g.Count/2) },
					"TopDigit":      func(m *Modulus[T]) { m.Digit(dst, a, g, g.Count-1) },
					"ToSigned":      func(m *Modulus[T]) { m.ToSigned(signed, a) },
					"FromSigned":    func(m *Modulus[T]) { m.FromSigned(dst, signed[:copy(signed, integers)]) },
				} {
					run := func(backend asm.Backend) ([]T, []int64) {
						clear(dst)
						clear(signed)
						op(New[T](q, backend))
						return slices.Clone(dst), slices.Clone(signed)
					}
					want, wantSigned := run(asm.Portable)
					got, gotSigned := run(backend)
					require.True(t, slices.Equal(want, got) && slices.Equal(wantSigned, gotSigned), "%s, uint%d, q = %d, n = %d", name, width, q, n)
				}

				m := New[T](q, backend)
				copy(b, a)
				require.True(t, m.Equal(a, b))
				b[rng.IntN(n)] ^= 1 << rng.IntN(width)
				require.False(t, m.Equal(a, b))
			}
		}
	}
}

// Rounding with fractions of finite precision can fail only where x·p/q is next
// to a half, which random inputs never meet for a large q.
func TestRoundNextToHalves(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		roundNextToHalves[uint16](t, backend)
		roundNextToHalves[uint32](t, backend)
		roundNextToHalves[uint64](t, backend)
	})
}

func roundNextToHalves[T ct.Word](t *testing.T, backend asm.Backend) {
	rng, top := testutil.Rand(2), uint64(^T(0))
	src, got, want := make([]T, 32), make([]T, 32), make([]T, 32)
	for range 200 {
		q, p := top-rng.Uint64N(top>>rng.IntN(8)-1), 2+rng.Uint64N(top-1)
		inverse := new(big.Int).ModInverse(new(big.Int).SetUint64(p), new(big.Int).SetUint64(q))
		if inverse == nil {
			continue
		}
		for i := range src {
			x := testutil.MulAdd(q/2+uint64(i%4)-1, inverse.Uint64(), 0, q)
			hi, lo := bits.Mul64(x, p)
			y, rest := bits.Div64(hi, lo, q)
			if rest >= q-rest {
				y++
			}
			src[i], want[i] = T(x), T(y%p)
		}
		New[T](q, backend).Round(got, src, p)
		require.Equal(t, want, got, "q = %d, p = %d", q, p)
	}
}
