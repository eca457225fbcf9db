package under

import (
	"io"
	"sync"
)

// Random is the buffer of one of lattigo's samplers, and its source.
type Random struct {
	Source  io.Reader
	Bytes   []byte
	At, End int // the next byte, and where the buffer is filled again; multiples of 8

	ahead *ahead
}

// Fill reads the buffer. Like lattigo, it panics on an error and ignores the count.
func (b *Random) Fill() {
	if _, err := b.Source.Read(b.Bytes); err != nil {
		panic(err)
	}
}

// words returns what is left of the buffer, which is not nothing, given that at least so
// many more words will be drawn.
func (b *Random) words(certain int) []byte {
	if b.At == b.End {
		if b.ahead != nil {
			b.ahead.certain = 8 * certain
		}
		b.Fill()
		b.At = 0
	}
	return b.Bytes[b.At:b.End]
}

// ahead serves blocks of a source from fewer, longer reads, which cost crypto/rand less
// for each byte. It reads only what is certain to be asked for.
type ahead struct {
	source  io.Reader
	certain int // bytes; it holds for the next call only
	pending []byte
	block   [1024]byte
	blocks  [32 * 1024]byte
	used    int // of blocks
}

var aheads = sync.Pool{New: func() any { return new(ahead) }}

func (a *ahead) Read(block []byte) (int, error) {
	size := min(a.certain, len(a.blocks)) / len(block) * len(block)
	if a.certain = 0; len(a.pending) == 0 {
		if size <= len(block) {
			return a.source.Read(block)
		}
		a.used = max(a.used, size)
		if _, err := a.source.Read(a.blocks[:size]); err != nil {
			return 0, err
		}
		a.pending = a.blocks[:size]
	}
	a.pending = a.pending[copy(block, a.pending):]
	return len(block), nil
}

// NewRandom lends an exhausted buffer of 1024 bytes, until Release. A source that is a plain
// stream, which fills whatever it is given, may be read in larger pieces.
func NewRandom(source io.Reader, isStream bool) *Random {
	a := aheads.Get().(*ahead)
	b := &Random{Source: source, Bytes: a.block[:], At: len(a.block), End: len(a.block), ahead: a}
	if isStream {
		a.source, b.Source = source, a
	}
	return b
}

// Release clears a buffer from NewRandom and takes it back.
func (b *Random) Release() {
	a := b.ahead
	clear(a.block[:])
	clear(a.blocks[:a.used])
	a.source, a.certain, a.pending, a.used = nil, 0, nil, 0
	aheads.Put(a)
}
