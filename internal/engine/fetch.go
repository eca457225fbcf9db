package engine

import (
	"unsafe"

	"github.com/negacyclic/negacyclic/internal/kernel"
)

// descendFetching is descend, during which about so many bytes from next on come into
// the second cache.
func (s *schedule) descendFetching(data *byte, offset uintptr, next *byte, bytes uintptr) {
	var fetched uintptr
	for i := 1; i < len(s.forward); i++ {
		switch p := &s.forward[i]; {
		case offset&(p.block-1) != 0:
		case p.fetching == nil || fetched >= bytes || p.block > kernel.MaxBytes:
			s.middle(p, data, offset)
		default:
			kernel.Preempt(offset)
			const line = 64
			p.fetching(kernel.At(data, offset), nil, nil, p.Address(), (s.size+offset)>>(p.indexShift&63), uintptr(unsafe.Pointer(next))+fetched, line)
			fetched += max(p.block, s.chunk) / kernel.BytesPerPrefetch * line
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
