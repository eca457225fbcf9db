package main

import (
	"flag"
	"fmt"
	"maps"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/negacyclic/negacyclic/cmd/negacyclic/internal/polytext"
	"github.com/negacyclic/negacyclic/internal/check"
)

// parseFlags returns the operands. They may stand between flags, and start with
// a minus sign, as -1,2,3,4 and -x^2+1 do.
func parseFlags(flags *flag.FlagSet, args []string) (operands []string, err error) {
	var named []string
	for i := 0; i < len(args); i++ {
		arg := args[i]
		name := strings.TrimLeft(arg, "-")
		switch {
		case arg == "--":
			return append(operands, args[i+1:]...), flags.Parse(named)
		case name == arg || name == "" || !unicode.IsLetter(rune(name[0])) || negativeSum.MatchString(arg):
			operands = append(operands, arg)
		case takesValue(flags.Lookup(name)) && i+1 < len(args):
			i++
			named = append(named, arg, args[i])
		default:
			named = append(named, arg)
		}
	}
	return operands, flags.Parse(named)
}

var negativeSum = regexp.MustCompile(`^-(?:[xX]$|\pL[-+^*² ]|\pL\w*[\^*])`)

func takesValue(f *flag.Flag) bool {
	if f == nil {
		return false
	}
	boolean, ok := f.Value.(interface{ IsBoolFlag() bool })
	return !ok || !boolean.IsBoolFlag()
}

// A modulus is the value of -q.
type modulus struct {
	q     uint64   // 0 for 2^64 and above
	wide  *big.Int // q, if that is above 2^64
	given bool
}

// modulusFlag takes a q up to 2^mostBits.
func modulusFlag(flags *flag.FlagSet, mostBits int) *modulus {
	m := new(modulus)
	usage := fmt.Sprintf("the `modulus`, up to 2^%d, as in 12289, 0x3001, 2^64 or 2^64-2^32+1", mostBits)
	flags.Func("q", usage, func(text string) error {
		value, err := polytext.Evaluate(text)
		if err != nil {
			return err
		}
		below := new(big.Int).Sub(value, big.NewInt(1))
		switch {
		case below.Sign() <= 0 || below.BitLen() > mostBits:
			return fmt.Errorf("q must be from 2 to 2^%d", mostBits)
		case below.IsUint64():
			*m = modulus{q: below.Uint64() + 1, given: true}
		default:
			*m = modulus{wide: value, given: true}
		}
		return nil
	})
	return m
}

// checkWidths refuses two's complement of more than a word, unless q has more too.
func (m *modulus) checkWidths(in, out int) error {
	if m.wide == nil && max(in, out) > 64 {
		return usagef("a width must be from 0 to 64, unless q is above 2^64")
	}
	return nil
}

var errNoModulus = usagef("give the modulus with -q")

// numberFlag defines a flag for an integer from 1 to most. It stays 0 if not given.
func numberFlag[T int | uint64](flags *flag.FlagSet, name, usage string, most T) *T {
	number := new(T)
	flags.Func(name, usage, func(text string) error {
		value, err := polytext.Evaluate(text)
		if err != nil {
			return err
		}
		if value.Sign() <= 0 || !value.IsUint64() || value.Uint64() > uint64(most) {
			return fmt.Errorf("it must be from 1 to %d", most)
		}
		*number = T(value.Uint64())
		return nil
	})
	return number
}

// choiceFlag defines a flag that sets *value to one of the named choices.
func choiceFlag[T any](flags *flag.FlagSet, value *T, name, usage string, choices map[string]T) {
	flags.Func(name, usage, func(text string) error {
		choice, ok := choices[text]
		if !ok {
			return fmt.Errorf("it must be one of %s", strings.Join(slices.Sorted(maps.Keys(choices)), ", "))
		}
		*value = choice
		return nil
	})
}

var radixes = map[string]int{"2": 2, "8": 8, "10": 10, "16": 16}

func sizeFlag(flags *flag.FlagSet, usage string) *int {
	return numberFlag(flags, "n", usage, check.MaxN)
}

func rootFlag(flags *flag.FlagSet) *uint64 {
	return numberFlag(flags, "root", "the `root` of unity (default lattigo's)", ^uint64(0))
}

var (
	blockOption = regexp.MustCompile(`WithBlockSize\((\d)\)`)
	optionNames = strings.NewReplacer("WithRoot", "-root", "WithBlockSize", "-block")
	packageName = regexp.MustCompile(`^(?:ntt|ring|wide|conv|zq|kat): `)
)

// inFlagTerms rewords a message of the library for the command line.
func inFlagTerms(message string) string {
	message = packageName.ReplaceAllString(message, "")
	return optionNames.Replace(blockOption.ReplaceAllString(message, "-block $1"))
}
