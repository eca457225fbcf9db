package sample

import (
	"encoding/binary"
	"io"
	"math/bits"

	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/pack"
	"github.com/negacyclic/negacyclic/internal/vec"
)

// Challenge fills dst, whose length N is a power of two, with tau entries of ±1 and
// zeros, for tau up to N. It reads the signs, in lots of 8 bytes. Then for each i
// from N-tau up it moves entry j to i and puts the next sign at j, for the first
// candidate j up to i. A candidate is the whole bytes that N-1 takes, cut to the bit
// length of i. That is SampleInBall of FIPS 204.
//
// It is variable-time in which candidates were rejected. Work, which it overwrites,
// has N words, or 2 if that is more.
func Challenge[T ct.Word](dst []T, rand io.Reader, tau int, m *vec.Modulus[T], work []uint64) error {
	n := len(dst)
	entries, signs := twoBits(work[:(n+31)>>5]), work[(n+31)>>5:][:(tau+63)>>6]
	if err := fields(signs, rand, 64, m.Backend()); err != nil {
		return err
	}
	clear(entries)
	s := borrow()
	defer s.release()
	size := max(1, (bits.Len(uint(n-1))+7)>>3)
	var places [64]uint64
	defer clear(places[:])
	for placed, rejected := 0, 0; placed < tau; {
		count := min(tau-placed, len(places))
		random, err := s.read(rand, count*size)
		if err != nil {
			return err
		}
		first := uint64(n - tau + placed)
		kept := keepPlaces(&places, random, size, first)
		if rejected += count; kept > 0 {
			rejected = 0
		}
		if rejected >= patience {
			return errStuck(rejected)
		}
		for k, j := range places[:kept] {
			entries.insert(first+uint64(k), j, 1|signs[placed>>6]>>(placed&63)&1<<1)
			placed++
		}
	}
	// The codes 1, 0 and 3 become 0, 1 and 2, which is 1 less the entry.
	var packed [batch / 4]byte
	for at := 0; at < n; at += batch {
		part := dst[at:min(at+batch, n)]
		for w, word := range entries[at>>5:][:(len(part)+31)>>5] {
			binary.LittleEndian.PutUint64(packed[8*w:], word^0x5555555555555555)
		}
		pack.Read(part, packed[:], 2, m.Backend())
	}
	clear(packed[:])
	m.Reflect(dst, dst, 1)
	return nil
}

// keepPlaces takes the candidates of so many bytes that are at most i, which grows with
// each one kept, and counts them. A rejection costs no mispredicted branch.
func keepPlaces(places *[64]uint64, random []byte, size int, i uint64) (kept uint64) {
	mask := uint64(1)<<bits.Len64(i) - 1
	for at := 0; at < len(random); at += size {
		if i+kept > mask {
			mask = 2*mask + 1
		}
		j := binary.LittleEndian.Uint64(random[at:at+8]) & mask
		places[kept&63] = j
		kept += 1 + ct.Declassify(ct.Less(i+kept, j))
	}
	return kept
}

// twoBits holds 32 entries in each word, so that a secret place is soon reached by
// visiting them all.
type twoBits []uint64

// insert moves entry j to the public place i, which is empty, and puts code at j.
func (t twoBits) insert(i, j, code uint64) {
	shift := j & 31 * 2
	var old uint64
	field, target := uint64(3)<<shift, j>>5
	code <<= shift
	for w, word := range t {
		change := (word ^ code) & field & uint64(int64((target^uint64(w))-1)>>63)
		t[w], old = word^change, old|change
	}
	t[i>>5] |= (old ^ code) >> shift << (i & 31 * 2)
}
