package table

import (
	"fmt"
	"math/bits"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/fuzz/internal/secret"
	"github.com/negacyclic/negacyclic/gadget"
	"github.com/negacyclic/negacyclic/zq"
)

func init() {
	sources = append(sources, lweSubjects)
	headlineSources = append(headlineSources, func(backend asm.Backend) []Subject {
		return []Subject{headline[uint32](backend, "lwe", 16, 1<<21, 0, only(lweSamples[uint32](64), "gadget.SwitchKey.Switch"))}
	})
}

// lweSubjects has the kernel of each word, and a prime, which has none of its own.
func lweSubjects(backend asm.Backend) []Subject {
	at := func(q uint64) Parameters { return Parameters{N: 2, Q: q, Backend: backend} }
	return []Subject{
		subject[uint16]("lwe", Shape, at(1<<15), lweSamples[uint16](3)),
		subject[uint32]("lwe", coreOnEnds(backend), at(1<<32), lweSamples[uint32](3)),
		subject[uint32]("lwe-packed", Shape, Parameters{N: 8, Q: 1 << 21, Backend: backend}, lweSamples[uint32](3)),
		subject[uint64]("lwe", Shape, at(0), lweSamples[uint64](3)),
		subject[uint64]("lwe", Shape, at(q50), lweSamples[uint64](3)),
	}
}

// lweSamples switches, with one digit and a secret key, to samples of that length.
func lweSamples[T zq.Word](length int) func(Parameters) secret.Fixture {
	return func(p Parameters) secret.Fixture {
		plan := must(gadget.New(NewRing[T](p), bits.Len64(p.Q-1)/2, 1))
		acc, sample, switched := [][]T{make([]T, p.N), make([]T, p.N)}, make([]T, p.N+1), make([]T, length)
		samples := make([][]T, p.N)
		for i := range samples {
			samples[i] = make([]T, length)
		}
		var key *gadget.SwitchKey[T]

		table := rows{{Name: "gadget.Plan.NewSwitchKey", Run: func() { key = plan.NewSwitchKey(samples) }, Plans: true}}
		table.add("gadget.Plan.Extract", func() { plan.Extract(sample, acc, 0) })
		table.add("gadget.SwitchKey.Switch", func() { key.Switch(switched, sample) })

		return secret.Fixture{Operations: table, Outputs: func() string { return fmt.Sprint(sample, switched) }, Load: func(s *secret.Stream) {
			for _, words := range append([][]T{acc[0], acc[1], sample}, samples...) {
				secret.Words(words, s, p.Q)
			}
			key = plan.NewSwitchKey(samples)
		}}
	}
}
