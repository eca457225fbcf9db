package kernels

import (
	"fmt"
	"reflect"
	"slices"

	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// The frame of the kernels of kernel.Streams, which are in stream_*.go.

// A stream is a kernel being written, with its operands at the current step.
type stream struct {
	*isa.Function
	dst, a, b, extra, count graph.Reg
	arguments               reflect.Type
}

// A streamStep is the vector code of one step.
type streamStep struct {
	*isa.Lanes
	frame     *stream
	dst, a, b graph.Mem
}

// newStream loads the parameters of a kernel whose arguments are an A.
func newStream[A any](f *isa.Function) *stream {
	f.Constants = f.Param("constants")
	return &stream{f, f.Param("dst"), f.Param("a"), f.Param("b"), f.Param("extra"), f.Param("size"), reflect.TypeFor[A]()}
}

// words returns the number of words in a vector.
func (s *stream) words() int { return 8 * s.Set.Bytes() / s.Bits }

// argument returns the address of a field of the arguments.
func (s *stream) argument(name string) graph.Mem {
	field, ok := s.arguments.FieldByName(name)
	if !ok {
		panic(fmt.Sprintf("%v has no field %s", s.arguments, name))
	}
	offset := s.arguments.Field(field.Index[0]).Offset
	if len(field.Index) > 1 {
		offset += field.Offset // inside an embedded struct
	}
	return graph.Mem{Base: s.extra, Disp: int(offset)}
}

// loop ends the kernel with steps of so many items, and returns that number. An
// item has dstBits in dst and srcBits in a and b; with 0, the step moves that
// operand by itself.
func (s *stream) loop(items, dstBits, srcBits int, step func(streamStep)) int {
	var cursors []isa.Cursor
	if dstBits > 0 {
		cursors = isa.Moving(items*dstBits/8, s.dst)
	}
	if srcBits > 0 {
		cursors = append(cursors, isa.Moving(items*srcBits/8, s.a, s.b)...)
	}
	s.Sweep(s.count, items, []int{1}, cursors, func(l *isa.Lanes, _ int) {
		step(streamStep{l, s, graph.Mem{Base: s.dst}, graph.Mem{Base: s.a}, graph.Mem{Base: s.b}})
	})
	s.Finish()
	return items
}

// wordwise is loop for a kernel that makes one vector from one of each operand.
func (s *stream) wordwise(result func(streamStep) *graph.Node) int {
	return s.loop(s.words(), s.Bits, s.Bits, func(s streamStep) { s.Store(s.dst, result(s)) })
}

// interleaved is wordwise for a long chain of instructions, of which one leaves pipes idle.
// It takes as many vectors in a step as x86 has the registers for.
func (s *stream) interleaved(result func(streamStep) *graph.Node) int {
	return s.eachVector(func(s streamStep) { s.Store(s.dst, result(s)) })
}

// eachVector is interleaved for a step that does its own storing.
func (s *stream) eachVector(step func(streamStep)) int {
	unrolls := slices.Compact([]int{s.Set.Bytes() / 16, 1})
	if s.Bits == 64 {
		unrolls = []int{1}
	}
	s.Sweep(s.count, s.words(), unrolls, isa.Moving(s.Set.Bytes(), s.dst, s.a, s.b), func(l *isa.Lanes, vectors int) {
		for i := range vectors {
			at := func(base graph.Reg) graph.Mem { return graph.Mem{Base: base, Disp: i * s.Set.Bytes()} }
			step(streamStep{l, s, at(s.dst), at(s.a), at(s.b)})
		}
	})
	s.Finish()
	return s.words()
}

// in returns the step with another lane width.
func (s streamStep) in(bits int) streamStep {
	s.Lanes = s.As(bits)
	return s
}

// arg returns a field of the arguments, in every lane.
func (s streamStep) arg(name string) *graph.Node {
	return s.Repeated(graph.PerCall, s.frame.argument(name), 1)
}

// shiftBy shifts x by a kernel.Count among the arguments.
func (s streamStep) shiftBy(way isa.Direction, x *graph.Node, name string) *graph.Node {
	return s.Set.Shift(s.Lanes, way, x, s.frame.argument(name))
}

// vector returns the address of the i-th vector from base.
func (s streamStep) vector(base graph.Mem, i int) graph.Mem {
	return base.Offset(i * s.Set.Bytes())
}

func permuteStream(f *isa.Function) int {
	s := newStream[kernel.PermuteArgs](f)
	group := f.Set.(isa.Permuter).PermuteGroups(f, s.dst, s.a, s.b, s.extra, s.count)
	f.Finish()
	return group
}

// streamWriters holds what writes each field of kernel.Streams, for words from
// minBits up. A writer returns its step.
var streamWriters = []struct {
	field   string
	minBits int
	write   func(*isa.Function) int
}{
	{"Differ", 16, differStream}, {"Select", 16, selectStream},
	{"ToSigned", 16, toSignedStream}, {"FromSigned", 16, fromSignedStream},
	{"Round", 16, roundStream}, {"RoundPow2", 16, roundPow2Stream}, {"Digit", 16, digitStream},
	{"Pack", 16, packStream}, {"Unpack", 16, unpackStream}, {"Permute", 16, permuteStream},
	{"CountBits", 64, countBitsStream}, {"Tally", 64, tallyStream},
}

func streamsFile(f *file) {
	all := newTable(f, "AllStreams", &kernel.AllStreams)
	for _, t := range f.targets {
		for _, bits := range []int{16, 32, 64} {
			for _, w := range streamWriters {
				if bits >= w.minBits {
					f.stream(t.in(all).at("[%d]", bits/32), w.field, fmt.Sprint(t.prefix(), w.field, bits), t.set, bits, w.write)
				}
			}
		}
	}
	f.share(all)
}
