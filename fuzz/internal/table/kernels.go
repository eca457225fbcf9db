package table

import (
	"fmt"
	"math"
	"slices"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/fuzz/internal/secret"
	"github.com/negacyclic/negacyclic/internal/crt"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/pack"
	"github.com/negacyclic/negacyclic/internal/vec"
	"github.com/negacyclic/negacyclic/zq"
)

// The subjects here call internal packages, for kernels that an exported
// operation reaches only at great cost or on the best back end.

// kernelSubjects has the kernels that belong to no family.
func kernelSubjects[T zq.Word](backend asm.Backend) []Subject {
	if backend == asm.Portable {
		return nil
	}
	p := Parameters{N: 32, Q: 1 << 10, Backend: backend}
	subjects := []Subject{subject[T]("scaling", Shape, p, scalings[T])}
	if backend == asm.AVX512IFMA { // it adds nothing more
		return subjects
	}
	subjects = append(subjects, subject[T]("packing", Shape, p, shortFields[T]), subject[T]("reconstruction", Shape, p, reconstructions[T]))
	p.Q++
	return append(subjects, subject[T]("reconstruction", Shape, p, reconstructions[T]))
}

// shortFields packs fields of less than half a word.
func shortFields[T zq.Word](p Parameters) secret.Fixture {
	const d = 6
	words, packed, inRange := make([]T, p.N), make([]byte, pack.Size(p.N, d)), false

	var table rows
	table.add("pack.Append", func() { _, inRange = pack.Append(packed[:0], words, d, p.Backend) })

	return secret.Fixture{Operations: table, Outputs: func() string { return fmt.Sprint(packed, inRange) }, Load: func(s *secret.Stream) {
		secret.Residues(words, s, 1<<d)
	}}
}

// reconstructions has every number of auxiliary primes that the word can need.
func reconstructions[T zq.Word](p Parameters) secret.Fixture {
	const primeBits = 43 // at least
	m, residues, dst := vec.New[T](p.Q, p.Backend), make([]uint64, kernel.MaxRows*p.N), make([]T, p.N)

	var table rows
	for count := 1; count <= min(1+ct.Width[T]()/16, kernel.MaxRows); count++ {
		sums := crt.NewSums(p.N, m, crt.Choose(math.Ldexp(1, 45*count-3)))
		table.add("crt.Sums.Reconstruct", func() { sums.Reconstruct(dst, residues, p.N) })
	}

	return secret.Fixture{Operations: table, Outputs: func() string { return fmt.Sprint(dst) }, Load: func(s *secret.Stream) {
		secret.Residues(residues, s, 1<<primeBits)
	}}
}

func scalings[T zq.Word](p Parameters) secret.Fixture {
	m := vec.New[T](p.Q, p.Backend)
	words, dst := make([]T, p.N), make([]T, p.N)
	var scalar T

	var table rows
	table.add("vec.Modulus.Reduce", func() { m.Reduce(dst, words) })
	table.add("vec.Modulus.Scale", func() { m.Scale(dst, words, scalar) })
	table.add("vec.Modulus.ScaleAdd", func() { m.ScaleAdd(dst, words, scalar) })

	outputs := func() string { return fmt.Sprint(dst) }
	return secret.Fixture{Operations: table, Outputs: outputs, Load: func(s *secret.Stream) {
		secret.Words(words, s, p.Q)
		scalar = T(s.Residue(p.Q))
	}}
}

// combinations has the weighted sums of rns, for every number of rows.
func combinations(p Parameters) secret.Fixture {
	m := vec.New[uint64](p.Q, p.Backend)
	words, addend, dst := make([]uint64, kernel.MaxTerms*p.N), make([]uint64, p.N), make([]uint64, p.N)

	var table rows
	for terms := 1; terms <= kernel.MaxTerms; terms++ {
		sum := vec.NewCombination(m, slices.Repeat([]uint64{p.Q / 3}, terms), 1)
		table.add("vec.Combination.Apply", func() { sum.Apply(dst, words, p.N) })
		table.add("vec.Combination.AddTo", func() { sum.AddTo(dst, addend, words, p.N) })
	}
	difference := vec.NewCombination(m, []uint64{p.Q / 3, p.Q - p.Q/3}, 1)
	table.add("vec.Combination.Apply", func() { difference.Apply(dst, words, p.N) })

	outputs := func() string { return fmt.Sprint(dst) }
	return secret.Fixture{Operations: table, Outputs: outputs, Load: func(s *secret.Stream) {
		secret.Words(words, s, p.Q)
		secret.Residues(addend, s, p.Q)
	}}
}
