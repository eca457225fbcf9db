package ring

import (
	"fmt"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/shake"
)

// A HashFunc is a function of FIPS 202: an [XOF], which fills any number of bytes,
// or a [SHA3]. Any other value is an [ErrParameter].
type HashFunc interface{ hashFunc() }

// An XOF is a function of FIPS 202 that stretches a seed.
type XOF int

// The XOFs. Each is its strength in bits.
const (
	SHAKE128 XOF = 128
	SHAKE256 XOF = 256
)

// SHA3 is the hash of FIPS 202 that gives so many bits: 224, 256, 384 or 512.
type SHA3 int

func (XOF) hashFunc()  {}
func (SHA3) hashFunc() {}

// Hash fills sum with the hash of the parts, end to end. For a [SHA3], sum must have
// that many bits. The parts are secret, and their lengths public.
//
// The result is that of crypto/sha3, and on amd64 it comes sooner. A
// module scheme spends about half of its time in these functions; see
// [Ring.ExpandAndHash] too.
func Hash(sum []byte, h HashFunc, parts ...[]byte) error {
	f, err := hashFunction("ring.Hash", h, sum)
	if err == nil {
		shake.Sum(sum, f, asm.Best(), parts...)
	}
	return err
}

func hashFunction(op string, h HashFunc, sum []byte) (shake.Function, error) {
	switch h := h.(type) {
	case XOF:
		rate, err := h.rate()
		return shake.SHAKE(rate), err
	case SHA3:
		if h != 224 && h != 256 && h != 384 && h != 512 {
			return shake.Function{}, fmt.Errorf("ring: %w: SHA3(%d); use 224, 256, 384 or 512", ErrParameter, h)
		}
		if len(sum) != int(h>>3) {
			panic(fmt.Sprintf("%s: the sum has length %d, want %d", op, len(sum), h>>3))
		}
		return shake.SHA3(len(sum)), nil
	}
	return shake.Function{}, fmt.Errorf("ring: %w: no hash; pass a value such as ring.SHAKE256 or ring.SHA3(256)", ErrParameter)
}

func (xof XOF) rate() (shake.Rate, error) {
	switch xof {
	case SHAKE128:
		return shake.Rate128, nil
	case SHAKE256:
		return shake.Rate256, nil
	}
	return 0, fmt.Errorf("ring: %w: XOF(%d); use SHAKE128 or SHAKE256", ErrParameter, xof)
}
