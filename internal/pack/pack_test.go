package pack

import (
	"slices"
	"testing"
	"unsafe"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/stretchr/testify/require"
)

func bitByBit[T ct.Word](words []T, d int) []byte {
	packed := make([]byte, (len(words)*d+7)/8)
	for bit := range len(words) * d {
		packed[bit/8] |= byte(words[bit/d]>>(bit%d)&1) << (bit % 8)
	}
	return packed
}

func TestEveryWidth(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		everyWidth[uint16](t, backend)
		everyWidth[uint32](t, backend)
		everyWidth[uint64](t, backend)
	})
}

func everyWidth[T ct.Word](t *testing.T, backend asm.Backend) {
	rng := testutil.Rand(1)
	for d := 1; d <= ct.Width[T](); d++ {
		lengths := []int{0, 1, 7, 256, 33 + rng.IntN(300)}
		if d == ct.Width[T]()*3/4 && !testing.Short() {
			lengths = append(lengths, 2*kernel.MaxItems+5)
		}
		for _, n := range lengths {
			words := testutil.Uniform[T](rng, n, 1<<d)
			want, room := bitByBit(words, d), slices.Repeat([]byte{7}, 1+Size(n, d)+kernel.PackReach)
			packed, ok := Append(room[:1], words, d, backend)
			require.True(t, ok)
			require.Equal(t, want, packed[1:], "d = %d, n = %d", d, n)
			require.Equal(t, slices.Repeat([]byte{7}, kernel.PackReach), room[len(packed):])
			got := make([]T, n)
			Read(got, want, d, backend)
			require.Equal(t, words, got, "d = %d, n = %d", d, n)

			if n > 0 && d < ct.Width[T]() {
				words[rng.IntN(n)] |= 1 << (d + rng.IntN(ct.Width[T]()-d))
				packed, ok = Append(room[:1], words, d, backend)
				require.False(t, ok)
				require.Len(t, packed, 1)
			}
		}
	}
}

func TestGuardPages(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		guarded[uint16](t, backend)
		guarded[uint32](t, backend)
		guarded[uint64](t, backend)
	})
}

func guarded[T ct.Word](t *testing.T, backend asm.Backend) {
	const n = 256
	for _, d := range []int{1, ct.Width[T]() / 2, ct.Width[T]() - 1, ct.Width[T]()} {
		want := testutil.Uniform[T](testutil.Rand(1), n, 1<<d)
		rooms := testutil.Guarded(t, make([]uint16, Size(n, d)/2))
		for i, words := range testutil.Guarded(t, want) {
			packed, _ := Append(unsafe.Slice((*byte)(unsafe.Pointer(&rooms[i][0])), Size(n, d))[:0], words, d, backend)
			clear(words)
			Read(words, packed, d, backend)
			require.Equal(t, want, words)
		}
	}
}
