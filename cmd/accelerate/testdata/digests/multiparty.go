package main

import (
	multiparty "github.com/tuneinsight/lattigo/v6/multiparty"

	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/ring"
	"github.com/tuneinsight/lattigo/v6/schemes/bgv"
	"github.com/tuneinsight/lattigo/v6/schemes/ckks"
	"github.com/tuneinsight/lattigo/v6/utils/sampling"
)

// parties runs each protocol between two parties, from a common seed.
func parties(r *record) {
	params := must(bgv.NewParametersFromLiteral(bgv.ParametersLiteral{LogN: 10, LogQ: []int{56, 45, 45, 45}, LogP: []int{60, 55}, PlaintextModulus: 0x10001}))
	r.use(params)
	common := must(sampling.NewKeyedPRNG([]byte("common")))
	secrets := generate(2, rlwe.NewKeyGenerator(params).GenSecretKeyNew)
	pk, keys := publicKeys(r, params, secrets, common)

	plain := bgv.NewPlaintext(params, params.MaxLevel())
	check(bgv.NewEncoder(params).Encode([]uint64{2, 3, 4}, plain))
	evaluator, ct := bgv.NewEvaluator(params, keys), must(rlwe.NewEncryptor(params, pk).EncryptNew(plain))
	ct = must(evaluator.RotateColumnsNew(must(evaluator.MulRelinNew(ct, ct)), 1))
	noise := ring.DiscreteGaussian{Sigma: 1 << 20, Bound: 6 << 20}
	refresh(r, params, noise, secrets[0], ct, common)

	receiver, receiverPublic := rlwe.NewKeyGenerator(params).GenKeyPairNew()
	toPublic, toZero := must(multiparty.NewPublicKeySwitchProtocol(params, noise)), must(multiparty.NewKeySwitchProtocol(params, noise))
	publicSum, zeroSum := toPublic.AllocateShare(ct.Level()), toZero.AllocateShare(ct.Level())
	for _, sk := range secrets {
		public, zero := toPublic.AllocateShare(ct.Level()), toZero.AllocateShare(ct.Level())
		toPublic.GenShare(sk, receiverPublic, ct, &public)
		toZero.GenShare(sk, rlwe.NewSecretKey(params), ct, &zero)
		r.print("switch-shares", public, zero)
		check(toPublic.AggregateShares(publicSum, public, &publicSum))
		check(toZero.AggregateShares(zeroSum, zero, &zeroSum))
	}
	open := ct.CopyNew()
	toZero.KeySwitch(ct, zeroSum, open)
	toPublic.KeySwitch(ct, publicSum, ct)
	decoded := make([]uint64, params.MaxSlots())
	check(bgv.NewEncoder(params).Decode(rlwe.NewDecryptor(params, receiver).DecryptNew(ct), decoded))
	if r.print("switch", open, ct, decoded); decoded[0] != 9 {
		panic("the parties' product is wrong")
	}

	dealer, points := multiparty.NewThresholdizer(params), []multiparty.ShamirPublicPoint{1, 2, 3}
	polynomial, share := must(dealer.GenShamirPolynomial(2, secrets[0])), dealer.AllocateThresholdSecretShare()
	dealer.GenShamirSecretShare(2, polynomial, &share)
	check(multiparty.NewCombiner(*params.GetRLWEParameters(), 2, points, 2).GenAdditiveShare(points[1:], 2, share, receiver))
	r.print("threshold", polynomial, share, receiver, ring.NewUniformSampler(common, params.RingQ()).ReadNew())
}

// refresh makes one party's shares for BGV and for CKKS, and finishes with those alone.
func refresh(r *record, params bgv.Parameters, noise ring.DiscreteGaussian, sk *rlwe.SecretKey, ct *rlwe.Ciphertext, common multiparty.CRS) {
	reals := must(ckks.NewParametersFromLiteral(ckks.ParametersLiteral{LogN: params.LogN(), Q: params.Q(), P: params.P(), LogDefaultScale: 45}))
	exact, approximate := refreshProtocols(params, reals, noise)
	level, fresh := ct.Level(), ct.CopyNew()
	share, crp := exact.AllocateShare(level, level), exact.SampleCRP(level, common)
	check(exact.GenShare(sk, ct, crp, &share))
	check(exact.Finalize(ct, crp, share, fresh))
	r.print("refresh-bgv", share, fresh)

	ct = must(rlwe.NewEncryptor(reals, sk).EncryptNew(ckks.NewPlaintext(reals, level)))
	share, crp, fresh = approximate.AllocateShare(level, level), approximate.SampleCRP(level, common), ct.CopyNew()
	check(approximate.GenShare(sk, 100, ct, crp, &share))
	check(approximate.Finalize(ct, crp, share, fresh))
	r.print("refresh-ckks", share, fresh)
}

func publicKeys(r *record, params bgv.Parameters, secrets []*rlwe.SecretKey, common multiparty.CRS) (*rlwe.PublicKey, rlwe.EvaluationKeySet) {
	public, galois, relin := multiparty.NewPublicKeyGenProtocol(params), multiparty.NewGaloisKeyGenProtocol(params), multiparty.NewRelinearizationKeyGenProtocol(params)
	publicCRP, galoisCRP, relinCRP := public.SampleCRP(common), galois.SampleCRP(common), relin.SampleCRP(common)
	r.print("common", publicCRP, galoisCRP, relinCRP)

	publicSum, galoisSum := public.AllocateShare(), galois.AllocateShare()
	galoisSum.GaloisElement = params.GaloisElement(1)
	_, firstSum, secondSum := relin.AllocateShare()
	var ephemerals []*rlwe.SecretKey
	for _, sk := range secrets {
		publicShare, galoisShare := public.AllocateShare(), galois.AllocateShare()
		ephemeral, first, _ := relin.AllocateShare()
		public.GenShare(sk, publicCRP, &publicShare)
		check(galois.GenShare(sk, galoisSum.GaloisElement, galoisCRP, &galoisShare))
		relin.GenShareRoundOne(sk, relinCRP, ephemeral, &first)
		r.print("key-shares", publicShare, galoisShare, ephemeral, first)
		public.AggregateShares(publicSum, publicShare, &publicSum)
		check(galois.AggregateShares(galoisSum, galoisShare, &galoisSum))
		relin.AggregateShares(firstSum, first, &firstSum)
		ephemerals = append(ephemerals, ephemeral)
	}
	for i, sk := range secrets {
		_, _, second := relin.AllocateShare()
		relin.GenShareRoundTwo(ephemerals[i], sk, firstSum, &second)
		r.print("second-round", second)
		relin.AggregateShares(secondSum, second, &secondSum)
	}

	pk, gk, rk := rlwe.NewPublicKey(params), rlwe.NewGaloisKey(params), rlwe.NewRelinearizationKey(params)
	public.GenPublicKey(publicSum, publicCRP, pk)
	check(galois.GenGaloisKey(galoisSum, galoisCRP, gk))
	relin.GenRelinearizationKey(firstSum, secondSum, rk)
	r.print("keys", pk, gk, rk)
	return pk, rlwe.NewMemEvaluationKeySet(rk, gk)
}
