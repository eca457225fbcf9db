package kernels

import (
	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// Streams between words and fields of D bits. D is an argument, so the shuffles
// are worked out from it before the loop.

// bytesOf returns a register with the whole bytes in so many fields.
func (s *stream) bytesOf(fields int) graph.Reg {
	r := s.Register()
	s.MulConstant(r, s.argument("D"), fields)
	s.ShiftRight(r, 3)
	return r
}

func (s streamStep) packer() isa.Packer { return s.Set.(isa.Packer) }

func (s streamStep) shiftEach(way isa.Direction, x, counts *graph.Node) *graph.Node {
	return s.packer().ShiftEach(s.Lanes, way, x, counts)
}

func (s streamStep) lanesAt(x, index *graph.Node, offset uint64) *graph.Node {
	return s.packer().LanesAt(s.Lanes, x, index, offset)
}

// mulSmall multiplies lanes of 32 or 64 bits whose products fit 32.
func (s streamStep) mulSmall(a, b *graph.Node) *graph.Node { return s.As(32).MulLow(a, b) }

// fields loads a vector of fields, the first of them so many bits into its byte. It
// reads each from the two lanes that it may straddle.
func (s streamStep) fields(from graph.Mem, skipped *graph.Node) *graph.Node {
	start := s.Add(s.mulSmall(s.Table(func(lane int) uint64 { return uint64(lane) }), s.arg("D")), skipped)
	packed, lane, bit := s.Load(from), s.ShiftRight(start, isa.Log2(s.Bits)), s.And(start, s.Literal(uint64(s.Bits-1)))
	low := s.shiftEach(isa.Right, s.lanesAt(packed, lane, 0), bit)
	high := s.shiftEach(isa.Left, s.lanesAt(packed, lane, 1), s.Sub(s.Literal(uint64(s.Bits)), bit))
	return s.And(s.Or(low, high), s.arg("Mask"))
}

// unpackStream takes two vectors in a step, which makes whole bytes even of four fields each.
func unpackStream(f *isa.Function) int {
	if f.Bits == 16 {
		return unpackShortStream(f)
	}
	frame := newStream[kernel.PackArgs](f)
	fields := frame.words()
	second, stride := frame.bytesOf(fields), frame.bytesOf(2*fields)
	return frame.loop(2*fields, f.Bits, 0, func(s streamStep) {
		skipped := s.Zero()
		if fields%8 != 0 {
			skipped = s.And(s.ShiftLeft(s.arg("D"), isa.Log2(fields)), s.Literal(7))
		}
		x, y := s.fields(s.a, s.Zero()), s.fields(s.a.Indexed(second, 1), skipped)
		s.Store(s.dst, x)
		s.Store(s.vector(s.dst, 1), y)
		s.packer().Advance(s.Lanes, frame.a, stride)
	})
}

// unpackShortStream is unpackStream for 16-bit words, which it shifts by multiplying.
func unpackShortStream(f *isa.Function) int {
	frame := newStream[kernel.UnpackArgs](f)
	starts := []graph.Mem{{Base: frame.a}}
	for fields := 8; fields < frame.words(); fields += 8 {
		starts = append(starts, starts[0].Indexed(frame.bytesOf(fields), 1))
	}
	stride := frame.bytesOf(frame.words())
	return frame.loop(frame.words(), f.Bits, 0, func(s streamStep) {
		table := func(name string) *graph.Node { return s.Repeated(graph.PerCall, frame.argument(name), 8) }
		packed := s.Set.(isa.Zipper).LoadParts(s.Lanes, func(part int) graph.Mem { return starts[part] })
		first, rest := s.packer().BytesAt(s.Lanes, packed, table("First")), s.packer().BytesAt(s.Lanes, packed, table("Rest"))
		s.Store(s.dst, s.And(s.Or(s.MulHigh(first, table("Factors")), s.MulLow(rest, table("Factors"))), s.arg("Mask")))
		s.packer().Advance(s.Lanes, frame.a, stride)
	})
}

// packStream stores more than it has packed; the next store overwrites the excess.
func packStream(f *isa.Function) int {
	if f.Bits == 16 {
		return packShortStream(f)
	}
	f.ChecksRange()
	frame := newStream[kernel.PackArgs](f)
	stride := frame.bytesOf(frame.words())
	return frame.loop(frame.words(), 0, f.Bits, func(s streamStep) {
		s.Store(s.dst, s.gathered(s.checkedFields(s.a)))
		s.packer().Advance(s.Lanes, frame.dst, stride)
	})
}

// packShortStream is packStream for fields of up to 16 bits.
func packShortStream(f *isa.Function) int {
	f.ChecksRange()
	frame := newStream[kernel.PackArgs](f)
	stride := frame.bytesOf(8)
	return frame.loop(f.Set.Bytes()/2, 0, f.Bits, func(s streamStep) {
		packed := s.merged(s.NarrowedTo(16, func(i int) *graph.Node { return s.checkedFields(s.vector(s.a, i)) }))
		for part := range s.Set.Bytes() / 16 {
			s.packer().StorePart(s.Lanes, s.dst, packed, part)
			s.packer().Advance(s.Lanes, frame.dst, stride)
		}
	})
}

// checkedFields loads words, and notes any bit outside the mask.
func (s streamStep) checkedFields(from graph.Mem) *graph.Node {
	x := s.Load(from)
	s.Check(s.Xor(x, s.And(x, s.arg("Mask"))))
	return x
}

// gathered packs fields of half a lane or more, so that at most three meet in a lane.
func (s streamStep) gathered(x *graph.Node) *graph.Node {
	d, start := s.arg("D"), s.Table(func(lane int) uint64 { return uint64(lane * s.Bits) })
	first := s.ShiftRight(s.mulSmall(start, s.arg("Reciprocal")), 16)
	skipped := s.Sub(start, s.mulSmall(first, d))
	rest := s.Sub(d, skipped)
	later := s.Or(s.shiftEach(isa.Left, s.lanesAt(x, first, 1), rest), s.shiftEach(isa.Left, s.lanesAt(x, first, 2), s.Add(rest, d)))
	return s.Or(s.shiftEach(isa.Right, s.lanesAt(x, first, 0), skipped), later)
}

// merged packs each eight 16-bit lanes into the first D bytes of their 128 bits.
func (s streamStep) merged(x *graph.Node) *graph.Node {
	join := func(s streamStep, count string) {
		half := s.Bits / 2
		x = s.Or(s.And(x, s.Literal(1<<half-1)), s.shiftBy(isa.Left, s.ShiftRight(x, half), count))
	}
	join(s.in(32), "D")
	s = s.in(64)
	join(s, "TwiceD")
	filled, upper := s.ShiftLeft(s.arg("D"), 2), s.Table(func(lane int) uint64 { return -uint64(lane & 1) })
	kept := s.shiftEach(isa.Right, x, s.And(s.Sub(s.Literal(64), filled), upper))
	return s.Or(kept, s.shiftEach(isa.Left, s.packer().SwapNeighbours(s.Lanes, x), s.Or(filled, upper)))
}
