package kernels

import (
	"slices"
	"unsafe"

	"github.com/negacyclic/negacyclic/asm/gen/arith"
	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// The kernels of kernel.Switching. Without IFMA, butterflies take so long that the
// separate kernels lose little to memory.

func init() { amd64.outputs["switching"] = switchingFile }

func (a *architecture) switchingFamilies() []family {
	return slices.DeleteFunc(a.transformFamilies(), func(fam family) bool { return fam.target != targetIFMA })
}

func switchingFile(f *file) {
	all := newTable(f, "Switchings", &kernel.Switchings)
	for _, fam := range f.switchingFamilies() {
		f.fill(all.of(fam).set("Products", fam.fusedLifter().Products()), fam.symbol()+"Switching", fam.set, fam.Bits, fam.switchingEntries())
	}
}

func (fam family) switchingEntries() []entry {
	return []entry{
		{"ForwardLift", passSignature, fam.forwardLift},
		{"ForwardBiased", passSignature, fam.forwardBiased},
		{"SumsTail", passSignature, fam.sumsTail},
		{"CheckedSumsTail", passSignature, func(f *isa.Function) {
			f.ChecksRange()
			fam.sumsTail(f)
		}},
		{"QuotientTail", passSignature, fam.quotientTail},
		{"Tensor", passSignature, fam.tensor},
	}
}

// isWide reports whether a product of a family of IFMA takes the whole lane.
func (fam family) isWide() bool { return fam.ProductBits == 64 }

// newStepWalk starts a walk over the step of a kernel.Pass.
func newStepWalk(f *isa.Function) walk {
	w := walk{f, "step", f.Param("step"), f.Register(), f.Register()}
	f.Constants = f.Field(w.arguments, stepConstants)
	return w
}

func (w walk) startSums(gatherer arith.Gatherer, sums [][]*arith.Part) {
	w.Once(func(l *isa.Lanes) {
		for _, sum := range sums {
			gatherer.Start(l, sum)
		}
	})
}

// storeSum reduces a sum of up to so many terms, by the kernel.SumsEnding among the arguments.
func (fam family) storeSum(l *isa.Lanes, w walk, to graph.Mem, sum []*arith.Part, terms int, ending uintptr) {
	var e kernel.SumsEnding
	fetchAhead(l, to, ahead)
	m := fam.Arithmetic(l)
	v := fam.Gatherer().Finish(l, m, sum, terms, w.repeated(l, ending+unsafe.Offsetof(e.NegInverse)))
	l.Store(to, m.Leave(m.Scale(v, arith.FactorAt(l, w.argument(ending+unsafe.Offsetof(e.Scale))))))
}
