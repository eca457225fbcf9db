// Package sample turns the bytes of an io.Reader into random integers.
//
// Each sampler gives the same result for the same bytes on every machine, and
// reads no byte that it does not use. After an error, dst holds a partial result.
package sample

import (
	"fmt"
	"io"
	"sync"
	"unsafe"

	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/shake"
)

// batch is the most integers made from one read. It is a multiple of 32, so
// that every sampler's batches end on a whole byte.
const batch = 512

// A source takes a stream's bytes where they lie. It reads those of any other reader into
// a pooled buffer, as one on the stack would escape through the io.Reader.
type source struct {
	buffer *buffer // nil until it is needed
	used   int
}

type buffer [8*batch + kernel.PackReach]byte

var buffers = sync.Pool{New: func() any { return new(buffer) }}

func borrow() *source { return new(source) }

// release clears the buffer and returns it to the pool.
func (s *source) release() {
	if s.buffer != nil {
		clear(s.buffer[:s.used])
		buffers.Put(s.buffer)
	}
}

// read returns the next size bytes, valid until the next call. Their capacity
// reaches kernel.PackReach further.
func (s *source) read(rand io.Reader, size int) ([]byte, error) {
	if stream, ok := rand.(*shake.Stream); ok {
		return stream.Next(size), nil
	}
	if s.buffer == nil {
		s.buffer = buffers.Get().(*buffer)
	}
	s.used = max(s.used, size)
	if _, err := io.ReadFull(rand, s.buffer[:size]); err != nil {
		return nil, fmt.Errorf("reading random bytes: %w", err)
	}
	return s.buffer[:size], nil
}

// inBatches calls fill on each batch of dst, with size(len(batch)) fresh bytes.
func inBatches[E ct.Element](dst []E, rand io.Reader, size func(n int) int, fill func(dst []E, random []byte)) error {
	s := borrow()
	defer s.release()
	for len(dst) > 0 {
		n := min(len(dst), batch)
		random, err := s.read(rand, size(n))
		if err != nil {
			return err
		}
		fill(dst[:n], random)
		dst = dst[n:]
	}
	return nil
}

func wordEach(n int) int { return 8 * n }

// Signed views words as the integers of the same bits.
func Signed(words []uint64) []int64 {
	return unsafe.Slice((*int64)(unsafe.Pointer(unsafe.SliceData(words))), len(words))
}
