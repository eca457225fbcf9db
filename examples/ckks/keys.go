package main

import (
	"crypto/aes"
	"crypto/cipher"
	"encoding/binary"
	"fmt"
	"io"
	"math/big"
	"sync/atomic"

	"github.com/negacyclic/negacyclic/rns"
)

// A scheme holds one party's keys. It is safe to share between goroutines.
type scheme struct {
	*parameters
	secret          *rns.Poly
	public          key
	relinearization key
	rotations       map[int]key // by the exponent of the automorphism

	entropy seed // all randomness comes from it
	streams atomic.Uint64
}

// A key is rows of b and a, where b + a·secret is small noise plus what the row hides.
// Each a comes from the seed, which is public.
type key struct {
	seed seed
	rows [][]*rns.Poly
}

// newScheme makes the secret, public and relinearization keys, and one to rotate by each step.
func newScheme(random io.Reader, steps ...int) (*scheme, error) {
	s := &scheme{parameters: sharedParameters(), rotations: map[int]key{}}
	if _, err := io.ReadFull(random, s.entropy[:]); err != nil {
		return nil, fmt.Errorf("reading a seed: %w", err)
	}
	s.secret = s.qp.NewPoly()
	check(s.secret.SampleTernary(s.random()))
	s.public = s.hideZeros(s.masking, 1)

	from := s.qp.NewPoly()
	s.relinearization = s.newSwitchingKey(from.Mul(s.secret, s.secret))
	for _, step := range steps {
		k := exponent(step)
		if _, made := s.rotations[k]; !made && k != 1 {
			check(from.Automorphism(s.secret, k))
			s.rotations[k] = s.newSwitchingKey(from)
		}
	}
	return s, nil
}

// random returns a secret stream that no other call gets.
func (s *scheme) random() io.Reader { return s.entropy.stream(s.streams.Add(1)) }

// exponent returns the k for which X → X^k rotates by step. As 5 has order N/2 modulo
// 2N, a step to the right is one to the left by the rest of the slots.
func exponent(step int) int {
	k := big.NewInt(5)
	return int(k.Exp(k, big.NewInt(int64(step&(slotCount-1))), big.NewInt(2*n)).Int64())
}

// newSwitchingKey overwrites from. Row i hides P·from modulo the primes of digit i,
// and zero modulo the others.
func (s *scheme) newSwitchingKey(from *rns.Poly) key {
	k := s.hideZeros(s.qp, len(s.digits))
	from.MulBig(from, s.special)
	for i, digit := range s.digits {
		b := k.rows[i][0].View(digit)
		b.Add(b, from.View(digit))
	}
	return k
}

// hideZeros returns a key of r whose rows all hide zero.
func (s *scheme) hideZeros(r *rns.Ring, count int) (k key) {
	must(io.ReadFull(s.random(), k.seed[:]))
	k.expand(r, count)
	negated, _, _, release := s.borrow(r)
	defer release()
	negated.Neg(s.secret.View(r))
	for _, row := range k.rows {
		s.noise(row[0]).MulAdd(row[1], negated)
	}
	return k
}

func (s *scheme) noise(p *rns.Poly) *rns.Poly {
	check(p.SampleGaussian(s.random(), s.gaussian))
	return p
}

// expand makes the rows of a key, with each a drawn from its seed.
func (k *key) expand(r *rns.Ring, count int) {
	for i := range count {
		row := r.NewVector(2)
		check(row[1].SampleUniform(k.seed.stream(uint64(i))))
		k.rows = append(k.rows, row)
	}
}

// send writes the seed and each b, which is half of the key.
func (k key) send(w io.Writer) error {
	_, err := w.Write(k.seed[:])
	for i := 0; i < len(k.rows) && err == nil; i++ {
		_, err = k.rows[i][0].WriteTo(w)
	}
	return err
}

// receiveKey reads what send wrote for a key of r with so many rows.
func receiveKey(from io.Reader, r *rns.Ring, count int) (k key, err error) {
	if _, err := io.ReadFull(from, k.seed[:]); err != nil {
		return key{}, err
	}
	k.expand(r, count)
	for _, row := range k.rows {
		if _, err := row[0].ReadFrom(from); err != nil {
			return key{}, err
		}
	}
	return k, nil
}

// A seed stands for any number of random bytes.
type seed [32]byte

// stream returns the seed's stream of that number: AES-256 in counter mode, which is fast
// and constant-time where the processor has AES.
func (s seed) stream(number uint64) io.Reader {
	var counter [aes.BlockSize]byte
	binary.BigEndian.PutUint64(counter[:], number)
	return cipher.StreamReader{S: cipher.NewCTR(must(aes.NewCipher(s[:])), counter[:]), R: zeros{}}
}

type zeros struct{}

func (zeros) Read(b []byte) (int, error) {
	clear(b)
	return len(b), nil
}
