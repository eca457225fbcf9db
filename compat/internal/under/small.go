package under

import (
	"math"
	"slices"
	"unsafe"

	"github.com/negacyclic/negacyclic/internal/kernel"
)

// Samplers and encoders make one row of signed magnitudes, and spread it over the primes.
// A magnitude m stands as itself, or as ^m if its sign is minus. So 0 has two signs, as
// in lattigo, which writes q for one of them.

func signed(magnitude, minus uint64) uint64 { return magnitude ^ -minus }

// least returns the least of the first primes.
func (r *Ring) least(count int) uint64 {
	least := all
	for _, p := range r.primes[:count] {
		least = min(least, p.Q)
	}
	return least
}

// spread sets dst to the words m and q - m, for m up to q, or adds those and takes off one q.
func (p *Prime) spread(dst, small []uint64, add bool) {
	words := kernel.AffineArgs{Offset: p.Q + 1, Limit: p.Q + 1}
	if !add {
		p.arithmetic.Affine(dst, small, small, words)
		return
	}
	tile := tiles.Get()
	for at := 0; at < len(dst); at += tileWords {
		sum := dst[at:min(at+tileWords, len(dst))]
		p.arithmetic.Affine((*tile)[:len(sum)], small[at:], small[at:], words)
		p.Add(sum, (*tile)[:len(sum)])
	}
	tiles.Put(tile)
}

// ExtendSmall sets each row of dst to the words of src, which are modulo from and small
// once centred.
func (r *Ring) ExtendSmall(count int, dst Rows, from *Prime, src []uint64) bool {
	if !r.holds(count, dst) || from == nil || len(src) != r.n ||
		slices.ContainsFunc(dst[:count], func(row []uint64) bool { return &row[0] == &src[0] || overlap(row, src, r.n) }) {
		return false
	}
	r.eachRow(count, func(i int, p *Prime) { from.arithmetic.Lift(dst[i], src, p.Q) })
	return true
}

// Encode sets the first coefficients to the values times a scale, rounded half away from
// zero, and the rest to zero.
func (r *Ring) Encode(dst Rows, values []float64, scale float64) bool {
	return r.encode(dst, len(values), scale, func(small []uint64) uint64 { return round(small, values, 1, scale) })
}

// EncodeComplex is Encode of the real parts, followed in a Standard ring by the imaginary ones.
func (r *Ring) EncodeComplex(dst Rows, values []complex128, scale float64) bool {
	if r == nil || len(values) == 0 {
		return false
	}
	count, parts := len(values), unsafe.Slice((*float64)(unsafe.Pointer(&values[0])), 2*len(values))
	if r.kind != Standard {
		return r.encode(dst, count, scale, func(small []uint64) uint64 { return round(small, parts, 2, scale) })
	}
	return r.encode(dst, 2*count, scale, func(small []uint64) uint64 {
		return max(round(small[:count], parts, 2, scale), round(small[count:], parts[1:], 2, scale))
	})
}

// round returns the bits of the largest magnitude before rounding, or of a NaN. Where the
// compiler fuses its product and sum, it fuses lattigo's too.
func round(small []uint64, values []float64, stride int, scale float64) (largest uint64) {
	for i := range small {
		bits := math.Float64bits(values[i*stride])
		absolute := bits &^ (1 << 63)
		magnitude := math.Float64frombits(absolute) * scale
		largest = max(largest, math.Float64bits(magnitude))
		small[i] = signed(uint64(int64(magnitude+0.5)), (bits&-absolute)>>63)
	}
	return largest
}

func (r *Ring) encode(dst Rows, count int, scale float64, fill func(small []uint64) (largest uint64)) bool {
	if !r.holds(len(dst), dst) || count > r.n || !(scale > 0) {
		return false
	}
	row := r.rows.Get()
	defer r.rows.Put(row)
	small := (*row)[:count]
	largest := math.Float64frombits(fill(small))
	if !(largest < 0x1p62) {
		return false
	}
	isSmall := uint64(largest)+1 < r.least(len(dst))
	if !isSmall {
		for j, x := range small {
			small[j] = x + x>>63
		}
	}
	r.eachRow(len(dst), func(i int, p *Prime) {
		if isSmall {
			p.spread(dst[i][:count], small, false)
		} else {
			p.arithmetic.FromSigned(dst[i][:count], unsafe.Slice((*int64)(unsafe.Pointer(&small[0])), count))
		}
		clear(dst[i][count:])
	})
	return true
}
