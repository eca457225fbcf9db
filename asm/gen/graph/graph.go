// Package graph turns straight-line vector code into instructions: it merges equal
// values, hoists those that a loop does not change, orders the rest and gives them
// registers. All that it knows of a processor comes through a Machine.
package graph

import (
	"maps"
	"slices"
	"strconv"
	"strings"
)

// A Level says how often a node's value changes.
type Level int

// The levels.
const (
	PerCall Level = iota
	PerBlock
	PerStep
)

// A Class says where a node's result goes.
type Class int

// The classes.
const (
	Vector Class = iota
	Mask
	Effect // nowhere: the destination is among the operands
)

// A Node is one instruction, and the value that it makes.
type Node struct {
	Op    string
	Args  []Operand // in Go's order, without the result; some are nodes
	Class Class
	Level Level
	Splat bool  // all lanes are equal
	Among []Reg // if not nil, the only registers that its readers can name

	id     int
	tied   *Node   // the value that the result register holds on entry
	inputs []*Node // the nodes among Args, and tied
	after  []*Node // nodes that come first although they are no operand
	cost   Cost
	pinned Reg // for a node that only stands for this register
	given  Reg // for a node whose value is in this register from the start

	constant bool // a whole vector in memory, or zero: cheap to fetch at each use
	commutes bool // the first two operands may be swapped
}

func (n *Node) String() string { return "%" + strconv.Itoa(n.id) }

// Inputs returns the nodes that n reads.
func (n *Node) Inputs() []*Node { return n.inputs }

// IsConstant reports whether n came from Constant or Zero.
func (n *Node) IsConstant() bool { return n.constant }

// Source returns the address that n loads from, if it is a load.
func (n *Node) Source() (Mem, bool) {
	if len(n.Args) != 1 {
		return Mem{}, false
	}
	from, ok := n.Args[0].(Mem)
	return from, ok
}

// Pinned returns an operand for a register that is filled outside the graph.
func Pinned(r Reg) *Node { return &Node{pinned: r} }

// A Graph is straight-line vector code. Equal nodes are made once, and nodes
// that no effect needs are dropped.
type Graph struct {
	machine Machine
	nodes   []*Node
	known   map[string]*Node
	frugal  bool
	fenced  []*Node // the effects that every later one follows
}

// New returns an empty graph. MayForget says what a frugal one does.
func New(machine Machine, frugal bool) *Graph {
	return &Graph{machine: machine, known: map[string]*Node{}, frugal: frugal}
}

func (g *Graph) intern(n Node) *Node {
	var key strings.Builder
	key.WriteString(n.Op)
	for i, arg := range n.Args {
		if input, ok := arg.(*Node); ok && input.pinned != "" {
			n.Args[i], n.commutes = input.pinned, false
		}
		key.WriteString(" " + n.Args[i].String())
	}
	if n.tied != nil {
		key.WriteString(" into " + n.tied.String())
	}
	if old, ok := g.known[key.String()]; ok {
		return old
	}
	if n.tied != nil && !n.tied.constant {
		// Earlier readers go first, so that the register can be overwritten uncopied.
		for _, reader := range g.nodes[n.tied.id:] {
			if slices.Contains(reader.inputs, n.tied) {
				n.after = append(n.after, reader)
			}
		}
	}
	g.known[key.String()] = &n
	g.add(&n)
	return &n
}

func (g *Graph) add(n *Node) {
	for _, arg := range n.Args {
		if input, ok := arg.(*Node); ok {
			n.inputs = append(n.inputs, input)
		}
	}
	if n.tied != nil {
		n.inputs = append(n.inputs, n.tied)
	}
	for _, input := range n.inputs {
		n.Level = max(n.Level, input.Level)
	}
	// Loads count for nothing, as the processor starts them far ahead.
	if _, isLoad := n.Source(); !isLoad && n.Class != Effect {
		n.cost = g.machine.Cost(n)
	}
	n.id = len(g.nodes)
	g.nodes = append(g.nodes, n)
}

// MayForget marks a place after which a frugal graph computes shared values
// again instead of keeping them in registers.
func (g *Graph) MayForget() {
	if g.frugal {
		maps.DeleteFunc(g.known, func(_ string, n *Node) bool { return !n.constant })
	}
}

