//accelerate:versions v6.0.0-v6.2.0

package rgsw_test

import (
	"maps"
	"math/big"
	"slices"

	"github.com/tuneinsight/lattigo/v6/circuits/ckks/dft"
	"github.com/tuneinsight/lattigo/v6/circuits/ckks/lintrans"
	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/ring"
	"github.com/tuneinsight/lattigo/v6/schemes/ckks"
)

func diagonalScene(w *world) {
	params := w.ckksParams()
	if params.RingP() == nil {
		return
	}
	indices, elements := w.diagonals()
	levelP := w.IntN(params.MaxLevelP() + 1)
	matrix := lintrans.NewTransformation(params, lintrans.Parameters{
		DiagonalsIndexList: indices, LevelQ: w.level(), LevelP: levelP, Scale: rlwe.NewScale(3),
		LogDimensions: params.LogMaxDimensions(), LogBabyStepGiantStepRatio: w.IntN(3),
	})
	for _, k := range slices.Sorted(maps.Keys(matrix.Vec)) {
		w.fillQP(matrix.Vec[k], w.chance(4))
	}
	a := w.randomCiphertext(1, w.level(), true)
	dst := w.either(a, w.level())
	if err := lintrans.NewEvaluator(ckks.NewEvaluator(params, w.keys(levelP, 0, elements...))).Evaluate(a, matrix, dst); err != nil {
		w.text("a linear transformation", err)
		return
	}
	w.ciphertext("a linear transformation", dst, nil)
}

func matrixScene(w *world) {
	if w.params.RingType() != ring.Standard {
		return
	}
	params := w.ckksParams()
	literal := dft.MatrixLiteral{
		Type: dft.Type(w.IntN(2)), Format: dft.Format(w.IntN(3)), BitReversed: w.chance(3), LogBSGSRatio: w.IntN(3),
		LogSlots: 2 + w.IntN(min(params.LogN(), 7)-2), LevelQ: params.MaxLevel(), LevelP: params.MaxLevelP(),
	}
	for left := literal.LogSlots; left > 0 && len(literal.Levels) <= literal.LevelQ && (literal.Levels == nil || !w.chance(3)); left -= literal.Levels[len(literal.Levels)-1] {
		literal.Levels = append(literal.Levels, 1+w.IntN(min(left, 2)))
	}
	if w.chance(2) {
		literal.Scaling = big.NewFloat(w.ExpFloat64())
	}
	matrix, err := dft.NewMatrixFromLiteral(params, literal, ckks.NewEncoder(params))
	w.text("NewMatrixFromLiteral", err, len(matrix.Matrices))
	for _, m := range matrix.Matrices {
		w.text("a factor", m.N1, m.LevelQ, m.LevelP, m.LogDimensions, m.Scale.Value.Text('p', 0), slices.Sorted(maps.Keys(m.Vec)))
		for _, k := range slices.Sorted(maps.Keys(m.Vec)) {
			w.residuesQP("a diagonal", m.Vec[k])
		}
	}
}
