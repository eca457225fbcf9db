package fuzz

import (
	"bytes"
	"io"
	"math/big"
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/wide"
	"github.com/negacyclic/negacyclic/zq"
	"github.com/stretchr/testify/require"
)

// wideModulus is mostly short, and often beside a power of two or has a run of equal bits.
func (in *input) wideModulus() *big.Int {
	length := 1 + in.below(pick(in, 70, 260, 260, 600, 4096))
	q := new(big.Int).Lsh(big.NewInt(1), uint(pick(in, length, (length+63)&^63)))
	offset := new(big.Int).SetUint64(pick(in, 0, 1, in.word()))
	offset.Mod(offset.Lsh(offset, uint(pick(in, 0, in.below(length)))), q)
	if in.flip() && q.BitLen() <= 4096 {
		return q.Add(q, offset)
	}
	return q.Sub(q, offset.Rsh(offset.Add(offset, big.NewInt(int64(min(length-1, 1)))), 1))
}

// FuzzWide holds a chain of operations to math/big, and the decoder to its own encodings.
func FuzzWide(f *testing.F) {
	fuzz(f, 40, func(in *input) {
		n, q := in.size(6), in.wideModulus()
		r := must(wide.New(n, q, wide.WithBackend(in.backend())))
		x, y := words[uint64](in, n*r.Words(), 0), words[uint64](in, n*r.Words(), 0)
		a, b, p := testutil.Integers(x, r.Words()), testutil.Integers(y, r.Words()), r.NewPoly().SetCoeffs(x)
		dst, left, right := aliased(in, make([]uint64, len(x)), x, slices.Clone(y))
		want := testutil.LongWords(testutil.LongNegacyclic(testutil.Integers(left, r.Words()), testutil.Integers(right, r.Words()), q), r.Words())
		r.MulCoeffs(dst, left, right)
		require.Equal(in, want, dst, r)

		for range 4 {
			a = wideStep(in, p, a, b, r.NewPoly().SetCoeffs(y))
			require.Equal(in, testutil.LongWords(a, r.Words()), p.AppendCoeffs(nil), r)
		}

		t := in.wideModulus()
		each := (new(big.Int).Sub(t, big.NewInt(1)).BitLen() + 63) / 64
		rounded := make([]uint64, n*each)
		require.NoError(in, r.Round(rounded, y, t))
		for _, c := range b {
			c.Mod(c.Div(c.Add(c.Mul(c, t), new(big.Int).Rsh(q, 1)), q), t)
		}
		require.Equal(in, testutil.LongWords(b, each), rounded, "%v to %v", r, t)

		valid := must(p.MarshalBinary())
		data := damage(in, valid)
		if _, _, err := wide.ParseHeader(data); err != nil {
			requireOneOf(in, err, wide.ErrEncoding, wide.ErrVersion, wide.ErrWrongRing, zq.ErrSize, zq.ErrModulus)
		}
		if read, err := p.ReadFrom(bytes.NewReader(data)); err != nil {
			requireOneOf(in, err, wide.ErrEncoding, wide.ErrVersion, wide.ErrWrongRing, io.EOF)
		} else {
			valid = data[:read]
		}
		require.Equal(in, valid, must(p.MarshalBinary()))
		require.Negative(in, slices.MaxFunc(p.Big(), (*big.Int).Cmp).Cmp(q))
	})
}

// wideStep changes p, which holds a, and returns what it should then hold. Other holds b.
func wideStep(in *input, p *wide.Poly, a, b []*big.Int, other *wide.Poly) []*big.Int {
	q := p.Ring().Q()
	combined := func(c []*big.Int, s *big.Int) (sum []*big.Int) { // a + s·c
		for i := range a {
			x := new(big.Int).Mul(s, c[i])
			sum = append(sum, x.Mod(x.Add(x, a[i]), q))
		}
		return sum
	}
	switch in.below(6) {
	case 0:
		p.Add(p, other)
		return combined(b, big.NewInt(1))
	case 1:
		p.Sub(p, other)
		return combined(b, big.NewInt(-1))
	case 2:
		s := in.stream.Word()
		p.Add(p, other.MulScalar(other, s))
		return combined(b, new(big.Int).SetUint64(s))
	case 3:
		p.Sub(p, other.MulBig(other, a[0]))
		return combined(b, new(big.Int).Neg(a[0]))
	case 4:
		shift, small := in.below(64), make([]int64, len(a))
		b = make([]*big.Int, len(a))
		for i := range small {
			small[i] = int64(in.stream.Word()) >> shift
			b[i] = big.NewInt(small[i])
		}
		require.NoError(in, other.SetSmall(small, 1<<63>>shift))
	}
	p.MulAdd(p, other)
	return combined(testutil.LongNegacyclic(a, b, q), big.NewInt(1))
}
