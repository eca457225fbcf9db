package rns_test

import (
	"encoding"
	"encoding/json"
	"io"
	"math/big"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/rns"
	"github.com/negacyclic/negacyclic/zq"
)

var _ interface {
	encoding.BinaryMarshaler
	encoding.BinaryAppender
	encoding.BinaryUnmarshaler
} = (*rns.Poly)(nil)

// The files of version 1 never change. Their coefficient i is -1 - i·goldenStep.
const goldenStep = 0x9e3779b97f4a7c15

func TestGoldenFiles(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		golden := func(name string, n int, primes []uint64, opts ...rns.Option) {
			f, want := newFixture(t, n, primes, append(opts, rns.WithBackend(backend))...), make(integers, n)
			for i := range want {
				want[i] = new(big.Int).Not(new(big.Int).Mul(modulus(goldenStep), big.NewInt(int64(i))))
			}
			file, p := must(os.ReadFile("testdata/v1/"+name+".bin")), f.dirty()
			require.NoError(t, p.UnmarshalBinary(file))
			f.holds(want, p)
			require.Equal(t, file, must(f.poly(want).MarshalBinary()))
		}
		golden("n1_extremes", 1, []uint64{3, 1<<64 - 59})
		golden("n4_small", 4, []uint64{41, 17})
		golden("n4_small", 4, []uint64{41, 17}, rns.WithRoots([]uint64{3, 2}))
		golden("n32_mixed", 32, []uint64{0xffffffff00000001, 12289, 0x1fffffffffe00001, 8380417, 0x3ffffffffc001})
	})
}

func TestStorage(t *testing.T) {
	eachRing(t, func(f fixture) {
		last := f.sub(f.Primes()[len(f.Primes())-1:])
		single := must(ring.New[uint64](f.N(), last.Primes()[0])).NewPoly()
		for _, a := range f.inputs() {
			stored, p := must(f.poly(a).AppendBinary([]byte{7})), f.dirty()
			require.Equal(f.t, byte(7), stored[0])
			require.NoError(f.t, p.UnmarshalBinary(stored[1:]))
			f.holds(a, p)
			require.Equal(f.t, must(single.SetCoeffs(last.words(a)).MarshalBinary()), must(p.View(last.Ring).MarshalBinary()))
		}
	})
}

func TestUnmarshalRefuses(t *testing.T) {
	f := newFixture(t, 4, []uint64{41, 17})
	a, zeroOf := f.uniform(), func(n int, primes ...uint64) []byte { return must(must(rns.New(n, primes)).NewPoly().MarshalBinary()) }
	p, good := f.poly(a), zeroOf(4, 41, 17)
	refuses := func(data []byte, kind error) {
		t.Helper()
		require.ErrorIs(t, p.UnmarshalBinary(data), kind)
		f.holds(a, p)
	}
	with := func(at int, bytes ...byte) []byte { return slices.Concat(good[:at], bytes, good[at+len(bytes):]) }
	for length := range good {
		refuses(good[:length], rns.ErrEncoding)
	}
	refuses(append(slices.Clone(good), 0), rns.ErrEncoding)
	refuses(with(0, 'X'), rns.ErrEncoding)
	refuses(with(26, 41), rns.ErrEncoding)
	refuses(with(29, 17), rns.ErrEncoding)   // in the last row, after a good one
	refuses(with(31, 0x80), rns.ErrEncoding) // padding
	refuses(with(4, 2), rns.ErrVersion)
	for _, other := range [][]byte{zeroOf(2, 41, 17), zeroOf(4, 17, 41), zeroOf(4, 41), zeroOf(4, 41, 17, 73), zeroOf(4, 41, 73)} {
		refuses(other, rns.ErrWrongRing)
	}
	refuses(with(5, 60), rns.ErrWrongRing)
	refuses(with(6, 0xff, 0xff, 0xff, 0xff), rns.ErrWrongRing)

	require.ErrorIs(t, new(rns.Poly).UnmarshalBinary(good), rns.ErrParameter)
	_, err := new(rns.Poly).MarshalBinary()
	require.ErrorIs(t, err, rns.ErrParameter)
}

