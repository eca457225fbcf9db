package table

import (
	"fmt"
	"slices"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/fuzz/internal/secret"
	"github.com/negacyclic/negacyclic/internal/engine"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/roots"
	"github.com/negacyclic/negacyclic/zq"
)

// The subjects here follow the lists of families and specialists, so a new one needs no row.

func init() { sources = append(sources, familySubjects) }

func familySubjects(backend asm.Backend) (subjects []Subject) {
	shapes := map[int]func(*kernel.Family) []Subject{16: shapesOf[uint16], 32: shapesOf[uint32], 64: shapesOf[uint64]}
	for _, family := range slices.Concat(kernel.Families, kernel.Specialists) {
		if asm.Backend(family.Backend) == backend {
			subjects = append(subjects, shapes[family.Width](family)...)
		}
	}
	return subjects
}

// familyShapes gathers the subjects of one family.
type familyShapes[T zq.Word] struct {
	*kernel.Family
	subjects []Subject
}

func shapesOf[T zq.Word](family *kernel.Family) []Subject {
	f := &familyShapes[T]{Family: family}
	f.addTransforms()
	f.addPasses()
	if slices.Contains(kernel.Families, family) {
		f.addWordwise()
	}
	if kernel.Lifts.Of(family) != nil || kernel.Switchings.Of(family) != nil {
		f.add("switching", kernel.SwitchingWords, 1, f.largestPrime(2*kernel.SwitchingWords), switchingSteps)
	}
	if kernel.FusedFamilies.Of(family) != nil { // the least N has a middle pass of two layers, and the next one of three
		q := f.largestPrime(64 * f.span())
		f.add("fused", 16*f.span(), 1, q, keyProducts[T](3, 1, nil, 1, 2, 3, 4, 6))
		f.add("fused", 32*f.span(), 1, q, keyProducts[T](3, 1, nil, 1))
	}
	f.subjects[0].Tier = Core
	return f.subjects
}

// span returns the words that a tail joins.
func (f *familyShapes[T]) span() int { return f.Lanes * f.Columns }

// shortest returns the least N that runs on kernels.
func (f *familyShapes[T]) shortest() int { return max(2*f.span(), 32/f.Lanes) }

// largestPrime returns the family's largest with roots of an order, or 0 if it has none.
func (f *familyShapes[T]) largestPrime(order int) uint64 {
	if q, _ := roots.Nearest(max(uint64(order), f.Order), f.MaxQ); q >= f.MinQ {
		return q
	}
	return 0
}

// add passes over a shape for which the family has no prime. Names carry the family's,
// as a specialist shares its moduli with another.
func (f *familyShapes[T]) add(group string, n, block int, q uint64, build func(Parameters) secret.Fixture) {
	if q != 0 {
		f.subjects = append(f.subjects, subject[T](group+"-"+f.Name, Shape, Parameters{n, q, block, asm.Backend(f.Backend)}, build))
	}
}

// addTransforms has, for every block size, the least N and one that fills a tail's
// unrolled loop.
func (f *familyShapes[T]) addTransforms() {
	for logBlock, tail := range f.ForwardTail {
		if tail == nil {
			continue
		}
		block := 1 << logBlock
		least := max(f.shortest(), 2*block, f.LeastN)
		sizes := []int{least, max(least, f.Lanes*max(4, 16/block))}
		if block == 1 && slices.Contains(kernel.Families, f.Family) {
			sizes = append(sizes, f.shortest()) // below LeastN, it runs beside the passes of a lower back end
		}
		slices.Sort(sizes)
		for _, n := range slices.Compact(sizes) {
			f.add("transform", n, block, f.largestPrime(2*n/block), transforms[T])
		}
	}
}

// addPasses has first and later passes of every depth. The narrowest primes have the
// roots for the longest only in a cyclic plan with blocks.
func (f *familyShapes[T]) addPasses() {
	for _, layers := range []int{1, 2, 3, 4, 6} {
		n := f.span() << layers
		if n < max(f.shortest(), f.LeastN) || layers > max(2*f.Layers, 3) {
			continue
		}
		for logBlock, tail := range f.ForwardTail {
			if q := f.largestPrime(n >> logBlock); tail != nil && q != 0 {
				f.add("passes", n, 1<<logBlock, q, passes[T])
				break
			}
		}
	}
}

// addWordwise has the kernels that a specialist lacks. Sums of products need room
// in the word, so they take a smaller prime.
func (f *familyShapes[T]) addWordwise() {
	n := max(4*f.span(), 32)
	_, q := roots.Nearest(2*uint64(n), max(f.MinQ, f.MaxQ/4))
	f.add("pointwise", n, 1, q, pointwise[T])
	f.add("pointwise", n, 2, q, pointwise[T])
	f.add("scaling", 2*f.Lanes, 1, f.largestPrime(2), scalings[T])
	if kernel.Combiners.Of(f.Family) != nil {
		f.add("combination", f.Lanes+1, 1, f.largestPrime(2), combinations)
	}
}

