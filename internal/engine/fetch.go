package engine

import (
	"unsafe"

	"github.com/negacyclic/negacyclic/internal/kernel"
)

// Middle passes find their words cached, so they can bring in what a tail will read.

// fetchingPasses stand in for the middle passes of one direction, by layers.
type fetchingPasses = [kernel.MaxLayers + 1]kernel.Fetching

// fetching returns those of each direction, or nil. A schedule does not hold them,
// as every program would then link the external product's kernels.
func (s *schedule) fetching() (forward, inverse *fetchingPasses) {
	if k := kernel.FusedFamilies.Of(s.passes); k != nil {
		return &k.Forward, &k.Inverse
	}
	return nil, nil
}

// A fetch is memory that is to come into the second cache, and the passes that bring it.
type fetch struct {
	passes    *fetchingPasses
	from, end uintptr
}

func fetchOf(passes *fetchingPasses, start *byte, bytes uintptr) fetch {
	if passes == nil {
		return fetch{}
	}
	from := uintptr(unsafe.Pointer(start))
	return fetch{passes, from, from + bytes}
}

// firstRead returns the bytes that descend is the first to read since the first pass.
func (s *schedule) firstRead(offset uintptr) uintptr {
	if len(s.forward) < 2 || offset&(s.forward[1].block-1) != 0 {
		return 0
	}
	return max(s.forward[1].block, s.chunk)
}

// InverseOfCold is Inverse, or InverseMont, for a src that is unlikely to be cached.
// As there, a src in Montgomery form must be in [0, q).
func (t *Transform[T]) InverseOfCold(dst, src []T, montgomery bool) bool {
	end, s := &t.plain, t.vector
	if montgomery {
		end = &t.timesR
	}
	if s == nil {
		ok := montgomery || t.vec.InRange(src)
		t.inverse(dst, src, end)
		return ok
	}
	_, fetching := s.fetching()
	return s.runInverse(kernel.Start(dst), kernel.Start(src), kernel.Address(end), fetching) == 0
}
