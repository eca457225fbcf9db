package ring

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/zq"
)

// AppendHints appends the hints of one or more polynomials to dst, as HintBitPack
// of FIPS 204 does: omega places, which list the words that are not 0 and are then 0,
// and for each polynomial the number of places up to its end. Each is one byte, or as
// many little-endian bytes as N-1 or omega takes.
//
// If there are more than omega hints, or omega is not from 0 to len(hints), it returns
// dst and an [ErrParameter], and reveals only that. Otherwise it is variable-time in
// the hints, which a signature makes public.
func (r *Ring[T]) AppendHints(dst []byte, hints []T, omega int) ([]byte, error) {
	r.checkVectors("ring.AppendHints", hints)
	format, err := r.hintFormat(hints, omega)
	if err != nil {
		return dst, err
	}
	if ct.Declassify(ct.Less(uint64(omega), countHints(hints))) != 0 {
		return dst, errTooManyHints
	}
	dst, encoded := extend(dst, format.size)
	clear(encoded)
	places, ends := format.cut(encoded)
	listed := 0
	for i := range r.count(hints) {
		poly := hints[i*r.n:][:r.n]
		for place := nextHint(poly, 0); place < len(poly); place = nextHint(poly, place+1) {
			places.set(listed, place)
			listed++
		}
		ends.set(i, listed)
	}
	return dst, nil
}

// countHints returns the number of words that are not 0.
func countHints[T zq.Word](hints []T) (ones uint64) {
	isSet := func(x T) uint64 { return (uint64(x) | -uint64(x)) >> 63 }
	for ; len(hints) >= 4; hints = hints[4:] {
		ones += isSet(hints[0]) + isSet(hints[1]) + isSet(hints[2]) + isSet(hints[3])
	}
	for _, hint := range hints {
		ones += isSet(hint)
	}
	return ones
}

// nextHint returns the first place from this one on that has a hint, or the length.
func nextHint[T zq.Word](hints []T, place int) int {
	for ; place+8 <= len(hints); place += 8 {
		if h := (*[8]T)(hints[place:]); ct.Declassify(h[0]|h[1]|h[2]|h[3]|h[4]|h[5]|h[6]|h[7] != 0) {
			break
		}
	}
	for place < len(hints) && ct.Declassify(hints[place] == 0) {
		place++
	}
	return place
}

// errTooManyHints is made ahead, as signing meets it in its ordinary course.
var errTooManyHints = fmt.Errorf("ring: %w: more than omega hints; sign again with a new mask", ErrParameter)

// UnpackHints undoes [Ring.AppendHints], as HintBitUnpack of FIPS 204 does: it fills
// dst with 0 and 1. Any bytes that AppendHints cannot give are an [ErrEncoding], so
// that hints have one encoding. It is variable-time in src.
func (r *Ring[T]) UnpackHints(dst []T, src []byte, omega int) error {
	r.checkVectors("ring.UnpackHints", dst)
	format, err := r.hintFormat(dst, omega)
	if err != nil {
		return err
	}
	if len(src) != format.size {
		return fmt.Errorf("ring: %w: %d bytes of hints, want %d", ErrEncoding, len(src), format.size)
	}
	places, ends := format.cut(src)
	start := 0
	for i := range r.count(dst) {
		end := ends.at(i)
		if end < uint64(start) || end > uint64(omega) {
			return fmt.Errorf("ring: %w: the counts of hints fall, or pass omega", ErrEncoding)
		}
		for least := uint64(0); start < int(end); start++ {
			place := places.at(start)
			if place < least || place >= uint64(r.n) {
				return fmt.Errorf("ring: %w: the places of hints do not rise, or reach N", ErrEncoding)
			}
			least = place + 1
		}
	}
	if slices.ContainsFunc(places.bytes[start*places.width:], func(b byte) bool { return b != 0 }) {
		return fmt.Errorf("ring: %w: the unused places of hints are not zero", ErrEncoding)
	}
	clear(dst)
	for i, listed := 0, 0; listed < start; i++ {
		for ; listed < int(ends.at(i)); listed++ {
			dst[i*r.n+int(places.at(listed))] = 1
		}
	}
	return nil
}

// A hintFormat holds sizes in bytes: of a place, of an end, of all places, and of the whole.
type hintFormat struct{ place, end, places, size int }

func (r *Ring[T]) hintFormat(hints []T, omega int) (hintFormat, error) {
	if omega < 0 || omega > len(hints) {
		return hintFormat{}, fmt.Errorf("ring: %w: omega = %d; use 0 to the %d coefficients", ErrParameter, omega, len(hints))
	}
	bytesFor := func(x int) int { return max(1, (bits.Len(uint(x))+7)>>3) }
	place, end := bytesFor(r.n-1), bytesFor(omega)
	return hintFormat{place, end, omega * place, omega*place + r.count(hints)*end}, nil
}

func (f hintFormat) cut(encoded []byte) (places, ends numbers) {
	return numbers{encoded[:f.places], f.place}, numbers{encoded[f.places:], f.end}
}

// numbers is a list of little-endian numbers of one width.
type numbers struct {
	bytes []byte
	width int
}

func (s numbers) at(i int) (x uint64) {
	for at, b := range s.bytes[i*s.width:][:s.width] {
		x |= uint64(b) << (8 * at & 63)
	}
	return x
}

func (s numbers) set(i, x int) {
	for at := range s.width {
		s.bytes[i*s.width+at] = byte(x >> (8 * at))
	}
}
