//accelerate:versions v5.0.0-v5.0.7

package rgsw_test

import (
	"maps"
	"math/big"
	"slices"

	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/he/hefloat"
	"github.com/tuneinsight/lattigo/v6/ring"
)

func diagonalScene(w *world) {
	params := w.ckksParams()
	if params.RingP() == nil {
		return
	}
	indices, elements := w.diagonals()
	levelP := params.MaxLevelP()
	matrix := hefloat.NewLinearTransformation(params, hefloat.LinearTransformationParameters{
		DiagonalsIndexList: indices, Level: w.level(), Scale: rlwe.NewScale(3),
		LogDimensions: params.LogMaxDimensions(), LogBabyStepGianStepRatio: w.IntN(3),
	})
	for _, k := range slices.Sorted(maps.Keys(matrix.Vec)) {
		w.fillQP(matrix.Vec[k], w.chance(4))
	}
	a := w.randomCiphertext(1, w.level(), true)
	dst := w.either(a, w.level())
	if err := hefloat.NewLinearTransformationEvaluator(hefloat.NewEvaluator(hefloat.Parameters{Parameters: params}, w.keys(levelP, 0, elements...))).Evaluate(a, matrix, dst); err != nil {
		w.text("a linear transformation", err)
		return
	}
	w.ciphertext("a linear transformation", dst, nil)
}

func matrixScene(w *world) {
	if w.params.RingType() != ring.Standard {
		return
	}
	params := hefloat.Parameters{Parameters: w.ckksParams()}
	literal := hefloat.DFTMatrixLiteral{
		Type: hefloat.DFTType(w.IntN(2)), Format: hefloat.DFTFormat(w.IntN(3)), BitReversed: w.chance(3), LogBSGSRatio: w.IntN(3),
		LogSlots: 2 + w.IntN(min(params.LogN(), 7)-2), LevelStart: params.MaxLevel(),
	}
	for left := literal.LogSlots; left > 0 && len(literal.Levels) <= literal.LevelStart && (literal.Levels == nil || !w.chance(3)); left -= literal.Levels[len(literal.Levels)-1] {
		literal.Levels = append(literal.Levels, 1+w.IntN(min(left, 2)))
	}
	if w.chance(2) {
		literal.Scaling = big.NewFloat(w.ExpFloat64())
	}
	matrix, err := hefloat.NewDFTMatrixFromLiteral(params, literal, hefloat.NewEncoder(params))
	w.text("NewMatrixFromLiteral", err, len(matrix.Matrices))
	for _, m := range matrix.Matrices {
		w.text("a factor", m.N1, m.Level, m.LogDimensions, m.Scale.Value.Text('p', 0), slices.Sorted(maps.Keys(m.Vec)))
		for _, k := range slices.Sorted(maps.Keys(m.Vec)) {
			w.residuesQP("a diagonal", m.Vec[k])
		}
	}
}
