package main

import (
	"cmp"
	"flag"

	"github.com/negacyclic/negacyclic/cmd/negacyclic/internal/anyring"
	"github.com/negacyclic/negacyclic/conv"
	"github.com/negacyclic/negacyclic/internal/long"
)

var mulCommand = command{
	name:     "mul",
	summary:  "multiply two polynomials",
	synopsis: "-q MODULUS [flags] POLYNOMIAL POLYNOMIAL",
	about:    "Prints the product modulo X^N+1 and q, for any q from 2 to 2^4096 and N a power\nof two; or with -cyclic, modulo X^N-1 for any N.\n\n" + aboutPolynomials,
	example:  "mul -q 17 1,2,3,4 5,6,7,8",
	prints:   "12 15 2 9\n",
	define:   defineMul,
}

func defineMul(flags *flag.FlagSet) action {
	m, n, reading, style := modulusFlag(flags, long.MaxBits), sizeFlag(flags, padUsage), readingFlags(flags), styleFlags(flags)
	cyclic := flags.Bool("cyclic", false, "multiply modulo X^N-1, for any N")
	return func(c *console, args []string) error {
		switch {
		case !m.given:
			return errNoModulus
		case len(args) != 2:
			return operandCount(2, args)
		}
		if err := cmp.Or(style.check(), m.checkWidths(reading.Width, *style.width)); err != nil {
			return err
		}
		if m.wide != nil { // before an operand takes memory
			if err := long.CheckSize(nextPowerOfTwo(max(*n, 1)), long.Words(m.wide)); err != nil {
				return err
			}
		}
		reading.Q, reading.Wide, reading.N, reading.Cyclic, reading.AnyLength = m.q, m.wide, *n, *cyclic, *cyclic
		a, err := c.readPolynomial(args[0], "the first list", *reading)
		if err != nil {
			return err
		}
		b, err := c.readPolynomial(args[1], "the second list", *reading)
		if err != nil {
			return err
		}
		if *n == 0 {
			if *n, err = commonLength(a, b, *cyclic); err != nil {
				return err
			}
		}
		if m.wide != nil {
			product, err := multiplyWide(a, b, *n, m.wide, *cyclic)
			if err != nil {
				return err
			}
			return style.printWide(c.out, product, m.wide)
		}
		product, err := multiply(a.padded(*n), b.padded(*n), m.q, *cyclic)
		if err != nil {
			return err
		}
		return style.print(c.out, product, m.q)
	}
}

// commonLength returns the N that two operands give. Only a sum of terms may be shorter.
func commonLength(a, b polynomial, cyclic bool) (int, error) {
	short, long := a, b
	if len(a.Coeffs) >= len(b.Coeffs) {
		short, long = b, a
	}
	n := len(long.Coeffs)
	usable := nextPowerOfTwo(n)
	if cyclic {
		usable = n
	}
	advice := paddingAdvice(usable, cyclic, a, b)
	switch {
	case len(short.Coeffs) < n && long.IsSum:
		return 0, long.errorf("a sum of degree %d, but %s has %d coefficients; give N with -n, which reduces the sum", n-1, short.source, len(short.Coeffs))
	case len(short.Coeffs) < n && !short.IsSum:
		return 0, b.errorf("%d coefficients, but %s has %d; %s", len(b.Coeffs), a.source, len(a.Coeffs), advice)
	case n != usable:
		return 0, long.errorf("%d coefficients, which is no power of two; %s", n, advice)
	}
	return n, nil
}

// multiply may overwrite a.
func multiply(a, b []uint64, q uint64, cyclic bool) ([]uint64, error) {
	switch {
	case cyclic && q == 0:
		return conv.MulCyclicPow2(a, b, 64)
	case cyclic:
		return conv.MulCyclic(a, b, q)
	}
	r, err := anyring.New[uint64](len(a), q)
	if err != nil {
		return nil, err
	}
	r.MulCoeffs(a, a, b)
	return a, nil
}
