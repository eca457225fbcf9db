//go:build ignore

package main

import (
	"github.com/tuneinsight/lattigo/v5/core/rlwe"
	"github.com/tuneinsight/lattigo/v5/he/hefloat"
	"github.com/tuneinsight/lattigo/v5/he/hefloat/bootstrapping"
	"github.com/tuneinsight/lattigo/v5/he/heint"
	"github.com/tuneinsight/lattigo/v5/mhe/mhefloat"
	"github.com/tuneinsight/lattigo/v5/mhe/mheint"
	"github.com/tuneinsight/lattigo/v5/ring"
	"github.com/tuneinsight/lattigo/v5/schemes/bgv"
	"github.com/tuneinsight/lattigo/v5/schemes/ckks"
	"github.com/tuneinsight/lattigo/v5/utils/bignum"
)

func transform(scheme ckks.Parameters, keys rlwe.EvaluationKeySet, ct *rlwe.Ciphertext, diagonals hefloat.Diagonals[complex128], ratio int) (hefloat.LinearTransformation, *rlwe.Ciphertext) {
	params := hefloat.Parameters{Parameters: scheme}
	matrix := hefloat.NewLinearTransformation(params, hefloat.LinearTransformationParameters{
		DiagonalsIndexList: diagonals.DiagonalsIndexList(), Level: ct.Level(),
		Scale: params.DefaultScale(), LogDimensions: ct.LogDimensions, LogBabyStepGianStepRatio: ratio,
	})
	check(hefloat.EncodeLinearTransformation(hefloat.NewEncoder(params), diagonals, matrix))
	return matrix, must(hefloat.NewLinearTransformationEvaluator(hefloat.NewEvaluator(params, keys)).EvaluateNew(ct, matrix))
}

func evaluate(scheme ckks.Parameters, keys rlwe.EvaluationKeySet, ct *rlwe.Ciphertext, p bignum.Polynomial) *rlwe.Ciphertext {
	params := hefloat.Parameters{Parameters: scheme}
	return must(hefloat.NewPolynomialEvaluator(params, hefloat.NewEvaluator(params, keys)).Evaluate(ct, p, params.DefaultScale()))
}

func bootstrappingParameters(params ckks.Parameters, literal bootstrapping.ParametersLiteral) bootstrapping.Parameters {
	return must(bootstrapping.NewParametersFromLiteral(hefloat.Parameters{Parameters: params}, literal))
}

func refreshProtocols(exact bgv.Parameters, approximate ckks.Parameters, noise ring.DiscreteGaussian) (mheint.RefreshProtocol, mhefloat.RefreshProtocol) {
	return must(mheint.NewRefreshProtocol(heint.Parameters{Parameters: exact}, noise)),
		must(mhefloat.NewRefreshProtocol(hefloat.Parameters{Parameters: approximate}, 128, noise))
}
