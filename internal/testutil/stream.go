package testutil

import (
	"bytes"
	"encoding"
	"errors"
	"io"
	"slices"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/internal/check"
)

// A Streamed is a polynomial that a stream can hold.
type Streamed interface {
	io.WriterTo
	io.ReaderFrom
	encoding.BinaryMarshaler
	BinarySize() int
}

// A shortWriter takes room bytes, and then returns err.
type shortWriter struct {
	room int
	err  error
}

func (w shortWriter) Write(p []byte) (int, error) { return min(w.room, len(p)), w.err }

// Streams tests WriteTo and ReadFrom on three different polynomials of one ring,
// the last of which it overwrites.
func Streams(t *testing.T, a, b, dst Streamed) {
	bytesOf := func(p Streamed) []byte {
		data, err := p.MarshalBinary()
		require.NoError(t, err)
		return data
	}
	first, before, size, broken := bytesOf(a), bytesOf(dst), a.BinarySize(), errors.New("broken")
	require.Len(t, first, size)

	fails := func(r io.Reader, read int, kinds ...error) {
		t.Helper()
		n, err := dst.ReadFrom(r)
		require.EqualValues(t, read, n)
		for _, kind := range kinds {
			require.ErrorIs(t, err, kind)
		}
		require.NotErrorIs(t, err, io.EOF)
		require.Equal(t, before, bytesOf(dst))
	}
	for cut := 1; cut < size; cut++ {
		fails(bytes.NewReader(first[:cut]), cut, io.ErrUnexpectedEOF, check.ErrEncoding)
		fails(io.MultiReader(bytes.NewReader(first[:cut]), iotest.ErrReader(broken)), cut, broken)
		for fault, want := range map[error]error{nil: io.ErrShortWrite, broken: broken} {
			n, err := a.WriteTo(shortWriter{cut, fault})
			require.ErrorIs(t, err, want)
			require.EqualValues(t, cut, n)
		}
	}
	flipped := func(at int) io.Reader {
		return bytes.NewReader(slices.Concat(first[:at], []byte{^first[at]}, first[at+1:], first))
	}
	fails(flipped(0), 10, check.ErrEncoding)
	fails(flipped(4), 10, check.ErrVersion)
	fails(flipped(9), 10, check.ErrWrongRing)
	fails(flipped(10), 10+8*int(first[6]), check.ErrWrongRing)
	fails(bytes.NewReader(append(first[:size-2:size-2], 0xff, 0xff)), size, check.ErrEncoding)

	var stream bytes.Buffer
	for _, p := range []Streamed{a, b} {
		n, err := p.WriteTo(&stream)
		require.NoError(t, err)
		require.EqualValues(t, size, n)
	}
	require.Equal(t, slices.Concat(first, bytesOf(b)), stream.Bytes())
	for _, wrap := range []func(io.Reader) io.Reader{iotest.OneByteReader, iotest.HalfReader, iotest.DataErrReader} {
		r := wrap(bytes.NewReader(stream.Bytes()))
		for _, p := range []Streamed{a, b} {
			n, err := dst.ReadFrom(r)
			require.NoError(t, err)
			require.EqualValues(t, size, n)
			require.Equal(t, bytesOf(p), bytesOf(dst))
		}
		_, err := dst.ReadFrom(r)
		require.Equal(t, io.EOF, err)
	}

	NoAllocations(t, "WriteTo and ReadFrom", func() {
		stream.Reset()
		a.WriteTo(&stream)
		dst.ReadFrom(&stream)
	})
}
