package trace

import "github.com/negacyclic/negacyclic/fuzz/internal/secret"

// Reach runs the operations of the fixtures that [Tracer.Compare] would. For each
// kernel that they enter, it returns the index of the first fixture to do so. It
// stops once in each kernel, so it takes little longer than the operations do.
func (t *Tracer) Reach(fixtures []secret.Fixture) (first map[string]int, err error) {
	var owners []int // of each operation
	all := secret.Fixture{Load: func(s *secret.Stream) {
		for _, fixture := range fixtures {
			fixture.Load(s)
		}
	}}
	for i, fixture := range fixtures {
		for _, operation := range fixture.Comparable().Operations {
			all.Operations, owners = append(all.Operations, operation), append(owners, i)
		}
	}
	first = map[string]int{}
	err = t.withChildren(all, []secret.Stream{secret.Random()}, func(child *tracee) {
		kernels := t.program.kernels()
		child.runTo(t.program.begin) // past the loading, which no check watches
		for entry := range kernels {
			child.mark(entry, true)
		}
		for i, owner := range owners {
			child.mark(t.program.end, true)
			for pc := child.runToMark(); child.err == nil && pc != t.program.end; pc = child.runToMark() {
				first[kernels[pc]] = owner
			}
			if i+1 < len(owners) {
				child.runTo(t.program.begin)
			}
		}
	})
	return first, err
}
