package under

import (
	"encoding/binary"
	"io"
	"math/bits"

	"github.com/negacyclic/negacyclic/internal/ct"
)

// These samplers draw what lattigo's do, from the same bytes. They branch where those do:
// on a rejection, and on leaving a fast path.

// A Sampler writes one polynomial, or adds it to what is there.
type Sampler struct {
	ring *Ring
	dst  Rows
	add  bool
}

// Sampler returns nil unless dst suits and combine, of the old word, the new one and q,
// either takes the new one or adds them.
func (r *Ring) Sampler(count int, dst Rows, combine func(old, drawn, q uint64) uint64) *Sampler {
	probes := [2]uint64{combine(5, 3, 7), combine(11, 2, 17)}
	add := probes == [2]uint64{1, 13}
	if !r.holds(count, dst) || !add && probes != [2]uint64{3, 2} {
		return nil
	}
	return &Sampler{r, dst[:count], add}
}

// Uniform keeps the big-endian words that, cut to the length of q, are below it.
func (s *Sampler) Uniform(random *Random) {
	r := s.ring
	row := r.rows.Get()
	for i, dst := range s.dst {
		p, drawn := r.primes[i], dst
		if s.add {
			drawn = *row
		}
		for done := 0; done < r.n; {
			source := random.words((len(s.dst)-i)*r.n - done)
			source = source[:min(len(source), 8*(r.n-done))]
			done += keepBelow(drawn[done:], source, p.Q)
			random.At += len(source)
		}
		if s.add {
			p.Add(dst, drawn)
		}
	}
	if s.add {
		clear(*row)
	}
	r.rows.PutCleared(row)
}

// keepBelow takes a dst with room for every word of the source.
func keepBelow(dst []uint64, source []byte, q uint64) (kept int) {
	mask := all >> bits.LeadingZeros64(q)
	for ; len(source) >= 8; source = source[8:] {
		x := binary.BigEndian.Uint64(source) & mask
		dst[kept] = x
		kept += int((x - q) >> 63)
	}
	return kept
}

// A Ziggurat is lattigo's normal distribution.
type Ziggurat struct {
	Limits *[128]uint32
	Widths *[128]float32
	// Draw is lattigo's own draw from a place in the buffer, for the words beyond their
	// limit. A sign of 1 is plus.
	Draw         func(at int) (x float64, sign uint64, next int)
	Sigma, Bound float64
}

// Within reports whether every prime is above a Gaussian's bound.
func (s *Sampler) Within(bound float64) bool {
	return s != nil && bound >= 0 && bound+2 < float64(s.ring.least(len(s.dst)))/2
}

// Gaussian rounds normal draws, and rejects those beyond a bound that is Within.
func (s *Sampler) Gaussian(random *Random, z Ziggurat) {
	row := s.ring.rows.Get()
	for small := *row; len(small) > 0; {
		source := random.words(len(small))
		drawn := z.fast(small, source)
		small, random.At = small[drawn:], random.At+8*drawn
		if len(small) == 0 || random.At == random.End {
			continue
		}
		var x float64
		var sign uint64
		x, sign, random.At = z.Draw(random.At)
		if size := x * z.Sigma; size <= z.Bound {
			small[0], small = signed(uint64(size+0.5), sign^1), small[1:]
		}
	}
	s.spread(row)
}

// fast draws from the first half of each word, until one is beyond its limit or the bound.
func (z *Ziggurat) fast(small []uint64, source []byte) int {
	small = small[:min(len(small), len(source)/8)]
	for i := range small {
		word := binary.LittleEndian.Uint32(source[8*i:])
		place, layer := word&(1<<31-1), word%128
		size := float64(place) * float64(z.Widths[layer]) * z.Sigma
		if place >= z.Limits[layer] || !(size <= z.Bound) {
			return i
		}
		small[i] = signed(uint64(int64(size+0.5)), uint64(^word>>31))
	}
	return len(small)
}

// spread also takes back the row.
func (s *Sampler) spread(small *[]uint64) {
	s.ring.eachRow(len(s.dst), func(i int, p *Prime) { p.spread(s.dst[i], *small, s.add) })
	s.ring.rows.Put(small)
}

func ternary(nonzero, minus uint64) uint64 { return signed(nonzero, nonzero&minus) }

// EvenTernary reads a bit for each coefficient that says if it is not zero, and then the signs.
func (s *Sampler) EvenTernary(source io.Reader) {
	n, row := s.ring.n, s.ring.rows.Get()
	sizes, signs := Random{Source: source, Bytes: make([]byte, n/8)}, Random{Source: source, Bytes: make([]byte, n/8)}
	sizes.Fill()
	signs.Fill()
	for j := range *row {
		(*row)[j] = ternary(uint64(sizes.Bytes[j/8]>>(j%8)&1), uint64(signs.Bytes[j/8]>>(j%8)&1))
	}
	clear(sizes.Bytes)
	clear(signs.Bytes)
	s.spread(row)
}

// A Walk is lattigo's Knuth-Yao sampler over two outcomes.
type Walk struct {
	Zero, Nonzero []uint8 // the binary digits of their probabilities
	// Draw is lattigo's own draw from a bit of the buffer, which it fills again at its end.
	Draw func(buffer []byte, bit int) (nonzero, minus uint64, next int)
}

// Ternary draws each coefficient by a Walk, from a buffer of N bytes.
//
// While just one outcome has each digit, the walk ends at the first bit that is set, with
// the outcome of that depth. The bit after is the sign. It starts the next walk too, unless it is
// the first of a byte.
func (s *Sampler) Ternary(source io.Reader, w Walk) {
	var outcomes uint64
	depth := 0
	for ; depth < min(len(w.Zero), 48) && w.Zero[depth]+w.Nonzero[depth] == 1; depth++ {
		outcomes |= uint64(w.Nonzero[depth]) << depth
	}
	row, random := s.ring.rows.Get(), Random{Source: source, Bytes: make([]byte, s.ring.n)}
	random.Fill()
	small, buffer, bit := *row, random.Bytes, uint(0)
	for j := range small {
		if int(bit/8)+8 <= len(buffer) {
			window := binary.LittleEndian.Uint64(buffer[bit/8:]) >> (bit % 8)
			if steps := uint(bits.TrailingZeros64(window)); steps < uint(depth) {
				small[j] = ternary(outcomes>>(steps&63)&1, window>>(steps&63)>>1&1)
				bit += steps + 1
				bit += uint(ct.IsZero(uint64(bit%8)) & 1)
				continue
			}
		}
		nonzero, minus, next := w.Draw(buffer, int(bit))
		small[j], bit = ternary(nonzero, minus), uint(next)
	}
	clear(buffer)
	s.spread(row)
}
