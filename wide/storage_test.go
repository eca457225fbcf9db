package wide_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"math/big"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/wide"
	"github.com/negacyclic/negacyclic/zq"
	"github.com/stretchr/testify/require"
)

func readFile(t *testing.T, name string) []byte {
	data, err := os.ReadFile(name)
	require.NoError(t, err)
	return data
}

// open returns the ring of a stored polynomial, and all those in the file.
func open(t *testing.T, data []byte, backend asm.Backend) (f fixture, polys []*wide.Poly) {
	n, q, err := wide.ParseHeader(data[:min(len(data), 522)])
	require.NoError(t, err)
	f = newFixture(t, n, q, wide.WithBackend(backend))
	for stream := bytes.NewReader(data); ; {
		p := f.r.NewPoly()
		if _, err := p.ReadFrom(stream); err == io.EOF {
			return f, polys
		} else {
			require.NoError(t, err)
		}
		polys = append(polys, p)
	}
}

// The files of version 2 never change. Each holds a, b and a·b, where coefficient i of a is
// -1 - i·3^4001, and that of b is 5^(3000+i). The products are from math/big.
func TestPinnedFilesAndKnownAnswers(t *testing.T) {
	for name, q := range map[string]*big.Int{
		"n1_2pow64+1": near(64, 1), "n64_2pow128": near(128, 0), "n32_2pow255-19": near(255, -19), "n32_bn254": bn254,
		"n32_2pow1000": near(1000, 0), "n4_10pow100": new(big.Int).Exp(big.NewInt(10), big.NewInt(100), nil), "n2_2pow4096": near(4096, 0),
	} {
		file := readFile(t, "testdata/v2/"+name+".bin")
		for _, backend := range asm.Backends() {
			f, polys := open(t, file, backend)
			require.Equal(t, q, f.q)
			power := func(base, exponent int) *big.Int {
				return new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(exponent)), q)
			}
			a := f.reduced(func(i int) *big.Int { return new(big.Int).Not(new(big.Int).Mul(power(3, 4001), big.NewInt(int64(i)))) })
			b := f.reduced(func(i int) *big.Int { return power(5, 3000+i) })
			var written bytes.Buffer
			for i, p := range []*wide.Poly{f.poly(a), f.poly(b), f.r.NewPoly().Mul(polys[0], polys[1])} {
				require.True(t, p.Equal(polys[i]), name)
				_, err := p.WriteTo(&written)
				require.NoError(t, err)
			}
			require.Equal(t, file, written.Bytes(), name)
			f.holds(polys[2], f.product(a, b), name)
		}
	}
}

func TestAWordSizeModulusSharesVersion1(t *testing.T) {
	for _, name := range []string{"n1_q2", "n4_q17", "n256_q3329", "n16_q18446744069414584321", "n16_q18446744073709551616"} {
		file := readFile(t, "../ring/testdata/v1/"+name+".bin")
		f, polys := open(t, file, asm.Best())
		step := new(big.Int).SetUint64(0x9e3779b97f4a7c15)
		f.holds(polys[0], f.each(func(i int) *big.Int { return new(big.Int).Not(new(big.Int).Mul(step, big.NewInt(int64(i)))) }), name)
		stored, err := polys[0].MarshalBinary()
		require.NoError(t, err)
		require.Equal(t, file, stored)
	}
}

func TestStorage(t *testing.T) {
	everyRing(t, nil, func(f fixture) {
		for _, a := range f.inputs() {
			stored, err := f.poly(a).AppendBinary([]byte{7})
			require.NoError(f, err)
			p := f.r.NewPoly()
			require.Len(f, stored, 1+p.BinarySize())
			require.NoError(f, p.UnmarshalBinary(stored[1:]))
			f.holds(p, a, "a stored polynomial")
		}
	})
}

