package codec

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math/big"

	"github.com/negacyclic/negacyclic/internal/check"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/long"
	"github.com/negacyclic/negacyclic/internal/pack"
)

// NewLong lays out n coefficients modulo any q. Up to 2^64 that is the format of New.
func NewLong(n int, q *big.Int) *Format {
	words := make([]uint64, long.Words(q))
	long.Fill(words, q)
	f := New(n, words)
	if f.long = true; len(words) > 1 {
		f.header[versionAt], f.rows = longVersion, []int{len(f.header), len(f.header) + pack.Size(n, long.Bits(q))}
	}
	return f
}

// longModulus returns the modulus that the words of a header stand for.
func longModulus(words []uint64) *big.Int {
	q := long.Big(words)
	if q.Sign() == 0 {
		q.SetBit(q, 64*len(words), 1)
	}
	return q
}

// checkLongModulus ends checkStart, where either header has longVersion.
func (f *Format) checkLongModulus(data []byte) error {
	if bytes.HasPrefix(f.header, data[:min(len(data), len(f.header))]) {
		return nil
	}
	stored := "another modulus"
	if _, q, err := ParseLongHeader(data); err == nil {
		stored = "q = " + long.Name(q)
	}
	return fmt.Errorf("%w: it has %s, want %s", check.ErrWrongRing, stored, long.Name(longModulus(f.moduli)))
}

// ParseLongHeader is ParseHeader for one modulus of any size.
func ParseLongHeader(data []byte) (n int, q *big.Int, err error) {
	if len(data) >= moduliAt && checkVersion(data, true) == nil && data[versionAt] == longVersion {
		words := binary.LittleEndian.Uint32(data[countAt:])
		if words > long.MaxWords {
			return 0, nil, fmt.Errorf("%w: its q has %d words, and so is above 2^%d", check.ErrModulus, words, long.MaxBits)
		}
		if err := long.CheckSize(1<<min(data[logNAt], 30), int(words)); err != nil {
			return 0, nil, err
		}
	}
	n, words, err := parseHeader(data, true)
	if err != nil {
		return 0, nil, err
	}
	if data[versionAt] == version && len(words) > 1 {
		return 0, nil, fmt.Errorf("%w: it has %d moduli; use package rns", check.ErrWrongRing, len(words))
	}
	if q = longModulus(words); long.Words(q) != len(words) {
		return 0, nil, fmt.Errorf("%w: its modulus has %d bits in %d words", check.ErrEncoding, q.BitLen(), len(words))
	}
	return n, q, nil
}

// ReadLongRow is ReadRow for a format from NewLong.
func ReadLongRow(f *Format, dst []uint64, data []byte, m *long.Modulus) error {
	row, below := data[f.rows[0]:], ^uint64(0)
	pack.ReadLong(dst, row, m.Bits())
	for ; len(dst) > 0; dst = dst[m.Words():] {
		below &= m.Below(dst)
	}
	if ct.Declassify(below) == 0 {
		return fmt.Errorf("%w: a coefficient is not below q", check.ErrEncoding)
	}
	if !ct.Declassify(pack.ZeroPadded(row, f.n, m.Bits())) {
		return fmt.Errorf("%w: the padding after the coefficients is not zero", check.ErrEncoding)
	}
	return nil
}

// A LongNumber is a Number of any size.
type LongNumber big.Int

func (x *LongNumber) MarshalJSON() ([]byte, error) {
	return fmt.Appendf(nil, `"%d"`, (*big.Int)(x)), nil
}

// UnmarshalJSON reads no more digits than a modulus can have, as that takes quadratic time.
func (x *LongNumber) UnmarshalJSON(data []byte) error {
	digits := bytes.Trim(data, `"`)
	if len(digits) <= long.MaxBits/3 {
		if value, ok := (*big.Int)(x).SetString(string(digits), 10); ok && (len(digits) < len(data) || value.BitLen() <= 53) {
			return nil
		}
	}
	return fmt.Errorf("%.40s is no modulus; write an integer from 2 to 2^%d in decimal, and in quotes from 2^53", data, long.MaxBits)
}
