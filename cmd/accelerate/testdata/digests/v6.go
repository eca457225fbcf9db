package main

import (
	"github.com/tuneinsight/lattigo/v6/circuits/ckks/bootstrapping"
	"github.com/tuneinsight/lattigo/v6/circuits/ckks/lintrans"
	"github.com/tuneinsight/lattigo/v6/circuits/ckks/polynomial"
	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/multiparty/mpbgv"
	"github.com/tuneinsight/lattigo/v6/multiparty/mpckks"
	"github.com/tuneinsight/lattigo/v6/ring"
	"github.com/tuneinsight/lattigo/v6/schemes/bgv"
	"github.com/tuneinsight/lattigo/v6/schemes/ckks"
	"github.com/tuneinsight/lattigo/v6/utils/bignum"
)

func transform(params ckks.Parameters, keys rlwe.EvaluationKeySet, ct *rlwe.Ciphertext, diagonals lintrans.Diagonals[complex128], ratio int) (lintrans.LinearTransformation, *rlwe.Ciphertext) {
	matrix := lintrans.NewTransformation(params, lintrans.Parameters{
		DiagonalsIndexList: diagonals.DiagonalsIndexList(), LevelQ: ct.Level(), LevelP: params.MaxLevelP(),
		Scale: params.DefaultScale(), LogDimensions: ct.LogDimensions, LogBabyStepGiantStepRatio: ratio,
	})
	check(lintrans.Encode(ckks.NewEncoder(params), diagonals, matrix))
	return matrix, must(lintrans.NewEvaluator(ckks.NewEvaluator(params, keys)).EvaluateNew(ct, matrix))
}

func evaluate(params ckks.Parameters, keys rlwe.EvaluationKeySet, ct *rlwe.Ciphertext, p bignum.Polynomial) *rlwe.Ciphertext {
	return must(polynomial.NewEvaluator(params, ckks.NewEvaluator(params, keys)).Evaluate(ct, p, params.DefaultScale()))
}

func bootstrappingParameters(params ckks.Parameters, literal bootstrapping.ParametersLiteral) bootstrapping.Parameters {
	return must(bootstrapping.NewParametersFromLiteral(params, literal))
}

func refreshProtocols(exact bgv.Parameters, approximate ckks.Parameters, noise ring.DiscreteGaussian) (mpbgv.RefreshProtocol, mpckks.RefreshProtocol) {
	return must(mpbgv.NewRefreshProtocol(exact, noise)), must(mpckks.NewRefreshProtocol(approximate, 128, noise))
}