func TestBadBytes(t *testing.T) {
	f := newFixture(t, 2, near(64, 13)) // 26 bytes of header, and 130 bits
	a := f.inputs()[0]
	p := f.poly(a)
	valid, _ := p.MarshalBinary()
	with := func(at int, replaced ...byte) []byte {
		return slices.Concat(valid[:at], replaced, valid[at+len(replaced):])
	}
	ofRing := readFile(t, "../ring/testdata/v1/n1_q2.bin")
	ofRing[5] = 1
	for says, c := range map[string]struct {
		data []byte
		kind error
	}{
		"NCYP":                            {with(0, 'X'), wide.ErrEncoding},
		"3; this release":                 {with(4, 3), wide.ErrVersion},
		"N = 2^2, want 2^1":               {with(5, 2), wide.ErrWrongRing},
		"q = 2^64+15, want 2^64+13":       {with(10, 15), wide.ErrWrongRing},
		"q = 2, want 2^64+13":             {ofRing, wide.ErrWrongRing},
		"another modulus":                 {with(6, 255, 255, 255, 255), wide.ErrWrongRing},
		"not below q":                     {with(26, 13), wide.ErrEncoding},
		"padding":                         {with(42, 6), wide.ErrEncoding},
		"42 bytes, want 43":               {valid[:42], wide.ErrEncoding},
		"ReadFrom reads several polynomi": {append(valid[:43:43], 0), wide.ErrEncoding},
	} {
		err := p.UnmarshalBinary(c.data)
		require.ErrorIs(t, err, c.kind, says)
		require.ErrorContains(t, err, says)
	}
	for length := 1; length < len(valid); length++ {
		_, err := p.ReadFrom(bytes.NewReader(valid[:length]))
		require.ErrorIs(t, err, io.ErrUnexpectedEOF)
	}
	f.holds(p, a, "after bad bytes")
	require.ErrorIs(t, new(wide.Poly).UnmarshalBinary(valid), wide.ErrParameter)
	require.ErrorIs(t, newFixture(t, 2, big.NewInt(2)).r.NewPoly().UnmarshalBinary(valid), wide.ErrWrongRing)
	_, _, err := ring.ParseHeader(valid)
	require.ErrorContains(t, err, "package wide")

	for kind, headers := range map[error][][]byte{
		zq.ErrSize: {with(5, 22, 5), with(5, 23), with(5, 255)}, zq.ErrModulus: {with(6, 65), with(6, 255, 255, 255, 255)},
		wide.ErrEncoding: {valid[:9], valid[:25], with(18, 0), with(10, 0)}, wide.ErrVersion: {with(6, 1)}, wide.ErrWrongRing: {slices.Concat(with(4, 1)[:18], []byte("a second"))},
	} {
		for _, header := range headers {
			require.Less(t, allocated(func() { _, _, err = wide.ParseHeader(header) }), uint64(1<<16))
			require.ErrorIs(t, err, kind, "%x", header)
		}
	}
}

func TestStoredRings(t *testing.T) {
	const text = `{"n":4,"q":"340282366920938463463374607431768211456"}`
	var r *wide.Ring
	require.NoError(t, json.Unmarshal([]byte(text), &r))
	require.Equal(t, "Z_2^128[X]/(X^4+1)", r.String())
	written, err := json.Marshal(r)
	require.NoError(t, err)
	require.Equal(t, text, string(written))
	require.NoError(t, r.UnmarshalJSON(written))
	require.ErrorIs(t, r.UnmarshalJSON([]byte(`{"n":4,"q":17}`)), wide.ErrWrongRing)
	require.NoError(t, new(wide.Ring).UnmarshalJSON(fmt.Appendf(nil, `{"n":1,"q":"%v"}`, near(4096, 0))))
	_, err = json.Marshal(new(wide.Ring))
	require.ErrorIs(t, err, wide.ErrParameter)

	for text, kind := range map[string]error{
		`{"n":4}`: wide.ErrEncoding, `{"n":4,"q":"17","root":"2"}`: wide.ErrEncoding, `{"n":4,"q":"0x11"}`: wide.ErrEncoding,
		`{"n":4,"q":9007199254740993}`: wide.ErrEncoding, `{"n":4,"q":"` + strings.Repeat("9", 5000) + `"}`: wide.ErrEncoding,
		`{"n":4,"q":"-17"}`: zq.ErrModulus, fmt.Sprintf(`{"n":4,"q":"%v"}`, near(4096, 1)): zq.ErrModulus,
		`{"q":"17"}`: zq.ErrSize, fmt.Sprintf(`{"n":4194304,"q":"%v"}`, near(300, 0)): zq.ErrSize,
	} {
		require.Less(t, allocated(func() { err = new(wide.Ring).UnmarshalJSON([]byte(text)) }), uint64(1<<17))
		require.ErrorIs(t, err, kind, text)
	}
}

func TestStreams(t *testing.T) {
	f := newFixture(t, 2, near(100, 13))
	testutil.Streams(t, f.poly(f.anyWords()), f.poly(f.anyWords()), f.r.NewPoly())
}
