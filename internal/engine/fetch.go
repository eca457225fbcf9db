package engine

import (
	"unsafe"

	"github.com/negacyclic/negacyclic/internal/kernel"
)

// Middle passes find their words cached, so they can bring in what a tail will read.

// A fetch is memory that is to come into the second cache.
type fetch struct{ from, end uintptr }

func fetchOf(start *byte, bytes uintptr) fetch {
	from := uintptr(unsafe.Pointer(start))
	return fetch{from, from + bytes}
}

// middleFetching is middle, and returns what is left of f.
func (s *schedule) middleFetching(p *pass, data *byte, offset uintptr, f fetch) fetch {
	const line = 64
	if p.fetching == nil || f.from >= f.end || p.block > kernel.MaxBytes {
		s.middle(p, data, offset)
		return f
	}
	p.fetching(kernel.At(data, offset), nil, nil, p.Address(), (s.size+offset)>>(p.indexShift&63), f.from, line)
	return fetch{f.from + max(p.block, s.chunk)/kernel.BytesPerPrefetch*line, f.end}
}

// descendFetching is descend with a fetch.
func (s *schedule) descendFetching(data *byte, offset uintptr, f fetch) {
	for i := 1; i < len(s.forward); i++ {
		if p := &s.forward[i]; offset&(p.block-1) == 0 {
			f = s.middleFetching(p, data, offset, f)
		}
	}
}

// firstRead returns the bytes that descend is the first to read since the first pass.
func (s *schedule) firstRead(offset uintptr) uintptr {
	if len(s.forward) < 2 || offset&(s.forward[1].block-1) != 0 {
		return 0
	}
	return max(s.forward[1].block, s.chunk)
}

// InverseOfCold is Inverse, or InverseMont, for a src that is unlikely to be cached.
func (t *Transform[T]) InverseOfCold(dst, src []T, montgomery bool) bool {
	end, s := &t.plain, t.vector
	if montgomery {
		end = &t.timesR
	}
	if s == nil {
		ok := t.vec.InRange(src)
		t.inverse(dst, src, end)
		return ok
	}
	var verdict uint64
	to, from := kernel.Start(dst), kernel.Start(src)
	for offset := uintptr(0); offset < s.size; offset += s.chunk {
		kernel.Preempt(offset)
		verdict |= s.inverseTail.run(kernel.At(to, offset), kernel.At(from, offset), s.inverseTail.Address(), s.pairIndex(offset))
		var f fetch
		if next := offset + s.chunk; next < s.size {
			f = fetchOf(kernel.At(from, next), s.chunk)
		}
		for i := len(s.inverse) - 1; i > 0; i-- {
			if p := &s.inverse[i]; (offset+s.chunk)&(p.block-1) == 0 {
				f = s.middleFetching(p, to, offset&^(p.block-1), f)
			}
		}
	}
	s.last(to, kernel.Address(end))
	return verdict == 0
}
