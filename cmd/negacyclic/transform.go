package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"

	"github.com/negacyclic/negacyclic/internal/engine"
	"github.com/negacyclic/negacyclic/ntt"
)

var nttCommand = command{
	name:     "ntt",
	summary:  "transform a polynomial to its values",
	synopsis: "-q PRIME [flags] POLYNOMIAL",
	about: `Prints the values of a polynomial at the roots of X^N+1, in lattigo's order:
value i is at root^(2·bitrev(i)+1). With -root 17 -block 2 this is the transform
of ML-KEM, and with -root 1753 that of ML-DSA.

` + aboutPolynomials,
	example: "ntt -q 17 1,2,3,4",
	prints:  "16 13 11 15\n",
	define: func(flags *flag.FlagSet) action {
		return defineTransform(flags, false, (*ntt.Plan[uint64]).Forward, (*ntt.Plan[uint64]).Evaluate)
	},
}

var inttCommand = command{
	name:     "intt",
	summary:  "transform values back to a polynomial",
	synopsis: "-q PRIME [flags] VALUES",
	about: `Undoes ntt with the same flags, including the factor 1/N. The values are written
like a list of coefficients.

` + aboutPolynomials,
	example: "intt -q 17 16,13,11,15",
	prints:  "1 2 3 4\n",
	define: func(flags *flag.FlagSet) action {
		return defineTransform(flags, true, (*ntt.Plan[uint64]).Inverse, (*ntt.Plan[uint64]).Interpolate)
	},
}

type transform func(p *ntt.Plan[uint64], dst, src []uint64)

const padUsage = "the length `N`; shorter lists are padded with zeros, and sums reduced (default the length given)"

func blockFlag(flags *flag.FlagSet) *int {
	return numberFlag(flags, "block", "stop at factors of this `degree`: 1, 2, 4 or 8", engine.MaxBlock)
}

var errNotPrime = errors.New("q = 2^64 is not prime, so it has no transform; the command primes finds a q that has")

func defineTransform(flags *flag.FlagSet, readsValues bool, bitReversed, inOrder transform) action {
	m, n, root, block, style := modulusFlag(flags, 64), sizeFlag(flags, padUsage), rootFlag(flags), blockFlag(flags), styleFlags(flags)
	reading := readingFlags(flags)
	cyclic := flags.Bool("cyclic", false, "work modulo X^N-1, with a root of order N")
	natural := flags.Bool("natural", false, "values are in natural order, not bit-reversed")
	return func(c *console, args []string) error {
		switch {
		case !m.given:
			return errNoModulus
		case len(args) != 1:
			return operandCount(1, args)
		case m.q == 0:
			return errNotPrime
		}
		if err := cmp.Or(style.check(), m.checkWidths(reading.Width, *style.width)); err != nil {
			return err
		}
		reading.Q, reading.N, reading.Cyclic, reading.Values = m.q, *n, *cyclic, readsValues
		p, err := c.readPolynomial(args[0], onlyOperand, *reading)
		if err != nil {
			return err
		}
		if readsValues && p.IsSum {
			return p.errorf("a sum of terms, where the values of a transform are wanted; give a list")
		}

		newPlan, apply := ntt.New[uint64], bitReversed
		if *cyclic {
			newPlan = ntt.NewCyclic[uint64]
		}
		if *natural {
			apply = inOrder
		}
		options := []ntt.Option{ntt.WithBlockSize(cmp.Or(*block, 1))}
		if *root != 0 {
			options = append(options, ntt.WithRoot(*root))
		}
		length := cmp.Or(*n, nextPowerOfTwo(len(p.Coeffs)))
		plan, err := newPlan(length, m.q, options...)
		if *n == 0 && length != len(p.Coeffs) {
			advice := paddingAdvice(length, *cyclic, p)
			if readsValues {
				advice = "a transform has all N values"
			} else if err != nil {
				advice = fmt.Sprintf("padding would not help, as this q and these flags have no transform of length %d", length)
			}
			return p.errorf("%d coefficients, which is no power of two; %s", len(p.Coeffs), advice)
		}
		if err != nil {
			return err
		}
		words := p.padded(length)
		apply(plan, words, words)
		return style.print(c.out, words, m.q)
	}
}
