package kat_test

import (
	"errors"
	"io/fs"
	"os"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/kat"
)

const sample = `negacyclic-kat 1
[case]
n = 4
q = 17
a = 1 2 3 4
b = 5 6 7 8
product = 12 15 2 9
`

func answering(words ...uint64) kat.Func {
	return func(kat.Question) ([]uint64, error) { return words, nil }
}

func TestOutcomes(t *testing.T) {
	check := func(f kat.Func) (kat.Tally, error) { return kat.CheckFile("f.kat", strings.NewReader(sample), f) }
	failing := func(err error) kat.Func {
		return func(kat.Question) ([]uint64, error) { return nil, err }
	}

	tally, err := check(answering(12, 15, 2, 9))
	require.NoError(t, err)
	require.Equal(t, kat.Tally{Passed: 1}, tally)

	_, err = check(answering(12, 15, 2+17, 9))
	require.EqualError(t, err, "f.kat:7: product (n = 4, q = 17): answers differ at index 2: computed 19, but the vector has 2")

	for _, words := range [][]uint64{nil, {12, 15, 2}, {12, 15, 2, 9, 0}} {
		_, err = check(answering(words...))
		require.ErrorIs(t, err, kat.ErrMismatch)
	}

	tally, err = check(failing(fs.ErrClosed))
	require.ErrorIs(t, err, fs.ErrClosed)
	require.Equal(t, kat.Tally{Failed: 1}, tally)

	tally, err = check(failing(errors.ErrUnsupported))
	require.ErrorIs(t, err, kat.ErrAllSkipped)
	require.Equal(t, kat.Tally{Skipped: 1}, tally)
}

func TestBadFilesAskNothing(t *testing.T) {
	tally, err := kat.CheckFile("f.kat", strings.NewReader(sample+"[case]\nn = 4\n"), nil)
	require.ErrorIs(t, err, kat.ErrFormat)
	require.ErrorContains(t, err, "f.kat:8: ")
	require.Zero(t, tally)

	_, err = kat.CheckFile("f.kat", iotest.ErrReader(fs.ErrClosed), nil)
	require.ErrorIs(t, err, fs.ErrClosed)
}

func TestInputsAreCopies(t *testing.T) {
	_, err := kat.CheckFile("f.kat", strings.NewReader(sample), func(q kat.Question) ([]uint64, error) {
		a, _ := q.Inputs()
		clear(a)
		a, b := q.Inputs()
		require.Equal(t, [][]uint64{{1, 2, 3, 4}, {5, 6, 7, 8}}, [][]uint64{a, b})
		return []uint64{12, 15, 2, 9}, nil
	})
	require.NoError(t, err)
}

func TestVectorsStaySmall(t *testing.T) {
	entries, err := os.ReadDir("vectors")
	require.NoError(t, err)
	var size int64
	for _, entry := range entries {
		info, err := entry.Info()
		require.NoError(t, err)
		size += info.Size()
	}
	require.Less(t, size, int64(2e6))
}
