package ring_test

import (
	"encoding"
	"encoding/json"
	"fmt"
	"io"
	"math/big"
	"math/bits"
	"os"
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/zq"
	"github.com/stretchr/testify/require"
)

var _ interface {
	encoding.BinaryMarshaler
	encoding.BinaryAppender
	encoding.BinaryUnmarshaler
} = (*ring.Poly[uint64])(nil)

const headerSize = 18

// The files of version 1 never change. Their coefficient i is -1 - i·goldenStep.
const goldenStep = 0x9e3779b97f4a7c15

func TestGoldenFiles(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		on := ring.WithBackend(backend)
		golden(t, newRing[uint16](t, 1, 2, on))
		golden(t, newRing[uint16](t, 4, 17, on))
		golden(t, newRing[uint16](t, 32, 1<<13, on))
		golden(t, newRing[uint16](t, 256, 3329, on, ring.WithRoot(17)))
		golden(t, newRing[uint64](t, 256, 3329, on, ring.WithBlockSize(8)))
		golden(t, newRing[uint32](t, 256, 8380417, on))
		golden(t, newRing[uint64](t, 16, 1<<64-1<<32+1, on))
		golden(t, newRing[uint64](t, 16, 0, on))
	})
}

func golden[T zq.Word](t *testing.T, r *ring.Ring[T]) {
	f := fixture[T]{T: t, r: r, n: r.N(), q: r.Q()}
	file, err := os.ReadFile(fmt.Sprintf("testdata/v1/n%d_q%v.bin", f.n, bigModulus(f.q)))
	require.NoError(t, err)
	want := make([]T, f.n)
	for i := range want {
		x := new(big.Int).SetUint64(goldenStep)
		want[i] = f.residue(x.Mul(x, big.NewInt(int64(i))).Not(x))
	}
	p := r.NewPoly()
	require.NoError(t, p.UnmarshalBinary(file))
	f.holds(p, want)
	stored, err := f.poly(want).MarshalBinary()
	require.NoError(t, err)
	require.Equal(t, file, stored)
}

func TestStorage(t *testing.T) { everyRing(t, storage, storage, storage) }

func storage[T zq.Word](f fixture[T]) {
	p := f.r.NewPoly()
	for _, a := range f.inputs() {
		stored, err := f.poly(a).AppendBinary([]byte{7})
		require.NoError(f, err)
		require.Equal(f, byte(7), stored[0])
		require.Len(f, stored, 1+headerSize+(f.n*bits.Len64(f.q-1)+7)/8)
		require.NoError(f, p.UnmarshalBinary(stored[1:]))
		f.holds(p, f.reduced(a))
	}
}

func TestUnmarshalRefuses(t *testing.T) {
	r, coeffs := newRing[uint16](t, 4, 17), []uint16{1, 2, 3, 4}
	good, err := r.NewPoly().MarshalBinary()
	require.NoError(t, err)
	p := r.NewPoly().SetCoeffs(coeffs)
	refuses := func(data []byte, kind error, text string) {
		err := p.UnmarshalBinary(data)
		require.ErrorIs(t, err, kind)
		require.ErrorContains(t, err, text)
		require.Equal(t, coeffs, p.AppendCoeffs(nil))
	}
	for length := range good {
		refuses(good[:length:length], ring.ErrEncoding, fmt.Sprintf("%d bytes, want 21", length))
	}
	refuses(slices.Concat(good, []byte{0}), ring.ErrEncoding, "22 bytes, want 21")
	for _, c := range []struct {
		at    int
		bytes []byte
		kind  error
		text  string
	}{
		{0, []byte("n"), ring.ErrEncoding, "NCYP"},
		{4, []byte{0}, ring.ErrVersion, "reads version 1"},
		{4, []byte{2}, ring.ErrVersion, "reads version 1"},
		{5, []byte{255}, ring.ErrWrongRing, "2^255, want 2^2"},
		{6, []byte{255, 255, 255, 255}, ring.ErrWrongRing, "4294967295 moduli, want 1"},
		{6, []byte{0}, ring.ErrWrongRing, "0 moduli"},
		{10, []byte{19}, ring.ErrWrongRing, "19, want 17"},
		{10, []byte{0}, ring.ErrWrongRing, "2^64, want 17"},
		{headerSize, []byte{17}, ring.ErrEncoding, "not below"},
		{headerSize + 1, []byte{0x80, 0x0f}, ring.ErrEncoding, "not below"},
		{headerSize + 2, []byte{0x10}, ring.ErrEncoding, "padding"},
	} {
		bad := slices.Clone(good)
		copy(bad[c.at:], c.bytes)
		refuses(bad, c.kind, c.text)
	}

	var ringless ring.Poly[uint16]
	require.ErrorContains(t, ringless.UnmarshalBinary(good), "NewPoly")
	_, err = ringless.MarshalBinary()
	require.ErrorContains(t, err, "NewPoly")
}

