package sample

import (
	"bytes"
	"io"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/internal/testutil"
)

func TestBinaryIsTheBitsOfTheStream(t *testing.T) {
	for _, n := range []int{1, 7, 8, 9, batch, 2*batch + 3} {
		random, rng := make([]byte, (n+7)/8), testutil.Rand(uint64(n))
		for i := range random {
			random[i] = byte(rng.Uint32())
		}
		got, reader := make([]int64, n), bytes.NewReader(append(slices.Clone(random), 0))
		require.NoError(t, Binary(got, reader))
		require.Equal(t, 1, reader.Len())
		require.ErrorIs(t, Binary(make([]int64, n+16), reader), io.ErrUnexpectedEOF)

		slices.Reverse(random)
		number := new(big.Int).SetBytes(random)
		for i, bit := range got {
			require.EqualValues(t, number.Bit(i), bit)
		}
	}
}
