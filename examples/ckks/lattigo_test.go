// The schemes of lattigo need a 64-bit int.

//go:build !(386 || arm || mips || mipsle)

package main

import (
	"crypto/rand"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/schemes/bgv"
	"github.com/tuneinsight/lattigo/v6/schemes/ckks"

	"github.com/negacyclic/negacyclic/fft"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/rns"
)

func TestComplexSlotsAreLattigos(t *testing.T) {
	for _, logN := range []int{4, 7, 11} {
		params := must(ckks.NewParametersFromLiteral(ckks.ParametersLiteral{LogN: logN, LogQ: []int{55}, LogDefaultScale: 30}))
		slots, theirs := randomSlots(1)[:params.MaxSlots()], ckks.NewPlaintext(params, 0)
		require.NoError(t, ckks.NewEncoder(params).Encode(slots, theirs))
		want := must(rns.New(params.N(), params.Q())).NewPoly().SetNTT(theirs.Value.Coeffs[0])
		coeffs := must(want.AppendFloats(nil, 0x1p30))

		p := must(fft.NewRing(params.N())).NewPoly()
		require.InDeltaSlice(t, coeffs, p.SetSlots(slots).AppendCoeffs(nil), 0x1p-30)
		require.NoError(t, ckks.NewEncoder(params).Decode(theirs, slots))
		require.Greater(t, precision(slots, p.SetCoeffs(coeffs).AppendSlots(nil)), 48.0)
	}
}

func TestModularSlotsAreLattigos(t *testing.T) {
	for logN, modulus := range map[int]uint64{4: 97, 7: 12289, 11: 65537} {
		params := must(bgv.NewParametersFromLiteral(bgv.ParametersLiteral{LogN: logN, LogQ: []int{55}, PlaintextModulus: modulus}))
		slots, theirs := testutil.Uniform[uint64](testutil.Rand(1), params.N(), modulus), params.RingT().NewPoly()
		require.NoError(t, bgv.NewEncoder(params).EncodeRingT(slots, params.DefaultScale(), theirs))

		p := must(ring.New[uint64](params.N(), modulus)).NewPoly()
		require.NoError(t, p.SetSlots(slots))
		require.Equal(t, theirs.Coeffs[0], p.AppendCoeffs(nil))
		require.Equal(t, slots, must(p.Clear().SetCoeffs(theirs.Coeffs[0]).AppendSlots(nil)))
	}
}

// A peer is lattigo's CKKS on the example's primes, with its default secret and noise.
// Its steps write to memory that is already there, which is its fastest way.
type peer struct {
	params    ckks.Parameters
	generator *rlwe.KeyGenerator
	encoder   *ckks.Encoder
	evaluator *ckks.Evaluator
	encryptor *rlwe.Encryptor
	decryptor *rlwe.Decryptor
	plain     []*rlwe.Plaintext // for each level
}

func newPeer() *peer {
	primes := sharedParameters().qp.Primes()
	params := must(ckks.NewParametersFromLiteral(ckks.ParametersLiteral{LogN: 14, Q: primes[:depth+1], P: primes[depth+1:], LogDefaultScale: scaleBits}))
	p := &peer{params: params, generator: rlwe.NewKeyGenerator(params), encoder: ckks.NewEncoder(params)}
	for level := range depth + 1 {
		p.plain = append(p.plain, ckks.NewPlaintext(params, level))
	}
	secret, public, keys := p.newKeys()
	p.evaluator, p.encryptor, p.decryptor = ckks.NewEvaluator(params, keys), rlwe.NewEncryptor(params, public), rlwe.NewDecryptor(params, secret)
	return p
}

func (p *peer) newKeys() (*rlwe.SecretKey, *rlwe.PublicKey, rlwe.EvaluationKeySet) {
	g := p.generator
	secret, public := g.GenKeyPairNew()
	return secret, public, rlwe.NewMemEvaluationKeySet(g.GenRelinearizationKeyNew(secret), g.GenGaloisKeyNew(p.params.GaloisElement(1), secret))
}

func (p *peer) newCiphertext() *rlwe.Ciphertext { return ckks.NewCiphertext(p.params, 1, depth) }