func TestStreams(t *testing.T) {
	f := newFixture(t, 4, []uint64{41, 17})
	testutil.Streams(t, f.dirty(), f.dirty(), f.NewPoly())

	var ringless rns.Poly
	require.Zero(t, ringless.BinarySize())
	_, err := ringless.WriteTo(io.Discard)
	require.ErrorIs(t, err, rns.ErrParameter)
	_, err = ringless.ReadFrom(strings.NewReader("NCYP"))
	require.ErrorIs(t, err, rns.ErrParameter)
}

func TestParseHeader(t *testing.T) {
	file := must(os.ReadFile("testdata/v1/n4_small.bin"))
	n, primes, err := rns.ParseHeader(file[:26])
	require.NoError(t, err)
	require.Equal(t, 4, n)
	require.Equal(t, []uint64{41, 17}, primes)

	refuses := func(data []byte, kind error) {
		t.Helper()
		_, _, err := rns.ParseHeader(data)
		require.ErrorIs(t, err, kind)
	}
	with := func(at int, bytes ...byte) []byte { return slices.Concat(file[:at], bytes, file[at+len(bytes):]) }
	for length := range 26 {
		refuses(file[:length:length], rns.ErrEncoding)
	}
	for _, bad := range [][]byte{with(0, 'X'), with(5, 23), with(5, 64), with(6, 0), with(10, 1)} {
		refuses(bad, rns.ErrEncoding)
	}
	refuses(with(4, 2), rns.ErrVersion)
	refuses(with(6, 0xff, 0xff, 0xff, 0xff), zq.ErrSize)

	large := append(with(5, 22, 5)[:26], make([]byte, 5<<22)...)
	refuses(large[:50], zq.ErrSize)
	n, primes, err = rns.ParseHeader(large)
	require.NoError(t, err)
	require.Equal(t, 5<<22, n*len(primes))
}

func TestRingJSON(t *testing.T) {
	f := newFixture(t, 1, []uint64{41, 1<<64 - 59})
	require.Equal(t, `{"n":1,"primes":["41","18446744073709551557"],"roots":["40","18446744073709551556"]}`, string(must(json.Marshal(f.Ring))))

	f = newFixture(t, 4, []uint64{41, 17}, rns.WithRoots([]uint64{3, 2}))
	var read rns.Ring
	for text, kind := range map[string]error{
		`{"n":4,"primes":["41"],"root":["3"]}`:                   rns.ErrEncoding,
		`{"n":4,"primes":[null]}`:                                rns.ErrEncoding,
		`{"n":4}`:                                                zq.ErrModulus,
		`{"n":4,"primes":["41"],"roots":[]}`:                     zq.ErrRoot,
		`{"primes":["41"]}`:                                      zq.ErrSize,
		`{"n":4194304,"primes":[3,5,7,11,13]}`:                   zq.ErrSize,
		`{"n":1,"primes":[3` + strings.Repeat(",3", 1024) + `]}`: zq.ErrSize,
	} {
		require.ErrorIs(t, json.Unmarshal([]byte(text), &read), kind, text)
		require.Zero(t, read.N())
	}
	_, err := json.Marshal(&read)
	require.ErrorIs(t, err, rns.ErrParameter)

	require.NoError(t, json.Unmarshal(must(json.Marshal(f.Ring)), &read))
	a, b := f.uniform(), f.uniform()
	f.holds(a.product(b), read.NewPoly().Mul(f.poly(a), f.poly(b)))
	require.NoError(t, json.Unmarshal(must(json.Marshal(f.Ring)), &read))
	require.ErrorIs(t, json.Unmarshal([]byte(`{"n":4,"primes":[41,17]}`), &read), rns.ErrWrongRing)
	require.Equal(t, f.Roots(), read.Roots())
}
