package kernel_test

import (
	"encoding/binary"
	"math"
	"math/big"
	"testing"

	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/stretchr/testify/require"
)

// The proof of the kernels' ranges assumes the precision that these tests hold.

// shifted returns the quotient and remainder of w·2^by over q.
func shifted(w uint64, by int, q uint64) (quotient, remainder uint64) {
	x, r := new(big.Int).SetUint64(w), new(big.Int)
	x.QuoRem(x.Lsh(x, uint(by)), new(big.Int).SetUint64(q), r)
	return x.Uint64(), r.Uint64()
}

func checkFactor[T ct.Word](t *testing.T, encoding kernel.Encoding, q, w uint64, f kernel.Factor[T]) {
	quotient, remainder := shifted(w, ct.Width[T](), q)
	switch encoding {
	case kernel.Shoup52:
		quotient, _ = shifted(w, 52, q)
		fallthrough
	case kernel.Shoup:
		require.Equal(t, kernel.Factor[T]{W: T(w), Companion: T(quotient)}, f)
	case kernel.Montgomery:
		require.Equal(t, [2]T{T(remainder), T(remainder)}, [2]T{f.W, f.Companion * T(q)})
	case kernel.Montgomery52:
		_, remainder = shifted(w, 52, q)
		require.Equal(t, [2]uint64{remainder, remainder}, [2]uint64{uint64(f.W), uint64(f.Companion) * q % (1 << 52)})
	case kernel.Halves:
		_, lower := shifted(w, 32, q)
		require.Equal(t, kernel.Factor[T]{W: T(lower), Companion: T(remainder)}, f)
	case kernel.CentredHalves:
		_, lower := shifted(w, 32, q)
		for i, word := range []uint64{uint64(f.W), uint64(f.Companion)} {
			x := int64(int32(word)) + int64(int32(word>>32))<<32
			require.True(t, uint64(max(x, -x)) <= q/2 && (uint64(x)+q)%q == []uint64{lower, remainder}[i], "%d modulo %d", w, q)
		}
	case kernel.Shoup12:
		moved := new(big.Int).SetUint64(q)
		moved.Mul(moved, big.NewInt(int64(uint64(f.W)>>52))).Add(moved, new(big.Int).SetUint64(w))
		require.Equal(t, [2]uint64{new(big.Int).And(moved, new(big.Int).SetUint64(math.MaxUint64)).Uint64(), quotient}, [2]uint64{uint64(f.W) << 12, uint64(f.Companion)})
	case kernel.Barrett:
		half, rest := shifted(w, ct.Width[T]()-1, q)
		require.Equal(t, kernel.Factor[T]{W: T(w), Companion: T(half + rest/(q/2+1))}, f)
	case kernel.Float:
		centred := int64(w)
		if w > q/2 {
			centred -= int64(q)
		}
		require.Equal(t, float64(centred), math.Float64frombits(uint64(f.W)))
		off := new(big.Rat).SetFloat64(math.Float64frombits(uint64(f.Companion)))
		off.Abs(off.Sub(off, big.NewRat(centred, int64(q))))
		require.LessOrEqual(t, off.Cmp(big.NewRat(1, 1<<55)), 0, "%d/%d", w, q)
	}
}

func testEncoding[T ct.Word](t *testing.T, encoding kernel.Encoding, bits int) {
	rng := testutil.Rand(1)
	step := uint64(2)
	if encoding == kernel.Shoup12 {
		step = 1 << 12
	}
	for _, q := range testutil.BoundaryPrimes[T](step) {
		if q>>bits != 0 {
			break
		}
		encoder := kernel.NewEncoder[T](encoding, q)
		for _, w := range append(testutil.Uniform[uint64](rng, 4, q), 0, 1, q/2, q/2+1, q-1) {
			f := encoder.Encode(T(w))
			checkFactor(t, encoding, q, w, f)
			require.Equal(t, T(w), encoder.Decode(f))
			if w != 0 {
				checkFactor(t, encoding, q, q-w, encoder.Negate(f))
			}
		}
		constants := kernel.NewConstants[T](q, &kernel.Family{Encoding: encoding})
		slot := func(s kernel.Slot) T { return T(binary.LittleEndian.Uint64(constants[s][56:])) }
		reciprocal, _ := shifted(1, ct.Width[T](), q)
		require.Equal(t, [2]T{T(reciprocal), 1}, [2]T{slot(kernel.Reciprocal), slot(kernel.QInverse) * T(q)})
		half, rest := shifted(1, ct.Width[T]()-1, q)
		require.Equal(t, T(half+rest/(q/2+1)), slot(kernel.HalfReciprocal))
	}
}

func TestEncodingsHaveTheirStatedPrecision(t *testing.T) {
	for _, encoding := range []kernel.Encoding{kernel.Shoup, kernel.Montgomery} {
		testEncoding[uint16](t, encoding, 16)
		testEncoding[uint32](t, encoding, 32)
		testEncoding[uint64](t, encoding, 64)
	}
	testEncoding[uint64](t, kernel.Shoup52, 50)
	testEncoding[uint64](t, kernel.Float, 50)
	testEncoding[uint64](t, kernel.Montgomery52, 51)
	testEncoding[uint64](t, kernel.Halves, 64)
	testEncoding[uint64](t, kernel.CentredHalves, 63)
	testEncoding[uint64](t, kernel.Shoup12, 57)
	testEncoding[uint16](t, kernel.Barrett, 14)
	testEncoding[uint32](t, kernel.Barrett, 30)
}

func TestEachBucketHasItsMultiple(t *testing.T) {
	for _, q := range []int64{1<<50 + 1, 3<<49 + 1, 1<<51 - 1} {
		constants := kernel.NewConstants[uint64](uint64(q), &kernel.Family{Encoding: kernel.Montgomery52})
		table := append(constants[kernel.Multiples][:], constants[kernel.Multiples+1][:]...)
		for i := int64(-8); i < 8; i++ {
			multiple := int64(binary.LittleEndian.Uint64(table[i&15*8:]))
			rest := i<<kernel.BucketBits - multiple
			require.True(t, multiple%q == 0 && 0 <= rest && rest < q, "bucket %d of %d", i, q)
		}
	}
}
