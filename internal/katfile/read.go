package katfile

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/negacyclic/negacyclic/internal/check"
	"github.com/negacyclic/negacyclic/internal/textfile"
)

const (
	caseMark   = "[case]"
	digestMark = "sha256"
)

// A draft is a case that is still being read.
type draft struct {
	Case
	line  int
	lines map[string]int // of each key
}

// Parse reads a decoded file, which has at least one case. Its errors are
// *textfile.Error. Memory is linear in the text.
func Parse(text string) ([]Case, error) {
	var (
		cases  []Case
		d      *draft
		headed bool
		number int
	)
	finish := func() error {
		if d == nil {
			return nil
		}
		cases = append(cases, d.Case)
		return d.validate()
	}
	for line := range strings.Lines(text) {
		number++
		line, _, _ = strings.Cut(line, "#")
		var err error
		switch line = strings.TrimSpace(line); {
		case line == "":
		case !headed || strings.HasPrefix(line, magic): // files may be joined end to end
			headed, err = true, checkHeader(line)
		case line == caseMark:
			if err := finish(); err != nil {
				return nil, err
			}
			d = &draft{Case: Case{Params: Params{Block: 1}}, line: number, lines: map[string]int{}}
		case d == nil:
			err = fmt.Errorf("%s stands before the first %s", textfile.Quote(line), caseMark)
		default:
			err = d.set(line, number)
		}
		if err != nil {
			return nil, textfile.Errorf(number, "%v", err)
		}
	}
	if d == nil {
		return nil, textfile.Errorf(max(number, 1), "no %s in the file", caseMark)
	}
	if err := finish(); err != nil {
		return nil, err
	}
	return cases, nil
}

func checkHeader(line string) error {
	got, ok := strings.CutPrefix(line, magic)
	if !ok {
		return fmt.Errorf("a file of vectors starts with %q, not %s; start a title with #", magic+" "+version, textfile.Quote(line))
	}
	if got = strings.TrimSpace(got); got != version {
		return fmt.Errorf("version %s of the format; this release reads version %s", textfile.Quote(got), version)
	}
	return nil
}

// set takes one line of the form key = value.
func (d *draft) set(line string, number int) (err error) {
	key, value, ok := strings.Cut(line, "=")
	if !ok {
		return fmt.Errorf("%s is not of the form key = value; keep each list on one line", textfile.Quote(line))
	}
	key, value = strings.ToLower(strings.TrimSpace(key)), strings.TrimSpace(value)
	if earlier, twice := d.lines[key]; twice {
		return fmt.Errorf("%s was given on line %d; start each case with %s", key, earlier, caseMark)
	}
	d.lines[key] = number
	switch key {
	case "n":
		d.N, err = parseCount(value, check.MaxN)
	case "block":
		d.Block, err = parseCount(value, check.MaxN)
	case "root":
		d.Root, err = parseWord(value)
	case "q":
		if value != twoTo64 && value != "2^64" {
			if d.Q, err = parseWord(value); err == nil && d.Q < 2 {
				err = errors.New("it must be from 2 to 2^64")
			}
		}
	case "a":
		d.A, err = parseInput(value)
	case "b":
		d.B, err = parseInput(value)
	default:
		if !slices.Contains(allOps, key) {
			return fmt.Errorf("unknown key %s; use n, q, root, block, a, b, %s", textfile.Quote(key), strings.Join(allOps, ", "))
		}
		answer := Answer{Op: key, Line: number}
		answer.Words, answer.Digest, err = parseAnswer(value)
		d.Answers = append(d.Answers, answer)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", key, err)
	}
	return nil
}

func parseWord(text string) (uint64, error) {
	digits, base := text, 10
	if len(text) > 2 && strings.EqualFold(text[:2], "0x") {
		digits, base = text[2:], 16
	}
	word, err := strconv.ParseUint(digits, base, 64)
	if err != nil {
		return 0, fmt.Errorf("%s is not an integer from 0 to 2^64-1, in decimal or after 0x", textfile.Quote(text))
	}
	return word, nil
}

func parseCount(text string, most int) (int, error) {
	count, err := parseWord(text)
	if err == nil && (count < 1 || count > uint64(most)) {
		err = fmt.Errorf("%d is not from 1 to %d", count, most)
	}
	return int(count), err
}

func parseWords(text string) ([]uint64, error) {
	var words []uint64
	for field := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' || unicode.IsSpace(r) }) {
		word, err := parseWord(field)
		if err != nil {
			return nil, err
		}
		if len(words) == 2*SignedWords*check.MaxN {
			return nil, errors.New("more words than any answer has")
		}
		words = append(words, word)
	}
	if words == nil {
		return nil, errors.New("no numbers")
	}
	return words, nil
}

func cutField(text string) (first, rest string) {
	if at := strings.IndexFunc(text, unicode.IsSpace); at >= 0 {
		return text[:at], strings.TrimSpace(text[at:])
	}
	return text, ""
}

func parseInput(text string) (in Input, err error) {
	name, rest := cutField(text)
	if in.Rule = Rule(name); !slices.Contains([]Rule{Repeat, Random, Small}, in.Rule) {
		words, err := parseWords(text)
		return list(words), err
	}
	length, rest := cutField(rest)
	if in.Length, err = parseCount(length, check.MaxN); err != nil {
		return in, err
	}
	if in.Rule == Repeat {
		in.Words, err = parseWords(rest)
		return in, err
	}
	if in.Rule == Small {
		var bits string
		rest, bits = cutField(rest)
		if in.Bits, err = parseCount(bits, 64); err != nil {
			return in, err
		}
	}
	in.Seed, err = parseWord(rest)
	return in, err
}

func parseAnswer(text string) (words []uint64, digest []byte, err error) {
	mark, rest := cutField(text)
	if mark != digestMark {
		words, err = parseWords(text)
		return words, nil, err
	}
	if digest, err = hex.DecodeString(rest); err != nil || len(digest) != sha256.Size {
		return nil, nil, fmt.Errorf("%s is not %d hexadecimal digits", textfile.Quote(rest), 2*sha256.Size)
	}
	return nil, digest, nil
}
