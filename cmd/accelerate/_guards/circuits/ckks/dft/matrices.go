//accelerate:versions v6.0.0-v6.2.0

package dft

import (
	"github.com/negacyclic/negacyclic/compat/patched"
	"github.com/tuneinsight/lattigo/v6/circuits/ckks/lintrans"
	"github.com/tuneinsight/lattigo/v6/ring"
	"github.com/tuneinsight/lattigo/v6/schemes/ckks"
)

//accelerate:guard NewMatrixFromLiteral
//accelerate:calls lintrans.NewTransformation lintrans.Encode ckks.GetRootsBigComplex
func guardMatrices(params ckks.Parameters, literal MatrixLiteral, encoder *ckks.Encoder) (Matrix, error, bool) {
	d := patched.DFT{LogSlots: literal.LogSlots, ToSlots: literal.Type == HomomorphicEncode, BitReversed: literal.BitReversed}
	d.Doubled = literal.Format == RepackImagAsReal && d.LogSlots < params.LogN()-1
	if params.RingType() != ring.Standard || d.LogSlots < 1 || !d.ToSlots && literal.Type != HomomorphicDecode {
		return Matrix{}, nil, false
	}
	divisor, shape := 1, ring.Dimensions{Cols: d.LogSlots}
	if d.Doubled {
		shape.Cols++
	}
	if d.ToSlots {
		if divisor = 1 << d.LogSlots; literal.Format == RepackImagAsReal || literal.Format == SplitRealAndImag {
			divisor *= 2
		}
	}
	factors, scales := ckks.AcceleratedDFT(params, d, literal.Levels, literal.LevelQ, literal.Scaling, divisor)
	result := Matrix{MatrixLiteral: literal}
	for i, factor := range factors {
		diagonals := lintrans.Diagonals[complex128](factor)
		encoded := lintrans.NewTransformation(params, lintrans.Parameters{
			LevelQ: literal.LevelQ, LevelP: literal.LevelP, Scale: scales[i], LogDimensions: shape,
			DiagonalsIndexList: diagonals.DiagonalsIndexList(), LogBabyStepGiantStepRatio: literal.LogBSGSRatio,
		})
		if lintrans.Encode(encoder, diagonals, encoded) != nil {
			return Matrix{}, nil, false // lattigo gives the error
		}
		result.Matrices = append(result.Matrices, encoded)
	}
	return result, nil, factors != nil
}
