package polytext

import (
	"errors"
	"math/big"
	"regexp"
	"slices"
	"strings"
)

// maxEvaluated bounds the characters of a formula, and about the bits of its terms.
const maxEvaluated = 1 << 13

var (
	errSyntax   = errors.New("write an integer, as in 12289, 0x3001, 2^12 or 3*2^12+1")
	errTooLarge = errors.New("it is far too large")

	formula    = regexp.MustCompile(`^[-+]?\w+(?:[-+*^]\w+)*$`)
	signedTerm = regexp.MustCompile(`(-?)([^-+]+)`)
	blanks     = regexp.MustCompile(`\s*([-+*^])\s*`)
)

// Evaluate reads a sum of products of powers, such as 12289, 0x3001, 2**64 or 3*2^12+1.
func Evaluate(text string) (*big.Int, error) {
	if len(text) > maxEvaluated {
		return nil, errTooLarge
	}
	text = strings.ReplaceAll(blanks.ReplaceAllString(strings.TrimSpace(text), "$1"), "**", "^")
	if !formula.MatchString(text) {
		return nil, errSyntax
	}
	sum := new(big.Int)
	for _, term := range signedTerm.FindAllStringSubmatch(text, -1) {
		product := big.NewInt(1)
		for factor := range strings.SplitSeq(term[2], "*") {
			power, err := tower(factor)
			if err != nil {
				return nil, err
			}
			if product.Mul(product, power).BitLen() > maxEvaluated {
				return nil, errTooLarge
			}
		}
		if term[1] == "-" {
			product.Neg(product)
		}
		sum.Add(sum, product)
	}
	return sum, nil
}

// tower reads a^b^c from the right. A leading zero does not mean octal.
func tower(text string) (*big.Int, error) {
	power := big.NewInt(1)
	for _, word := range slices.Backward(strings.Split(text, "^")) {
		radix := 0
		if strings.Trim(word, "0123456789") == "" {
			radix = 10
		}
		base, ok := new(big.Int).SetString(word, radix)
		if !ok {
			return nil, errSyntax
		}
		if power.BitLen() > 16 || int64(base.BitLen()-1)*power.Int64() > maxEvaluated {
			return nil, errTooLarge
		}
		power = base.Exp(base, power, nil)
	}
	return power, nil
}
