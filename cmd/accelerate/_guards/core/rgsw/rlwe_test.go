package rgsw_test

import (
	"github.com/tuneinsight/lattigo/v6/core/rgsw"
	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/ring/ringqp"
)

func (w *world) elementQP(level, levelP int, isNTT bool) *rlwe.Element[ringqp.Poly] {
	r := w.params.RingQP().AtLevel(level, levelP)
	element := &rlwe.Element[ringqp.Poly]{MetaData: new(rlwe.MetaData), Value: []ringqp.Poly{r.NewPoly(), r.NewPoly()}}
	element.IsNTT = isNTT
	return element
}

func switchScene(w *world) {
	levelP, width := w.keyShape()
	element, level, isNTT := w.params.GaloisElement(1+w.IntN(6)), w.level(), !w.chance(4)
	keys := w.keys(levelP, width, element)
	eval, key := rlwe.NewEvaluator(w.params, keys), &keys.RelinearizationKey.GadgetCiphertext

	a, dst := w.randomCiphertext(1, level, isNTT), w.randomCiphertext(1, level, isNTT)
	eval.GadgetProduct(level, a.Value[1], key, dst)
	w.ciphertext("GadgetProduct", dst, nil)
	lazy := w.elementQP(level, levelP, isNTT)
	eval.GadgetProductLazy(level, a.Value[1], key, lazy)
	w.residuesQP("GadgetProductLazy", lazy.Value...)

	dst = w.either(a, level)
	w.ciphertext("ApplyEvaluationKey", dst, eval.ApplyEvaluationKey(a, &keys.RelinearizationKey.EvaluationKey, dst))
	for _, by := range []uint64{element, 1, 3} { // there is no key for the last
		a = w.randomCiphertext(1, level, isNTT)
		dst = w.either(a, w.level())
		w.ciphertext("Automorphism", dst, eval.Automorphism(a, by, dst))
	}
	a = w.randomCiphertext(2, level, isNTT)
	dst = w.either(a, w.level())
	w.ciphertext("Relinearize", dst, eval.Relinearize(a, dst))
	if width != 0 {
		return
	}

	a = w.randomCiphertext(1, level, isNTT)
	digits := make([]ringqp.Poly, w.params.BaseRNSDecompositionVectorSize(level, levelP))
	for i := range digits {
		digits[i] = w.params.RingQP().AtLevel(level, levelP).NewPoly()
	}
	eval.DecomposeNTT(level, levelP, levelP+1, a.Value[1], isNTT, digits)
	w.residuesQP("DecomposeNTT", digits...)
	w.fillQP(digits[w.IntN(len(digits))], true)
	dst = w.randomCiphertext(1, level, isNTT)
	eval.GadgetProductHoisted(level, digits, key, dst)
	w.ciphertext("GadgetProductHoisted", dst, nil)
	eval.GadgetProductHoistedLazy(level, digits, key, lazy)
	w.residuesQP("GadgetProductHoistedLazy", lazy.Value...)
	w.text("AutomorphismHoistedLazy", eval.AutomorphismHoistedLazy(level, a, digits, element, lazy))
	w.residuesQP("AutomorphismHoistedLazy", lazy.Value...)
	dst = w.either(a, w.level())
	w.ciphertext("AutomorphismHoisted", dst, eval.AutomorphismHoisted(level, a, digits, element, dst))
}

func externalScene(w *world) {
	levelP, width := w.keyShape()
	level := w.level()
	if levelP < 0 && level == 0 && w.params.Q()[0] < 1<<29 {
		width = max(width, 20) // lattigo's unreduced sum has room for few digits
	}
	key := rgsw.NewCiphertext(w.params, level, levelP, width)
	w.fillKey(&key.Value[0])
	w.fillKey(&key.Value[1])
	a := w.randomCiphertext(1, level, levelP < 1 || w.chance(2))
	dst := a
	if levelP < 1 {
		dst = w.either(a, level)
	}
	rgsw.NewEvaluator(w.params, nil).ExternalProduct(a, key, dst)
	w.ciphertext("ExternalProduct", dst, nil)
}

// keyScene goes from a secret key to a decryption.
func keyScene(w *world) {
	levelP, width := w.keyShape()
	level, generator := w.level(), rlwe.NewKeyGenerator(w.params)
	secret, public := generator.GenKeyPairNew()
	w.residuesQP("the keys", secret.Value, public.Value[0], public.Value[1])
	key := generator.GenGaloisKeyNew(w.params.GaloisElement(3), secret, rlwe.EvaluationKeyParameters{LevelQ: &level, LevelP: &levelP, BaseTwoDecomposition: &width})
	both, one := rgsw.NewCiphertext(w.params, level, levelP, width), rlwe.NewPlaintext(w.params, level)
	w.fillPoly(w.params.RingQ(), one.Value, true)
	w.text("an RGSW encryption", rgsw.NewEncryptor(w.params, secret).Encrypt(one, both))
	for _, g := range []rlwe.GadgetCiphertext{key.GadgetCiphertext, both.Value[0], both.Value[1]} {
		for _, digits := range g.Value {
			for _, pair := range digits {
				w.residuesQP("a gadget ciphertext", pair...)
			}
		}
	}
	for _, under := range []rlwe.EncryptionKey{secret, public} {
		ct := w.randomCiphertext(1, level, w.chance(2))
		w.ciphertext("an encryption", ct, rlwe.NewEncryptor(w.params, under).EncryptZero(ct))
		w.residues("a decryption", w.params.RingQ(), rlwe.NewDecryptor(w.params, secret).DecryptNew(ct).Value.Coeffs)
	}
}
