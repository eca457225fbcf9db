package table

import (
	"fmt"
	"math"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/fuzz/internal/secret"
)

func init() {
	sources = append(sources, func(backend asm.Backend) []Subject {
		if coreOnEnds(backend) != Core {
			return nil
		}
		p := Parameters{N: vectors[uint64](1, backend), Q: q50, Backend: backend}
		return []Subject{subject[uint64]("rns-floats", Core, p, rnsFloats).taking(LargePrime)}
	})
}

// rnsFloats takes only values that fit, as whether they do is not kept secret.
// They range from subnormal to over a limb.
func rnsFloats(p Parameters) secret.Fixture {
	const scale = 1e6
	r := newRNS(p, 3)
	a, dst, primes := r.NewPoly(), r.NewPoly(), r.Primes()
	words, floats, decoded := make([]uint64, 3*p.N), make([]float64, p.N), make([]float64, p.N)

	table := rows{ // each takes the reciprocal of the scale
		{Name: "rns.Poly.SetFloats", Run: func() { succeed(dst.SetFloats(floats, scale)) }, Plans: true},
		{Name: "rns.Poly.AppendFloats", Run: func() { must(a.AppendFloats(decoded[:0], scale)) }, Plans: true},
	}

	first, signed := a.View(must(r.Subring(primes[:1]))), make([]int64, p.N) // one prime has a path of its own
	table.add("rns.Poly.AppendSigned", func() { must(first.AppendSigned(signed[:0])) })

	outputs := func() string { return fmt.Sprint(dst.AppendNTT(nil), decoded, signed) }
	return secret.Fixture{Operations: table, Outputs: outputs, Load: func(s *secret.Stream) {
		loadRows(words, s, primes)
		a.SetCoeffs(words)
		for i := range floats {
			const exponentField = 2047 << 52
			floats[i] = math.Float64frombits(s.Word()&^exponentField | s.Residue(1023+64)<<52)
		}
	}}
}