func (p *peer) encrypt(dst *rlwe.Ciphertext, slots []complex128) *rlwe.Ciphertext {
	check(p.encoder.Encode(slots, p.plain[depth]))
	check(p.encryptor.Encrypt(p.plain[depth], dst))
	return dst
}

func (p *peer) decrypt(dst []complex128, a *rlwe.Ciphertext) []complex128 {
	p.decryptor.Decrypt(a, p.plain[a.Level()])
	check(p.encoder.Decode(p.plain[a.Level()], dst))
	return dst
}

// multiply has a product of its own, as a rescaling in place would shrink it.
func (p *peer) multiply(dst, product, a, b *rlwe.Ciphertext) *rlwe.Ciphertext {
	check(p.evaluator.MulRelin(a, b, product))
	check(p.evaluator.Rescale(product, dst))
	return dst
}

func (p *peer) rotate(dst, a *rlwe.Ciphertext) *rlwe.Ciphertext {
	check(p.evaluator.Rotate(a, 1, dst))
	return dst
}

// Both have the noise of their roundings alone, so they differ only by chance: by about
// 0.01 bits, as one standard deviation. lattigo's keys cannot be seeded.
func TestPrecisionIsLattigos(t *testing.T) {
	if testing.Short() {
		t.Skip("lattigo takes long at this N")
	}
	const chance = 0.1
	s, p, x, y := newSeeded(1, 1), newPeer(), randomSlots(1), randomSlots(2)
	compare := func(step string, want []complex128, ours ciphertext, theirs *rlwe.Ciphertext) {
		got, peers := precision(want, s.decrypt(ours)), precision(want, p.decrypt(make([]complex128, slotCount), theirs))
		t.Logf("%s: %.2f bits, and lattigo %.2f", step, got, peers)
		require.Greater(t, got, peers-chance, step)
	}
	ours, theirs := s.encrypt(x), p.encrypt(p.newCiphertext(), x)
	compare("encrypt", x, ours, theirs)
	compare("rotate", rotated(x, 1), s.rotate(ours, 1), p.rotate(p.newCiphertext(), theirs))
	for range depth {
		x, ours = times(x, y), s.multiply(ours, s.encrypt(y))
		theirs = p.multiply(p.newCiphertext(), p.newCiphertext(), theirs, p.encrypt(p.newCiphertext(), y))
		compare("multiply", x, ours, theirs)
	}
}

// Neither side builds its rings in the time. Keys are the secret, public and
// relinearization keys, and one for rotation. A round is long enough to pay for collecting
// the ciphertexts that the example allocates.
func BenchmarkBesideLattigo(b *testing.B) {
	s, p, x, decoded := newSeeded(1, 1), newPeer(), randomSlots(1), make([]complex128, slotCount)
	c, d := s.encrypt(x), s.encrypt(x)
	e, f, dst, product := p.encrypt(p.newCiphertext(), x), p.encrypt(p.newCiphertext(), x), p.newCiphertext(), p.newCiphertext()
	lower, last, theirLast := p.newCiphertext(), c, e.CopyNew()
	for last.level > 0 {
		last = s.multiply(last, d)
	}
	theirLast.Resize(1, 0)
	for _, step := range []struct {
		name         string
		ours, theirs func()
	}{
		{"keys", func() { must(newScheme(rand.Reader, 1)) }, func() { p.newKeys() }},
		{"encrypt", func() { s.encrypt(x) }, func() { p.encrypt(dst, x) }},
		{"multiply", func() { s.multiply(c, d) }, func() { p.multiply(lower, product, e, f) }},
		{"rotate", func() { s.rotate(c, 1) }, func() { p.rotate(dst, e) }},
		{"decrypt", func() { s.decrypt(c) }, func() { p.decrypt(decoded, e) }},
		{"decrypt-level-0", func() { s.decrypt(last) }, func() { p.decrypt(decoded, theirLast) }},
	} {
		b.Run(step.name, func(b *testing.B) {
			testutil.RaceInRounds(b, 50*time.Millisecond, step.ours, testutil.Contestant{Name: "lattigo", Work: step.theirs})
		})
	}
}
