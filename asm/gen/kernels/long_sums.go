package kernels

import (
	"unsafe"

	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
)

// The kernels of kernel.Longs that add. Their words wrap by design.

// A chain is the register that holds a carry, or a borrow, from one word to the next.
type chain graph.Reg

// add returns a + b + carry. Where the top bits of a and b agree they are the next carry, and
// elsewhere the opposite of the sum's is.
func (c chain) add(l *isa.Lanes, a, b *graph.Node) *graph.Node {
	sum := l.Add(l.Add(a, b), l.Held(graph.Reg(c)))
	c.hold(l, l.Xor(a, l.And(l.Xor(a, b), l.Xor(b, sum))))
	return sum
}

// sub returns a - b - borrow. Where the top bits of a and b agree the difference's is the next
// borrow, and elsewhere that of b.
func (c chain) sub(l *isa.Lanes, a, b *graph.Node) *graph.Node {
	difference := l.Sub(l.Sub(a, b), l.Held(graph.Reg(c)))
	c.hold(l, l.Xor(difference, l.And(l.Xor(a, b), l.Xor(b, difference))))
	return difference
}

func (c chain) hold(l *isa.Lanes, top *graph.Node) {
	l.Set.(isa.Holder).Hold(l, graph.Reg(c), l.ShiftRight(top, 63))
}

// modular makes a+b-q, or a-b, and then adds q where that is negative.
func (k longKernel) modular(add bool) {
	stride, apart := k.Field(k.step, unsafe.Offsetof(longStep.Stride)), k.Field(k.step, unsafe.Offsetof(longStep.Apart))
	to, from, q, remaining := k.Register(), k.Register(), k.Register(), k.Register()
	var carries, borrows []graph.Reg
	for range longVectors {
		carries, borrows = append(carries, k.Reserve()), append(borrows, k.Reserve())
	}
	k.steps(func(offset graph.Reg) {
		eachWord := func(result func(l *isa.Lanes, i int, q *graph.Node) *graph.Node) {
			k.LoadParam(to, "dst")
			k.Add(to, offset)
			k.LoadParam(q, "public")
			k.repeat(remaining, unsafe.Offsetof(longStep.Inputs), 1, func() {
				for i := range longVectors {
					k.Once(func(l *isa.Lanes) {
						l.Store(k.vector(to, i), result(l, i, l.Repeated(graph.PerStep, graph.Mem{Base: q}, 1)))
					})
				}
				k.Add(from, stride)
				k.Add(to, k.size)
				k.AddConstant(q, 8)
			})
		}
		k.LoadParam(from, "src")
		k.Add(from, offset)
		for i := range longVectors {
			k.zero(carries[i])
			k.zero(borrows[i])
		}
		eachWord(func(l *isa.Lanes, i int, q *graph.Node) *graph.Node {
			a, b := l.Load(k.vector(from, i)), l.Load(k.vector(from, i).Indexed(apart, 1))
			if add {
				a, b = chain(carries[i]).add(l, a, b), q
			}
			return chain(borrows[i]).sub(l, a, b)
		})
		for i, sign := range borrows {
			k.Once(func(l *isa.Lanes) { l.Set.(isa.Holder).Hold(l, sign, l.Sub(l.Held(carries[i]), l.Held(sign))) })
			k.zero(carries[i])
		}
		eachWord(func(l *isa.Lanes, i int, q *graph.Node) *graph.Node {
			return chain(carries[i]).add(l, l.Load(k.vector(to, i)), l.And(q, l.Held(borrows[i])))
		})
	})
}
