// Package conv is the products that need no ring to be set up: of polynomials
// with any lengths modulo any q, of cyclic ones, of polynomials over the
// integers, and of large integers. For products modulo X^N+1, or many with one
// operand, use package ring.
//
// Every result is exact, the same on every machine, and newly allocated. Inputs
// are never written, and list coefficients from the constant term up. An empty
// operand gives an empty product. All functions are safe for concurrent use.
//
// # Memory
//
// A call uses memory linear in its result. The tables of transforms up to size
// 2^17 are built at first use and kept; they take up to 8 MiB for each auxiliary
// prime, and as much again for cyclic products. A product uses one to four of
// seven primes.
//
// A prime q with roots of unity, such as 998244353, needs no auxiliary prime, and its
// products take about half the time. Its tables are built once a few calls have shown
// that they repay it. Those of all such q take at most 16 MiB.
//
// # Constant time
//
// The products modulo q are constant-time in the coefficients; lengths and q are
// public, as are those of earlier calls. [MulSigned] and [MulInt] are variable-time,
// as math/big is.
package conv

import (
	"fmt"

	"github.com/negacyclic/negacyclic/zq"
)

// MaxLen is the most coefficients that a plain product may have, and so the
// operands of a cyclic one have at most MaxLen/2. More is a [zq.ErrSize], before
// anything is allocated.
const MaxLen = 1 << 25

// checkLengths takes the lengths of operands that are not empty.
func checkLengths(a, b int) error {
	if a-1 > MaxLen-b {
		return fmt.Errorf("conv: %w: operands of %d and %d coefficients; their plain product may have 2^25, so cut them into blocks", zq.ErrSize, a, b)
	}
	return nil
}
