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
