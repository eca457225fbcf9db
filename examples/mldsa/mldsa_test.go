package main

import (
	"crypto/sha3"
	"encoding/hex"
	"slices"
	"testing"

	"github.com/negacyclic/negacyclic/ring"
	"github.com/stretchr/testify/require"
)

// bench/peers holds circl to the same transcripts and verdicts.

func Example() {
	main()
	// Output:
	// public key: 1952 bytes
	// signature: 3309 bytes
	// verifies: true
	// verifies another message: false
}

// transcripts holds what circl v1.6.5 gives, by the number of keys.
var transcripts = map[int]string{
	2:   "ad32665b7869fefcc1b5f982bb9b91fbbf45a66ba7e68678308d0ad8eb100976",
	500: "95e82ada4bea3d2eefedd8485105d3502b010ef76baef362edb64a51bb258480",
}

// transcript hashes the public keys of count seeds, and a signature by each.
func transcript(count int, sign func(seed [32]byte, message []byte) (public, signature []byte)) string {
	inputs, outputs := sha3.NewSHAKE128(), sha3.New256()
	for i := range count {
		seed, message := [32]byte{}, make([]byte, i)
		inputs.Read(seed[:])
		inputs.Read(message)
		outputs.Write(slices.Concat(sign(seed, message)))
	}
	return hex.EncodeToString(outputs.Sum(nil))
}

func TestTranscript(t *testing.T) {
	count := 500
	if testing.Short() {
		count = 2
	}
	require.Equal(t, transcripts[count], transcript(count, func(seed [32]byte, message []byte) ([]byte, []byte) {
		key := generateKey(seed)
		signature := key.sign(message)
		require.True(t, must(parsePublicKey(key.encoded)).verify(message, signature))
		return key.encoded, signature
	}))
}

type verdict struct {
	name      string
	signature []byte
	valid     bool
}

// verdicts returns a key whose t1 is zero, and signatures of the empty message.
// Anyone can sign for that key with any z and hints, so each invalid signature has
// the right commitment, and only the test that it is named for refuses it.
func verdicts() (key *publicKey, cases []verdict) {
	key = must(parsePublicKey(make([]byte, publicKeySize)))
	forge := func(last int, places ...int) []byte {
		z, hints, w := make([]uint32, l*n), make([]uint32, k*n), make([]uint32, k*n)
		check(rq.ExpandCoeffs(z, ring.Mask(gamma1/2), ring.SHAKE256, nil, nonces(0)))
		z[l*n-1] = uint32(q + last)
		for _, place := range places {
			hints[place] = 1
		}
		rq.MulMatrixCoeffs(w, key.a, z)
		rounding.UseHint(w, hints, w)
		commitment := commit(key.digest(nil), w)
		return must(rq.AppendHints(must(rq.AppendOffset(commitment[:], z, zBits, gamma1)), hints, omega))
	}
	hinted, full := forge(0, 3, 7, 2*n+5), make([]int, omega)
	for i := range full {
		full[i] = k*n - omega + i
	}
	rewrite := func(places []byte, ends ...byte) []byte {
		return slices.Concat(hinted[:commitSize+zSize], places, make([]byte, omega-len(places)), ends)
	}
	flip := func(signature []byte, at int) []byte {
		signature = slices.Clone(signature)
		signature[at] ^= 8
		return signature
	}
	return key, []verdict{
		{"the largest z", forge(gamma1 - beta - 1), true},
		{"the least z", forge(beta - gamma1 + 1), true},
		{"z too large", forge(gamma1 - beta), false},
		{"z too small", forge(beta - gamma1), false},
		{"the largest z that can be packed", forge(gamma1), false},
		{"the least z that can be packed", forge(1 - gamma1), false},
		{"omega hints", forge(0, full...), true},
		{"three hints", rewrite([]byte{3, 7, 5}, 2, 2, 3, 3, 3, 3), true},
		{"hints out of order", rewrite([]byte{7, 3, 5}, 2, 2, 3, 3, 3, 3), false},
		{"a hint twice", rewrite([]byte{3, 7, 7, 5}, 3, 3, 4, 4, 4, 4), false},
		{"an unused place that is not zero", rewrite([]byte{3, 7, 5, 9}, 2, 2, 3, 3, 3, 3), false},
		{"a count that falls", rewrite([]byte{3, 7, 5}, 2, 1, 3, 3, 3, 3), false},
		{"a last count that falls", rewrite([]byte{3, 7, 5}, 2, 2, 3, 3, 3, 0), false},
		{"a count above omega", flip(forge(0, full...), signatureSize-1), false},
		{"a count past the end", rewrite([]byte{3, 7, 5}, 2, 2, 3, 3, 3, 255), false},
		{"another commitment", flip(hinted, commitSize-1), false},
		{"a byte too few", hinted[:signatureSize-1], false},
		{"a byte too many", append(slices.Clone(hinted), 0), false},
		{"no bytes", nil, false},
	}
}

func TestVerdicts(t *testing.T) {
	key, cases := verdicts()
	for _, c := range cases {
		require.Equal(t, c.valid, key.verify(nil, c.signature), c.name)
	}
}

func TestRefusesKeysOfOtherLengths(t *testing.T) {
	for _, size := range []int{0, 31, publicKeySize - 1, publicKeySize + 1} {
		_, err := parsePublicKey(make([]byte, size))
		require.ErrorContains(t, err, "wrong length")
	}
}
