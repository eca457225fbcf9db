package table

import (
	"fmt"
	"slices"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/fuzz/internal/secret"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/ntt"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/zq"
)

// transformSubjects has the transforms that belong to no one family of kernels.
func transformSubjects() []Subject {
	subjects := slices.Concat(
		portableShapes[uint16](q14), portableShapes[uint16](q16),
		portableShapes[uint32](q23), portableShapes[uint32](q32),
		portableShapes[uint64](q61), portableShapes[uint64](q64),
	)
	for _, backend := range asm.Backends() {
		subjects = append(subjects, subject[uint64]("plan", Core, Parameters{N: 32, Q: q50, Backend: backend}, plans[uint64]))
	}
	if best := asm.Best(); best != asm.Portable {
		subjects = append(subjects, subject[uint64]("transform", Large, Parameters{2 * kernel.MaxBytes / 8, q32, 1, best}, transforms[uint64]))
	}
	return subjects
}

// portableShapes has odd and even numbers of layers, no layer, and blocks.
func portableShapes[T zq.Word](q uint64) (subjects []Subject) {
	for _, shape := range [][2]int{{1, 1}, {16, 1}, {32, 1}, {16, 2}, {16, 8}} {
		subjects = append(subjects, subject[T]("transform", Shape, Parameters{N: shape[0], Q: q, Block: shape[1]}, transforms[T]).taking(AnyPrime))
	}
	subjects[1].Tier = Core
	return subjects
}

// transforms has one operation for each way into the kernels of a transform.
func transforms[T zq.Word](p Parameters) secret.Fixture {
	plan := must(ntt.New[T](p.N, p.Q, ntt.WithBlockSize(p.Block), ntt.WithBackend(p.Backend)))
	r := must(ring.New[T](p.N, p.Q, ring.WithBlockSize(p.Block), ring.WithBackend(p.Backend)))
	reduced, other, words, dst := make([]T, p.N), make([]T, p.N), make([]T, p.N), make([]T, p.N)
	a, b, sum := r.NewVector(2), r.NewVector(2), r.NewPoly()

	var table rows
	table.add("ntt.Plan.Forward", func() { plan.Forward(dst, reduced) })
	table.add("ntt.Plan.Inverse", func() { plan.Inverse(dst, reduced) })
	table.add("ntt.Plan.Mul", func() { plan.Mul(dst, reduced, other) })
	table.add("ring.Ring.MulCoeffs", func() { r.MulCoeffs(dst, words, other) })
	table.add("ring.Poly.InnerProduct", func() { sum.InnerProduct(a, b) })

	a[1], b[1] = b[0], a[0]
	outputs := func() string { return fmt.Sprint(dst, sum.AppendCoeffs(nil)) }
	return secret.Fixture{Operations: table, Outputs: outputs, Load: func(s *secret.Stream) {
		secret.Residues(reduced, s, p.Q)
		secret.Residues(other, s, p.Q)
		secret.Words(words, s, p.Q)
		succeed(a[0].SetNTT(reduced))
		succeed(b[0].SetNTT(other))
	}}
}

// plans has the whole of package ntt, on a cyclic plan.
func plans[T zq.Word](p Parameters) secret.Fixture {
	plan := must(ntt.NewCyclic[T](p.N, p.Q, ntt.WithBackend(p.Backend)))
	a, b, dst := make([]T, p.N), make([]T, p.N), make([]T, p.N)

	var table rows
	table.add("ntt.Plan.Forward", func() { plan.Forward(dst, a) })
	table.add("ntt.Plan.Inverse", func() { plan.Inverse(dst, a) })
	table.add("ntt.Plan.Mul", func() { plan.Mul(dst, a, b) })
	table.add("ntt.Plan.Reorder", func() { plan.Reorder(dst, a) })
	table.add("ntt.Plan.Evaluate", func() { plan.Evaluate(dst, a[:p.N-3]) })
	table.add("ntt.Plan.Interpolate", func() { plan.Interpolate(dst, a) })

	outputs := func() string { return fmt.Sprint(dst) }
	return secret.Fixture{Operations: table, Outputs: outputs, Load: func(s *secret.Stream) {
		secret.Residues(a, s, p.Q)
		secret.Residues(b, s, p.Q)
	}}
}
