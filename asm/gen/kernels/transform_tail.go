package kernels

import (
	"slices"

	"github.com/negacyclic/negacyclic/asm/gen/arith"
	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
)

// The tail of a transform: layers whose butterflies lie inside a vector. Two
// vectors are shuffled so that one holds every x and the other every y.

// A pair is two vectors in a row. Its place counts pairs from the step's first.
type pair struct {
	x, y  arith.Value
	place int
}

// A tail is one step of a tail kernel, over several pairs at once.
type tail struct {
	*isa.Lanes
	m             arith.Arithmetic
	pairs         int
	first, layers int          // it runs layers first to layers; layer 0 joins the two vectors as they are
	near, far     twiddleTable // far's index is 16 times near's
	src, dst      graph.Reg
	sparing       bool // it waits for memory, so it reads less of the last layer's twiddles
}

func (t tail) address(base graph.Reg, p pair, half int) graph.Mem {
	return graph.Mem{Base: base, Disp: (2*p.place + half) * t.Set.Bytes()}
}

func (t tail) read(base graph.Reg, convert func(word *graph.Node) arith.Value) []pair {
	pairs := make([]pair, t.pairs)
	for i := range pairs {
		pairs[i] = t.readPair(base, i, convert)
	}
	return pairs
}

func (t tail) readPair(base graph.Reg, place int, convert func(word *graph.Node) arith.Value) pair {
	p := pair{place: place}
	p.x, p.y = convert(t.Load(t.address(base, p, 0))), convert(t.Load(t.address(base, p, 1)))
	return p
}

func (t tail) write(base graph.Reg, p pair, x, y *graph.Node) {
	t.Store(t.address(base, p, 0), x)
	t.Store(t.address(base, p, 1), y)
}

// units returns the lanes that move as one: words, or paired words.
func (t tail) units() *isa.Lanes { return t.As(t.near.bits) }

// shuffle takes p from the layout of one layer to that of another. Layer 0 has
// the order in memory.
func (t tail) shuffle(p pair, from, to int) pair {
	if from == to {
		return p
	}
	l := t.units()
	x, y := t.Set.Relayout(l, p.x.Node, p.y.Node, t.Set.TailLayout(l, from), t.Set.TailLayout(l, to))
	return pair{arith.Either(x, p.x, p.y), arith.Either(y, p.x, p.y), p.place}
}

// twiddles returns the 2^layer twiddles of p, each in the lanes that use it.
func (t tail) twiddles(p pair, layer int) arith.Factor { return t.entries(layer, p.place, layer) }

// entries loads the place-th group of a layer's twiddles, from a depth of the table.
func (t tail) entries(depth, place, layer int) arith.Factor {
	t.MayForget()
	l, table, count := t.units(), t.near, 1<<layer
	if depth > 3 {
		table, depth = t.far, depth-4
	}
	order := t.Set.TailLayout(l, layer)
	return table.factor(depth, place*count, func(at graph.Mem) *graph.Node {
		v, inPlace := l.Repeated(graph.PerStep, at, count), true
		from := func(lane int) isa.Source { return l.Lane(lane/count*count+order.Index(lane)*count/(2*l.Count()), v) }
		for lane := range l.Count() {
			inPlace = inPlace && from(lane).Lane == lane
		}
		if inPlace {
			return v
		}
		return l.Pick(from)
	})
}

// forward runs the layers, and leaves the pairs in the last one's layout.
func (t tail) forward(pairs []pair) {
	for layer := t.first; layer <= t.layers; layer++ {
		for i, p := range pairs {
			p = t.shuffle(p, max(layer-1, 0), layer)
			w := t.twiddles(p, layer)
			if t.sparing && layer == t.layers {
				w = arith.FromCompanion(t.m, w)
			}
			p.x, p.y = arith.ForwardButterfly(t.m, p.x, p.y, w)
			pairs[i] = p
		}
	}
}

// inverse runs the layers on pairs in the layout of layer from, and parks them.
func (t tail) inverse(pairs []pair, from int, bound float64) {
	// A shuffle spreads the larger bound over both vectors, so shrink before it.
	settle := func(p pair, bound float64) pair {
		return pair{arith.Fit(t.m, p.x, bound), arith.Fit(t.m, p.y, bound), p.place}
	}
	for layer := t.layers; layer >= t.first; from, layer = layer, layer-1 {
		for i, p := range pairs {
			p = t.shuffle(settle(p, t.m.Room()/2), from, layer)
			p.x, p.y = arith.InverseButterfly(t.m, p.x, p.y, t.twiddles(p, layer))
			pairs[i] = p
		}
	}
	for _, p := range pairs {
		p = t.shuffle(settle(p, bound), from, 0)
		t.write(t.dst, p, arith.Park(t.Lanes, p.x), arith.Park(t.Lanes, p.y))
	}
}

func (fam family) resumeForward(stored *graph.Node) arith.Value {
	return arith.Resume(stored, fam.ForwardBound)
}

func (fam family) forwardTail(f *isa.Function, logBlock int) {
	fam.tail(f, logBlock, fam.unroll(logBlock), func(t tail) {
		pairs := t.read(t.dst, fam.resumeForward)
		t.forward(pairs)
		for _, p := range pairs {
			p.x.Node, p.y.Node = t.m.Leave(p.x), t.m.Leave(p.y)
			p = t.shuffle(p, t.layers, 0)
			t.write(t.dst, p, p.x.Node, p.y.Node)
		}
	})
}

