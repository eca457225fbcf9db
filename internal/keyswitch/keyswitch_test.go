package keyswitch

import (
	"math/big"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/engine"
	"github.com/negacyclic/negacyclic/internal/radix"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/zq"
)

// Package rns tests values in Montgomery form. These tests have plain ones, and
// the integers as their model.

const n = 32

type integers [n]big.Int

type primes []*Transform

func newPrimes(t *testing.T, backend asm.Backend, sizes ...int) (all primes) {
	for i, size := range sizes {
		list, err := zq.Primes(n, size, i+1)
		require.NoError(t, err)
		transform, err := engine.New[uint64](engine.Config{N: n, Q: list[i], Backend: backend})
		require.NoError(t, err)
		all = append(all, transform)
	}
	return all
}

func (p primes) product() *big.Int { return radix.Product(newBasis(p, 0).radix.Primes) }

// edgy returns centred coefficients, of which the first are at both ends of the range.
func (p primes) edgy(rng *rand.Rand) *integers {
	return build(func(z *big.Int, i int) {
		if i < 6 {
			z.Rsh(p.product(), 1).Add(z, big.NewInt(int64(i-3)))
		}
		for j := 0; j <= len(p) && i >= 6; j++ {
			z.Lsh(z, 64).Add(z, new(big.Int).SetUint64(rng.Uint64()))
		}
	}).centred(p.product(), 0)
}

func (p primes) rowsOf(x *integers) (rows Rows) {
	for _, t := range p {
		row := make([]uint64, n)
		for i := range row {
			row[i] = new(big.Int).Mod(&x[i], radix.Modulus(t.Config().Q)).Uint64()
		}
		t.Forward(row, row)
		rows = append(rows, row)
	}
	return rows
}

func build(set func(z *big.Int, i int)) *integers {
	x := new(integers)
	for i := range x {
		set(&x[i], i)
	}
	return x
}

func (x *integers) centred(q *big.Int, shift int64) *integers {
	offset := new(big.Int).Add(new(big.Int).Rsh(q, 1), big.NewInt(shift))
	return build(func(z *big.Int, i int) { z.Add(&x[i], offset).Mod(z, q).Sub(z, offset) })
}

func (x *integers) over(d *big.Int) *integers {
	return build(func(z *big.Int, i int) { z.Rsh(d, 1).Add(z, &x[i]).Div(z, d) })
}

func (x *integers) times(s *big.Int) *integers {
	return build(func(z *big.Int, i int) { z.Mul(&x[i], s) })
}

func (x *integers) plus(y *integers) *integers {
	return build(func(z *big.Int, i int) { z.Add(&x[i], &y[i]) })
}

// moved sends X^i to X^(k·i+shift).
func (x *integers) moved(k, shift int) *integers {
	y := new(integers)
	for i := range x {
		to := k*i + shift
		y[to%n].Mul(&x[i], big.NewInt(int64(1-to/n%2*2)))
	}
	return y
}

func TestDivision(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		all, rng, scale := newPrimes(t, backend, 55, 45, 64, 50, 30, 61, 62, 46), testutil.Rand(1), uint64(1<<63+5)
		for _, split := range []int{1, 3, 7} {
			q, m := all[:split], all[split:]
			x, addend := m.edgy(rng), q.edgy(rng)
			x = x.plus(addend.times(m.product()))
			dst := q.rowsOf(x)
			NewDivision(q, m, scale).Divide(dst, q.rowsOf(addend), dst, m.rowsOf(x))
			require.Equal(t, q.rowsOf(x.over(m.product()).times(radix.Modulus(scale)).plus(addend)), dst)

			twice := []Rows{q.rowsOf(x), q.rowsOf(addend.times(m.product()))}
			NewDivision(q, m, 1).DivideAll(twice, nil, twice, []Rows{m.rowsOf(x), m.rowsOf(new(integers))})
			require.Equal(t, []Rows{q.rowsOf(x.over(m.product())), q.rowsOf(addend)}, twice)
		}
	})
}

func TestTensor(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		all, rng, scale := newPrimes(t, backend, 55, 45, 64, 50, 30, 61, 62, 46), testutil.Rand(1), uint64(1<<63+5)
		for split, count := range map[int]int{1: 2, 3: 4} { // a square, and a product
			q, m := all[:split], all[split:]
			var factors []*integers
			var operands []Rows
			for range count {
				x := q.edgy(rng)
				factors, operands = append(factors, x), append(operands, q.rowsOf(x))
			}
			sums := []*integers{{}, {}, {}}
			for i := range 4 {
				for shift := range n {
					sums[i/2+i%2] = sums[i/2+i%2].plus(factors[i/2].times(&factors[count-2+i%2][shift]).moved(1, shift))
				}
			}
			operands[1][0][1] += 5 * q[0].Config().Q
			dst := []Rows{operands[0], operands[1], q.rowsOf(sums[2])}
			NewTensor(q, m, scale).Apply(dst, operands)
			for k, sum := range sums {
				require.Equal(t, q.rowsOf(sum.over(q.product()).times(radix.Modulus(scale))), dst[k])
			}
		}
	})
}

