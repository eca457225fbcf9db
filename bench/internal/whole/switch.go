// The schemes of lattigo need a 64-bit int.

//go:build !(386 || arm || mips || mipsle)

package whole

import (
	"errors"
	"fmt"
	"slices"

	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/ring"

	"github.com/negacyclic/negacyclic/compat/lattigo6"
	"github.com/negacyclic/negacyclic/rns"
)

func init() {
	for _, c := range []struct{ logN, q, p int }{{14, 7, 2}, {16, 25, 5}} {
		Operations = append(Operations, Operation{
			Name:     fmt.Sprint("switch", c.logN),
			About:    fmt.Sprintf("rns.Switcher.Switch, N = 2^%d, %d + %d primes", c.logN, c.q, c.p),
			Baseline: "lattigo v6's GadgetProduct",
			OnDemand: c.logN > 14,
			Prepare:  func() (_, _ func(), _ error) { return prepareSwitch(c.logN, c.q, c.p) },
		})
	}
}

// prepareSwitch has one prime of 55 bits and the rest of 45 in Q, and 56 in P. It
// gives both libraries one key and one input, and wants the same result.
func prepareSwitch(logN, level, special int) (ours, baseline func(), err error) {
	params, err := rlwe.NewParametersFromLiteral(rlwe.ParametersLiteral{
		LogN: logN, LogQ: append([]int{55}, slices.Repeat([]int{45}, level-1)...), LogP: slices.Repeat([]int{56}, special), NTTFlag: true,
	})
	if err != nil {
		return nil, nil, err
	}
	generator := rlwe.NewKeyGenerator(params)
	theirKey := &generator.GenRelinearizationKeyNew(generator.GenSecretKeyNew()).GadgetCiphertext
	evaluator, theirDst, input := rlwe.NewEvaluator(params, nil), rlwe.NewCiphertext(params, 1), theirKey.Value[0][0][1].Q
	baseline = func() { evaluator.GadgetProduct(level-1, input, theirKey, theirDst) }

	joint, err := ring.NewRing(params.N(), params.QP())
	if err != nil {
		return nil, nil, err
	}
	converter, err := lattigo6.NewConverter(joint)
	if err != nil {
		return nil, nil, err
	}
	qp, q := converter.Ring(joint.Level()), converter.Ring(level-1)
	switcher, err := rns.NewSwitcher(qp, special, special)
	if err != nil {
		return nil, nil, err
	}
	var key [][]*rns.Poly
	for _, digit := range theirKey.Value {
		row := qp.NewVector(2)
		for j, p := range digit[0] {
			converter.FromLattigo(row[j], ring.Poly{Coeffs: slices.Concat(p.Q.Coeffs, p.P.Coeffs)}, lattigo6.Form{IsNTT: true, IsMontgomery: true})
		}
		key = append(key, row)
	}
	convert := func(p ring.Poly) *rns.Poly { return q.NewPoly().SetNTT(slices.Concat(p.Coeffs...)) }
	dst, a := q.NewVector(2), convert(input)
	ours = func() { switcher.Switch(dst, a, key) }

	ours()
	baseline()
	if !dst[0].Equal(convert(theirDst.Value[0])) || !dst[1].Equal(convert(theirDst.Value[1])) {
		return nil, nil, errors.New("the two key switches differ")
	}
	return ours, baseline, nil
}
