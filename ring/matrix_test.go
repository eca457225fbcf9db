package ring_test

import (
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/zq"
	"github.com/stretchr/testify/require"
)

func TestMulMatrixCoeffs(t *testing.T) { everyRing(t, mulMatrix, mulMatrix, mulMatrix) }

func mulMatrix[T zq.Word](f fixture[T]) {
	shapes := [][2]int{{2, 1}}
	if f.n <= 32 { // the schoolbook is slow
		shapes = [][2]int{{3, 2}, {1, 17}, {2, 1}}
	}
	for _, shape := range shapes {
		rows, columns := shape[0], shape[1]
		vector := testutil.Uniform[T](f.rng, columns*f.n, 0)
		var matrix []*ring.Poly[T]
		var want []T
		for range rows {
			sum := make([]T, f.n)
			for factor := range slices.Chunk(vector, f.n) {
				entry := f.uniform()
				matrix = append(matrix, f.poly(entry))
				sum = f.combine(testutil.Negacyclic(entry, f.reduced(factor), f.q), 1, sum)
			}
			want = append(want, sum...)
		}
		apart, both := make([]T, rows*f.n), append(slices.Clone(vector), want...)
		f.r.MulMatrixCoeffs(apart, matrix, vector)
		require.True(f, slices.Equal(both[:len(vector)], vector), "the vector is not written")
		f.r.MulMatrixCoeffs(both[:len(want)], matrix, both[:len(vector)])
		require.True(f, slices.Equal(want, apart) && slices.Equal(want, both[:len(want)]), "%d by %d", rows, columns)
	}
}

func TestMulMatrixCoeffsPanicsOnMisuse(t *testing.T) {
	r := newRing[uint16](t, 4, 17)
	words, matrix := []uint16{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}, r.NewVector(2)
	for message, call := range map[string]func(){
		"2 entries, want 1 rows": func() { r.MulMatrixCoeffs(words[:4], matrix, words[4:8]) },
		"length 3":               func() { r.MulMatrixCoeffs(words[:3], matrix, words[4:]) },
		"length 0":               func() { r.MulMatrixCoeffs(words[:4], nil, nil) },
		"overlap in part":        func() { r.MulMatrixCoeffs(words[4:8], matrix, words[:8]) },
		"different rings":        func() { r.MulMatrixCoeffs(words[:4], append(matrix[:1:1], ring.MLKEM().NewPoly()), words[4:]) },
		"a Poly has no ring":     func() { r.MulMatrixCoeffs(words[:4], append(matrix[:1:1], nil), words[4:]) },
		"Ring has no parameters": func() { new(ring.Ring[uint16]).MulMatrixCoeffs(words[:4], matrix, words[4:]) },
	} {
		require.Contains(t, testutil.PanicMessage(call), message)
	}
	require.Equal(t, []uint16{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}, words)
}