func newTransform[T zq.Word](p Parameters, cyclic bool) *engine.Transform[T] {
	return must(engine.New[T](engine.Config{N: p.N, Q: p.Q, Block: p.Block, Cyclic: cyclic, Backend: p.Backend}))
}

// passes has each kind of first pass, and the inverse ones.
func passes[T zq.Word](p Parameters) secret.Fixture {
	t, reduced, words, dst := newTransform[T](p, true), make([]T, p.N), make([]T, p.N), make([]T, p.N)
	var inRange bool

	var table rows
	table.add("engine.Transform.Forward", func() { inRange = t.Forward(dst, reduced) })
	table.add("engine.Transform.ForwardAny", func() { t.ForwardAny(dst, words) })
	table.add("engine.Transform.ForwardMont", func() { t.ForwardMont(dst, words) })
	table.add("engine.Transform.Inverse", func() { inRange = t.Inverse(dst, reduced) })

	return secret.Fixture{Operations: table, Outputs: func() string { return fmt.Sprint(dst, inRange) }, Load: func(s *secret.Stream) {
		secret.Residues(reduced, s, p.Q)
		secret.Words(words, s, p.Q)
	}}
}

// pointwise has products of values, and their sums with the usual scale and another.
func pointwise[T zq.Word](p Parameters) secret.Fixture {
	t, a, b, dst := newTransform[T](p, false), make([]T, p.N), make([]T, p.N), make([]T, p.N)
	term := func(int) (_, _ []T) { return a, b }

	var table rows
	table.add("engine.Transform.MulMont", func() { t.MulMont(dst, a, b) })
	table.add("engine.Transform.MulAddMont", func() { t.MulAddMont(dst, a, b) })
	table.add("engine.Transform.DotMont", func() { t.DotMont(dst, 3, term) })
	if _, wide := any(a).([]uint64); wide && p.Block == 1 {
		scaled := t.NewDot(p.Q / 3)
		table.add("engine.Dot.SumPart", func() { scaled.SumPart(dst, a, 0, 3, term) })
	}

	return secret.Fixture{Operations: table, Outputs: func() string { return fmt.Sprint(dst) }, Load: func(s *secret.Stream) {
		secret.Residues(a, s, p.Q)
		secret.Residues(b, s, p.Q)
	}}
}

// switchingSteps has the steps of a key switch modulo one prime, each on its own.
func switchingSteps(p Parameters) secret.Fixture {
	const small = 1 << 40
	t, words, scale := newTransform[uint64](p, false), make([]uint64, 3*p.N), p.Q/3
	a, b := words[:p.N], words[p.N:2*p.N]
	started, dst := make([]uint64, p.N), [3][]uint64{make([]uint64, p.N), make([]uint64, p.N), make([]uint64, p.N)}
	terms := engine.Terms{Weights: []uint64{scale, 2, 3}, Limits: []uint64{small, small, 1 << 60}, Bias: 5, Stride: p.N}
	sum, lift, quotient, columns := engine.NewSum(t, terms), engine.NewLift(t, terms), engine.NewQuotient(t, scale), engine.NewColumns(t, scale)
	biased := engine.NewLift(t, engine.Terms{Weights: []uint64{1}, Limits: []uint64{small}, Bias: 5})
	operands := engine.Operands{Started: [][]uint64{started}, Factors: [][]uint64{started}, Matrix: [][]uint64{a, b}}

	var table rows
	table.add("engine.Sum.Apply", func() { sum.Apply(dst[0], words) })
	table.add("engine.Quotient.Sum", func() {
		biased.StartAll(started, words)
		quotient.Sum(dst[0], b, started, 0)
	})
	table.add("engine.Columns.Sum", func() {
		lift.StartAll(started, words)
		columns.Sum(dst[:2], [][]uint64{a, nil}, &operands, 0)
	})
	if p.Backend == asm.AVX512IFMA { // for its kernel; it branches on the range, which all secrets here are in
		spare := [][]uint64{make([]uint64, p.N), make([]uint64, p.N)}
		table.add("engine.Columns.SumOfPublic", func() {
			lift.StartAll(started, words)
			columns.SumOfPublic(dst[:2], [][]uint64{a, nil}, spare, &operands, 0)
		})
	}
	table.add("engine.Columns.Tensor", func() { columns.Tensor(dst, [2][]uint64{a, b}, [2][]uint64{b, a}) })

	return secret.Fixture{Operations: table, Outputs: func() string { return fmt.Sprint(dst) }, Load: func(s *secret.Stream) {
		secret.Residues(words, s, small)
	}}
}
