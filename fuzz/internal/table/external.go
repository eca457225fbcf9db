package table

import (
	"fmt"
	"slices"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/fuzz/internal/secret"
	"github.com/negacyclic/negacyclic/gadget"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/zq"
)

// The subjects here reach the kernels of external products that belong to no family.

func init() { sources = append(sources, externalSubjects) }

func externalSubjects(backend asm.Backend) []Subject {
	if backend == asm.Portable {
		return nil
	}
	at := func(n int, q uint64) Parameters { return Parameters{N: n, Q: q, Backend: backend} }
	fused := map[asm.Backend]int{asm.AVX2: 64, asm.AVX512: 256, asm.AVX512IFMA: 256, asm.NEON: 32}[backend] // the least N
	// Digits of these widths take one auxiliary prime, two and three.
	subjects := []Subject{
		subject[uint32]("gather", Shape, at(fused, 1<<16), keyProducts[uint32](4, 1, nil, 1)),
		subject[uint32]("gather", Shape, at(fused, 1<<32), keyProducts[uint32](16, 1, nil, 1)),
		subject[uint64]("gather", Shape, at(fused, 1<<20), keyProducts[uint64](4, 1, nil, 1)),
		subject[uint64]("gather", Shape, at(fused, 0), keyProducts[uint64](32, 1, nil, 1)),
	}
	if backend == asm.AVX512IFMA { // it adds nothing more
		return subjects
	}
	// Three columns take the kernels for two and for one. The sizes have middle passes of each depth.
	rounded, lanes := []gadget.Option{gadget.WithFFT()}, map[asm.Backend]int{asm.AVX2: 4, asm.AVX512: 8, asm.NEON: 2}[backend]
	return append(subjects,
		subject[uint16]("cut", Shape, at(fused, 1<<13), keyProducts[uint16](4, 1, nil, 1)),
		subject[uint16]("cut", Shape, at(fused, 1<<16-1), keyProducts[uint16](4, 1, nil, 1)),
		subject[uint32]("cut", Shape, at(fused, 1<<32-1), keyProducts[uint32](4, 1, nil, 1)),
		subject[uint32]("rounded", Shape, at(16*lanes, 1<<32), keyProducts[uint32](7, 3, rounded, 2)),
		subject[uint64]("rounded", Shape, at(32*lanes, 0), keyProducts[uint64](7, 1, rounded, 1)),
		subject[uint64]("rounded", Shape, at(64*lanes, 0), keyProducts[uint64](7, 1, rounded, 1)))
}

// keyProducts multiplies one polynomial, in digits of w bits, by a secret matrix of each height.
func keyProducts[T zq.Word](w, columns int, opts []gadget.Option, heights ...int) func(Parameters) secret.Fixture {
	return func(p Parameters) secret.Fixture {
		r := NewRing[T](p)
		entry, in, acc := r.NewPoly(), [][]T{make([]T, p.N)}, make([][]T, columns)
		for j := range acc {
			acc[j] = make([]T, p.N)
		}
		plans, keys := make([]*gadget.Plan[T], len(heights)), make([]*gadget.Matrix[T], len(heights))

		var table rows
		for i, height := range heights {
			plans[i] = must(gadget.New(r, w, height, opts...))
			table.add("gadget.Plan.MulAdd", func() { plans[i].MulAdd(acc, in, keys[i]) })
		}

		return secret.Fixture{Operations: table, Outputs: func() string { return fmt.Sprint(acc) }, Load: func(s *secret.Stream) {
			secret.Words(in[0], s, p.Q)
			row := slices.Repeat([]*ring.Poly[T]{entry.SetCoeffs(in[0])}, columns)
			for i, height := range heights {
				keys[i] = plans[i].NewMatrix(slices.Repeat([][]*ring.Poly[T]{row}, height))
			}
			secret.Words(in[0], s, p.Q)
			secret.Words(acc[0], s, p.Q)
		}}
	}
}