// Op adds an instruction with a fresh result. Operands are in Go's order, so the
// subtrahend comes first.
func (g *Graph) Op(name string, args ...Operand) *Node { return g.intern(Node{Op: name, Args: args}) }

// Commuted adds an instruction whose operands may be swapped.
func (g *Graph) Commuted(name string, a, b *Node) *Node { return g.CommutedInto(nil, name, a, b) }

// CommutedInto is both Commuted and Into.
func (g *Graph) CommutedInto(start *Node, name string, a, b *Node) *Node {
	return g.intern(Node{Op: name, Args: []Operand{a, b}, tied: start, commutes: true})
}

// Into adds an instruction that reads its result register, which holds start.
func (g *Graph) Into(start *Node, name string, args ...Operand) *Node {
	return g.intern(Node{Op: name, Args: args, tied: start})
}

// Compare adds an instruction whose result is a Mask.
func (g *Graph) Compare(name string, args ...Operand) *Node {
	return g.intern(Node{Op: name, Args: args, Class: Mask})
}

// Fetch adds an instruction that reads memory or a register outside the graph.
func (g *Graph) Fetch(changes Level, name string, args ...Operand) *Node {
	return g.intern(Node{Op: name, Args: args, Level: changes})
}

// Refetch is Fetch for one use in each step: the node is not shared or hoisted.
func (g *Graph) Refetch(name string, from Operand) *Node {
	n := &Node{Op: name, Args: []Operand{from}, Level: PerStep}
	g.add(n)
	return n
}

// Given returns the value that r holds before the graph runs. The graph may use r
// for other values once it has read that.
func (g *Graph) Given(r Reg) *Node {
	return g.intern(Node{Op: "given " + string(r), Level: PerStep, given: r})
}

// Constant returns the vector at an address that no store reaches.
func (g *Graph) Constant(from Mem, splat bool) *Node {
	return g.intern(Node{Op: "constant", Args: []Operand{from}, constant: true, Splat: splat})
}

// Zero returns the vector of zeros.
func (g *Graph) Zero() *Node { return g.intern(Node{Op: "zero", constant: true, Splat: true}) }

// Do adds an instruction that names its own destination. A store stays behind
// earlier loads at the same offset, since the two slices may be one.
func (g *Graph) Do(name string, args ...Operand) {
	n := Node{Op: name, Args: args, Class: Effect, Level: PerStep, after: slices.Clone(g.fenced)}
	if to, ok := args[len(args)-1].(Mem); ok {
		for _, load := range g.nodes {
			if from, ok := load.Source(); ok && load.Level == PerStep && from.Disp == to.Disp && from.Index == to.Index && from.Scale == to.Scale {
				n.after = append(n.after, load)
			}
		}
	}
	g.intern(n)
}

// Fence keeps all later effects behind those so far.
func (g *Graph) Fence() { g.fenced = g.effects() }

// DoLast adds an effect that follows all those before it, even if it repeats one.
func (g *Graph) DoLast(name string, args ...Operand) {
	g.add(&Node{Op: name, Args: args, Class: Effect, Level: PerStep, after: g.effects()})
}

// effects returns the nodes that must run.
func (g *Graph) effects() []*Node {
	return slices.DeleteFunc(slices.Clone(g.nodes), func(n *Node) bool { return n.Class != Effect })
}

// needed returns the nodes that compute the roots, in the order they were made.
// It leaves out those at hand, and constants that are no root.
func (g *Graph) needed(roots []*Node, atHand func(*Node) bool) []*Node {
	seen := make([]bool, len(g.nodes))
	var visit func(n *Node)
	visit = func(n *Node) {
		if seen[n.id] || atHand(n) || n.constant && !slices.Contains(roots, n) {
			return
		}
		seen[n.id] = true
		for _, input := range n.inputs {
			visit(input)
		}
	}
	for _, root := range roots {
		visit(root)
	}
	return slices.DeleteFunc(slices.Clone(g.nodes), func(n *Node) bool { return !seen[n.id] })
}
