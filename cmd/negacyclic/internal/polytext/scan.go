package polytext

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/negacyclic/negacyclic/internal/textfile"
)

const maxDepth = 32 // of brackets

var (
	// np.int64(5), and PARI's Mod(5, 17)
	conversion = regexp.MustCompile(`^(?:(?:(?:np|numpy)\.)?(?:u?int\d*|float64|Integer|ZZ|mpz|UINT64_C)\(([-+]?\d[^\s,;()]*)|Mod\((-?\d+), ?(\d+))\)`)
	digitGroup = regexp.MustCompile(`^[\x{a0}\x{2009}\x{202f}]\d{3}\b`)
	// MATLAB breaks a long row, and takes a common factor out of large numbers.
	columns     = regexp.MustCompile(`^Columns? (\d+)(?: (?:through|and) \d+)?:?`)
	scaleFactor = regexp.MustCompile(`^1\.0e\+\d+ \*`)
)

// delimiter marks the bytes that end a word.
var delimiter = func() (is [256]bool) {
	for _, c := range []byte(" \t\n\v\f,;[](){}\"") {
		is[c] = true
	}
	return is
}()

// scan reads coefficients, separators, closing brackets and what may follow those.
func (p *parser) scan() error {
	for afterWord := false; p.rest != ""; {
		r, size := utf8.DecodeRuneInString(p.rest)
		var err error
		switch r {
		case '\n':
			p.line, p.separators = p.line+1, 0
		case ',', ';':
			p.separators++
		case ' ':
		case '"', '\'':
			if !afterWord {
				err = p.checkCell()
			}
		case '[', '(', '{':
			size, err = p.openBracket(byte(r))
		case ']', ')', '}':
			err = p.closeBracket(byte(r))
		default:
			if !isBlank(r) {
				size, err = p.word()
			}
		}
		if err != nil {
			return err
		}
		p.rest, afterWord = p.rest[size:], r >= utf8.RuneSelf && !isBlank(r) || r < utf8.RuneSelf && !delimiter[r]
	}
	if len(p.open) > 0 {
		return p.errorAtEnd("%q is never closed; is the list cut short?", p.open[len(p.open)-1])
	}
	return nil
}

func (p *parser) openBracket(bracket byte) (size int, err error) {
	if p.closed && strings.HasPrefix(p.rest, "(mod") {
		return p.trailer()
	}
	if len(p.Coeffs) > 0 || p.closed || len(p.open) == maxDepth {
		return 0, p.errorf("%q starts a second or nested list; give one flat list", bracket)
	}
	p.open = append(p.open, bracket)
	return 1, nil
}

func (p *parser) closeBracket(bracket byte) error {
	last := len(p.open) - 1
	if last < 0 || strings.IndexByte("[({", p.open[last]) != strings.IndexByte("])}", bracket) {
		return p.errorf("%q has no opening bracket to match", bracket)
	}
	p.open, p.closed = p.open[:last], true
	return nil
}

// word takes one coefficient, or a mark of where the next one goes, and returns its size.
func (p *parser) word() (size int, err error) {
	size = wordSize(p.rest)
	word, after := p.rest[:size], p.rest[size:]
	switch {
	case p.closed:
		return p.trailer()
	case word[0] == '@':
		return size, p.checkAddress(word)
	case word[0] == 'C':
		if match := columns.FindStringSubmatch(p.start(maxOpening)); match != nil && match[1] == strconv.Itoa(len(p.Coeffs)+1) {
			return len(match[0]), nil
		}
	case strings.HasPrefix(after, " *") && scaleFactor.MatchString(p.start(maxOpening)):
		return 0, p.errorf("MATLAB has scaled and rounded these numbers; print them with mat2str")
	case after != "" && after[0] >= utf8.RuneSelf && digitGroup.MatchString(after):
		return 0, p.errorf("%s is followed by a space that groups thousands; remove it", textfile.Quote(word))
	}
	if strings.HasPrefix(after, "(") {
		if match := conversion.FindStringSubmatch(p.start(maxOpening)); match != nil {
			return len(match[0]), cmp.Or(p.checkModulus(p.line, match[3]), p.add(match[1]+match[2]))
		}
	}
	if (strings.HasPrefix(after, "(") || strings.HasPrefix(after, "[")) && startsWithWord(word) {
		return 0, p.errorf("%s is a call or an index that is not read; give the list alone, constant term first", textfile.Quote(word+after[:1]))
	}
	return size, p.add(strings.TrimSuffix(word, "'"))
}

func wordSize(text string) int {
	for i, r := range text {
		if r < utf8.RuneSelf && delimiter[r] || r >= utf8.RuneSelf && isBlank(r) {
			return i
		}
	}
	return len(text)
}

func (p *parser) add(word string) error {
	value, err := p.value(word)
	if err != nil {
		return err
	}
	// Within brackets, a line may start with the comma that the last one left out.
	follows := len(p.Coeffs) > 0 && (p.LastLine == p.line || len(p.open) > 0)
	switch {
	case p.separators > 1 || p.separators == 1 && !follows:
		return p.errorf("an empty field before %s; write 0, or remove the separator", textfile.Quote(word))
	case len(p.open) > 0 && p.open[len(p.open)-1] == '{' && p.Radix == 0 && mayBeOctal(word):
		return p.errorf("%s is octal in C and Go; remove the leading zero, or write 0o", textfile.Quote(word))
	case len(p.Coeffs) == p.most():
		return p.errorf("too many coefficients: more than %d", p.most())
	}
	p.Coeffs, p.LastLine, p.separators = append(p.Coeffs, value), p.line, 0
	return nil
}

// value returns the residue of a word of a list.
func (p *parser) value(word string) (uint64, error) {
	l, err := parseLiteral(word, cmp.Or(p.Radix, 10), p.Q)
	if err != nil {
		return 0, p.errorf("%s %v", textfile.Quote(word), err)
	}
	p.seen.add(l, p.line, p.Q)
	if l.base != 10 {
		p.seen.addWidth(l, p.line, p.qBits)
	}
	var value uint64
	fits := true
	if p.Wide != nil {
		value, fits = p.wideValue(l)
	} else {
		if p.Width > 0 {
			l, fits = l.signed(p.Width)
		}
		value = l.residue(p.Q)
	}
	if !fits {
		return 0, p.errorf("%s does not fit a width of %d bits", textfile.Quote(word), p.Width)
	}
	return value, nil
}
