package engine

import (
	"math/rand/v2"
	"slices"
	"testing"
	"unsafe"

	"github.com/negacyclic/negacyclic/internal/check"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/zq"
	"github.com/stretchr/testify/require"
)

// The ranges of the portable code hold by induction over its middle passes. Each
// step is tried on the real loop, from words at the ends of the range that the
// step before allows. The first and last layers are left to whole transforms.

// blockStep runs a block of four words from below in·q, and wants each result
// below out·q and congruent to what exact butterflies give.
func blockStep[T zq.Word](t *testing.T, rng *rand.Rand, q, in, out uint64, inverse bool, run func(unsafe.Pointer, uintptr, *factors[T])) {
	require.LessOrEqual(t, out, uint64(^T(0))/q, "the bound does not fit the word")
	encoder := kernel.NewEncoder[T](kernel.Shoup, q)
	f := factors[T]{q: q, reciprocal: uint64(encoder.Encode(1).Companion)}
	butterfly := func(x, y *uint64, w kernel.Factor[T]) {
		if inverse {
			*x, *y = (*x+*y)%q, testutil.MulAdd(*x+q-*y, uint64(w.W), 0, q)
		} else {
			*x, *y = testutil.MulAdd(*y, uint64(w.W), *x, q), testutil.MulAdd(*y, q-uint64(w.W), *x, q)
		}
	}
	for range 1500 {
		for _, w := range []*kernel.Factor[T]{&f.upper, &f.lower[0], &f.lower[1]} {
			*w = encoder.Encode(T([]uint64{1, q - 1, rng.Uint64N(q), rng.Uint64N(q)}[rng.IntN(4)]))
		}
		var got [4]T
		var want [4]uint64
		for i := range got {
			got[i] = T([]uint64{0, in*q - 1, (1+rng.Uint64N(in))*q - 1, rng.Uint64N(in * q)}[rng.IntN(4)])
			want[i] = uint64(got[i]) % q
		}
		layers := []func(){
			func() { butterfly(&want[0], &want[2], f.upper); butterfly(&want[1], &want[3], f.upper) },
			func() { butterfly(&want[0], &want[1], f.lower[0]); butterfly(&want[2], &want[3], f.lower[1]) },
		}
		if inverse {
			slices.Reverse(layers)
		}
		layers[0]()
		layers[1]()
		run(unsafe.Pointer(&got), unsafe.Sizeof(got[0]), &f)
		for i, x := range got {
			if uint64(x) >= out*q || uint64(x)%q != want[i] {
				require.Failf(t, "out of range", "word %d is %d; want %d mod %d, below %d·q", i, x, want[i], q, out)
			}
		}
	}
}

func testPortableRanges[T zq.Word](t *testing.T) {
	// The greatest q of a slack, and the greatest whose reciprocal is nearly 1 short.
	checkSteps[T](t, func(spareBits int) uint64 { return 1<<(ct.Width[T]()-spareBits) - 1 })
	checkSteps[T](t, func(spareBits int) uint64 { return uint64(^T(0))/(1<<spareBits+1) + 1 })
}

func checkSteps[T zq.Word](t *testing.T, modulus func(spareBits int) uint64) {
	rng := testutil.Rand(1)
	blockStep(t, rng, modulus(tightBits), 4, 4, false, forwardBlock[tight, T])
	blockStep(t, rng, modulus(roomyBits), 6, 6, false, forwardBlock[roomy, T])
	// An input is below 2q, and a layer left over makes that 4q.
	for layers := uint64(0); layers < uint64(log2(check.MaxN)); layers += 2 {
		blockStep(t, rng, modulus(ampleBits), 4+2*layers, 8+2*layers, false, forwardBlock[ample, T])
	}
	blockStep(t, rng, modulus(tightBits), 2, 2, true, inverseBlock[tight, T])
	blockStep(t, rng, modulus(roomyBits), 2, 2, true, inverseBlock[roomy, T])
	blockStep(t, rng, modulus(ampleBits), 4, 4, true, inverseBlock[ample, T])
}

func TestPortablePassesKeepTheirRanges(t *testing.T) {
	testPortableRanges[uint16](t)
	testPortableRanges[uint32](t)
	testPortableRanges[uint64](t)
}
