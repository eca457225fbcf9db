package kernels

import (
	"math/big"
	"testing"

	"github.com/negacyclic/negacyclic/asm/gen/arith"
	"github.com/negacyclic/negacyclic/asm/gen/ledger"
	"github.com/negacyclic/negacyclic/internal/kernel"
	"github.com/stretchr/testify/require"
)

func proveLong(t *testing.T, a arith.Long, write func(longKernel), prime uint64) error {
	f := amd64.newFile().function("k", longSignature, targetIFMA.set, 64)
	write(newLong(f, a))
	require.NotEmpty(t, f.Ledger.Stored)
	_, err := f.Ledger.Replay(new(big.Int).SetUint64(prime), ledger.Span{})
	return err
}

// The limits of the 32-bit multiplier are tight, so the proof must fail just past each.
func TestLongSumsStayInRange(t *testing.T) {
	for _, a := range []arith.Long{arith.Long52, arith.Long32} {
		require.GreaterOrEqual(t, a.Digits*a.DigitBits, 4096, "the digits of the longest number")
		for _, write := range []func(longKernel){longKernel.residues, longKernel.gather, longKernel.limbs} {
			require.NoError(t, proveLong(t, a, write, kernel.MaxLongPrime))
		}
		require.Error(t, proveLong(t, a, longKernel.gather, 1<<kernel.LongPrimeBits+1))
	}
	require.Error(t, proveLong(t, arith.Long32, longKernel.residues, 1<<kernel.LongPrimeBits-1<<kernel.HalfBits+1))
	more := arith.Long32
	more.Digits++
	more.Terms += 2
	require.Error(t, proveLong(t, more, longKernel.residues, kernel.MaxLongPrime))
	require.Error(t, proveLong(t, more, longKernel.limbs, kernel.MaxLongPrime))
}
