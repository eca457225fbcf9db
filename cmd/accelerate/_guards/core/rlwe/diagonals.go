package rlwe

import (
	"maps"
	"slices"

	"github.com/negacyclic/negacyclic/compat/patched"
	"github.com/tuneinsight/lattigo/v6/ring"
	"github.com/tuneinsight/lattigo/v6/ring/ringqp"
)

// AcceleratedDiagonals is a linear transformation in baby steps and giant steps. It is for the
// guards alone.
type AcceleratedDiagonals struct {
	LevelQ, LevelP int
	Steps          map[int][]int                 // the baby steps of each giant step
	Diagonals      map[int]ringqp.Poly           // by the sum of the two
	Rotated        map[int]*Element[ringqp.Poly] // by baby step, times P; none for 0
	Scale          Scale

	// The evaluator may be the user's, so these go through it.
	OverP  func(levelQ, levelP int, q, p, dst ring.Poly)
	Switch func(giant int, a ring.Poly, dst *Element[ringqp.Poly]) (index []uint64) // nil on an error
}

// AcceleratedSpare lends so many transformed polynomials modulo QP, of unknown words.
func AcceleratedSpare(c *patched.Call, count int) *Element[ringqp.Poly] {
	inQ, _ := c.Primes()
	return &Element[ringqp.Poly]{Value: polysOf(c.Spare(count, true), inQ-1), MetaData: &MetaData{CiphertextMetaData: CiphertextMetaData{IsNTT: true}}}
}

func polysOf(rows []patched.Rows, level int) (polys []ringqp.Poly) {
	for _, x := range rows {
		polys = append(polys, ringqp.Poly{Q: ring.Poly{Coeffs: x[: level+1 : level+1]}, P: ring.Poly{Coeffs: x[level+1:]}})
	}
	return polys
}

// giantsAtOnce bounds the memory of the sums that read the rotations together.
const giantsAtOnce = 4

// Run sets dst, which may be a, to the transformation of a. If a key is missing it declines,
// and lattigo then gives its own error.
func (d AcceleratedDiagonals) Run(params *Parameters, a, dst *Ciphertext) bool {
	c := AcceleratedCall(params, d.LevelQ, d.LevelP)
	defer c.End()
	giants, unrotated := slices.Sorted(maps.Keys(d.Steps)), AcceleratedQ(c, a.Value, 2)
	rotations, sums := d.gather(c, giants)
	if AcceleratedQ(c, dst.Value, 2); !c.Require(d.LevelP >= 0 && len(giants) > 0 && a.MetaData != nil && dst.MetaData != nil) {
		return false
	}
	copy(rotations, c.TimesP(unrotated))

	r := params.RingQP().AtLevel(d.LevelQ, d.LevelP)
	inner, total, switched := c.Spare(2*min(giantsAtOnce, len(giants)), true), AcceleratedSpare(c, 2).Value, AcceleratedSpare(c, 2)
	for j, giant := range giants {
		if j%giantsAtOnce == 0 {
			c.SumDiagonals(inner, rotations, sums[j:min(j+giantsAtOnce, len(sums))])
		}
		sum := polysOf(inner[2*(j%giantsAtOnce):][:2], d.LevelQ)
		if giant == 0 {
			for k := range total {
				if j == 0 {
					total[k].CopyLvl(d.LevelQ, d.LevelP, sum[k])
				} else {
					r.Add(total[k], sum[k], total[k])
				}
			}
			continue
		}
		d.OverP(d.LevelQ, d.LevelP, sum[1].Q, sum[1].P, sum[1].Q)
		index := d.Switch(giant, sum[1].Q, switched)
		if index == nil {
			return false
		}
		r.Add(switched.Value[0], sum[0], switched.Value[0])
		for k := range total {
			if j == 0 {
				r.AutomorphismNTTWithIndex(switched.Value[k], index, total[k])
				continue
			}
			r.AutomorphismNTTWithIndex(switched.Value[k], index, sum[k])
			r.Add(total[k], sum[k], total[k])
		}
	}
	*dst.MetaData = *a.MetaData
	dst.Scale = dst.Scale.Mul(d.Scale)
	dst.Resize(dst.Degree(), d.LevelQ)
	for k, sum := range total {
		d.OverP(d.LevelQ, d.LevelP, sum.Q, sum.P, dst.Value[k])
	}
	return true
}

// gather leaves the first two rotations for the ciphertext itself.
func (d AcceleratedDiagonals) gather(c *patched.Call, giants []int) (rotations []patched.Rows, sums [][]patched.Diagonal) {
	rotations, sums = make([]patched.Rows, 2), make([][]patched.Diagonal, len(giants))
	places := map[int]int{0: 0}
	for j, giant := range giants {
		for _, baby := range d.Steps[giant] {
			if _, known := places[baby]; !known && c.Require(d.Rotated[baby] != nil) {
				places[baby] = len(rotations) / 2
				rotations = append(rotations, AcceleratedQP(c, d.Rotated[baby].Value, 2)...)
			}
			diagonal := d.Diagonals[giant+baby]
			sums[j] = append(sums[j], patched.Diagonal{Rows: c.QP(diagonal.Q.Coeffs, diagonal.P.Coeffs), Rotation: places[baby]})
		}
	}
	return rotations, sums
}
