package main

import (
	"crypto/subtle"
	"encoding/binary"
	"errors"
	"slices"

	"github.com/negacyclic/negacyclic/ring"
)

// The parameters of ML-KEM-768, and the bytes that n values of d bits take.
const (
	n, k, eta, du, dv = 256, 3, 2, 10, 4

	bytesPerBit    = n / 8
	publicKeySize  = k*12*bytesPerBit + 32
	ciphertextSize = (k*du + dv) * bytesPerBit
)

var rq = ring.MLKEM()

type poly = *ring.Poly[uint16]

type publicKey struct {
	rows    []poly // of k entries each: the transpose of A, then t = A·s + e
	encoded []byte
	hash    [32]byte
}

type privateKey struct {
	publicKey
	s []poly
	z [32]byte
}

// generateKey is ML-KEM.KeyGen_internal, for random d and z.
func generateKey(d, z [32]byte) *privateKey {
	rho, sigma := g(d[:], []byte{k})
	polys := rq.NewVector((k + 2) * k)
	rows, t, s := polys[:(k+1)*k], polys[k*k:][:k], polys[(k+1)*k:] // t starts as e
	check(rq.Expand(rows[:k*k], ring.Uniform{}, ring.SHAKE128, rho[:], position))
	check(rq.Expand(slices.Concat(s, t), ring.Binomial(eta), ring.SHAKE256, sigma[:], nonce))
	for i, entry := range rows[:k*k] {
		t[i%k].MulAdd(entry, s[i/k])
	}
	encoded := append(must(rq.AppendPackedNTT(make([]byte, 0, publicKeySize), t)), rho[:]...)
	key := &privateKey{publicKey{rows: rows, encoded: encoded}, s, z}
	check(ring.Hash(key.hash[:], ring.SHA3(256), encoded))
	return key
}

// position and nonce set apart the entries of the transpose of A, and of a vector.
func position(b []byte, i int) []byte { return append(b, byte(i/k), byte(i%k)) }
func nonce(b []byte, i int) []byte    { return append(b, byte(i)) }

func parsePublicKey(encoded []byte) (*publicKey, error) {
	if len(encoded) != publicKeySize {
		return nil, errors.New("mlkem: the public key has the wrong length")
	}
	key := &publicKey{rows: rq.NewVector((k + 1) * k), encoded: slices.Clone(encoded)}
	t, rho := encoded[:publicKeySize-32], encoded[publicKeySize-32:]
	if rq.UnpackNTT(key.rows[k*k:], t) != nil {
		return nil, errors.New("mlkem: the public key holds a value of q or more")
	}
	check(rq.ExpandAndHash(key.rows[:k*k], ring.Uniform{}, ring.SHAKE128, rho, position, key.hash[:], ring.SHA3(256), key.encoded))
	return key, nil
}

// encapsulate is ML-KEM.Encaps_internal, for a random m.
func (key *publicKey) encapsulate(m [32]byte) (shared, ciphertext []byte) {
	secret, r := g(m[:], key.hash[:])
	return secret[:], key.encrypt(make([]byte, 0, ciphertextSize), m[:], r[:])
}

// decapsulate is ML-KEM.Decaps_internal. A ciphertext that does not encrypt back
// to itself gives an unrelated key, and no sign of it.
func (key *privateKey) decapsulate(ciphertext []byte) (shared []byte, err error) {
	if len(ciphertext) != ciphertextSize {
		return nil, errors.New("mlkem: the ciphertext has the wrong length")
	}
	m := key.decrypt(make([]byte, 0, 32), ciphertext)
	accepted, r := g(m, key.hash[:])
	shared = make([]byte, 32)
	check(ring.Hash(shared, ring.SHAKE256, key.z[:], ciphertext))
	expected := key.encrypt(make([]byte, 0, ciphertextSize), m, r[:])
	subtle.ConstantTimeCopy(equal(ciphertext, expected), shared, accepted[:])
	return shared, nil
}

// encrypt is K-PKE.Encrypt. It appends the ciphertext to dst.
func (key *publicKey) encrypt(dst, m, r []byte) []byte {
	noise, uv := make([]uint16, (2*k+1)*n), make([]uint16, (k+1)*n)
	y, e, u, v := noise[:k*n], noise[k*n:], uv[:k*n], uv[k*n:]
	check(rq.ExpandCoeffs(noise, ring.Binomial(eta), ring.SHAKE256, r, nonce))
	rq.MulMatrixCoeffs(uv, key.rows, y)
	rq.AddCoeffs(uv, uv, e)
	rq.AddCoeffs(v, v, decompress(make([]uint16, n), m, 1))
	return compress(compress(dst, u, du), v, dv)
}

// decrypt is K-PKE.Decrypt. It appends the message to dst.
func (key *privateKey) decrypt(dst, ciphertext []byte) []byte {
	u := decompress(make([]uint16, k*n), ciphertext[:k*du*bytesPerBit], du)
	v := decompress(make([]uint16, n), ciphertext[k*du*bytesPerBit:], dv)
	rq.MulMatrixCoeffs(u[:n], key.s, u)
	rq.SubCoeffs(v, v, u[:n])
	return compress(dst, v, 1)
}

// g is the hash G, in its two halves.
func g(a, b []byte) (first, second [32]byte) {
	var sum [64]byte
	check(ring.Hash(sum[:], ring.SHA3(512), a, b))
	return [32]byte(sum[:]), [32]byte(sum[32:])
}

// equal is subtle.ConstantTimeCompare for ciphertexts, eight bytes at a time.
func equal(a, b []byte) int {
	var differ uint64
	for i := 0; i < ciphertextSize; i += 8 {
		differ |= binary.LittleEndian.Uint64(a[i:]) ^ binary.LittleEndian.Uint64(b[i:])
	}
	return subtle.ConstantTimeEq(int32(differ|differ>>32), 0)
}

// compress appends coefficients to dst, in d bits each. It overwrites them.
func compress(dst []byte, coeffs []uint16, d int) []byte {
	check(rq.Compress(coeffs, coeffs, d))
	return must(ring.AppendPacked(dst, coeffs, d))
}

// decompress sets dst to what compress wrote, and returns it.
func decompress(dst []uint16, src []byte, d int) []uint16 {
	check(ring.Unpack(dst, src, d))
	check(rq.Decompress(dst, dst, d))
	return dst
}

// check and must take errors that cannot happen here: the parameters are
// constants, and the lengths have been checked.
func check(err error) {
	if err != nil {
		panic(err)
	}
}

func must[V any](value V, err error) V {
	check(err)
	return value
}
