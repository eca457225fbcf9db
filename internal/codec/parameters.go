package codec

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/negacyclic/negacyclic/internal/check"
)

// A few bytes can name a ring whose tables would fill the memory, so a ring that
// comes from outside has limits of its own.
const (
	maxModuli = 1 << 10
	maxWords  = 1 << 24 // in one polynomial
)

// CheckRingSize refuses an n, or a count of moduli, that outside bytes may not ask for.
func CheckRingSize(n int, moduli uint64) error {
	if err := check.Size(n); err != nil {
		return err
	}
	if most := min(maxModuli, maxWords/n); moduli > uint64(most) {
		return fmt.Errorf("%w: %d moduli at N = %d, where stored parameters may name %d; give a larger ring's to New yourself",
			check.ErrSize, moduli, n, most)
	}
	return nil
}

// ParseHeader returns the parameters in the header with which data starts.
func ParseHeader(data []byte) (n int, moduli []uint64, err error) { return parseHeader(data, false) }

func parseHeader(data []byte, long bool) (n int, moduli []uint64, err error) {
	if err := checkVersion(data, long); err != nil {
		return 0, nil, err
	}
	if len(data) < moduliAt {
		return 0, nil, fmt.Errorf("%w: %d bytes, where a header has %d or more", check.ErrEncoding, len(data), moduliAt+8)
	}
	n, count := 1<<data[logNAt], binary.LittleEndian.Uint32(data[countAt:])
	if n < 1 || n > check.MaxN || count == 0 {
		return 0, nil, fmt.Errorf("%w: no ring has N = 2^%d and %d moduli", check.ErrEncoding, data[logNAt], count)
	}
	// Data with a byte for each word has paid for the ring that it asks for.
	if err := CheckRingSize(n, uint64(count)); err != nil && uint64(n)*uint64(count) > uint64(len(data)) {
		return 0, nil, err
	}
	if size := uint64(moduliAt) + 8*uint64(count); uint64(len(data)) < size {
		return 0, nil, fmt.Errorf("%w: %d bytes, where this header has %d", check.ErrEncoding, len(data), size)
	}
	moduli = make([]uint64, count)
	for i := range moduli {
		if moduli[i] = binary.LittleEndian.Uint64(data[moduliAt+8*i:]); moduli[i] == 1 && data[versionAt] == version {
			return 0, nil, fmt.Errorf("%w: its modulus %d is 1", check.ErrEncoding, i)
		}
	}
	return n, moduli, nil
}

// A Number is from 1 to 2^64, which it holds as 0. In JSON it is a string of
// decimal digits, as many readers round numbers to doubles.
type Number uint64

const twoTo64 = `"18446744073709551616"`

func (x Number) MarshalJSON() ([]byte, error) {
	if x == 0 {
		return []byte(twoTo64), nil
	}
	return fmt.Appendf(nil, `"%d"`, uint64(x)), nil
}

// UnmarshalJSON also takes a bare number that no double can have rounded.
func (x *Number) UnmarshalJSON(data []byte) error {
	if string(data) == twoTo64 {
		*x = 0
		return nil
	}
	digits, width := bytes.Trim(data, `"`), 64
	if len(digits) == len(data) {
		width = 53
	}
	value, err := strconv.ParseUint(string(digits), 10, width)
	if err != nil || value == 0 {
		return fmt.Errorf("%.40s is no modulus or root; write an integer from 1 to 2^64 in decimal, and in quotes from 2^53", data)
	}
	*x = Number(value)
	return nil
}

// Words returns the numbers as words.
func Words(numbers []Number) []uint64 {
	words := make([]uint64, len(numbers))
	for i, x := range numbers {
		words[i] = uint64(x)
	}
	return words
}

// ParseJSON returns the struct that data holds, or nil for null. It refuses a key
// that the struct lacks, as a misspelt root would otherwise become the default.
func ParseJSON[Struct any](data []byte) (parsed *Struct, err error) {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&parsed); err != nil {
		return nil, fmt.Errorf("%w: %v", check.ErrEncoding, err)
	}
	if _, err := decoder.Token(); !errors.Is(err, io.EOF) {
		return nil, fmt.Errorf("%w: more follows the parameters", check.ErrEncoding)
	}
	return parsed, nil
}

// Immutable is the error for decoding one ring into another, which may be shared.
func Immutable(receiver, stored fmt.Stringer) error {
	return fmt.Errorf("%w: it is %v, and the receiver is already %v; decode into a nil or zero Ring", check.ErrWrongRing, stored, receiver)
}
