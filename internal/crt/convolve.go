package crt

import (
	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/check"
	"github.com/negacyclic/negacyclic/internal/vec"
)

// A convolution is one product of two polynomials of any lengths but zero.
type convolution struct {
	basis       *Basis
	long, short []uint64
	centring    *vec.Modulus[uint64] // as for lift
	cut
}

// An output receives count coefficients from index at, as rows stride apart.
// The calls come in order.
type output func(at, count int, rows []uint64, stride int)

func newConvolution(basis *Basis, a, b []uint64, centring *vec.Modulus[uint64]) convolution {
	if len(a) < len(b) {
		a, b = b, a
	}
	return convolution{basis, a, b, centring, cheapestCut(len(a), len(b), check.MaxN)}
}

func (v *convolution) isSquare() bool {
	return &v.long[0] == &v.short[0] && len(v.long) == len(v.short) && v.longBlocks == v.shortBlocks
}

// load sets dst to a block, lifted and padded with zeros.
func (v *convolution) load(c channel, dst, words []uint64) []uint64 {
	clear(dst[copy(dst, lift(c, dst, words, v.centring)):])
	return dst
}

func (v *convolution) run(backend asm.Backend, emit output) {
	v.runOn(v.basis.channels(shape{n: v.n, backend: backend}), emit)
}

// runOn takes transforms of size n, cyclic or not: nothing wraps.
func (v *convolution) runOn(channels []channel, emit output) {
	if v.longBlocks == 1 && !v.isSquare() {
		v.runWhole(channels, emit)
	} else {
		v.runBlocks(channels, emit)
	}
}

func (v *convolution) runWhole(channels []channel, emit output) {
	n := v.n
	work := borrow((len(channels) + 1) * n)
	for i, c := range channels {
		row, spare := work.words[i*n:][:n], work.words[(i+1)*n:][:n]
		product(c, row, v.load(c, row, v.long), v.load(c, spare, v.short), v.centring)
	}
	emit(0, len(v.long)+len(v.short)-1, work.words, n)
	work.release()
}

// runBlocks slides along the long factor. For each prime it keeps a row of sums,
// what the last sums left for the next, the transformed blocks of the short
// factor, and as many of the latest blocks of the long one.
func (v *convolution) runBlocks(channels []channel, emit output) {
	n, kept, square := v.n, v.shortBlocks, v.isSquare()
	stride := (2 + 2*kept) * n
	if square {
		stride -= kept * n
	}
	work := borrow(len(channels) * stride)
	last := v.longBlocks + kept - 2
	for j := range last + 1 {
		for i, c := range channels {
			space := work.words[i*stride:][:stride]
			sum, overlap, latest, fixed := space[:n], space[n:2*n-v.step], space[2*n:], space[stride-kept*n:]
			if j < v.longBlocks {
				v.transform(c, block(latest, j%kept, n), block(v.long, j, v.step))
			}
			if j < kept && !square {
				v.transform(c, block(fixed, j, n), block(v.short, j, v.shortWords))
			}
			first := max(0, j-v.longBlocks+1)
			c.DotMont(sum, min(j+1, kept)-first, func(k int) (a, b []uint64) {
				return block(latest, (j-first-k)%kept, n), block(fixed, first+k, n)
			})
			c.InverseProduct(sum, sum)
			if j > 0 {
				c.Vec().Add(sum[:len(overlap)], sum[:len(overlap)], overlap)
			}
			if j < last {
				copy(overlap, sum[v.step:])
			}
		}
		count := v.step
		if j == last {
			count = len(v.long) + len(v.short) - 1 - j*v.step
		}
		emit(j*v.step, count, work.words, stride)
	}
	work.release()
}

func (v *convolution) transform(c channel, dst, words []uint64) {
	forward(c, dst, v.load(c, dst, words), v.centring)
}
