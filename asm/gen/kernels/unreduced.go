package kernels

import (
	"unsafe"

	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

// The kernels of kernel.Unreduced and kernel.UnreducedProduct.

func init() {
	amd64.outputs["unreduced"] = unreducedFile
	arm64.outputs["unreduced"] = without("neonUnreducedMontgomery", unreducedFile)
}

// affine takes the address of a kernel.AffineArgs.
func affine(l *isa.Lanes, args graph.Mem, a, b *graph.Node) *graph.Node {
	var x kernel.AffineArgs
	arg := func(offset uintptr) *graph.Node { return l.Repeated(graph.PerCall, args.Offset(int(offset)), 1) }
	keep, flip, limit := arg(unsafe.Offsetof(x.KeepA)), arg(unsafe.Offsetof(x.FlipB)), arg(unsafe.Offsetof(x.Limit))
	sum := l.Add(l.Add(l.And(a, keep), arg(unsafe.Offsetof(x.Offset))), l.Xor(b, flip))
	return l.AddWhereLess(l.Sub(sum, limit), limit, sum, limit)
}

func affineStream(f *isa.Function) int {
	return newStream[kernel.AffineArgs](f).wordwise(func(s streamStep) *graph.Node {
		return affine(s.Lanes, s.frame.argument("KeepA"), s.Load(s.a), s.Load(s.b))
	})
}

func fieldStream(f *isa.Function) int {
	return newStream[kernel.FieldArgs](f).wordwise(func(s streamStep) *graph.Node {
		return s.And(s.shiftBy(isa.Right, s.Load(s.a), "Shift"), s.arg("Mask"))
	})
}

// A productEnd takes a product to what is stored, given the address of a kernel.MontgomeryArgs.
type productEnd func(l *isa.Lanes, args, dst graph.Mem, product *graph.Node) *graph.Node

var productEnds = []struct {
	field string
	end   productEnd
}{
	{"Montgomery", func(_ *isa.Lanes, _, _ graph.Mem, product *graph.Node) *graph.Node { return product }},
	{"MontgomeryInto", func(l *isa.Lanes, args, dst graph.Mem, product *graph.Node) *graph.Node {
		return affine(l, args.Offset(int(unsafe.Offsetof(kernel.MontgomeryArgs{}.AffineArgs))), l.Load(dst), product)
	}},
}

func (end productEnd) stream(f *isa.Function) int {
	return newStream[kernel.MontgomeryArgs](f).wordwise(func(s streamStep) *graph.Node {
		a, b, q := s.Load(s.a), s.Load(s.b), s.arg("Q")
		high, correction := s.MulHigh(a, b), s.MulHigh(s.MulLow(s.MulLow(a, s.arg("QInverse")), b), q)
		return end(s.Lanes, graph.Mem{Base: s.frame.extra}, s.dst, s.AddWhereLess(s.Sub(high, correction), q, high, correction))
	})
}

func (fam family) unreducedProduct(f *isa.Function, end productEnd) {
	mapKernel(f, 1, func(s mapStep) {
		m := fam.Arithmetic(s.Lanes)
		product := m.Product(m.Scale(m.EnterAny(s.Load(s.a)), s.scalar()), m.EnterAny(s.Load(s.b)))
		s.Store(s.dst, end(s.Lanes, graph.Mem{Base: s.extra}, s.dst, m.Leave(product)))
	})
}

func unreducedFile(f *file) {
	all, products := newTable(f, "AllUnreduced", &kernel.AllUnreduced), newTable(f, "UnreducedProducts", &kernel.UnreducedProducts)
	for _, t := range f.targets {
		f.stream(t.in(all), "Affine", t.prefix()+"UnreducedAffine", t.set, 64, affineStream)
		f.stream(t.in(all), "Field", t.prefix()+"UnreducedField", t.set, 64, fieldStream)
		for _, p := range productEnds {
			f.stream(t.in(all), p.field, t.prefix()+"Unreduced"+p.field, t.set, 64, p.end.stream)
		}
	}
	f.share(all)
	for _, fam := range f.families {
		if fam.Bits == 64 && fam.MaxQ < 1<<50 {
			var entries []entry
			for _, p := range productEnds {
				entries = append(entries, entry{p.field, mapSignature, func(f *isa.Function) { fam.unreducedProduct(f, p.end) }})
			}
			f.fill(products.of(fam), fam.symbol()+"Unreduced", fam.set, fam.Bits, entries)
		}
	}
}
