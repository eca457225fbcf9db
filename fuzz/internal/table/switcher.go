package table

import (
	"fmt"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/fuzz/internal/secret"
	"github.com/negacyclic/negacyclic/rns"
)

func init() {
	sources = append(sources, switcherSubjects)
	// Their arguments hold counts, public weights and the places of rows.
	Contracts = append(Contracts, Contract{Kernels: `(Narrow|Wide|Float|Strict)[4-6]\d(Dot|DotOverR|Lift)$`, Public: []string{"extra"}})
	Public = append(Public, "rns.NewSwitcher", "rns.Switcher.NewDigits")
}

// switcherSubjects has wide primes too, for which the portable sums differ.
func switcherSubjects(backend asm.Backend) (subjects []Subject) {
	p := Parameters{N: max(8, vectors[uint64](4, backend)), Q: q50, Backend: backend}
	if backend == asm.Portable {
		p.N = 4
	}
	if coreOnEnds(backend) == Core {
		subjects = append(subjects, subject[uint64]("rns-switcher", Core, p, rnsSwitcher).taking(LargePrime))
	}
	if backend == asm.AVX512IFMA { // the least N at which it fuses every step
		p.N = 128
		subjects = append(subjects, subject[uint64]("rns-switcher", Shape, p, rnsSwitcher).taking(LargePrime))
	}
	if p.Q = q64; backend == asm.Portable {
		subjects = append(subjects, subject[uint64]("rns-switcher", Shape, p, rnsSwitcher).taking(LargePrime))
	}
	return subjects
}

// rnsSwitcher has a whole digit and a short one, and a secret key of two columns.
func rnsSwitcher(p Parameters) secret.Fixture {
	qp := newRNS(p, 4)
	primes := qp.Primes()
	s, q := must(rns.NewSwitcher(qp, 1, 2)), must(qp.Subring(primes[:3]))
	key, dst, a := [][]*rns.Poly{qp.NewVector(2), qp.NewVector(2)}, q.NewVector(2), q.NewPoly()
	digits, written, words := s.NewDigits(q), s.NewDigits(q), make([]uint64, len(primes)*p.N)
	lower := must(qp.Subring(primes[:2]))
	rescaled, addends := []*rns.Poly{dst[0].View(lower), dst[1].View(lower)}, []*rns.Poly{a, nil}

	var table rows
	table.add("rns.Switcher.Switch", func() { s.Switch(dst, a, key) })
	table.add("rns.Switcher.SwitchAdd", func() { s.SwitchAdd(rescaled, addends, a, key) })
	table.add("rns.Switcher.Decompose", func() { s.Decompose(written, a) })
	table.add("rns.Switcher.SwitchDigits", func() { succeed(s.SwitchDigits(dst, digits, 5, key)) })

	outputs := func() string { return fmt.Sprint(dst[0].AppendNTT(nil), written[0].AppendNTT(nil)) }
	return secret.Fixture{Operations: table, Outputs: outputs, Load: func(stream *secret.Stream) {
		for _, row := range key {
			loadRows(words, stream, primes)
			row[1].Neg(row[0].SetCoeffs(words))
		}
		loadRows(words, stream, primes)
		s.Decompose(digits, a.SetCoeffs(words[:3*p.N]))
	}}
}
