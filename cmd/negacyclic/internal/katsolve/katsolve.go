// Package katsolve answers the questions of package kat with this module's
// exported API.
package katsolve

import (
	"errors"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/kat"
	"github.com/negacyclic/negacyclic/zq"
)

// A Part is a piece of the library, which answers some of the questions.
type Part struct {
	Name   string
	Answer kat.Func
}

// Parts returns every part that can be made to run on the back end.
func Parts(backend asm.Backend) []Part {
	parts := []Part{
		{"uint16", (&Solver[uint16]{Backend: backend}).Answer},
		{"uint32", (&Solver[uint32]{Backend: backend}).Answer},
		{"uint64", (&Solver[uint64]{Backend: backend}).Answer},
		{"fft", folded(backend)},
	}
	if backend == asm.Best() {
		parts = append(parts, Part{"conv", convolve})
	}
	return parts
}

// Complete returns a function that skips no question.
func Complete() kat.Func {
	solver := Solver[uint64]{Backend: asm.Best()}
	return func(q kat.Question) ([]uint64, error) {
		words, err := solver.Answer(q)
		if errors.Is(err, errors.ErrUnsupported) {
			return convolve(q)
		}
		return words, err
	}
}

func convert[To, From zq.Word | int64](words []From) []To {
	converted := make([]To, len(words))
	for i, word := range words {
		converted[i] = To(word)
	}
	return converted
}
