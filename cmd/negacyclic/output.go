package main

import (
	"bufio"
	"cmp"
	"flag"
	"fmt"
	"math/bits"
	"strconv"
	"strings"

	"github.com/negacyclic/negacyclic/cmd/negacyclic/internal/polytext"
)

// A style is how coefficients are printed. Every style can be read back.
type style struct {
	hex, signed, lines bool
	radix              int  // of a memory file, or 0
	width              *int // of two's complement, or 0
}

func styleFlags(flags *flag.FlagSet) *style {
	s := new(style)
	flags.BoolVar(&s.hex, "hex", false, "print in hexadecimal, with 0x")
	flags.BoolVar(&s.signed, "signed", false, "print in [-q/2, q/2) instead of [0, q)")
	flags.BoolVar(&s.lines, "lines", false, "print one number on each line")
	choiceFlag(flags, &s.radix, "out-radix", "print one word a line in this `base`, for $readmemh (16) or $readmemb (2)", radixes)
	s.width = numberFlag(flags, "out-width", "print one word a line, as two's complement of this many `bits`", polytext.MaxWidth)
	return s
}

func (s *style) isMemory() bool { return s.radix != 0 || *s.width != 0 }

func (s *style) check() error {
	switch {
	case s.hex && s.isMemory():
		return usagef("-hex writes 0x, which a memory file has not; give -out-radix 16 in its place")
	case s.signed && s.radix != 0 && *s.width == 0:
		return usagef("a memory file has no minus signs; give -out-width for two's complement")
	}
	return nil
}

// centre returns the size and sign of c in [-q/2, q/2).
func centre(c, q uint64) (size uint64, negative bool) {
	if c > (q-1)/2 {
		return q - c, true
	}
	return c, false
}

// print leaves any error of w in it, whose Flush returns that.
func (s *style) print(w *bufio.Writer, coeffs []uint64, q uint64) error {
	if s.isMemory() {
		return s.printMemory(w, coeffs, q)
	}
	for i, c := range coeffs {
		text := w.AvailableBuffer()
		if size, negative := centre(c, q); s.signed && negative {
			text, c = append(text, '-'), size
		}
		if s.hex {
			text = strconv.AppendUint(append(text, "0x"...), c, 16)
		} else {
			text = strconv.AppendUint(text, c, 10)
		}
		w.Write(append(text, s.separator(i == len(coeffs)-1)))
	}
	return nil
}

// separator returns what follows a number.
func (s *style) separator(isLast bool) byte {
	if isLast || s.lines || s.isMemory() {
		return '\n'
	}
	return ' '
}

func errOutWidth(coefficient, width, qBits int) error {
	return fmt.Errorf("coefficient %d does not fit -out-width %d; %d bits hold any for this q", coefficient, width, qBits)
}

// printMemory gives every word the same number of digits, except in decimal. It
// overwrites coeffs.
func (s *style) printMemory(w *bufio.Writer, coeffs []uint64, q uint64) error {
	width, radix := cmp.Or(*s.width, bits.Len64(q-1)), cmp.Or(s.radix, 10)
	mask := uint64(1)<<width - 1
	if *s.width != 0 {
		for i, c := range coeffs {
			size, negative := centre(c, q)
			if negative {
				coeffs[i], size = -size&mask, size-1
			}
			if size > mask>>1 {
				return errOutWidth(i, width, bits.Len64(q-1))
			}
		}
	}
	zeros := ""
	if radix != 10 {
		zeros = strings.Repeat("0", len(strconv.FormatUint(mask, radix)))
	}
	for _, word := range coeffs {
		digits := strconv.FormatUint(word, radix)
		w.WriteString(zeros[min(len(digits), len(zeros)):])
		w.WriteString(digits)
		w.WriteByte('\n')
	}
	return nil
}
