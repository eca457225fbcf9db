package graph

import "slices"

// An allocator gives nodes their registers. It never spills: that would leave
// secrets on the stack.
type allocator struct {
	machine   Machine
	free      [Effect][]Reg // by class
	held      []Reg         // by node
	exhausted bool
}

func (g *Graph) newAllocator(vectors []Reg) *allocator {
	free := [Effect][]Reg{slices.Clone(vectors), slices.Clone(g.machine.Masks())}
	a := &allocator{machine: g.machine, free: free, held: make([]Reg, len(g.nodes))}
	for _, n := range g.nodes {
		a.held[n.id] = n.given
	}
	return a
}

func (a *allocator) holds(n *Node) bool { return a.held[n.id] != "" }

// take returns the register for n that has been free the longest.
func (a *allocator) take(n *Node) Reg {
	free := a.free[n.Class]
	i := slices.IndexFunc(free, func(r Reg) bool { return n.Among == nil || slices.Contains(n.Among, r) })
	if i < 0 {
		a.exhausted = true
		return "none"
	}
	r := free[i]
	a.free[n.Class] = slices.Delete(free, i, i+1)
	return r
}

// assign returns the code for nodes, in that order. Nodes that were held before,
// unless they were given, and the roots stay in their registers afterwards.
func (a *allocator) assign(order, roots []*Node) (code []Instruction) {
	kept, lastUse := slices.Clone(a.held), make([]*Node, len(a.held))
	for _, n := range order {
		for _, input := range n.inputs {
			lastUse[input.id] = n
		}
	}
	diesAt := func(input, n *Node) bool {
		return a.holds(input) && lastUse[input.id] == n && kept[input.id] == input.given && !slices.Contains(roots, input)
	}
	folded := a.foldLoads(order, roots)
	for _, n := range order {
		if a.exhausted {
			return nil
		}
		if folded[n.id] {
			continue
		}
		var borrowed []Reg
		op, args := n.Op, slices.Clone(n.Args)
		if n.commutes && !a.holds(args[1].(*Node)) && !folded[args[0].(*Node).id] {
			args[0], args[1] = args[1], args[0]
		}
		for i, arg := range args {
			switch input, isNode := arg.(*Node); {
			case !isNode:
			case a.holds(input):
				args[i] = a.held[input.id]
			case len(input.Args) == 1 && a.machine.ReadsMemoryAt(n, i):
				args[i] = input.Args[0]
				if !input.constant {
					op, _ = a.machine.Fold(op, input)
				}
			default:
				r := a.take(input)
				code = append(code, a.copyTo(r, input))
				args[i], borrowed = r, append(borrowed, r)
			}
		}

		var result Reg
		switch {
		case n.tied == nil:
		case diesAt(n.tied, n):
			result, a.held[n.tied.id] = a.held[n.tied.id], ""
		default:
			result = a.take(n)
			code = append(code, a.copyTo(result, n.tied))
		}
		a.free[Vector] = append(a.free[Vector], borrowed...)
		for _, input := range n.inputs {
			if diesAt(input, n) {
				a.free[input.Class] = append(a.free[input.Class], a.held[input.id])
				a.held[input.id] = ""
			}
		}
		if n.Class == Effect {
			code = append(code, Instruction{n.Op, args})
			continue
		}
		if result == "" {
			result = a.take(n)
		}
		if n.constant {
			code = append(code, a.copyTo(result, n))
		} else {
			code = append(code, Instruction{op, append(args, result)})
		}
		a.held[n.id] = result
	}
	return code
}

// foldLoads marks the loads that their only reader can do as part of its own
// instruction. They come just before it, so no store lies between.
func (a *allocator) foldLoads(order, roots []*Node) []bool {
	readers, folded := make([]int, len(a.held)), make([]bool, len(a.held))
	for _, n := range order {
		for _, input := range n.inputs {
			readers[input.id]++
		}
	}
	for at, n := range order {
		for _, load := range slices.Backward(order[:at]) {
			if _, isLoad := load.Source(); !isLoad {
				break
			}
			i := slices.Index(n.Args, Operand(load))
			if i < 0 || readers[load.id] != 1 || slices.Contains(roots, load) || !n.commutes && !a.machine.ReadsMemoryAt(n, i) {
				continue
			}
			if _, folded[load.id] = a.machine.Fold(n.Op, load); folded[load.id] {
				break
			}
		}
	}
	return folded
}

// copyTo returns the instruction that puts a held or constant node in r.
func (a *allocator) copyTo(r Reg, n *Node) Instruction {
	switch {
	case n.constant && len(n.Args) == 0:
		return a.machine.Zero(r)
	case a.holds(n):
		return a.machine.Copy(r, a.held[n.id])
	}
	return a.machine.Copy(r, n.Args[0])
}