func TestPackingRefuses(t *testing.T) {
	packed, err := ring.AppendPacked([]byte{7}, []uint16{1, 8, 2}, 3)
	require.ErrorIs(t, err, ring.ErrParameter)
	require.Equal(t, []byte{7}, packed)

	words := []uint16{1, 2, 3}
	for _, bad := range [][]byte{nil, {0}, {0, 0, 0}, {0, 2}} {
		require.ErrorIs(t, ring.Unpack(words, bad, 3), ring.ErrEncoding)
		require.Equal(t, []uint16{1, 2, 3}, words)
	}
	require.NoError(t, ring.Unpack(words, []byte{0o170, 1}, 3))
	require.Equal(t, []uint16{0, 7, 5}, words)
}

func TestStreams(t *testing.T) {
	for _, q := range []uint64{17, 1000} {
		r := newRing[uint16](t, 4, q)
		testutil.Streams(t, r.NewPoly().SetCoeffs([]uint16{1, 2, 3, 16}), r.NewPoly().SetCoeffs([]uint16{5, 6, 7, 8}), r.NewPoly())
	}
	var ringless ring.Poly[uint16]
	require.Zero(t, ringless.BinarySize())
	_, err := ringless.WriteTo(io.Discard)
	require.ErrorContains(t, err, "NewPoly")
	_, err = ringless.ReadFrom(stream(1))
	require.ErrorContains(t, err, "NewPoly")
}

func TestParseHeader(t *testing.T) {
	for name, want := range map[string][2]uint64{"n256_q3329": {256, 3329}, "n1_q2": {1, 2}, "n16_q18446744073709551616": {16, 0}} {
		file, err := os.ReadFile("testdata/v1/" + name + ".bin")
		require.NoError(t, err)
		n, q, err := ring.ParseHeader(file[:headerSize])
		require.NoError(t, err)
		require.Equal(t, want, [2]uint64{uint64(n), q})
	}
	file, err := os.ReadFile("../rns/testdata/v1/n4_small.bin")
	require.NoError(t, err)
	_, _, err = ring.ParseHeader(file)
	require.ErrorIs(t, err, ring.ErrWrongRing)
}

func TestRingJSON(t *testing.T) {
	for text, r := range map[string]*ring.Ring[uint64]{
		`{"n":256,"q":"3329","root":"17","blockSize":2}`:                                 newRing[uint64](t, 256, 3329, ring.WithRoot(17)),
		`{"n":8,"q":"17","root":"4","blockSize":4}`:                                      newRing[uint64](t, 8, 17, ring.WithRoot(4), ring.WithBlockSize(4)),
		`{"n":1,"q":"18446744069414584321","root":"18446744069414584320","blockSize":1}`: newRing[uint64](t, 1, 1<<64-1<<32+1),
		`{"n":4,"q":"18446744073709551616"}`:                                             newRing[uint64](t, 4, 0),
		`{"n":4,"q":"1000"}`:                                                             newRing[uint64](t, 4, 1000),
	} {
		data, err := json.Marshal(r)
		require.NoError(t, err)
		require.Equal(t, text, string(data))
		var read ring.Ring[uint64]
		require.NoError(t, json.Unmarshal(data, &read))
		require.Equal(t, r.String(), read.String())
		a := r.NewPoly()
		require.NoError(t, a.SampleUniform(stream(1)))
		require.True(t, read.NewPoly().Mul(a, a).Equal(r.NewPoly().Mul(a, a)))
		require.NoError(t, json.Unmarshal(data, r))
	}

	var read ring.Ring[uint16]
	for text, kind := range map[string]error{
		`{}`:                                 ring.ErrEncoding,
		`[4, 17]`:                            ring.ErrEncoding,
		`{"n":4,"q":"17","rot":"2"}`:         ring.ErrEncoding,
		`{"n":4,"q":"0"}`:                    ring.ErrEncoding,
		`{"n":4,"q":"18446744073709551617"}`: ring.ErrEncoding,
		`{"n":4,"q":9007199254740992}`:       ring.ErrEncoding,
		`{"n":4,"q":"17"} 1`:                 ring.ErrEncoding,
		`{"n":1073741824,"q":"17"}`:          zq.ErrSize,
		`{"n":4,"q":"17","blockSize":0}`:     zq.ErrSize,
		`{"n":4,"q":"1"}`:                    zq.ErrModulus,
		`{"n":4,"q":"65537"}`:                zq.ErrModulus,
		`{"n":4,"q":"17","root":"3"}`:        zq.ErrRoot,
	} {
		require.ErrorIs(t, read.UnmarshalJSON([]byte(text)), kind, text)
		require.Zero(t, read.N())
	}
	_, err := json.Marshal(&read)
	require.ErrorIs(t, err, ring.ErrParameter)

	require.NoError(t, json.Unmarshal([]byte(`{"n":4,"q":65536}`), &read))
	require.ErrorIs(t, json.Unmarshal([]byte(`{"n":4,"q":17}`), &read), ring.ErrWrongRing)
	require.EqualValues(t, 1<<16, read.Q())
}
