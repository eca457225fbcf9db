package table

import (
	"fmt"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/fuzz/internal/secret"
	"github.com/negacyclic/negacyclic/internal/engine"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/keyswitch"
	"github.com/negacyclic/negacyclic/internal/vec"
)

// The subjects here are the arithmetic that secret keys meet in a patched lattigo.

func init() {
	sources = append(sources, unreducedSubjects)
	Contracts = append(Contracts, Contract{Kernels: `CheckedSumsTail$`, Verdict: true})
}

func unreducedSubjects(backend asm.Backend) (subjects []Subject) {
	for _, q := range []uint64{q45, q50, q61} {
		subjects = append(subjects, subject[uint64]("unreduced", Shape, Parameters{N: 16, Q: q, Backend: backend}, unreduced))
	}
	return subjects
}

func unreduced(p Parameters) secret.Fixture {
	plan := func(q uint64) *keyswitch.Transform {
		return must(engine.New[uint64](engine.Config{N: p.N, Q: q, Backend: p.Backend}))
	}
	u := vec.NewUnreduced(vec.New[uint64](p.Q, p.Backend))
	kept, dropped := []*keyswitch.Transform{plan(p.Q)}, []*keyswitch.Transform{plan(q14), plan(q23)}
	extension, division := keyswitch.NewExtension(dropped, kept, 0, 1), keyswitch.NewDivision(kept, dropped, 1)
	a, b, dst := make([]uint64, p.N), make([]uint64, p.N), make([]uint64, p.N)
	sum, from, to := kernel.AffineArgs{KeepA: ^uint64(0), Limit: p.Q}, [][]uint64{a, b}, [][]uint64{dst}

	var table rows
	table.add("vec.Unreduced.Affine", func() { u.Affine(dst, a, b, sum) })
	table.add("vec.Unreduced.Field", func() { u.Field(dst, a, 3, 127) })
	table.add("vec.Unreduced.Montgomery", func() { u.Montgomery(dst, a, b, kernel.AffineArgs{}) })
	table.add("vec.Unreduced.Montgomery", func() { u.Montgomery(dst, a, b, sum) })
	table.add("keyswitch.Extension.Apply", func() { extension.Apply(to, to, from) })
	table.add("keyswitch.Division.DivideSecrets", func() { division.DivideSecrets([][][]uint64{to}, [][][]uint64{to}, [][][]uint64{from}) })

	outputs := func() string { return fmt.Sprint(dst) }
	return secret.Fixture{Operations: table, Outputs: outputs, Load: func(s *secret.Stream) {
		secret.Words(a, s, p.Q)
		secret.Residues(b, s, p.Q)
		secret.Words(dst, s, p.Q)
	}}
}
