package kernels

import (
	"fmt"
	"math"

	"github.com/negacyclic/negacyclic/asm/gen/arith"
	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// The kernels of kernel.FFTWords. They need an isa.Rounder.

func init() { amd64.outputs["fft_words"] = fftWordsFile }

func fftWordsFile(f *file) {
	all := newTable(f, "AllFFTWords", &kernel.AllFFTWords)
	for _, t := range f.targets {
		add := func(field, stem string, bits int, write func(*isa.Function) int) {
			f.stream(t.in(all), field, fmt.Sprint(t.prefix(), "FFT", stem, bits), t.set, bits, write)
		}
		add("FromUint32", "FromUint", 32, fromUint32Stream)
		for _, bits := range []int{16, 32, 64} {
			add(fmt.Sprintf("To[%d]", bits/32), "ToUint", bits, toWordsStream)
		}
	}
}

func fromUint32Stream(f *isa.Function) int {
	return newStream[struct{}](f).loop(f.Set.Bytes()/8, 64, 32, func(s streamStep) {
		s = s.in(64)
		biased := s.Number(0x1p52 + 0x1p31)
		s.Store(s.dst, s.FloatSub(s.Xor(s.Set.LoadWidened(s.Lanes, s.a, 32), biased), biased))
	})
}

func toWordsStream(f *isa.Function) int {
	frame, bits := newStream[struct{}](f), max(f.Bits, 32)
	return frame.loop(frame.words(), f.Bits, 64, func(s streamStep) {
		s = s.in(64)
		s.Store(s.dst, s.NarrowedTo(f.Bits, func(i int) *graph.Node {
			x := s.FloatMul(s.Load(s.vector(s.a, i)), s.Number(math.Ldexp(1, -bits)))
			word := arith.NewComplex(s.Lanes).Word(x, bits)
			if f.Bits < 64 {
				word = s.And(word, s.Literal(1<<f.Bits-1))
			}
			return word
		}))
	})
}
