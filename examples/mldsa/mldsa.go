package main

import (
	"encoding/binary"
	"errors"
	"slices"

	"github.com/negacyclic/negacyclic/ring"
)

// The parameters of ML-DSA-65, the bits that each coefficient is packed in, and sizes in bytes.
const (
	n, q, d, k, l         = 256, 8380417, 13, 6, 5
	eta, tau, beta, omega = 4, 49, tau * eta, 55
	gamma1, gamma2        = 1 << 19, (q - 1) / 32
	t1Bits, zBits, w1Bits = 10, 20, 4

	publicKeySize = 32 + k*t1Bits*n/8
	commitSize    = 48
	zSize         = l * zBits * n / 8
	signatureSize = commitSize + zSize + omega + k
)

var (
	rq       = ring.MLDSA()
	rounding = must(rq.NewRounding(gamma2))
)

type poly = *ring.Poly[uint32]

type publicKey struct {
	a       []poly // row after row
	rows    []poly // those of A, each followed by its entry of -t1·2^d
	encoded []byte
	hash    [64]byte
}

type privateKey struct {
	publicKey
	s1, s2, t0 []poly
	secret     [32]byte // K in the standard
}

// generateKey is ML-DSA.KeyGen_internal, for a random seed.
func generateKey(seed [32]byte) *privateKey {
	seeds := hash(make([]byte, 128), seed[:], []byte{k, l})
	polys := rq.NewVector(k*(l+1) + l + 2*k)
	rho, sigma, rows, s := seeds[:32], seeds[32:96], polys[:k*(l+1)], polys[k*(l+1):]
	key := &privateKey{newPublicKey(rows), s[:l], s[l : l+k], s[l+k:], [32]byte(seeds[96:])}
	check(rq.Expand(key.a, ring.Uniform{}, ring.SHAKE128, rho, position))
	check(rq.Expand(s[:l+k], ring.Bounded(eta), ring.SHAKE256, sigma, nonces(0)))
	t1 := make([]uint32, k*n)
	for i, t := range key.t0 { // it starts as t
		t.InnerProduct(key.a[i*l:][:l], key.s1).Add(t, key.s2[i]).AppendCoeffs(t1[:i*n])
	}
	check(rq.Power2Round(t1, make([]uint32, k*n), t1, d))
	for i, t := range key.t0 {
		t.Add(t, key.setT1(i, t1))
	}
	key.encoded = must(ring.AppendPacked(append(make([]byte, 0, publicKeySize), rho...), t1, t1Bits))
	hash(key.hash[:], key.encoded)
	return key
}

// position sets apart the entries of A.
func position(b []byte, i int) []byte { return append(b, byte(i%l), byte(i/l)) }

// nonces numbers the entries of a vector from first up.
func nonces(first int) func([]byte, int) []byte {
	return func(b []byte, i int) []byte { return binary.LittleEndian.AppendUint16(b, uint16(first+i)) }
}

// newPublicKey finds the places of A in rows that are still to be filled.
func newPublicKey(rows []poly) publicKey {
	key := publicKey{a: make([]poly, 0, k*l), rows: rows}
	for row := range slices.Chunk(key.rows, l+1) {
		key.a = append(key.a, row[:l]...)
	}
	return key
}

// setT1 ends row i with its entry of -t1·2^d, and returns that.
func (key *publicKey) setT1(i int, t1 []uint32) poly {
	entry := key.rows[i*(l+1)+l]
	return entry.SetCoeffs(t1[i*n:][:n]).MulScalar(entry, q-1<<d)
}

func parsePublicKey(encoded []byte) (*publicKey, error) {
	if len(encoded) != publicKeySize {
		return nil, errors.New("mldsa: the public key has the wrong length")
	}
	key, rho, t1 := newPublicKey(rq.NewVector(k*(l+1))), encoded[:32], make([]uint32, k*n)
	check(ring.Unpack(t1, encoded[32:], t1Bits))
	for i := range k {
		key.setT1(i, t1)
	}
	key.encoded = slices.Clone(encoded)
	check(rq.ExpandAndHash(key.a, ring.Uniform{}, ring.SHAKE128, rho, position, key.hash[:], ring.SHAKE256, key.encoded))
	return &key, nil
}

