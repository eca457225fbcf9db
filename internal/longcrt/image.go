package longcrt

import (
	"math/bits"
	"sync"
	"sync/atomic"

	"github.com/negacyclic/negacyclic/internal/sample"
	"github.com/negacyclic/negacyclic/internal/scratch"
)

// An Image keeps the transforms of a polynomial from their first use until it changes.
// Many goroutines may use it as a factor at once. Which rows are current depends on the
// calls made, and never on a coefficient.
type Image struct {
	coeffs []uint64 // in [0, q)
	values []uint64 // a row for each prime
	// The rows are of integers of size up to 2^bits: the coefficients, or if that is less
	// than the length of q-1, the centred ones.
	bits, fullBits int

	updating sync.Mutex
	current  atomic.Int32 // the first so many rows
	used     int          // words of values that may be other than zero
}

// InitImage makes a zero Image that of the polynomial which is kept in coeffs.
func (r *Ring) InitImage(image *Image, coeffs []uint64) {
	image.coeffs, image.values = coeffs, scratch.Aligned[uint64](len(r.transforms)*r.stride)
	image.bits, image.fullBits = r.Bits(), r.Bits()
}

// update makes so many rows current.
func (r *Ring) update(image *Image, count int) {
	if int(image.current.Load()) >= count {
		return
	}
	image.updating.Lock()
	defer image.updating.Unlock()
	first := int(image.current.Load())
	if first >= count {
		return
	}
	if image.bits < image.fullBits {
		work := r.numbers.Get()
		signed := sample.Signed((*work)[:r.n])
		r.ToSigned(signed, image.coeffs)
		for i := first; i < count; i++ {
			r.transforms[i].Vec().FromSigned(r.row(image.values, i), signed)
			r.transforms[i].Forward(r.row(image.values, i), r.row(image.values, i))
		}
		clear(signed)
		r.numbers.PutCleared(work)
	} else {
		r.splitter.split(image.values, image.coeffs, r.stride, first, count)
		for i := first; i < count; i++ {
			r.transforms[i].ForwardAny(r.row(image.values, i), r.row(image.values, i))
		}
	}
	image.used = max(image.used, count*r.stride)
	image.current.Store(int32(count))
}

// Outdate must follow every change to the coefficients.
func (image *Image) Outdate() { image.outdate(image.fullBits) }

// OutdateSmall is Outdate for coefficients that came from int64s of size up to bound.
func (image *Image) OutdateSmall(bound uint64) {
	image.outdate(min(image.fullBits, bits.Len64(min(max(bound, 1), 1<<63-1)-1)))
}

// OutdateLike is Outdate for the coefficients of source, in any order and with any signs.
func (image *Image) OutdateLike(source *Image) {
	if image.outdate(source.bits); image.bits == 63 { // 2^63 is no int64
		image.Outdate()
	}
}

func (image *Image) outdate(length int) {
	image.bits = length
	image.current.Store(0)
}

// Follow stands in for Outdate after the coefficients of source were copied.
func (r *Ring) Follow(image, source *Image) {
	count := source.current.Load()
	image.used = max(image.used, copy(image.values, source.values[:int(count)*r.stride]))
	image.bits = source.bits
	image.current.Store(count)
}

// Erase is Outdate, and also clears the transforms.
func (image *Image) Erase() {
	image.Outdate()
	clear(image.values[:image.used])
	image.used = 0
}
