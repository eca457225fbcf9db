package under

import (
	"slices"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/engine"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/scratch"
	"github.com/negacyclic/negacyclic/internal/vec"
)

// A transform is a negacyclic one, and for a conjugate-invariant ring the folds around it.
type transform struct {
	*engine.Transform[uint64]
	in, out *fold

	sums *engine.Columns // of products, over 2^64
}

var transforms shared[Description, transform]

// leastN is the least at which lattigo's lazy inverse has no path of its own.
const leastN = 16

func newTransform(p *Prime, stock Transformer) *transform {
	if p.Kind == Custom || p.N < leastN {
		return nil
	}
	psi := p.divisor.MulMod(p.Root, p.rInverse)
	config := engine.Config{N: p.N, Q: p.Q, Root: psi, Backend: asm.Best()}
	if p.Kind == ConjugateInvariant {
		config.Root = p.divisor.MulMod(psi, psi)
	}
	plan, err := engine.New[uint64](config)
	if err != nil {
		return nil
	}
	t := &transform{Transform: plan, sums: engine.NewColumns(plan, p.rInverse)}
	if p.Kind == ConjugateInvariant {
		t.in, t.out = newFolds(p, psi)
	}
	if !t.agrees(p, stock) {
		return nil
	}
	return t
}

// agrees compares with lattigo on words that meet every twiddle. Its tables are
// exported, and a fork may fill them in another way.
func (t *transform) agrees(p *Prime, stock Transformer) bool {
	words := make([]uint64, 3*p.N)
	x, ours, theirs := words[:p.N], words[p.N:2*p.N], words[2*p.N:]
	for i := range x {
		x[i] = uint64(i+1) * uint64(i+1) * 0x9e3779b97f4a7c15
	}
	p.arithmetic.Reduce(x, x)
	t.forward(ours, x)
	stock.Forward(x, theirs)
	same := slices.Equal(ours, theirs)
	stock.Backward(ours, theirs)
	return same && slices.Equal(x, theirs)
}

func (t *transform) forward(dst, src []uint64) {
	if t.in != nil {
		t.in.apply(dst, src)
		t.Forward(dst, dst)
		return
	}
	t.ForwardAny(dst, src)
}

func (t *transform) inverse(dst, src []uint64) {
	t.Vec().Reduce(dst, src)
	t.Inverse(dst, dst)
	if t.out != nil {
		t.out.apply(dst, dst)
	}
}

// A fold takes coefficient j to itself times own[j], plus coefficient N-j times mirror[j].
// The weights are times 2^64.
type fold struct {
	arithmetic  *vec.Unreduced
	own, mirror []uint64
	rows        *scratch.Pool[uint64]
}

// newFolds takes ψ of order 4N. A conjugate-invariant a is known from its remainder modulo
// X^N - ψ^N, whose coefficients are a[j] - ψ^N·a[N-j]. With X = Y/ψ that ring is modulo Y^N+1.
func newFolds(p *Prime, psi uint64) (in, out *fold) {
	newFold := func() *fold {
		return &fold{p.arithmetic, scratch.Aligned[uint64](p.N), scratch.Aligned[uint64](p.N), scratch.New[uint64](p.N)}
	}
	in, out = newFold(), newFold()
	d, half := p.divisor, p.Q/2+1
	overPsi := d.Pow(psi, 4*uint64(p.N)-1)
	in.own[0], out.own[0] = p.r, p.r
	for j := 1; j < p.N; j++ {
		in.own[j], out.own[j] = d.MulMod(in.own[j-1], overPsi), d.MulMod(out.own[j-1], psi)
	}
	p.arithmetic.Scale(in.mirror[1:], in.own[1:], p.Q-d.Pow(psi, uint64(p.N)))
	p.arithmetic.Scale(out.mirror[1:], in.own[1:], p.Q-half)
	p.arithmetic.Scale(out.own[1:], out.own[1:], half)
	return in, out
}

func (f *fold) apply(dst, src []uint64) {
	row := f.rows.Get()
	mirrored := *row
	for j, x := range src[1:] {
		mirrored[len(mirrored)-1-j] = x
	}
	f.arithmetic.Montgomery(dst, src, f.own, kernel.AffineArgs{})
	f.arithmetic.Montgomery(dst, mirrored, f.mirror, kernel.AffineArgs{KeepA: all, Limit: f.arithmetic.Q()})
	f.rows.Put(row)
}

// transformFor returns nil unless the transform is ours and the rows suit it. Of a longer
// dst, lattigo would reduce or scale the rest.
func (p *Prime) transformFor(dst, src []uint64) *transform {
	if p == nil || p.Kind == Custom || len(dst) != p.N || !fits(dst, src, p.N) {
		return nil
	}
	return p.transform()
}

// Forward sets dst to the transform of the first N words of src.
func (p *Prime) Forward(dst, src []uint64) bool {
	t := p.transformFor(dst, src)
	if t != nil {
		t.forward(dst, src[:p.N])
	}
	return t != nil
}

// Inverse undoes Forward.
func (p *Prime) Inverse(dst, src []uint64) bool {
	t := p.transformFor(dst, src)
	if t != nil {
		t.inverse(dst, src[:p.N])
	}
	return t != nil
}