// sign is ML-DSA.Sign in its deterministic variant, with an empty context. Its time shows
// how many attempts failed, and at which test and entry, which says nothing of s1 and s2.
func (key *privateKey) sign(message []byte) []byte {
	z, w, spare, polys := make([]uint32, l*n), make([]uint32, k*n), make([]uint32, k*n), rq.NewVector(2)
	c, product := polys[0], polys[1]
	timesC := func(dst []uint32, p poly) []uint32 { return product.Mul(c, p).AppendCoeffs(dst) }
	mu := key.digest(message)
	seed := hash(make([]byte, 64), key.secret[:], make([]byte, 32), mu[:])
attempts:
	for kappa := 0; ; kappa += l {
		check(rq.ExpandCoeffs(z, ring.Mask(gamma1), ring.SHAKE256, seed, nonces(kappa)))
		rq.MulMatrixCoeffs(w, key.a, z)
		rounding.HighBits(spare, w)
		commitment := commit(mu, spare)
		check(rq.Expand(polys[:1], ring.Challenge(tau), ring.SHAKE256, commitment[:], nil))

		for i, s := range key.s2 {
			entry, low := w[i*n:][:n], spare[:n]
			rq.SubCoeffs(entry, entry, timesC(spare[:0], s))
			if rounding.LowBits(low, entry); !rq.NormBelow(low, gamma2-beta) {
				continue attempts
			}
		}
		for i, s := range key.s1 {
			entry := z[i*n:][:n]
			if rq.AddCoeffs(entry, entry, timesC(spare[:0], s)); !rq.NormBelow(entry, gamma1-beta) {
				continue attempts
			}
		}
		ct0 := spare[:0]
		for _, t := range key.t0 {
			ct0 = timesC(ct0, t)
		}
		if !rq.NormBelow(ct0, gamma2) {
			continue
		}
		rounding.MakeHint(w, ct0, w)
		signature := append(make([]byte, 0, signatureSize), commitment[:]...)
		signature = must(rq.AppendOffset(signature, z, zBits, gamma1))
		if signature, err := rq.AppendHints(signature, w, omega); err == nil {
			return signature
		}
	}
}

// verify is ML-DSA.Verify, with an empty context.
func (key *publicKey) verify(message, signature []byte) bool {
	if len(signature) != signatureSize {
		return false
	}
	zc, w, hints := make([]uint32, (l+1)*n), make([]uint32, k*n), make([]uint32, k*n)
	commitment, z, c := signature[:commitSize], zc[:l*n], zc[l*n:]
	check(rq.UnpackOffset(z, signature[commitSize:][:zSize], zBits, gamma1))
	if !rq.NormBelow(z, gamma1-beta) || rq.UnpackHints(hints, signature[commitSize+zSize:], omega) != nil {
		return false
	}
	check(rq.ExpandCoeffs(c, ring.Challenge(tau), ring.SHAKE256, commitment, nil))
	rq.MulMatrixCoeffs(w, key.rows, zc)
	rounding.UseHint(w, hints, w)
	return commit(key.digest(message), w) == [commitSize]byte(commitment)
}

// digest is μ. The two zeros say that the message is not a hash, and has no context.
func (key *publicKey) digest(message []byte) (mu [64]byte) {
	hash(mu[:], key.hash[:], []byte{0, 0}, message)
	return mu
}

// commit is c̃.
func commit(mu [64]byte, w1 []uint32) (commitment [commitSize]byte) {
	hash(commitment[:], mu[:], must(ring.AppendPacked(make([]byte, 0, k*w1Bits*n/8), w1, w1Bits)))
	return commitment
}

// hash is H. It fills sum, and returns it.
func hash(sum []byte, parts ...[]byte) []byte {
	check(ring.Hash(sum, ring.SHAKE256, parts...))
	return sum
}

// check and must take errors that cannot happen here: the parameters are
// constants, and lengths and norms have been checked.
func check(err error) {
	if err != nil {
		panic(err)
	}
}

func must[V any](value V, err error) V {
	check(err)
	return value
}
