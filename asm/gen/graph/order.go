package graph

import "slices"

// interleave reorders nodes as the machine would issue them, oldest first,
// looking no further than window nodes ahead. Independent butterflies then
// alternate, and the real processor's queue does not fill with waiting work.
// A wider window needs more registers.
func (g *Graph) interleave(nodes []*Node, window int) []*Node {
	const unissued = 1 << 30
	pipes, multiplyPipes := g.machine.Pipes()
	ready := make([]int, len(g.nodes)) // the cycle at which each result is there
	for _, n := range nodes {
		ready[n.id] = unissued
	}
	waiting := slices.Clone(nodes)
	var order []*Node
	for cycle := 0; len(waiting) > 0; cycle++ {
		issued, multiplied := 0, 0
		for i := 0; i < min(window, len(waiting)) && issued < pipes; i++ {
			n := waiting[i]
			if n.cost.Multiplies && multiplied == multiplyPipes ||
				slices.ContainsFunc(n.inputs, func(input *Node) bool { return ready[input.id] > cycle }) ||
				slices.ContainsFunc(n.after, func(earlier *Node) bool { return ready[earlier.id] == unissued }) {
				continue
			}
			if n.cost.Multiplies {
				multiplied++
			}
			if n.cost.Latency > 0 {
				issued++
			}
			ready[n.id] = cycle + n.cost.Latency
			order = append(order, n)
			waiting = slices.Delete(waiting, i, i+1)
			i--
		}
	}
	return loadsLast(order)
}

// loadsLast moves each load down to the first node that needs it, which frees
// its register until then.
func loadsLast(order []*Node) []*Node {
	var result, held []*Node
	for _, n := range order {
		if _, isLoad := n.Source(); isLoad {
			held = append(held, n)
			continue
		}
		for _, earlier := range slices.Concat(n.inputs, n.after) {
			if i := slices.Index(held, earlier); i >= 0 {
				result, held = append(result, earlier), slices.Delete(held, i, i+1)
			}
		}
		result = append(result, n)
	}
	return spread(result, held)
}

// spread places evenly the loads that nothing waits for, as a burst of prefetches stalls
// the processor.
func spread(order, free []*Node) []*Node {
	for i, n := range slices.Backward(free) {
		order = slices.Insert(order, i*(len(order)+i+1-len(free))/len(free), n)
	}
	return order
}
