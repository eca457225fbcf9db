package table

import (
	"fmt"
	"math/bits"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/conv"
	"github.com/negacyclic/negacyclic/fuzz/internal/secret"
	"github.com/negacyclic/negacyclic/internal/crt"
	"github.com/negacyclic/negacyclic/internal/vec"
)

func convSubjects(backend asm.Backend) []Subject {
	subjects := []Subject{subject[uint64]("convolution", Shape, Parameters{N: 64, Q: 1000, Backend: backend}, convolutions).taking(AnyModulus),
		subject[uint64]("own-roots", Shape, Parameters{N: 64, Q: q23, Backend: backend}, productsOnRoots)}
	if backend == asm.Best() {
		subjects = append(subjects, subject[uint64]("conv", Core, Parameters{N: 12, Q: 1e15, Backend: backend}, exportedProducts))
	}
	return subjects
}

// plainProducts has no plan: each call derives its constants from q and the lengths.
type plainProducts struct {
	rows
	a, b, product []uint64
}

func newPlainProducts(length int) *plainProducts {
	return &plainProducts{a: make([]uint64, length), b: make([]uint64, length)}
}

func (p *plainProducts) add(name string, multiply func() []uint64) {
	p.rows = append(p.rows, secret.Operation{Name: name, Run: func() { p.product = multiply() }, Plans: true})
}

func (p *plainProducts) fixture(q uint64) secret.Fixture {
	return secret.Fixture{Operations: p.rows, Outputs: func() string { return fmt.Sprint(p.product) }, Load: func(s *secret.Stream) {
		secret.Words(p.a, s, q)
		secret.Words(p.b, s, q)
	}}
}

// exportedProducts has the exported products, which run on the best back end.
func exportedProducts(p Parameters) secret.Fixture {
	table, length := newPlainProducts(p.N), bits.Len64(p.Q)
	a, b := table.a, table.b
	table.add("conv.Mul", func() []uint64 { return must(conv.Mul(a, b, p.Q)) })
	table.add("conv.MulPow2", func() []uint64 { return must(conv.MulPow2(a, b[:2], length)) })
	table.add("conv.MulCyclic", func() []uint64 { return must(conv.MulCyclic(a[:3], b[:3], p.Q)) })
	table.add("conv.MulCyclicPow2", func() []uint64 { return must(conv.MulCyclicPow2(a, b, 8)) })
	return table.fixture(p.Q)
}

// convolutions has each way in which conv multiplies, on one back end: scaled
// copies, one transform, a square, several blocks, and a cyclic transform.
func convolutions(p Parameters) secret.Fixture {
	table, m := newPlainProducts(2*p.N), vec.New[uint64](p.Q, p.Backend)
	a, b := table.a, table.b
	table.add("crt.Mul", func() []uint64 { return crt.Mul(a[:p.N], b[:2], m) })
	table.add("crt.Mul", func() []uint64 { return crt.Mul(a[:p.N/2], b[:p.N/4], m) })
	table.add("crt.Mul", func() []uint64 { return crt.Mul(a[:p.N/2], a[:p.N/2], m) })
	table.add("crt.Mul", func() []uint64 { return crt.Mul(a[:p.N+8], b[:9], m) })
	table.add("crt.MulCyclic", func() []uint64 { return crt.MulCyclic(a[:p.N], b[:p.N], m) })
	return table.fixture(p.Q)
}

// productsOnRoots has each way of multiplying modulo a q that has roots: in halves, padded
// or not, in blocks, and cyclically.
func productsOnRoots(p Parameters) secret.Fixture {
	table := newPlainProducts(2 * p.N)
	a, b := table.a, table.b
	for _, multiply := range []func() []uint64{
		func() []uint64 { return crt.MulOnRoots(a[:p.N], b[:p.N], p.Q, p.Backend) },
		func() []uint64 { return crt.MulOnRoots(a[:p.N-1], b[:p.N-2], p.Q, p.Backend) },
		func() []uint64 { return crt.MulOnRoots(a[:p.N/2], a[:p.N/2], p.Q, p.Backend) },
		func() []uint64 { return crt.MulCyclicOnRoots(a[:p.N], b[:p.N], p.Q, p.Backend) },
	} {
		for multiply() == nil { // until it has a plan
		}
		table.add("crt.MulOnRoots", multiply)
	}
	return table.fixture(p.Q)
}