func TestStagesInLattigosForm(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		all, rng := newPrimes(t, backend, 55, 45, 50, 45, 56, 61), testutil.Rand(1)
		plan := New(Config{Q: all[:4], P: all[4:], Digit: 2, Lattigo: true})
		q, p := all[:3], all[4:]
		qp := slices.Concat(q, p)
		a, addends := q[2:].edgy(rng), []*integers{qp.edgy(rng), qp.edgy(rng)}
		for i := 6; i < n; i++ {
			a[i] = q.edgy(rng)[i]
		}
		digits, sums := []*integers{a.centred(q[:2].product(), 0), a.centred(q[2:].product(), 1)}, []*integers{{}, {}}
		var key []Rows
		for i := range 4 {
			part := qp.edgy(rng)
			key = append(key, qp.rowsOf(part.times(radix.Modulus(0))))
			for shift := range n {
				sums[i%2] = sums[i%2].plus(digits[i/2].times(&part[shift]).moved(1, shift))
			}
		}
		both := func(p primes, of func(column int) *integers) []Rows { return []Rows{p.rowsOf(of(0)), p.rowsOf(of(1))} }
		addend := func(column int) *integers { return addends[column] }

		decomposed := both(qp, addend)
		plan.Decompose(decomposed, q.rowsOf(a))
		require.Equal(t, both(qp, func(d int) *integers { return digits[d] }), decomposed)

		for _, job := range []Job{{A: q.rowsOf(a), After: 5}, {Digits: decomposed}} {
			k := max(job.After, 1)
			job.Key, job.Dst = key, both(qp, addend)
			job.Addend = []Rows{nil, job.Dst[1]}
			plan.Products(job)
			require.Equal(t, []Rows{qp.rowsOf(sums[0].moved(k, 0)), qp.rowsOf(sums[1].plus(addends[1]).moved(k, 0))}, job.Dst)

			plan.DivideByP(job.Dst[0][:len(q)], nil, job.Dst[0])
			require.Equal(t, q.rowsOf(sums[0].moved(k, 0).over(p.product())), job.Dst[0][:len(q)])

			job.Addend = both(q, addend)
			job.Dst = []Rows{job.Addend[1], job.Addend[0]}
			plan.Switch(job)
			require.Equal(t, both(q, func(j int) *integers { return sums[j].over(p.product()).plus(addends[j]).moved(k, 0) }), job.Dst)

			job.Addend, job.AnyWords = []Rows{q.rowsOf(addends[0]), nil}, true
			for _, a := range slices.Concat(job.Digits, key[2:], []Rows{job.Addend[0]}) {
				a[1][3] += 9 * q[1].Config().Q
			}
			plan.Switch(job)
			for _, a := range key[2:] {
				a[1][3] %= q[1].Config().Q
			}
			want := []*integers{sums[0].over(p.product()).plus(addends[0]), sums[1].over(p.product())}
			require.Equal(t, both(q, func(j int) *integers { return want[j].moved(k, 0) }), job.Dst)
		}
	})
}

func TestExtension(t *testing.T) {
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		all, rng := newPrimes(t, backend, 55, 45, 61, 30, 50), testutil.Rand(1)
		coeffs := func(p primes, x *integers) Rows {
			rows := p.rowsOf(x)
			for i, row := range rows {
				p[i].Inverse(row, row)
			}
			return rows
		}
		for split := 1; split < len(all); split++ {
			from, to, x := all[:split], all[split:], all.edgy(rng)
			copy(x[:6], from.edgy(rng)[:])
			src, dst := coeffs(from, x), coeffs(to, x)
			src[0][1] += from[0].Config().Q
			NewExtension(from, to, 0, 1).Apply(dst, dst, src)
			require.Equal(t, coeffs(to, x.over(from.product())), dst)
			NewExtension(from, to, 1, 1).Apply(dst, nil, src)
			require.Equal(t, coeffs(to, x.centred(from.product(), 1)), dst)
		}
	})
}

func TestScratchIsErased(t *testing.T) {
	all, rng := newPrimes(t, asm.Best(), 55, 45, 56), testutil.Rand(1)
	a, key := all[:2].rowsOf(all.edgy(rng)), all.rowsOf(all.edgy(rng))
	runtime.GC() // twice empties the pool of what public work left
	runtime.GC()
	New(Config{Q: all[:2], P: all[2:], Digit: 1}).Switch(Job{Dst: []Rows{a}, A: a, Key: []Rows{key, key}})
	NewExtension(all[:2], all[2:], 0, 1).Apply(key[2:], key[2:], a)
	NewDivision(all[:2], all[2:], 1).DivideSecrets([]Rows{a}, []Rows{a}, []Rows{key[2:]})
	words := borrow(0, n).words
	require.False(t, slices.ContainsFunc(words[:cap(words)], func(word uint64) bool { return word != 0 }))
}
