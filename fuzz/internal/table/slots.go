package table

import (
	"fmt"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/fuzz/internal/secret"
	"github.com/negacyclic/negacyclic/ring"
)

func init() {
	sources = append(sources, func(backend asm.Backend) []Subject {
		if coreOnEnds(backend) != Core {
			return nil
		}
		p := Parameters{N: vectors[uint64](2, backend), Q: q50, Backend: backend}
		return []Subject{subject[uint64]("ring-slots", Core, p, ringSlots).taking(AnyPrime)}
	})
}

func ringSlots(p Parameters) secret.Fixture {
	r := must(ring.New[uint64](p.N, p.Q, ring.WithBackend(p.Backend)))
	a, dst, words, slots := r.NewPoly(), r.NewPoly(), make([]uint64, p.N), make([]uint64, p.N)

	var table rows
	table.add("ring.Poly.SetSlots", func() { succeed(dst.SetSlots(words)) })
	table.add("ring.Poly.AppendSlots", func() { must(a.AppendSlots(slots[:0])) })

	outputs := func() string { return fmt.Sprint(dst.AppendCoeffs(nil), slots) }
	return secret.Fixture{Operations: table, Outputs: outputs, Load: func(s *secret.Stream) {
		secret.Words(words, s, p.Q)
		a.SetCoeffs(words)
	}}
}
