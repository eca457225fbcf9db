package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"math/bits"
	"os"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/negacyclic/negacyclic/cmd/negacyclic/internal/polytext"
	"github.com/negacyclic/negacyclic/internal/textfile"
)

const aboutPolynomials = `A polynomial is a list of integers, constant term first, or a sum of terms such
as 4*x^3+x-2: inline, in a file named as @FILE, or on standard input as -. Lists
are read as programs print them and as memory files hold them; where the text does
not say how, -radix, -width, -order and -counted do. The limits are 2^22
coefficients and 256 MiB.`

// readingFlags defines the flags that say how to read a list. The caller fills in the ring.
func readingFlags(flags *flag.FlagSet) *polytext.Options {
	o := new(polytext.Options)
	choiceFlag(flags, &o.Radix, "radix", "read numbers that have no prefix in this `base`: 2, 8, 10 or 16", radixes)
	choiceFlag(flags, &o.High, "order", "which `degree` a list starts with: low (the default) or high",
		map[string]polytext.Answer{"low": polytext.No, "high": polytext.Yes})
	flags.Func("width", "read two's complement of this many `bits`, or with 0, unsigned numbers", func(text string) error {
		width, err := strconv.Atoi(text)
		if err != nil || width < 0 || width > polytext.MaxWidth {
			return errors.New("it must be from 0 to 64, or to 4096 for a q above 2^64")
		}
		o.Width = cmp.Or(width, polytext.Unsigned)
		return nil
	})
	flags.BoolFunc("counted", "a list without brackets starts with its length, as FLINT's do", func(text string) error {
		counted, err := strconv.ParseBool(text)
		if o.Counted = polytext.No; counted {
			o.Counted = polytext.Yes
		}
		return err
	})
	return o
}

// A polynomial is an operand, with where it came from.
type polynomial struct {
	polytext.List
	source string
}

// readPolynomial reads an operand, and prints its warnings. An inline one is called
// by the given name in messages.
func (c *console) readPolynomial(arg, name string, o polytext.Options) (polynomial, error) {
	p := polynomial{source: name}
	var text string
	var err error
	switch path, isFile := strings.CutPrefix(arg, "@"); {
	case isFile || arg == "-":
		p.source = sourceName(path)
		err = c.withFile(path, func(r io.Reader) (err error) {
			text, err = textfile.Read(r)
			return err
		})
	default:
		text, err = textfile.Decode(arg)
	}
	if err == nil {
		p.List, err = polytext.Parse(text, o)
	}
	// A file's name may pass for a sum, as x does, or for hexadecimal, as a does.
	if p.source == name && (err != nil || unicode.IsLetter(rune(arg[0]))) && isRegularFile(arg) {
		return p, fmt.Errorf("%s is not a list of integers; to read that file, write @%s", textfile.Quote(arg), arg)
	}
	if err != nil {
		return p, withScope(locate(p.source, err), name)
	}
	for _, warning := range p.Warnings {
		c.warn(withScope(locate(p.source, warning), name))
	}
	return p, nil
}

const onlyOperand = "the list"

var readingAdvice = regexp.MustCompile(`give -(?:radix|order|width|counted)`)

// withScope keeps advice on one operand from changing the other unawares.
func withScope(err error, name string) error {
	if name == onlyOperand || !readingAdvice.MatchString(err.Error()) {
		return err
	}
	return fmt.Errorf("%w (a flag holds for both operands)", err)
}

func isRegularFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

func sourceName(path string) string {
	if path == "-" {
		return "standard input"
	}
	return cmp.Or(path, "@")
}

// withFile calls use on a file, or on standard input for "-".
func (c *console) withFile(path string, use func(io.Reader) error) error {
	if path == "-" {
		if c.inUsed {
			return usagef("it can be read only once; put one operand in a file")
		}
		c.inUsed = true
		return spooled(c.in, use)
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	return spooled(file, use)
}

// locate puts the source, and the line if there is one, before the cause.
func locate(source string, err error) error {
	if onLine, ok := errors.AsType[*textfile.Error](err); ok {
		return fmt.Errorf("%s:%d: %s", source, onLine.Line, onLine.Cause)
	}
	if onPath, ok := errors.AsType[*fs.PathError](err); ok {
		err = onPath.Err
	}
	return fmt.Errorf("%s: %w", source, err)
}

func (p polynomial) errorf(format string, args ...any) error {
	return locate(p.source, textfile.Errorf(p.LastLine, format, args...))
}

// padded returns the coefficients, and zeros up to a length of n.
func (p polynomial) padded(n int) []uint64 {
	return append(p.Coeffs, make([]uint64, n-len(p.Coeffs))...)
}

func nextPowerOfTwo(n int) int { return 1 << bits.Len(uint(n-1)) }

// paddingAdvice says how to pad the operands to n, unless their lengths are in doubt.
func paddingAdvice(n int, cyclic bool, operands ...polynomial) string {
	counted, sign := "", '+'
	if cyclic {
		sign = '-'
	}
	for _, p := range operands {
		if len(p.Warnings) > 0 {
			return "settle the warning first, and then give N with -n"
		}
		if p.HadCount {
			counted = " -counted" // as the count would fit too
		}
	}
	return fmt.Sprintf("pad with zeros by -n %d%s if the ring is modulo X^%[1]d%[3]c1", n, counted, sign)
}

func operandCount(want int, args []string) error {
	if len(args) > want {
		return usagef("%d operands, but it takes %d; put quotes around a list with spaces or brackets", len(args), want)
	}
	return usagef("it takes %d operands, and got %d; give each as a list, @FILE or -", want, len(args))
}
