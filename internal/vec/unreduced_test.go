package vec_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/internal/vec"
)

func TestUnreduced(t *testing.T) {
	const length, all = 27, ^uint64(0) // whole vectors and a rest
	moduli := slices.DeleteFunc(testutil.BoundaryPrimes[uint64](2), func(q uint64) bool { return q == 2 })
	if testing.Short() {
		moduli = []uint64{12289, 1<<50 - 27, 1<<61 - 1}
	}
	testutil.Backends(t, func(t *testing.T, backend asm.Backend) {
		rng := testutil.Rand(1)
		for _, q := range moduli {
			u := vec.NewUnreduced(vec.New[uint64](q, backend))
			overR := new(big.Int).ModInverse(new(big.Int).Lsh(big.NewInt(1), 64), new(big.Int).SetUint64(q)).Uint64()
			words, residues, old := testutil.Edges[uint64](rng, length, 0)[3], testutil.Edges[uint64](rng, length, q)[3], testutil.Uniform[uint64](rng, length, 0)
			check := func(name string, run func(dst []uint64), want func(i int) uint64) {
				for _, dst := range append(testutil.Guarded(t, old), slices.Clone(old)) {
					run(dst)
					for i, got := range dst {
						if got != want(i) {
							require.Equal(t, want(i), got, "%s modulo %d, word %d", name, q, i)
						}
					}
				}
			}
			check("Field", func(dst []uint64) { u.Field(dst, words, int(q%64), q) }, func(i int) uint64 { return words[i] >> (q % 64) & q })
			for _, x := range []kernel.AffineArgs{{}, {KeepA: all, Limit: q}, {KeepA: all, FlipB: all, Offset: q + 1, Limit: q}} {
				sum := func(a, b uint64) uint64 {
					if sum := a&x.KeepA + (b ^ x.FlipB) + x.Offset; sum < x.Limit {
						return sum
					}
					return a&x.KeepA + (b ^ x.FlipB) + x.Offset - x.Limit
				}
				check("Affine", func(dst []uint64) { u.Affine(dst, words, residues, x) }, func(i int) uint64 { return sum(words[i], residues[i]) })
				product := func(i int) uint64 {
					return sum(old[i], testutil.MulAdd(testutil.MulAdd(words[i], residues[i], 0, q), overR, 0, q))
				}
				check("Montgomery", func(dst []uint64) { u.Montgomery(dst, words, residues, x) }, product)
				check("Montgomery", func(dst []uint64) { u.Montgomery(dst, residues, words, x) }, product)
			}
		}
	})
}
