package engine

import "github.com/negacyclic/negacyclic/internal/kernel"

// A schedule calls the kernels of a transform, depth first: each chunk goes
// through all its remaining layers while it is in the first cache. A pass over a
// larger block runs just before the block's first chunk, or for the inverse, just
// after its last. Sizes are in bytes.
type schedule struct {
	passes      *kernel.Family
	size, chunk uintptr
	pairShift   uint // the indexShift of a pair of vectors

	// The passes, from the top. The last of the inverse ones is inverse[0].
	forward, inverse             []pass
	firstChecking, firstReducing kernel.Pass // in place of forward[0]'s
	firstToMont                  kernel.Pass // likewise, or nil

	forwardTail, inverseTail pass
	bothTails, productTail   kernel.Pass // nil where products are not fused
}

const chunkBytes = 32 << 10

// A pass is a kernel, and where it applies.
type pass struct {
	kernel.Step
	run        kernel.Pass
	layers     int
	block      uintptr
	indexShift uint // takes the offset of a block to that of its twiddle
}

// newSchedule splits the layers of c among the family's passes and its tail.
// The steps bring the tables of each direction.
func newSchedule(c Config, family *kernel.Family, forward, inverse kernel.Step) schedule {
	size, logBlock := uintptr(c.N*family.Width/8), log2(c.Block)
	indexShift := func(words int) uint { return uint(log2(words / twiddleCopies(family))) }
	s := schedule{
		passes: family, size: size, chunk: min(size, chunkBytes), pairShift: indexShift(2 * family.Lanes),
		bothTails: family.BothTails[logBlock], productTail: family.ProductTail[logBlock],
	}
	forward.Width, inverse.Width = s.chunk, s.chunk
	s.forwardTail = pass{Step: forward, run: family.ForwardTail[logBlock]}
	s.inverseTail = pass{Step: inverse, run: family.InverseTail[logBlock]}

	tailSpan := max(family.Lanes*family.Columns, c.Block)
	for words := c.N; words > tailSpan; {
		layers := kernel.PassLayers(log2(words/tailSpan), family.Layers, family.ShallowFirst)
		block := uintptr(words * family.Width / 8)
		newPass := func(step kernel.Step, run kernel.Pass) pass {
			step.Blocks, step.Stride, step.Width = max(1, s.chunk/block), block>>layers, min(block, kernel.MaxBytes)>>layers
			return pass{Step: step, run: run, layers: layers, block: block, indexShift: indexShift(words)}
		}
		s.forward = append(s.forward, newPass(forward, family.Forward[layers]))
		s.inverse = append(s.inverse, newPass(inverse, family.Inverse[layers]))
		if words == c.N {
			s.firstChecking, s.firstReducing = family.ForwardFirst[layers], family.ForwardFirstAny[layers]
			s.firstToMont = family.ForwardFirstMont[layers]
			s.inverse[0].run = family.InverseLast[layers]
		}
		words >>= layers
	}
	return s
}

// first runs the first forward pass.
func (s *schedule) first(run kernel.Pass, dst, src *byte) (verdict uint64) {
	p := &s.forward[0]
	for at := uintptr(0); at < p.Stride; at += p.Width {
		kernel.Preempt(at)
		verdict |= run(kernel.At(dst, at), kernel.At(src, at), p.Address(), s.firstIndex())
	}
	return verdict
}

func (s *schedule) firstIndex() uintptr { return s.size >> (s.forward[0].indexShift & 63) }

// middle runs p on the block at an offset, or on all the blocks of that chunk. It returns
// what is left of f.
func (s *schedule) middle(p *pass, data *byte, offset uintptr, f fetch) fetch {
	const line = 64
	if f.from < f.end && f.passes[p.layers] != nil && p.block <= kernel.MaxBytes {
		f.passes[p.layers](kernel.At(data, offset), nil, nil, p.Address(), (s.size+offset)>>(p.indexShift&63), f.from, line)
		f.from += max(p.block, s.chunk) / kernel.BytesPerPrefetch * line
		return f
	}
	for at := offset; at < offset+p.Stride; at += p.Width {
		kernel.Preempt(at - offset)
		p.run(kernel.At(data, at), nil, p.Address(), (s.size+offset)>>(p.indexShift&63))
	}
	return f
}

