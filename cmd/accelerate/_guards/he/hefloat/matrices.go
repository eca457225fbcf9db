//accelerate:versions v5.0.0-v5.0.7

package hefloat

import (
	"slices"

	"github.com/negacyclic/negacyclic/compat/patched"
	"github.com/tuneinsight/lattigo/v6/ring"
	"github.com/tuneinsight/lattigo/v6/schemes/ckks"
)

//accelerate:guard NewDFTMatrixFromLiteral
//accelerate:calls NewLinearTransformation EncodeLinearTransformation ckks.GetRootsBigComplex
func guardMatrices(params Parameters, literal DFTMatrixLiteral, encoder *Encoder) (DFTMatrix, error, bool) {
	d := patched.DFT{LogSlots: literal.LogSlots, ToSlots: literal.Type == HomomorphicEncode, BitReversed: literal.BitReversed}
	d.Doubled = literal.Format == RepackImagAsReal && d.LogSlots < params.LogN()-1
	if params.RingType() != ring.Standard || d.LogSlots < 1 || !d.ToSlots && literal.Type != HomomorphicDecode {
		return DFTMatrix{}, nil, false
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
	factors, scales := ckks.AcceleratedDFT(params.Parameters, d, literal.Levels, literal.LevelStart, literal.Scaling, divisor)
	result := DFTMatrix{DFTMatrixLiteral: literal}
	var levels []int
	for i := 0; factors != nil && i < len(literal.Levels); i++ {
		levels = append(levels, slices.Repeat([]int{literal.LevelStart - i*params.LevelsConsumedPerRescaling()}, literal.Levels[i])...)
	}
	for i, factor := range factors {
		diagonals := Diagonals[complex128](factor)
		encoded := NewLinearTransformation(params, LinearTransformationParameters{
			Level: levels[i], Scale: scales[i], LogDimensions: shape,
			DiagonalsIndexList: diagonals.DiagonalsIndexList(), LogBabyStepGianStepRatio: literal.LogBSGSRatio,
		})
		if EncodeLinearTransformation(encoder, diagonals, encoded) != nil {
			return DFTMatrix{}, nil, false // lattigo gives the error
		}
		result.Matrices = append(result.Matrices, encoded)
	}
	return result, nil, factors != nil
}
