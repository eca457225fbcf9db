package pack

import "encoding/binary"

// A field of d bits may also span words: the fewest that hold it, lowest first.

// AppendLong appends the fields of src, which are below 2^d, and zero bits up to a whole byte.
func AppendLong(dst []byte, src []uint64, d int) []byte {
	var pending uint64
	var filled uint
	left := d
	for _, x := range src {
		width := uint(min(left, 64))
		pending |= x << (filled & 63)
		if filled += width; filled >= 64 {
			dst, filled = binary.LittleEndian.AppendUint64(dst, pending), filled-64
			pending = x >> 1 >> ((width - filled - 1) & 63)
		}
		if left -= 64; left <= 0 {
			left = d
		}
	}
	for range (filled + 7) / 8 {
		dst, pending = append(dst, byte(pending)), pending>>8
	}
	return dst
}

// ReadLong fills dst with the first fields of src.
func ReadLong(dst []uint64, src []byte, d int) {
	var pending uint64
	var held uint
	left := d
	for i := range dst {
		x, width := pending, uint(min(left, 64))
		if held < width {
			pending, src = next(src)
			x |= pending << (held & 63)
			pending = pending >> 1 >> ((width - held - 1) & 63)
			held += 64
		} else {
			pending >>= width & 63
		}
		held -= width
		dst[i] = x & (^uint64(0) >> (-width & 63))
		if left -= 64; left <= 0 {
			left = d
		}
	}
}
