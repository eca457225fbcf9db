package katsolve

import (
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/kat"
)

func TestEveryBackendAndPart(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		t.Parallel()
		tallies := map[string]kat.Tally{}
		for _, part := range Parts(backend) {
			tally, err := kat.Check(func(q kat.Question) ([]uint64, error) {
				if testing.Short() && q.N > 64 && q.Q != 3329 {
					return nil, errors.ErrUnsupported
				}
				return part.Answer(q)
			})
			assert.NoError(t, err, part.Name)
			tallies[part.Name] = tally
		}
		if backend == asm.Best() && !testing.Short() {
			assert.Equal(t, tallies["uint64"].Skipped, tallies["conv"].Passed, "some questions have no answer")
		}
	})
}

// A refusal counts as a skip, so the test above would miss a bound that shrank.
func TestFFTRefusesNoSmallSignedVector(t *testing.T) {
	file, err := os.Open("../../../../kat/vectors/small-signed.kat")
	require.NoError(t, err)
	defer file.Close()
	parts := Parts(asm.Best())
	i := slices.IndexFunc(parts, func(part Part) bool { return part.Name == "fft" })
	tally, err := kat.CheckFile(file.Name(), file, parts[i].Answer)
	require.NoError(t, err)
	require.Zero(t, tally.Skipped)
}

func TestOneWrongWordFailsEveryKindOfVector(t *testing.T) {
	answer := Complete()
	tally, err := kat.Check(func(q kat.Question) ([]uint64, error) {
		if q.N > 128 {
			return nil, errors.ErrUnsupported
		}
		words, err := answer(q)
		require.NoError(t, err)
		words[len(words)-1] ^= 1
		return words, nil
	})
	require.ErrorIs(t, err, kat.ErrMismatch)
	require.Zero(t, tally.Passed)
	require.Greater(t, tally.Failed, 500)
	require.Len(t, strings.Split(err.Error(), "\n"), 11)
}
