package conv

import (
	"fmt"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/internal/crt"
	"github.com/negacyclic/negacyclic/internal/vec"
	"github.com/negacyclic/negacyclic/zq"
)

// Mul returns the len(a)+len(b)-1 coefficients of a·b in Z_q[X], in [0, q), with
// no leading zero dropped. Inputs may be any words. A q below 2 is a
// [zq.ErrModulus].
func Mul(a, b []uint64, q uint64) ([]uint64, error) {
	if err := checkModulus(q, "MulPow2"); err != nil {
		return nil, err
	}
	return mul(a, b, q, crt.MulOnRoots, crt.Mul)
}

// MulPow2 is [Mul] for q = 2^bits, with bits from 1 to 64.
func MulPow2(a, b []uint64, bits int) ([]uint64, error) {
	if err := checkBits(bits); err != nil {
		return nil, err
	}
	return mul(a, b, 1<<bits, crt.MulOnRoots, crt.Mul)
}

// MulCyclic is [Mul] modulo X^N-1, where a, b and the result have N coefficients.
// N need not be a power of two. It panics if a and b have different lengths, and
// neither is empty.
func MulCyclic(a, b []uint64, q uint64) ([]uint64, error) {
	checkSameLength("conv.MulCyclic", len(a), len(b))
	if err := checkModulus(q, "MulCyclicPow2"); err != nil {
		return nil, err
	}
	return mul(a, b, q, crt.MulCyclicOnRoots, crt.MulCyclic)
}

// MulCyclicPow2 is [MulCyclic] for q = 2^bits, with bits from 1 to 64.
func MulCyclicPow2(a, b []uint64, bits int) ([]uint64, error) {
	checkSameLength("conv.MulCyclicPow2", len(a), len(b))
	if err := checkBits(bits); err != nil {
		return nil, err
	}
	return mul(a, b, 1<<bits, crt.MulCyclicOnRoots, crt.MulCyclic)
}

// mul takes a q of 0 for 2^64.
func mul(a, b []uint64, q uint64,
	onRoots func(a, b []uint64, q uint64, backend asm.Backend) []uint64,
	onAuxiliaryPrimes func(a, b []uint64, m *vec.Modulus[uint64]) []uint64,
) ([]uint64, error) {
	if len(a) == 0 || len(b) == 0 {
		return nil, nil
	}
	if err := checkLengths(len(a), len(b)); err != nil {
		return nil, err
	}
	if product := onRoots(a, b, q, asm.Best()); product != nil {
		return product, nil
	}
	return onAuxiliaryPrimes(a, b, vec.New[uint64](q, asm.Best())), nil
}

func checkModulus(q uint64, pow2Name string) error {
	if q < 2 {
		return fmt.Errorf("conv: %w: q = %d; use 2 or more, or %s for 2^64", zq.ErrModulus, q, pow2Name)
	}
	return nil
}

func checkBits(bits int) error {
	if bits < 1 || bits > 64 {
		return fmt.Errorf("conv: %w: q = 2^%d; use 1 to 64 bits", zq.ErrModulus, bits)
	}
	return nil
}

func checkSameLength(op string, a, b int) {
	if a != b && a > 0 && b > 0 {
		panic(fmt.Sprintf("%s: the operands have lengths %d and %d; pad the shorter with zeros", op, a, b))
	}
}
