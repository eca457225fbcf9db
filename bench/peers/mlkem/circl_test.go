package main

import (
	"crypto/sha3"
	"testing"

	"github.com/cloudflare/circl/kem/mlkem/mlkem768"
	"github.com/negacyclic/negacyclic/bench/peers"
	"github.com/stretchr/testify/require"
)

func seedOf(i int) []byte { return sha3.SumSHAKE128([]byte{byte(i)}, mlkem768.KeySeedSize) }

func ourKey(seed []byte) *privateKey { return generateKey([32]byte(seed), [32]byte(seed[32:])) }

// decodePrivateKey reads the standard's encoding, which the example has no use for.
func decodePrivateKey(encoded []byte) *privateKey {
	const secretSize = k * 12 * bytesPerBit
	s, rest := rq.NewVector(k), encoded[secretSize+publicKeySize:]
	check(rq.UnpackNTT(s, encoded[:secretSize]))
	public := must(parsePublicKey(encoded[secretSize:][:publicKeySize]))
	if public.hash != [32]byte(rest) {
		panic("the key fails the hash check")
	}
	return &privateKey{*public, s, [32]byte(rest[32:])}
}

func TestAgreesWithCircl(t *testing.T) {
	wantShared, wantCiphertext := make([]byte, 32), make([]byte, ciphertextSize)
	for i := range peers.Inputs {
		public, private := mlkem768.NewKeyFromSeed(seedOf(i))
		ours, m := ourKey(seedOf(i)), seedOf(-i)[:32]
		require.Equal(t, must(public.MarshalBinary()), ours.encoded)

		public.EncapsulateTo(wantCiphertext, wantShared, m)
		shared, ciphertext := ours.encapsulate([32]byte(m))
		require.Equal(t, wantCiphertext, ciphertext)
		require.Equal(t, wantShared, shared)

		ciphertext[i] ^= byte(i & 1)
		private.DecapsulateTo(wantShared, ciphertext)
		require.Equal(t, wantShared, must(ours.decapsulate(ciphertext)))
		require.Equal(t, wantShared, must(decodePrivateKey(must(private.MarshalBinary())).decapsulate(ciphertext)))
	}
}

func BenchmarkMLKEM(b *testing.B) {
	ours := ourKey(seedOf(0))
	public, private := mlkem768.NewKeyFromSeed(seedOf(0))
	var seeds, ciphertexts [peers.Inputs][]byte
	for i := range seeds {
		seeds[i] = seedOf(i)
		_, ciphertexts[i] = ours.encapsulate([32]byte(seeds[i]))
	}
	shared, out := make([]byte, 32), make([]byte, ciphertextSize)

	peers.Compare(b, "key",
		func(i int) { ourKey(seeds[i]) },
		func(i int) { mlkem768.NewKeyFromSeed(seeds[i]) })
	peers.Compare(b, "encapsulate",
		func(i int) { ours.encapsulate([32]byte(seeds[i])) },
		func(i int) { public.EncapsulateTo(out, shared, seeds[i][:32]) })
	peers.Compare(b, "decapsulate",
		func(i int) { must(ours.decapsulate(ciphertexts[i])) },
		func(i int) { private.DecapsulateTo(shared, ciphertexts[i]) })

	peers.Compare(b, "encapsulate_from_bytes",
		func(i int) { must(parsePublicKey(ours.encoded)).encapsulate([32]byte(seeds[i])) },
		func(i int) {
			var public mlkem768.PublicKey
			check(public.Unpack(ours.encoded))
			public.EncapsulateTo(out, shared, seeds[i][:32])
		})
	encoded := must(private.MarshalBinary())
	peers.Compare(b, "decapsulate_from_bytes",
		func(i int) { must(decodePrivateKey(encoded).decapsulate(ciphertexts[i])) },
		func(i int) {
			var private mlkem768.PrivateKey
			check(private.Unpack(encoded))
			private.DecapsulateTo(shared, ciphertexts[i])
		})
}
