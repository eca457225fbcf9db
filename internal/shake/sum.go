package shake

import (
	"crypto/sha3"
	"encoding/binary"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/kernel"
)

const stateBytes = 8 * kernel.KeccakWords

// A Rate is the bytes that one permutation absorbs or gives. It names a SHAKE.
type Rate int

// The rates of SHAKE128 and SHAKE256.
const (
	Rate128 Rate = 168
	Rate256 Rate = 136
)

func (r Rate) newSHAKE() sha3.SHAKE {
	if r == Rate128 {
		return *sha3.NewSHAKE128()
	}
	return *sha3.NewSHAKE256()
}

// The bits that follow a message, with the first of the padding.
const sha3Domain, shakeDomain = 0x06, 0x1f

// A Function is one of the six of FIPS 202.
type Function struct {
	rate   Rate
	domain byte
}

// SHAKE returns the one of this rate.
func SHAKE(rate Rate) Function { return Function{rate, shakeDomain} }

// SHA3 returns the hash that gives so many bytes: 28, 32, 48 or 64.
func SHA3(size int) Function { return Function{Rate(stateBytes - 2*size), sha3Domain} }

// Sum fills dst with the hash of the parts, end to end. For SHA-3 it has the hash's size.
func Sum(dst []byte, f Function, backend asm.Backend, parts ...[]byte) {
	keccaks := kernel.Keccaks[backend]
	switch {
	case len(keccaks) > 0:
		var state [2 * stateBytes]byte
		s := sponge{Function: f, absorbing: true}
		s.finish(dst, state[:], parts, func() { keccaks[0].Permute(kernel.Address(&state)) })
		clear(state[:])
	case f.domain == shakeDomain:
		h := f.rate.newSHAKE()
		for _, part := range parts {
			h.Write(part)
		}
		h.Read(dst)
		h.Reset()
	default:
		h := newSHA3(len(dst))
		for _, part := range parts {
			h.Write(part)
		}
		h.Sum(dst[:0])
		h.Reset()
	}
}

func newSHA3(size int) sha3.SHA3 {
	switch size {
	case 28:
		return *sha3.New224()
	case 32:
		return *sha3.New256()
	case 48:
		return *sha3.New384()
	}
	return *sha3.New512()
}

// A sponge is a hash under way. Its owner holds the state and the parts of the message,
// and permutes the state after each block.
type sponge struct {
	Function
	absorbing    bool
	blocks       int
	part, offset int // of the next byte
}

func (s *sponge) hasStarted() bool { return s.blocks > 0 }

// absorb adds the next block to the state.
func (s *sponge) absorb(state []byte, parts [][]byte) {
	block, filled := state[:s.rate], 0
	s.blocks++
	for ; s.part < len(parts); s.part, s.offset = s.part+1, 0 {
		added := xor(block[filled:], parts[s.part][s.offset:])
		if filled += added; filled == len(block) {
			s.offset += added
			return
		}
	}
	pad(block, filled, s.domain)
	s.absorbing = false
}

// finish absorbs what is left, and fills dst.
func (s *sponge) finish(dst, state []byte, parts [][]byte, permute func()) {
	for s.absorbing {
		kernel.Preempt(s.blocks)
		s.absorb(state, parts)
		permute()
	}
	for at := copy(dst, state[:s.rate]); at < len(dst); at += copy(dst[at:], state[:s.rate]) {
		kernel.Preempt(at)
		permute()
	}
}

// pad ends a message of the given length in its last block.
func pad(block []byte, length int, domain byte) {
	block[length] ^= domain
	block[len(block)-1] ^= 0x80
}

// xor is copy, but adds. It stores words, as the kernel for one lane loads them.
func xor(dst, src []byte) int {
	n, i := min(len(dst), len(src)), 0
	for ; i+8 <= n; i += 8 {
		word := dst[i : i+8 : i+8]
		binary.LittleEndian.PutUint64(word, binary.LittleEndian.Uint64(word)^binary.LittleEndian.Uint64(src[i:i+8:i+8]))
	}
	for ; i < n; i++ {
		dst[i] ^= src[i]
	}
	return n
}
