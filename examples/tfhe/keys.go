package main

import (
	"encoding/binary"
	"errors"
	"io"

	"github.com/negacyclic/negacyclic/gadget"
	"github.com/negacyclic/negacyclic/ring"
)

// The ring is modulo 2^64. LWE ciphertexts have far more noise, so a modulus of 2^21
// holds them, and the key that switches to them takes a third of the memory.
const (
	lweBits    = 21
	lweModulus = 1 << lweBits

	messages = 16
	delta    = lweModulus / 2 / messages // the top bit stays clear

	dimension = 742 // of an LWE ciphertext
	lweSigma  = 7.07e-6 * lweModulus
	degree    = 2048
	ringSigma = 2.94e-16 * 0x1p64

	rotateBits               = 23 // in the one digit of a blind rotation
	switchBits, switchLevels = 3, 5
)

// An lwe ciphertext is a mask a, and then ⟨a, s⟩ + message + noise.
type lwe []uint32

type secretKey struct {
	bits   []uint64
	noise  *ring.Gaussian
	random io.Reader
}

// An evaluator holds public keys only.
type evaluator struct {
	ring         *ring.Ring[uint64]
	plan         *gadget.Plan[uint64]
	bootstrapKey []*gadget.Matrix[uint64]  // each bit of the secret key, under a ring key
	switchKey    *gadget.SwitchKey[uint32] // each bit of the ring key, under the secret key
}

// generateKeys takes the dimension, which is at most the degree.
func generateKeys(n int, random io.Reader) (*secretKey, *evaluator, error) {
	r, err := ring.NewPow2[uint64](degree, 64)
	if err != nil {
		return nil, nil, err
	}
	plan, errPlan := gadget.New(r, rotateBits, 1, gadget.WithFFT())
	lweNoise, errLWE := ring.NewGaussian(lweSigma)
	ringNoise, errRing := ring.NewGaussian(ringSigma)
	bits, ringKey := r.NewPoly(), r.NewPoly()
	if err := errors.Join(errPlan, errLWE, errRing, bits.SampleBinary(random), ringKey.SampleBinary(random)); err != nil {
		return nil, nil, err
	}
	s, e := &secretKey{bits.AppendCoeffs(nil)[:n], lweNoise, random}, &evaluator{ring: r, plan: plan}

	// An RGSW ciphertext is two encryptions of zero, plus the bit times the gadget on the diagonal.
	rows, scaled, constant := [][]*ring.Poly[uint64]{r.NewVector(2), r.NewVector(2)}, r.NewPoly(), make([]uint64, degree)
	for _, bit := range s.bits {
		constant[0] = bit << (64 - rotateBits)
		scaled.SetCoeffs(constant)
		for i, row := range rows {
			if err := errors.Join(row[0].SampleUniform(random), row[1].SampleGaussian(random, ringNoise)); err != nil {
				return nil, nil, err
			}
			row[1].MulAdd(row[0], ringKey)
			row[i].Add(row[i], scaled)
		}
		e.bootstrapKey = append(e.bootstrapKey, plan.NewMatrix(rows))
	}

	if e.switchKey, err = s.newSwitchKey(ringKey.AppendCoeffs(nil)); err != nil {
		return nil, nil, err
	}
	return s, e, nil
}

// newSwitchKey encrypts each bit of another key times each power of the gadget.
func (s *secretKey) newSwitchKey(bits []uint64) (*gadget.SwitchKey[uint32], error) {
	words, err := ring.NewPow2[uint32](1, lweBits)
	if err != nil {
		return nil, err
	}
	plan, errPlan := gadget.New(words, switchBits, switchLevels)
	powers, errPowers := words.Gadget(switchBits, switchLevels)
	if err := errors.Join(errPlan, errPowers); err != nil {
		return nil, err
	}
	var rows [][]uint32
	for _, bit := range bits {
		for _, power := range powers {
			row, err := s.encryptWord(uint32(bit) * power)
			if err != nil {
				return nil, err
			}
			rows = append(rows, row)
		}
	}
	return plan.NewSwitchKey(rows), nil
}

func (s *secretKey) encrypt(message uint64) (lwe, error) {
	return s.encryptWord(uint32(message % messages * delta))
}

func (s *secretKey) encryptWord(word uint32) (lwe, error) {
	n, noise := len(s.bits), make([]int64, 1)
	c := make(lwe, n+1)
	if err := errors.Join(binary.Read(s.random, binary.LittleEndian, []uint32(c[:n])), s.noise.Sample(noise, s.random)); err != nil {
		return nil, err
	}
	c[n] = s.masking(c) + word + uint32(noise[0])
	for i := range c {
		c[i] %= lweModulus
	}
	return c, nil
}

func (s *secretKey) decrypt(c lwe) uint64 {
	return uint64((c[len(s.bits)] - s.masking(c) + delta/2) % lweModulus / delta)
}

// masking returns ⟨a, s⟩, modulo 2^32.
func (s *secretKey) masking(c lwe) (sum uint32) {
	for i, bit := range s.bits {
		sum += c[i] * uint32(bit)
	}
	return sum
}
