package fuzz

import (
	"encoding/binary"
	"flag"
	"hash/crc64"
	"math/bits"
	"math/rand/v2"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/fuzz/internal/secret"
	"github.com/negacyclic/negacyclic/internal/roots"
	"github.com/negacyclic/negacyclic/internal/testutil"
	"github.com/negacyclic/negacyclic/zq"
)

var full = flag.Bool("full", false, "run the slow checks: taint, traces and budgets")

// An input is what a fuzz target draws from. Parameters come from bytes because
// the fuzzer mutates those far more freely than it does integers.
type input struct {
	*testing.T
	choices []byte // zeros once they run out
	data    []byte
	stream  secret.Stream
}

// fuzz runs target on so many seeds, or on a tenth of them under -short.
func fuzz(f *testing.F, seeds int, target func(*input)) {
	if testing.Short() {
		seeds /= 10
	}
	source := rand.NewChaCha8([32]byte{})
	for i := range seeds {
		choices, data := make([]byte, 48), make([]byte, i%40)
		source.Read(choices)
		source.Read(data)
		f.Add(choices, data)
	}
	f.Fuzz(func(t *testing.T, choices, data []byte) { target(&input{t, choices, data, streamOf(data)}) })
}

// streamOf repeats data of even length, which makes edge values and patterns
// easy to reach. Data of odd length seeds uniform words.
func streamOf(data []byte) secret.Stream {
	if len(data)%2 == 1 {
		rng := testutil.Rand(crc64.Checksum(data, crc64.MakeTable(crc64.ISO)))
		data = nil
		for range 509 {
			data = binary.LittleEndian.AppendUint64(data, rng.Uint64())
		}
	}
	return secret.New("fuzzed", data)
}

func (in *input) bytes(count int) uint64 {
	var buffer [8]byte
	in.choices = in.choices[copy(buffer[:count], in.choices):]
	return binary.LittleEndian.Uint64(buffer[:])
}

func (in *input) word() uint64 { return in.bytes(8) }

// below returns a number in [0, limit), for a limit up to 2^16.
func (in *input) below(limit int) int { return int(in.bytes((bits.Len(uint(limit-1))+7)/8)) % limit }

func (in *input) flip() bool { return in.below(2) == 1 }

func pick[E any](in *input, choices ...E) E { return choices[in.below(len(choices))] }

func (in *input) backend() asm.Backend { return pick(in, asm.Backends()...) }

func (in *input) size(maxLog int) int { return 1 << in.below(maxLog+1) }

// number returns one of 2 to maxBits bits, often the least or the greatest.
func (in *input) number(maxBits int) uint64 {
	return (pick(in, 0, ^uint64(0), in.word()) | 1<<63) >> (64 - maxBits + in.below(maxBits-1))
}

// prime returns one of up to maxBits bits that is 1 mod step, if there is one.
func (in *input) prime(step, maxBits int) uint64 {
	below, above := roots.Nearest(uint64(max(step, 2)), in.number(maxBits))
	if above != 0 && bits.Len64(above) <= maxBits && (in.flip() || below == 0) {
		return above
	}
	if below == 0 {
		in.Skip("no such prime")
	}
	return below
}

// modulus returns a prime with a full or an incomplete transform, a power of two
// (0 for 2^64), or any number.
func (in *input) modulus(n, maxBits int) uint64 {
	switch in.below(5) {
	case 0, 1:
		return in.prime(2*n, maxBits)
	case 2:
		return in.prime(n>>in.below(3), maxBits)
	case 3:
		return 2 << in.below(maxBits)
	}
	return in.number(maxBits)
}

func residues[T zq.Word](in *input, n int, q uint64) []T {
	operand := make([]T, n)
	secret.Residues(operand, &in.stream, q)
	return operand
}

// words returns residues, or any words.
func words[T zq.Word](in *input, n int, q uint64) []T { return residues[T](in, n, pick(in, q, 0)) }

// aliased returns the operands of a product in one of the five ways in which
// they can be the same.
func aliased[E any](in *input, spare, a, b E) (dst, left, right E) {
	way := pick(in, [3]E{spare, a, b}, [3]E{a, a, b}, [3]E{b, a, b}, [3]E{spare, a, a}, [3]E{a, a, a})
	return way[0], way[1], way[2]
}
