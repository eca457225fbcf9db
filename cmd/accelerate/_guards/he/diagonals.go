//accelerate:versions v5.0.0-v5.0.7

package he

import (
	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/ring"
	"github.com/tuneinsight/lattigo/v6/ring/ringqp"
)

//accelerate:guard MultiplyByDiagMatrixBSGS
//accelerate:calls EvaluatorForLinearTransformation.CheckAndGetGaloisKey EvaluatorForLinearTransformation.AutomorphismIndex
//accelerate:calls EvaluatorForLinearTransformation.GadgetProductLazy EvaluatorForLinearTransformation.ModDownQPtoQNTT LinearTransformation.BSGSIndex
func guardDiagonals(eval EvaluatorForLinearTransformation, a *rlwe.Ciphertext, matrix LinearTransformation, rotated map[int]*rlwe.Element[ringqp.Poly], dst *rlwe.Ciphertext) (error, bool) {
	params := eval.GetRLWEParameters()
	d := rlwe.AcceleratedDiagonals{
		LevelQ: min(a.Level(), dst.Level(), matrix.Level), LevelP: params.MaxLevelP(),
		Diagonals: matrix.Vec, Rotated: rotated, Scale: matrix.Scale, OverP: eval.ModDownQPtoQNTT,
	}
	d.Steps, _, _ = matrix.BSGSIndex()
	d.Switch = func(giant int, x ring.Poly, switched *rlwe.Element[ringqp.Poly]) []uint64 {
		element := params.GaloisElement(giant)
		key, err := eval.CheckAndGetGaloisKey(element)
		if err != nil || key.LevelP() != d.LevelP {
			return nil
		}
		eval.GadgetProductLazy(d.LevelQ, x, &key.GadgetCiphertext, switched)
		return eval.AutomorphismIndex(element)
	}
	return nil, d.Run(params, a, dst)
}
