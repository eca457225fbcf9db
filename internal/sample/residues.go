package sample

import (
	"io"
	"math"
	"math/bits"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/ct"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/negacyclic/negacyclic/internal/pack"
	"github.com/negacyclic/negacyclic/internal/vec"
)

// Samplers that give residues in words, with no detour through int64. Callers
// check their parameters.

// fields fills dst with the next fields of d bits. It does without inBatches, through
// whose function dst would escape to the heap.
func fields[T ct.Word](dst []T, rand io.Reader, d int, backend asm.Backend) error {
	s := borrow()
	defer s.release()
	for len(dst) > 0 {
		n := min(len(dst), batch)
		random, err := s.read(rand, pack.Size(n, d))
		if err != nil {
			return err
		}
		pack.Read(dst[:n], random[:len(random)+kernel.PackReach], d, backend)
		dst = dst[n:]
	}
	return nil
}

// BinomialFits reports whether BinomialResidues takes eta.
func BinomialFits[T ct.Word](eta int, q uint64) bool {
	return eta >= 1 && eta <= ct.Width[T]()/2 && uint64(eta) <= q-1
}

// BinomialResidues is Binomial modulo q.
func BinomialResidues[T ct.Word](dst []T, rand io.Reader, eta int, m *vec.Modulus[T]) error {
	if err := fields(dst, rand, 2*eta, m.Backend()); err != nil {
		return err
	}
	args := kernel.BinomialArgs{CountBitsArgs: binomialArgs(eta), Q: m.Q()}
	for i, _ := kernel.Apply(kernel.CoefficientsOf[T](int(m.Backend())).Binomial, dst, dst, dst, kernel.Address(&args)); i < len(dst); i++ {
		dst[i] = T(ct.SubMod(uint64(bits.OnesCount64(uint64(dst[i])^args.Flip)), args.Bias, args.Q))
	}
	return nil
}

// Mask fills dst with 2^d minus fields of d+1 bits, for 2^d below q. That is one
// entry of ExpandMask of FIPS 204.
func Mask[T ct.Word](dst []T, rand io.Reader, d int, m *vec.Modulus[T]) error {
	if err := fields(dst, rand, d+1, m.Backend()); err != nil {
		return err
	}
	m.Reflect(dst, dst, 1<<d)
	return nil
}

// MaxBound lets a candidate of Bounded fit a byte.
const MaxBound = 127

// reciprocals holds floor(2^64 / (2·eta+1)). It is built ahead, so that no call divides.
var reciprocals = func() (table [MaxBound + 1]uint64) {
	for eta := range table {
		table[eta] = math.MaxUint64 / uint64(2*eta+1)
	}
	return table
}()

// Bounded fills dst with integers from -eta to eta, for eta up to MaxBound and below
// q/2. A candidate c is half a byte, or a byte for eta above 7. It gives eta - c mod
// (2·eta+1), unless it is past the last whole multiple of that. This is RejBoundedPoly
// of FIPS 204. It is variable-time in which candidates were rejected.
func Bounded[T ct.Word](dst []T, rand io.Reader, eta int, m *vec.Modulus[T]) error {
	values := uint64(2*eta + 1)
	field := (bits.Len64(values) + 3) &^ 3
	// The limit is above half of 2^field, so Uniform takes whole fields.
	kept, err := UniformAnywhere(dst, rand, reciprocals[eta]>>(64-field)*values, m.Backend())
	if err != nil {
		return err
	}
	m.ReflectRemainder(dst, kept, uint64(eta), kernel.ReduceArgs{Modulus: values, Reciprocal: reciprocals[eta] >> (64 - ct.Width[T]())})
	return nil
}
