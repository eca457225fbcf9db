// Package katfile reads and writes the format of known-answer vectors that
// docs/vectors.md defines.
package katfile

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/negacyclic/negacyclic/internal/codec"
)

// The first line of a file is the magic word and the version.
const (
	magic   = "negacyclic-kat"
	version = "1"
)

// The operations, as files name them. Package kat defines them.
const (
	Forward    = "forward"
	Inverse    = "inverse"
	Pointwise  = "pointwise"
	Montgomery = "montgomery"
	Product    = "product"
	Cyclic     = "cyclic"
	Plain      = "plain"
	Signed     = "signed"
	Integer    = "integer"
)

var (
	// PrimeOps are the operations of a ring that has a transform.
	PrimeOps = append(slices.Clone(transformOps), Product)

	transformOps = []string{Forward, Inverse, Pointwise, Montgomery}
	ringOps      = append(slices.Clone(PrimeOps), Cyclic)
	allOps       = append(slices.Clone(ringOps), Plain, Signed, Integer)
)

// SignedWords is how many words hold a coefficient of a signed product.
const SignedWords = 3

// Params name a ring, and its transform if Root is not 0.
type Params struct {
	N     int
	Q     uint64 // 0 for 2^64
	Root  uint64
	Block int
}

// A Case is two inputs, and the answers of some operations on them.
type Case struct {
	Params
	A, B    Input
	Answers []Answer
}

// An Input is a list of words in [0, q), or a rule that gives one.
type Input struct {
	Rule   Rule
	Length int
	Words  []uint64 // for Listed and Repeat
	Seed   uint64   // for Random and Small
	Bits   int      // for Small
}

// A Rule says how an Input gives its words.
type Rule string

// The rules, as files name them.
const (
	Listed Rule = ""
	Repeat Rule = "repeat" // the words over and over
	Random Rule = "random" // SplitMix64 modulo q
	Small  Rule = "small"  // its top bits as a signed number, modulo q
)

func list(words []uint64) Input { return Input{Length: len(words), Words: words} }

// Expand returns the words of in, in a new slice.
func (in Input) Expand(q uint64) []uint64 {
	words := make([]uint64, in.Length)
	state := in.Seed
	for i := range words {
		switch in.Rule {
		case Random:
			words[i] = mod(splitMix64(&state), q)
		case Small:
			x := int64(splitMix64(&state)) >> (64 - in.Bits)
			if words[i] = mod(uint64(max(x, -x)), q); x < 0 {
				words[i] = mod(q-mod(uint64(-x), q), q)
			}
		default:
			words[i] = in.Words[i%len(in.Words)]
		}
	}
	return words
}

func mod(x, q uint64) uint64 {
	if q == 0 {
		return x
	}
	return x % q
}

func splitMix64(state *uint64) uint64 {
	*state += 0x9e3779b97f4a7c15
	z := *state
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// An Answer is the output of one operation: its words, or their digest.
type Answer struct {
	Op     string
	Line   int // in the file that it was read from
	Words  []uint64
	Digest []byte
}

// Solve adds the answers of ops to c. Either it lists the inputs and answers in
// full, or it keeps the inputs' rules and the answers' digests.
func (c *Case) Solve(ops []string, inFull bool, compute func(op string, a, b []uint64) ([]uint64, error)) error {
	a, b := c.A.Expand(c.Q), c.B.Expand(c.Q)
	if inFull {
		c.A, c.B = list(a), list(b)
	}
	for _, op := range ops {
		words, err := compute(op, a, b)
		if err != nil {
			return err
		}
		answer := Answer{Op: op, Words: words}
		if !inFull {
			answer = Answer{Op: op, Digest: Digest(words)}
		}
		c.Answers = append(c.Answers, answer)
	}
	return nil
}

// Digest returns the SHA-256 of words, each as 8 little-endian bytes.
func Digest(words []uint64) []byte {
	hash := sha256.New()
	var buffer []byte
	for chunk := range slices.Chunk(words, 512) {
		buffer = buffer[:0]
		for _, word := range chunk {
			buffer = binary.LittleEndian.AppendUint64(buffer, word)
		}
		hash.Write(buffer)
	}
	return hash.Sum(nil)
}

// AnswerLength returns how many words op gives for the inputs of c.
func (c *Case) AnswerLength(op string) int {
	switch op {
	case Plain:
		return c.N + c.B.Length - 1
	case Signed:
		return SignedWords * (c.N + c.B.Length - 1)
	case Integer:
		return c.N + c.B.Length
	}
	return c.N
}

// String names the parameters as a file does.
func (p Params) String() string {
	name := fmt.Sprintf("n = %d, q = %s", p.N, codec.ModulusString(p.Q))
	if p.Root != 0 {
		name += fmt.Sprintf(", root = %d, block = %d", p.Root, p.Block)
	}
	return name
}
