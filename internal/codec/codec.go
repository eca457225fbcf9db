// Package codec writes and reads the stored form of a polynomial: a header that
// names N and the moduli, then one row of packed coefficients for each modulus.
// It also has the parts of a ring's JSON. docs/storage.md defines both.
//
// A reader of polynomials knows its ring beforehand, and only compares the header
// with its own, so nothing is allocated on the word of a header.
package codec

import (
	"encoding/binary"
	"fmt"
	"math/bits"
	"slices"
	"strconv"
	"sync"

	"github.com/negacyclic/negacyclic/internal/check"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/pack"
	"github.com/negacyclic/negacyclic/internal/vec"
	"github.com/negacyclic/negacyclic/zq"
)

const (
	magic   = "NCYP"
	version = 1
	// longVersion is for one modulus beyond 2^64, whose words stand in place of the moduli.
	longVersion = 2

	versionAt = len(magic)
	logNAt    = versionAt + 1
	countAt   = logNAt + 1
	moduliAt  = countAt + 4
)

// A Format is the layout for one ring.
type Format struct {
	n      int
	moduli []uint64
	header []byte
	rows   []int // where each row starts, and where the last one ends
	long   bool  // its reader knows longVersion

	buffers sync.Pool // of Size bytes, which are zero while it has them
}

// New lays out n coefficients for each of the moduli, where 0 is 2^64.
func New(n int, moduli []uint64) *Format {
	header := append([]byte(magic), version, byte(bits.TrailingZeros(uint(n))))
	header = binary.LittleEndian.AppendUint32(header, uint32(len(moduli)))
	rows := []int{moduliAt + 8*len(moduli)}
	for i, q := range moduli {
		header = binary.LittleEndian.AppendUint64(header, q)
		rows = append(rows, rows[i]+pack.Size(n, fieldWidth(q)))
	}
	return &Format{n: n, moduli: slices.Clone(moduli), header: header, rows: rows}
}

func fieldWidth(q uint64) int { return bits.Len64(q - 1) }

// Size returns the length of an encoding.
func (f *Format) Size() int { return f.rows[len(f.rows)-1] }

// AppendHeader starts an encoding, and makes room for its rows.
func (f *Format) AppendHeader(dst []byte) []byte {
	return append(slices.Grow(dst, f.Size()), f.header...)
}

// AppendRow appends the coefficients, in [0, q), for the next modulus.
func AppendRow[T zq.Word](dst []byte, coeffs []T, m *vec.Modulus[T]) []byte {
	dst, _ = pack.Append(dst, coeffs, fieldWidth(m.Q()), m.Backend()) // a residue always fits
	return dst
}

// CheckHeader refuses data that does not have this format's header and length.
func (f *Format) CheckHeader(data []byte) error {
	if err := f.checkStart(data); err != nil {
		return err
	}
	if len(data) == f.Size() {
		return nil
	}
	err := fmt.Errorf("%w: %d bytes, want %d", check.ErrEncoding, len(data), f.Size())
	if len(data) > f.Size() {
		err = fmt.Errorf("%w; ReadFrom reads several polynomials in turn", err)
	}
	return err
}

// checkVersion checks as much of the magic and the version as data holds, for a reader
// that knows longVersion or not.
func checkVersion(data []byte, long bool) error {
	switch {
	case len(data) >= len(magic) && string(data[:len(magic)]) != magic:
		return fmt.Errorf("%w: it does not start with %q", check.ErrEncoding, magic)
	case len(data) <= versionAt || data[versionAt] == version:
	case data[versionAt] != longVersion || !long || len(data) >= moduliAt && binary.LittleEndian.Uint32(data[countAt:]) < 2:
		return fmt.Errorf("%w: %d; this release reads version %d, and in package wide version %d for a q beyond 2^64",
			check.ErrVersion, data[versionAt], version, longVersion)
	}
	return nil
}

// checkStart compares as much of the header as data holds.
func (f *Format) checkStart(data []byte) error {
	if err := checkVersion(data, f.long); err != nil || len(data) < moduliAt {
		return err
	}
	if data[logNAt] != f.header[logNAt] {
		return fmt.Errorf("%w: it has N = 2^%d, want 2^%d", check.ErrWrongRing, data[logNAt], f.header[logNAt])
	}
	if data[versionAt] == longVersion || f.header[versionAt] == longVersion {
		return f.checkLongModulus(data)
	}
	if count := binary.LittleEndian.Uint32(data[countAt:]); count != uint32(len(f.moduli)) {
		return fmt.Errorf("%w: it has %d moduli, want %d", check.ErrWrongRing, count, len(f.moduli))
	}
	stored := data[moduliAt:]
	for i, want := range f.moduli[:min(len(f.moduli), len(stored)/8)] {
		if q := binary.LittleEndian.Uint64(stored[8*i:]); q != want {
			return fmt.Errorf("%w: its modulus %d is %s, want %s", check.ErrWrongRing, i, ModulusString(q), ModulusString(want))
		}
	}
	return nil
}

// ReadRow sets dst to row i of data that has passed [Format.CheckHeader], where
// m is modulus i. After an error dst holds the bad row.
func ReadRow[T zq.Word](f *Format, dst []T, data []byte, i int, m *vec.Modulus[T]) error {
	row, width := data[f.rows[i]:f.rows[i+1]], fieldWidth(m.Q())
	pack.Read(dst, row, width, m.Backend())
	if !ct.Declassify(m.InRange(dst)) {
		return fmt.Errorf("%w: a coefficient is not below its modulus %d", check.ErrEncoding, m.Q())
	}
	if !ct.Declassify(pack.ZeroPadded(row, f.n, width)) {
		return fmt.Errorf("%w: the padding after row %d is not zero", check.ErrEncoding, i)
	}
	return nil
}

// ModulusString writes q in decimal, or 0 as 2^64.
func ModulusString(q uint64) string {
	if q == 0 {
		return "2^64"
	}
	return strconv.FormatUint(q, 10)
}
