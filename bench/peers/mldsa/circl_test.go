package main

import (
	"math/rand/v2"
	"testing"

	"github.com/cloudflare/circl/sign/mldsa/mldsa65"
	"github.com/negacyclic/negacyclic/bench/peers"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/stretchr/testify/require"
)

func theirSignature(key *mldsa65.PrivateKey, message []byte) []byte {
	signature := make([]byte, mldsa65.SignatureSize)
	check(mldsa65.SignTo(key, message, nil, false, signature))
	return signature
}

func theirKey(encoded []byte) *mldsa65.PublicKey {
	key := new(mldsa65.PublicKey)
	check(key.UnmarshalBinary(encoded))
	return key
}

// decodePrivateKey is skDecode, which the example has no use for. The key can only sign.
func decodePrivateKey(encoded []byte) *privateKey {
	const start, etaBits = 128, 4
	const middle = start + (l+k)*etaBits*n/8
	coeffs := make([]uint32, (l+2*k)*n)
	check(rq.UnpackOffset(coeffs[:(l+k)*n], encoded[start:middle], etaBits, eta))
	check(rq.UnpackOffset(coeffs[(l+k)*n:], encoded[middle:], d, 1<<(d-1)))
	polys := rq.NewVector(k*l + l + 2*k)
	public, s := publicKey{a: polys[:k*l], hash: [64]byte(encoded[64:])}, polys[k*l:]
	for i, p := range s {
		p.SetCoeffs(coeffs[i*n:][:n])
	}
	check(rq.Expand(public.a, ring.Uniform{}, ring.SHAKE128, encoded[:32], position))
	return &privateKey{public, s[:l], s[l : l+k], s[l+k:], [32]byte(encoded[32:])}
}

func TestAgreesWithCircl(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for count, want := range transcripts {
		require.Equal(t, want, transcript(count, func(seed [32]byte, message []byte) ([]byte, []byte) {
			public, private := mldsa65.NewKeyFromSeed(&seed)
			ours, signature := generateKey(seed), theirSignature(private, message)
			require.Equal(t, public.Bytes(), ours.encoded)
			require.Equal(t, signature, ours.sign(message))
			require.Equal(t, signature, decodePrivateKey(private.Bytes()).sign(message))

			for _, last := range []int{signatureSize, omega + k, k} { // anywhere, among the hints, and among their counts
				damaged := append([]byte(nil), signature...)
				damaged[signatureSize-1-random.IntN(last)] ^= 1 << random.IntN(8)
				require.Equal(t, mldsa65.Verify(public, message, nil, damaged), ours.verify(message, damaged))
			}
			return public.Bytes(), signature
		}))
	}
}

func TestCirclGivesTheVerdicts(t *testing.T) {
	key, cases := verdicts()
	for _, c := range cases {
		require.Equal(t, c.valid, mldsa65.Verify(theirKey(key.encoded), nil, nil, c.signature), c.name)
	}
}

func BenchmarkMLDSA(b *testing.B) {
	ours := generateKey([32]byte{})
	public, private := mldsa65.NewKeyFromSeed(&[32]byte{})
	var messages, signatures [peers.Inputs][]byte
	for i := range messages {
		messages[i] = hash(make([]byte, 32), []byte{byte(i)})
		signatures[i] = ours.sign(messages[i])
	}
	out := make([]byte, signatureSize)

	peers.Compare(b, "key",
		func(i int) { generateKey([32]byte(messages[i])) },
		func(i int) { mldsa65.NewKeyFromSeed((*[32]byte)(messages[i])) })
	peers.Compare(b, "sign",
		func(i int) { ours.sign(messages[i]) },
		func(i int) { check(mldsa65.SignTo(private, messages[i], nil, false, out)) })
	peers.Compare(b, "verify",
		func(i int) { ours.verify(messages[i], signatures[i]) },
		func(i int) { mldsa65.Verify(public, messages[i], nil, signatures[i]) })

	encoded := private.Bytes()
	peers.Compare(b, "sign_from_bytes",
		func(i int) { decodePrivateKey(encoded).sign(messages[i]) },
		func(i int) {
			var private mldsa65.PrivateKey
			check(private.UnmarshalBinary(encoded))
			check(mldsa65.SignTo(&private, messages[i], nil, false, out))
		})
	peers.Compare(b, "verify_from_bytes",
		func(i int) { must(parsePublicKey(ours.encoded)).verify(messages[i], signatures[i]) },
		func(i int) { mldsa65.Verify(theirKey(ours.encoded), messages[i], nil, signatures[i]) })
}
