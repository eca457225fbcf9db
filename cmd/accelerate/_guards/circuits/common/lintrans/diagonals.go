//accelerate:versions v6.0.0-v6.2.0

package lintrans

import (
	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/ring"
	"github.com/tuneinsight/lattigo/v6/ring/ringqp"
)

//accelerate:guard Evaluator.MultiplyByDiagMatrixBSGS
//accelerate:calls schemes.Evaluator.CheckAndGetGaloisKey schemes.Evaluator.AutomorphismIndex
//accelerate:calls schemes.Evaluator.GadgetProductLazy schemes.Evaluator.ModDownQPtoQNTT LinearTransformation.BSGSIndex
func guardDiagonals(eval Evaluator, a *rlwe.Ciphertext, matrix LinearTransformation, rotated map[int]*rlwe.Element[ringqp.Poly], dst *rlwe.Ciphertext) (error, bool) {
	params := eval.GetRLWEParameters()
	d := rlwe.AcceleratedDiagonals{
		LevelQ: min(a.Level(), dst.Level(), matrix.LevelQ), LevelP: matrix.LevelP,
		Diagonals: matrix.Vec, Rotated: rotated, Scale: matrix.Scale, OverP: eval.ModDownQPtoQNTT,
	}
	d.Steps, _, _ = matrix.BSGSIndex()
	d.Switch = func(giant int, x ring.Poly, switched *rlwe.Element[ringqp.Poly]) []uint64 {
		element := params.GaloisElement(giant)
		key, err := eval.CheckAndGetGaloisKey(element)
		if err != nil || key.LevelP() != d.LevelP || eval.GadgetProductLazy(d.LevelQ, x, &key.GadgetCiphertext, switched) != nil {
			return nil
		}
		return eval.AutomorphismIndex(element)
	}
	return nil, d.Run(params, a, dst)
}

// For one matrix, the baby steps' rotations live in memory that is used again.
//
//accelerate:guard Evaluator.EvaluateMany
//accelerate:calls schemes.Evaluator.DecomposeNTT schemes.Evaluator.AutomorphismHoistedLazy Evaluator.MultiplyByDiagMatrixBSGS
//accelerate:calls LinearTransformation.BSGSIndex Evaluator.MultiplyByDiagMatrix
func guardOneMatrix(eval Evaluator, a *rlwe.Ciphertext, matrices []LinearTransformation, dst []*rlwe.Ciphertext) (error, bool) {
	if len(matrices) != 1 || matrices[0].N1 == 0 || len(dst) == 0 || dst[0] == nil || a.Degree() != 1 || !a.IsNTT {
		return nil, false
	}
	params, matrix := eval.GetRLWEParameters(), matrices[0]
	levelQ, levelP := min(matrix.LevelQ, a.Level()), matrix.LevelP
	c := rlwe.AcceleratedCall(params, levelQ, levelP)
	defer c.End()
	if !c.Require(levelP >= 0 && params.NTTFlag()) {
		return nil, false
	}
	digits, rotated := rlwe.AcceleratedSpare(c, c.Digits()).Value, map[int]*rlwe.Element[ringqp.Poly]{}
	eval.DecomposeNTT(levelQ, levelP, levelP+1, a.Value[1], true, digits)
	_, _, babies := matrix.BSGSIndex()
	for _, baby := range babies {
		if baby == 0 || rotated[baby] != nil {
			continue
		}
		rotated[baby] = rlwe.AcceleratedSpare(c, 2)
		for _, part := range rotated[baby].Value {
			part.P.Zero() // a key with fewer special primes leaves some rows alone
		}
		if eval.AutomorphismHoistedLazy(levelQ, a, digits, params.GaloisElement(baby), rotated[baby]) != nil {
			return nil, false
		}
	}
	return eval.MultiplyByDiagMatrixBSGS(a, matrix, rotated, dst[0]), true
}
