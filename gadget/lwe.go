package gadget

import (
	"fmt"

	"github.com/negacyclic/negacyclic/internal/check"
	"github.com/negacyclic/negacyclic/internal/external"
	"github.com/negacyclic/negacyclic/zq"
)

// Extract sets sample to the LWE sample of one coefficient of a ring ciphertext, at a
// public index in [0, N). If acc is k masks and then a body, sample has k·N+1 words, and
// its key is the coefficients of the k ring keys, in turn.
//
// The coefficients may be any words, and sample ends in [0, q). It must be apart from acc.
func (p *Plan[T]) Extract(sample []T, acc [][]T, index int) {
	const op = "gadget.Extract"
	p.checkMade(op)
	n := p.ring.N()
	if len(acc) < 2 {
		panic(fmt.Sprintf("%s: %d polynomials, want one or more masks and a body", op, len(acc)))
	}
	if index < 0 || index >= n {
		panic(fmt.Sprintf("%s: index %d, want 0 to %d", op, index, n-1))
	}
	check.Slices(op, (len(acc)-1)*n+1, sample)
	for _, coeffs := range acc {
		if len(coeffs) != n {
			panic(fmt.Sprintf("%s: an input has length %d, want %d", op, len(coeffs), n))
		}
		if &coeffs[0] == &sample[0] {
			panic(op + ": the destination and an input start together")
		}
		check.Overlap(op, sample, coeffs)
	}
	p.engine.Extract(sample, acc, index)
}

// A SwitchKey takes LWE samples from one secret key to another. It is immutable, and safe
// to share between goroutines. Make one with [Plan.NewSwitchKey].
type SwitchKey[T zq.Word] struct {
	noEncoding[SwitchKey[T]] `store:"the rows given to Plan.NewSwitchKey"`

	key *external.SwitchKey[T]
}

// NewSwitchKey prepares a key from LWE samples of one length, which it reduces and does
// not keep. Row i·levels+l encrypts, under the new key, word i of the old key times
// power l of [ring.Ring.Gadget].
//
// The key has the plan's q, digits and back end. The two dimensions are free, as N plays
// no part, and the switch is exact even under [WithFFT].
func (p *Plan[T]) NewSwitchKey(rows [][]T) *SwitchKey[T] {
	checkShape(p, "gadget.NewSwitchKey", rows)
	return &SwitchKey[T]{key: p.engine.NewSwitchKey(rows)}
}

// Switch sets dst to the body of src, less the sum over i and l of digit l of src[i] times
// row i·levels+l. That encrypts under the new key what src does under the old.
//
// For a batch, put its samples one after another in src, and they come out so in dst. The
// key is then read from memory once for all, which is most of the time of a single switch.
//
// The words of src may be any, and dst ends in [0, q). The two may start together.
func (k *SwitchKey[T]) Switch(dst, src []T) {
	const op = "gadget.Switch"
	if k == nil || k.key == nil {
		panic(op + ": the SwitchKey has no parameters; make it with Plan.NewSwitchKey")
	}
	count, rest := 0, len(src)
	for ; rest >= k.key.From; rest -= k.key.From { // the timing checks allow no division
		count++
	}
	if rest != 0 {
		panic(fmt.Sprintf("%s: the input has length %d, want %d for each sample", op, len(src), k.key.From))
	}
	if len(dst) != count*k.key.To {
		panic(fmt.Sprintf("%s: the destination has length %d, want %d for each of %d samples", op, len(dst), k.key.To, count))
	}
	check.Overlap(op, dst, src)
	k.key.Switch(dst, src, count)
}

// String names the dimensions of k. It shows no value.
func (k SwitchKey[T]) String() string {
	if k.key == nil {
		return "SwitchKey with no parameters"
	}
	return fmt.Sprintf("SwitchKey from dimension %d to %d", k.key.From-1, k.key.To-1)
}
