package main

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/internal/long"
	"github.com/negacyclic/negacyclic/internal/testutil"
)

func listed(coeffs []*big.Int) string { return strings.Trim(fmt.Sprint(coeffs), "[]") + "\n" }

func TestWideProductsMatchTheDefinition(t *testing.T) {
	const n = 4
	rng := testutil.Rand(1)
	for _, c := range []struct{ exponent, offset int }{{64, 1}, {128, 0}, {255, -19}, {4096, -1}} {
		q := new(big.Int).Lsh(big.NewInt(1), uint(c.exponent))
		q.Add(q, big.NewInt(int64(c.offset)))
		flags := fmt.Sprintf(" -q 2^%d%+d ", c.exponent, c.offset)
		var a, b []*big.Int
		for i := range n { // of any sign, and one far longer than q
			a = append(a, new(big.Int).Neg(long.Big(testutil.Uniform[uint64](rng, 1+150*i, 0))))
			b = append(b, new(big.Int).Mod(long.Big(testutil.Uniform[uint64](rng, 65, 0)), q))
		}
		inFolder(t, map[string]string{
			"a": fmt.Sprintf("q = %v\n%v", q, a), "b": fmt.Sprintf("%#x*x^3 + %v*x^2 - %v*x^5 + %v + x - x", b[3], b[2], b[1], b[0]),
			"a3": listed(a[:3]), "b3": listed(b[:3]),
		})
		want := listed(testutil.LongNegacyclic(a, b, q))
		require.Equal(t, want, output(t, "mul -n 4 @a @b"+flags, ""))

		width := fmt.Sprint("width ", long.Bits(q))
		for style, reading := range map[string]string{
			"-hex -signed": "", "-signed -lines": "", "-out-radix 16": "-radix 16", "-out-radix 2": "-radix 2",
			"-out-" + width: "-" + width, "-out-radix 8 -out-" + width: "-radix 8 -" + width,
		} {
			printed := output(t, "mul -n 4 @a @b"+flags+style, "")
			require.Equal(t, want, output(t, "mul - 1 -n 4"+flags+reading, printed), "%s is not read back", style)
		}

		cyclic := []*big.Int{new(big.Int), new(big.Int), new(big.Int)}
		for i := range 9 {
			sum := cyclic[(i/3+i%3)%3]
			sum.Mod(sum.Add(sum, new(big.Int).Mul(a[i/3], b[i%3])), q)
		}
		require.Equal(t, listed(cyclic), output(t, "mul -cyclic @a3 @b3"+flags, ""))
	}
}

func TestWideResults(t *testing.T) {
	for line, want := range map[string]string{
		"mul -q 2^128 -n 2 -- -1 1":                        "340282366920938463463374607431768211455 0",
		"mul -q 2^65 -out-radix 16 -- -1,0 1,2":            "1ffffffffffffffff\n1fffffffffffffffe",
		"mul -q 2^128 -out-radix 16 1,0 1,2":               "00000000000000000000000000000001\n00000000000000000000000000000002",
		"mul -q 2^128 -out-width 8 -- -128,127 1,0":        "128\n127",
		"mul -q 2^128 -signed -width 16 0xfffe,0x7fff 1,0": "-2 32767",
		"mul -q 2^65 -signed 18446744073709551616 1":       "-18446744073709551616",
		"mul -q 2^128 -order high 1,2 0,1":                 "2 1",
		"mul -q 2^128 -q 17 20 1":                          "3",
	} {
		require.Equal(t, want+"\n", output(t, line, ""), line)
	}
	require.Regexp(t, `4×uint64 .* auxiliary primes .*2\^255-19`, output(t, "info -q 2^255-19", ""))
}

func TestWideMessages(t *testing.T) {
	for line, want := range map[string]string{
		"mul -q 2^128 -out-width 8 128 1":                    "does not fit -out-width 8",
		"mul -q 2^128 -out-width 8 -- -129 1":                "does not fit -out-width 8",
		"mul -q 2^128 -width 65 0x20000000000000000 1":       "does not fit a width of 65",
		"mul -q 2^127-1 0x" + strings.Repeat("f", 32) + " 1": "give -width 128",
		"mul -q 2^128 Mod(1,18446744073709551616)*x 1":       "but -q is 2^128",
		"mul -q 2^4096 -n 2^19 1 1":                          "use N up to 262144",
		"mul -q 2^4096 x^262144 1":                           "too many coefficients",
		"mul -q 2^4096 -cyclic -n 2^18 1 1":                  "-cyclic pads",
		"mul -q 2^128 -n 3 1 1":                              "power of two",
		"info -q 2^4096 -n 2^22":                             "use N up to 262144",
		"kat -q 2^128 -n 4":                                  "from 2 to 2^64",
	} {
		require.Contains(t, execute(line, "").stderr, want, line)
	}
}
