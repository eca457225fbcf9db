package primitive

import (
	"github.com/negacyclic/negacyclic/ntt"
	"github.com/negacyclic/negacyclic/zq"
)

// NewPlan builds one plan for a full transform. The function that it returns
// holds the plan, and uses all of its tables.
func NewPlan(c Config) (use func(), err error) {
	switch c.Width {
	case 16:
		return newPlan[uint16](c)
	case 32:
		return newPlan[uint32](c)
	}
	return newPlan[uint64](c)
}

func newPlan[T zq.Word](c Config) (func(), error) {
	plan, err := ntt.New[T](c.N, c.Q, ntt.WithBackend(c.Backend))
	if err != nil {
		return nil, err
	}
	return func() {
		a := make([]T, c.N)
		plan.Forward(a, a)
		plan.Mul(a, a, a)
		plan.Inverse(a, a)
	}, nil
}