// descend runs the middle forward passes that are due before a chunk.
func (s *schedule) descend(data *byte, offset uintptr, f fetch) {
	for i := 1; i < len(s.forward); i++ {
		if p := &s.forward[i]; offset&(p.block-1) == 0 {
			f = s.middle(p, data, offset, f)
		}
	}
}

// ascend runs the middle inverse passes that are due after a chunk.
func (s *schedule) ascend(data *byte, offset uintptr, f fetch) {
	for i := len(s.inverse) - 1; i > 0; i-- {
		if p := &s.inverse[i]; (offset+s.chunk)&(p.block-1) == 0 {
			f = s.middle(p, data, offset&^(p.block-1), f)
		}
	}
}

// last runs the last inverse pass.
func (s *schedule) last(data, ending *byte) {
	p := &s.inverse[0]
	for at := uintptr(0); at < p.Stride; at += p.Width {
		kernel.Preempt(at)
		p.run(kernel.At(data, at), ending, p.Address(), s.size>>(p.indexShift&63))
	}
}

func (s *schedule) pairIndex(offset uintptr) uintptr { return (s.size + offset) >> (s.pairShift & 63) }

func (s *schedule) runForward(dst, src *byte, first kernel.Pass) (verdict uint64) {
	verdict = s.first(first, dst, src)
	for offset := uintptr(0); offset < s.size; offset += s.chunk {
		kernel.Preempt(offset)
		s.descend(dst, offset, fetch{})
		s.forwardTail.run(kernel.At(dst, offset), nil, s.forwardTail.Address(), s.pairIndex(offset))
	}
	return verdict
}

// runInverse fetches each chunk of src during the one before, if it has passes for that.
func (s *schedule) runInverse(dst, src, ending *byte, fetching *fetchingPasses) (verdict uint64) {
	for offset := uintptr(0); offset < s.size; offset += s.chunk {
		kernel.Preempt(offset)
		verdict |= s.inverseTail.run(kernel.At(dst, offset), kernel.At(src, offset), s.inverseTail.Address(), s.pairIndex(offset))
		var f fetch
		if next := offset + s.chunk; fetching != nil && next < s.size {
			f = fetchOf(fetching, kernel.At(src, next), s.chunk)
		}
		s.ascend(dst, offset, f)
	}
	s.last(dst, ending)
	return verdict
}

// runProduct leaves other zero. It has the words that the tails ask for.
func (s *schedule) runProduct(dst, other, a, b, ending *byte, first kernel.Pass) {
	input := other
	if s.passes.Schoolbook { // its primes have too few roots for a second chunk
		input = kernel.At(other, s.size)
	}
	if len(s.forward) == 1 { // so short that the loops below would be a twentieth of its time
		forward, inverse, top, pair := &s.forward[0], &s.inverse[0], s.firstIndex(), s.pairIndex(0)
		first(input, a, forward.Address(), top)
		first(dst, b, forward.Address(), top)
		s.bothTails(dst, other, s.forwardTail.Address(), pair)
		s.productTail(dst, other, s.inverseTail.Address(), pair)
		inverse.run(dst, ending, inverse.Address(), top)
		return
	}
	s.first(first, input, a) // before dst, which may be a
	s.first(first, dst, b)
	for offset := uintptr(0); offset < s.size; offset += s.chunk {
		kernel.Preempt(offset)
		s.descend(input, offset, fetch{})
		s.descend(dst, offset, fetch{})
		x, y, index := kernel.At(dst, offset), kernel.At(other, offset), s.pairIndex(offset)
		s.bothTails(x, y, s.forwardTail.Address(), index)
		s.productTail(x, y, s.inverseTail.Address(), index)
		s.ascend(dst, offset, fetch{})
	}
	s.last(dst, ending)
}
