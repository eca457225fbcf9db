// Package chain is the arithmetic of package accel, on rows of words in lattigo's
// layout: transformed, plain, and one slice for each prime. It does not import lattigo.
//
// Callers check shapes. The rows are those of ciphertexts and evaluation keys, so
// nothing here hides or clears them.
package chain

import (
	"slices"
	"sync"

	"github.com/negacyclic/negacyclic/compat/internal/bridge"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/engine"
	"github.com/negacyclic/negacyclic/internal/keyswitch"
	"github.com/negacyclic/negacyclic/internal/vec"
)

// Rows is a polynomial: rows for the first primes of Q, and perhaps then of P.
type Rows = keyswitch.Rows

type transform = engine.Transform[uint64]

// A Chain holds the primes of one set of parameters. It is safe to share.
type Chain struct {
	n     int
	q, p  []*transform
	plain uint64 // the plaintext modulus, or 1, by which a scheme multiplies its products

	goroutines int
	columns    []*engine.Columns // for each prime of Q, times that factor

	switches   []func() *keyswitch.Plan // by the number of special primes, less one
	divisions  cache[[2]int, *keyswitch.Division]
	extensions cache[[3]int, *keyswitch.Extension]
	tensors    cache[int, *keyswitch.Tensor]
	auxiliary  func() []*transform

	reduced    fingerprints
	workspaces sync.Pool
}

// New prepares Q, and P, which may be empty.
func New(q, p []bridge.Prime, plain uint64) (*Chain, error) {
	all, err := transforms(slices.Concat(q, p))
	if err != nil {
		return nil, err
	}
	return Of(all[:len(q):len(q)], all[len(q):], plain, 1), nil
}

// Of is New for transforms that exist. A switch or a division may use so many goroutines.
func Of(q, p []*engine.Transform[uint64], plain uint64, goroutines int) *Chain {
	c := &Chain{n: q[0].Config().N, q: q, p: p, plain: plain, goroutines: goroutines}
	for i, t := range c.q {
		c.columns = append(c.columns, engine.NewColumns(t, c.Plain(i)))
	}
	for i := range c.p {
		c.switches = append(c.switches, sync.OnceValue(func() *keyswitch.Plan {
			return keyswitch.New(keyswitch.Config{Q: c.q, P: c.p[:i+1], Digit: i + 1, Lattigo: true, Goroutines: goroutines})
		}))
	}
	c.auxiliary = sync.OnceValue(c.newAuxiliary)
	c.workspaces.New = func() any { return &Workspace{Chain: c} }
	return c
}

func transforms(primes []bridge.Prime) (all []*transform, err error) {
	all = make([]*transform, len(primes))
	for i, p := range primes {
		if all[i], err = p.Transform(); err != nil {
			return nil, err
		}
	}
	return all, nil
}

// Shape returns the length of a row, and the numbers of primes in Q and in P.
func (c *Chain) Shape() (n, q, p int) { return c.n, len(c.q), len(c.p) }

// Prime returns one of Q.
func (c *Chain) Prime(i int) uint64 { return c.q[i].Vec().Q() }

// Plain returns the factor of the scheme's products, modulo a prime of Q.
func (c *Chain) Plain(prime int) uint64 { return c.plain % c.Prime(prime) }

// Forward transforms any words in place.
func (c *Chain) Forward(a Rows) {
	for i, row := range a {
		c.q[i].ForwardAny(row, row)
	}
}

// Switch returns the plan for keys with that many special primes.
func (c *Chain) Switch(special int) *keyswitch.Plan { return c.switches[special-1]() }

// modulus returns the arithmetic of row i of a polynomial with inQ rows in Q.
func (c *Chain) modulus(i, inQ int) *vec.Modulus[uint64] {
	if i < inQ {
		return c.q[i].Vec()
	}
	return c.p[i-inQ].Vec()
}

// Add adds a to dst. Both are reduced, and have inQ rows in Q.
func (c *Chain) Add(dst, a Rows, inQ int) {
	for i, row := range dst {
		c.modulus(i, inQ).Add(row, row, a[i])
	}
}

// Halve sets dst to a, any words, over 2^times.
func (c *Chain) Halve(dst, a Rows, times int) {
	for i, row := range dst {
		m := c.q[i].Vec()
		m.Scale(row, a[i], ct.NewDivisor(m.Q()).Pow(m.Q()/2+1, uint64(times)))
	}
}

// Division returns that by the primes from first to end, which count through Q and then P.
// It keeps those of Q that come before.
func (c *Chain) Division(first, end int) *keyswitch.Division {
	return c.divisions.get([2]int{first, end}, func() *keyswitch.Division {
		return keyswitch.NewDivision(c.q[:min(first, len(c.q))], slices.Concat(c.q, c.p)[first:end], 1).On(c.goroutines)
	})
}

// Extension returns that from the primes from first to end, counted so, to all of Q and P.
func (c *Chain) Extension(first, end, shift int) *keyswitch.Extension {
	return c.extensions.get([3]int{first, end, shift}, func() *keyswitch.Extension {
		all := slices.Concat(c.q, c.p)
		return keyswitch.NewExtension(all[first:end], all, int64(shift), c.goroutines)
	})
}

// Rescale sets each dst to a, any words, over the primes that dst lacks, rounded.
func (w *Workspace) Rescale(dst, a []Rows) {
	inDst, inA := len(dst[0]), len(a[0])
	kept, dropped := w.List(len(dst)), w.List(len(dst))
	for k := range dst {
		kept[k], dropped[k] = a[k][:inDst], a[k][inDst:]
	}
	w.Division(inDst, inA).DivideAll(dst, nil, kept, dropped)
}

// A cache builds each of its values when it is first asked for.
type cache[K comparable, V any] struct {
	mu     sync.Mutex
	values map[K]V
}

func (c *cache[K, V]) get(key K, build func() V) V {
	c.mu.Lock()
	defer c.mu.Unlock()
	value, ok := c.values[key]
	if !ok {
		if c.values == nil {
			c.values = map[K]V{}
		}
		value = build()
		c.values[key] = value
	}
	return value
}
