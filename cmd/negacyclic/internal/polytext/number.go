package polytext

import (
	"errors"
	"fmt"
	"math/bits"
	"regexp"
	"strconv"
	"strings"
)

// Each of these follows the word that it is about.
var (
	errNotInteger = errors.New("is not an integer")
	errFraction   = errors.New("is a fraction; coefficients are integers")
	errElided     = errors.New("stands for coefficients that were left out; print them all, as numpy's a.tolist() and Julia's show(a) do")
	errRounded    = errors.New("is floating-point and may have been rounded; write all of its digits, as an integer")
	errThousands  = errors.New("may have a decimal point or a thousands separator; remove it")
	errBareHex    = errors.New("is not a decimal integer; for a list in hexadecimal give -radix 16, and for two's complement -width too")
	errFloatOrHex = errors.New("is floating-point and may have been rounded, or hexadecimal; write all of its digits, or give -radix 16")
	errFormula    = errors.New("is part of a formula; write a list, or a sum of terms such as 4*x^3 - x + 2, with each exponent after a ^")
	errUndefined  = errors.New("has bits that the simulation left undefined")
	errVerilog    = errors.New("is a Verilog or VHDL literal; keep only the digits, and give their -radix and any two's complement -width")
	errIntelHex   = errors.New("is a record of Intel HEX, which holds bytes; save the memory as .mif, .coe or .mem")
)

var (
	decimal   = regexp.MustCompile(`^(\d*)(?:\.(\d*))?(?:[eE]([+-]\d{1,3}))?$`)
	thousands = regexp.MustCompile(`^[1-9]\d{0,2}(?:\.\d{3})+$`)
	ratio     = regexp.MustCompile(`^\d+/\d+$`)
	power     = regexp.MustCompile(`^[\d.]+[eE]\d{1,2}$`)
	hexDigits = regexp.MustCompile(`^[[:xdigit:]]+$`)
	undefined = regexp.MustCompile(`^(?:[0-9a-f]*(?:xx|zz|XX|ZZ)|\d[0-9a-f]+[xzXZ])[0-9a-fxzXZ]*$`)
	verilog   = regexp.MustCompile(`^(?i:\d*'s?[bodh]|\d+#)\w+$`)
	intelHex  = regexp.MustCompile(`^:[[:xdigit:]]{10,}$`)
)

// A literal is an integer as it was written.
type literal struct {
	magnitude uint64 // if huge, only congruent to it modulo q
	huge      bool   // 2^64 or more
	negative  bool
	base      int
	digits    string // with any separators
	bare      string // its digits, if no prefix or point says that they are in that base
}

// parseLiteral reads a word that is in radix unless it has a prefix.
func parseLiteral(word string, radix int, q uint64) (l literal, err error) {
	digits, negative := cutSign(word)
	if l = (literal{negative: negative, base: radix}); l.read(digits, q) {
		return l, nil
	}
	switch {
	case len(digits) > maxOpening:
		return l, errNotInteger
	case undefined.MatchString(digits):
		return l, errUndefined
	case radix != 10:
		return l, fmt.Errorf("is not an integer in radix %d", radix)
	}
	l = literal{negative: negative, base: radix}
	l.magnitude, err = wholeFloat(digits)
	return l, err
}

// residue returns l modulo q, where 0 stands for 2^64.
func (l literal) residue(q uint64) uint64 {
	value := l.magnitude
	if q != 0 {
		value %= q
	}
	if l.negative && value != 0 {
		return q - value
	}
	return value
}

// signed returns what l means as two's complement, if it fits the width.
func (l literal) signed(width int) (literal, bool) {
	length := bits.Len64(l.magnitude)
	if length == width && !l.negative {
		l.magnitude, l.negative = 1<<width-l.magnitude, true
	}
	return l, !l.huge && length <= width
}

func cutSign(word string) (digits string, negative bool) {
	for _, minus := range []string{"-", "−", "–"} {
		if digits, ok := strings.CutPrefix(word, minus); ok {
			return digits, true
		}
	}
	return strings.TrimPrefix(word, "+"), false
}

// read takes digits with an optional base prefix, separators and C suffix. Its
// time is linear in their number.
func (l *literal) read(digits string, q uint64) (ok bool) {
	l.bare = digits
	// In hexadecimal, 0b11 is four digits.
	if len(digits) > 2 && digits[0] == '0' && digitValue(digits[1]) >= uint64(l.base) {
		if i := strings.IndexByte("xXoObB", digits[1]); i >= 0 {
			l.base, l.bare, digits = [...]int{16, 8, 2}[i/2], "", digits[2:]
		}
	}
	if short := strings.TrimRight(digits, "uUlL"); len(digits)-len(short) <= len("ull") {
		digits = short
	}
	l.digits = digits
	value, base := uint64(0), uint64(l.base)
	for i := range len(digits) {
		c := digits[i]
		if ok && (c == '_' || c == '\'' && (base != 16 || l.bare == "")) { // 16'd5 is Verilog
			ok = false // until another digit follows
			continue
		}
		digit := digitValue(c)
		if digit >= base {
			return false
		}
		hi, lo := bits.Mul64(value, base)
		lo, carry := bits.Add64(lo, digit, 0)
		if value, ok = lo, true; hi+carry != 0 {
			if l.huge = true; q != 0 {
				value = bits.Rem64(hi+carry, lo, q)
			}
		}
	}
	l.magnitude = value
	return ok
}

func digitValue(c byte) uint64 {
	switch lower := c | 0x20; {
	case '0' <= c && c <= '9':
		return uint64(c - '0')
	case 'a' <= lower && lower <= 'f':
		return uint64(lower-'a') + 10
	}
	return 16
}

// wholeFloat reads a float that is certain to be a whole number, such as 3. or
// numpy's 1.200000000000000000e+01. For any other word it says what is wrong.
func wholeFloat(word string) (uint64, error) {
	parts := decimal.FindStringSubmatch(word)
	if parts == nil || parts[1]+parts[2] == "" {
		return 0, diagnose(word)
	}
	exponent, _ := strconv.Atoi(parts[3]) // 0 if there is none
	digits, point := parts[1]+parts[2], max(0, len(parts[1])+exponent)
	switch {
	case point > len(digits):
		return 0, errRounded
	case strings.Trim(digits[point:], "0") != "":
		return 0, errFraction
	case thousands.MatchString(word):
		return 0, errThousands
	}
	value, err := strconv.ParseUint("0"+digits[:point], 10, 53)
	if err != nil {
		return 0, errRounded
	}
	return value, nil
}

func diagnose(word string) error {
	switch {
	case strings.Contains(word, "..."), strings.ContainsAny(word, "…⋮"):
		return errElided
	case ratio.MatchString(word):
		return errFraction
	case thousands.MatchString(word):
		return errThousands
	case power.MatchString(word) && hexDigits.MatchString(word):
		return errFloatOrHex
	case power.MatchString(word):
		return errRounded
	case hexDigits.MatchString(word):
		return errBareHex
	case verilog.MatchString(word):
		return errVerilog
	case intelHex.MatchString(word):
		return errIntelHex
	case word == "", strings.ContainsAny(word, "*^+·⋅"), strings.EqualFold(strings.TrimLeft(word, "123456789"), "x"):
		return errFormula
	}
	return errNotInteger
}

// mayBeOctal reports whether a leading zero changes the value of word in C.
func mayBeOctal(word string) bool {
	digits, _ := cutSign(word)
	return len(digits) > 2 && digits[0] == '0' && digitValue(digits[1]) < 10 &&
		len(strings.TrimLeft(strings.TrimRight(digits, "uUlL"), "0")) > 1
}