func (fam family) inverseTail(f *isa.Function, logBlock int) {
	f.ChecksRange()
	fam.tail(f, logBlock, fam.unroll(logBlock), func(t tail) {
		for _, p := range t.read(t.src, func(word *graph.Node) arith.Value { return arith.Value{Node: word} }) {
			t.Check(p.x.Node, p.y.Node)
		}
		t.inverse(t.read(t.src, t.m.Enter), 0, fam.InverseBound)
	})
}

// bothTails shares each twiddle between the two factors of a product, and
// neither reduces them nor restores their order.
func (fam family) bothTails(f *isa.Function, logBlock int) {
	fam.tail(f, logBlock, min(fam.pairs, 2*fam.columns), func(t tail) {
		var pairs []pair
		bases := []graph.Reg{t.dst, t.src}
		for i := range 2 * t.pairs {
			pairs = append(pairs, t.readPair(bases[i%2], i/2, fam.resumeForward))
		}
		t.forward(pairs)
		for i, p := range pairs {
			t.write(bases[i%2], p, arith.Park(t.Lanes, arith.Fit(t.m, p.x, fam.TailBound)), arith.Park(t.Lanes, arith.Fit(t.m, p.y, fam.TailBound)))
		}
	})
}

func (fam family) productTail(f *isa.Function, logBlock int) {
	fam.tail(f, logBlock, fam.pairs, func(t tail) {
		resumeTail := func(stored *graph.Node) arith.Value { return arith.Resume(stored, fam.TailBound) }
		pairs, layout := make([]pair, t.pairs), t.layers
		for i := range pairs {
			a, b := t.readPair(t.dst, i, resumeTail), t.readPair(t.src, i, resumeTail)
			t.write(t.src, b, t.Zero(), t.Zero())
			switch {
			case logBlock == 0:
				pairs[i] = pair{t.m.Product(a.x, b.x), t.m.Product(a.y, b.y), i}
			case fam.Paired:
				pairs[i] = t.pairedProducts(a, b)
			default:
				pairs[i], layout = t.linearProducts(a, b), t.layers+1
			}
		}
		t.inverse(pairs, layout, fam.InverseBound)
	})
}

// pairedProducts is linearProducts without a shuffle. The table holds the factors
// of all the blocks in x, and then of those in y.
func (t tail) pairedProducts(a, b pair) pair {
	m := t.m.(arith.BlockMultiplier)
	x := m.BlockProduct(a.x, b.x, t.entries(t.layers+1, 2*a.place, t.layers))
	return pair{x, m.BlockProduct(a.y, b.y, t.entries(t.layers+1, 2*a.place+1, t.layers)), a.place}
}

// linearProducts multiplies blocks of two words modulo X² - ζ. The shuffle of one
// more layer parts the constant terms from the linear ones, and the inverse table
// holds each ζ where that layer's twiddles would be.
func (t tail) linearProducts(a, b pair) pair {
	m, next := t.m, t.layers+1
	a, b = t.shuffle(a, t.layers, next), t.shuffle(b, t.layers, next)
	wrapped := m.Scale(b.y, t.twiddles(b, next))
	constant := arith.SafeSum(m, m.Product(a.x, b.x), m.Product(a.y, wrapped))
	return pair{constant, arith.SafeSum(m, m.Product(a.x, b.y), m.Product(a.y, b.x)), a.place}
}

// unroll returns how many pairs a step takes. Rare block sizes get short code.
func (fam family) unroll(logBlock int) int {
	if logBlock > 1 || logBlock == 1 && fam.Bits > 16 {
		return min(fam.pairs, 2)
	}
	return fam.pairs
}

// tail writes the loops over pairs.
func (fam family) tail(f *isa.Function, logBlock int, unroll int, step func(tail)) {
	plan := f.Param("step")
	t := tail{layers: max(0, isa.Log2(fam.lanes())-logBlock), near: fam.loadTables(f, plan), dst: f.Param("dst"), src: f.Param("src")}
	if t.first = 1; fam.span == 2 && 1<<logBlock <= fam.lanes() {
		t.first = 0
	}
	t.far = twiddleTable{t.near.w, t.near.companions, f.Register(), t.near.bits}
	f.MulConstant(t.far.index, t.near.index, 16)
	unit := 2 * f.Set.Bytes()
	cursors := slices.Concat(isa.Moving(unit, t.dst, t.src), isa.Moving(t.near.bits/8, t.near.index), isa.Moving(2*t.near.bits, t.far.index))
	loops := []int{unroll}
	if least := max(fam.span, 1<<logBlock/fam.lanes(), fam.leastN()/(2*fam.lanes())); least < unroll { // the pairs of the least N
		if fam.layers == 1 && unroll > 4 { // such long butterflies need all the pairs that N has
			loops = append(loops, unroll/2)
		}
		loops = append(loops, least)
	}
	f.Sweep(f.Field(plan, stepWidth), unit, loops, cursors, func(l *isa.Lanes, pairs int) {
		t.Lanes, t.m, t.pairs = l, fam.Arithmetic(l), pairs
		step(t)
	})
	f.Finish()
}
