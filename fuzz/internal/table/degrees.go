package table

import (
	"fmt"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/fuzz/internal/secret"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/rns"
)

func init() {
	sources = append(sources, func(backend asm.Backend) []Subject {
		if coreOnEnds(backend) != Core {
			return nil
		}
		at := func(q uint64) Parameters { return Parameters{N: 16, Q: q, Backend: backend} }
		return []Subject{
			subject[uint64]("degrees", Core, at(q64), degrees).taking(AnyModulus),
			subject[uint64]("degrees", Shape, at(17), degrees), // through coefficients: the larger transform is incomplete
			subject[uint64]("degrees", Shape, at(1000), degrees),
			subject[uint64]("rns-degrees", Core, at(q50), rnsDegrees).taking(LargePrime),
			subject[uint64]("rns-smudging", Core, Parameters{N: 2, Q: q50, Backend: backend}, smudging).taking(LargePrime),
		}
	})
}

func degrees(p Parameters) secret.Fixture {
	large, words := NewRing[uint64](p).NewVector(2), make([]uint64, p.N)
	p.N /= 4
	small := NewRing[uint64](p).NewVector(2)

	var table rows
	table.add("ring.Poly.Embed", func() { large[1].Embed(small[0]) })
	table.add("ring.Poly.Project", func() { small[1].Project(large[0]) })

	outputs := func() string { return fmt.Sprint(large[1].AppendCoeffs(nil), small[1].AppendCoeffs(nil)) }
	return secret.Fixture{Operations: table, Outputs: outputs, Load: func(s *secret.Stream) {
		secret.Words(words, s, p.Q)
		large[0].SetCoeffs(words)
		small[0].SetCoeffs(words[:p.N])
	}}
}

func rnsDegrees(p Parameters) secret.Fixture {
	r := newRNS(p, 2)
	large, small := r.NewVector(2), must(rns.New(p.N/4, r.Primes(), rns.WithBackend(p.Backend))).NewVector(2)
	words, primes := make([]uint64, 2*p.N), r.Primes()

	var table rows
	table.add("rns.Poly.Embed", func() { large[1].Embed(small[0]) })
	table.add("rns.Poly.Project", func() { small[1].Project(large[0]) })

	outputs := func() string { return fmt.Sprint(large[1].AppendCoeffs(nil), small[1].AppendCoeffs(nil)) }
	return secret.Fixture{Operations: table, Outputs: outputs, Load: func(s *secret.Stream) {
		loadRows(words, s, primes)
		small[0].Project(large[0].SetCoeffs(words))
	}}
}

// smudging has a whole word and a part of one below its top.
func smudging(p Parameters) secret.Fixture {
	poly, random, gaussian := newRNS(p, 1).NewPoly(), newRandomness(3*p.N), must(ring.NewGaussian(0x1p100))

	var table rows
	table.add("rns.Poly.SampleGaussian", func() { succeed(poly.SampleGaussian(random.rewound(), gaussian)) })

	return secret.Fixture{Operations: table, Outputs: func() string { return fmt.Sprint(poly.AppendCoeffs(nil)) }, Load: random.load}
}
