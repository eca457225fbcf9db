// Package polytext reads a polynomial as people have it: typed, saved by a
// spreadsheet, or printed by a program. Text around the numbers that says how to
// read them is obeyed. What could mean two polynomials is refused, or read in the
// plainest way with a warning. docs/cli.md lists the forms.
//
// Messages name the flags of the command line.
package polytext

import (
	"cmp"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/negacyclic/negacyclic/internal/check"
	"github.com/negacyclic/negacyclic/internal/long"
	"github.com/negacyclic/negacyclic/internal/textfile"
)

// Options are what the flags say of the ring and the text.
type Options struct {
	Q         uint64   // 0 for 2^64
	Wide      *big.Int // q, if that is above 2^64; Q is then 0
	N         int      // 0 if the text is to give it
	Cyclic    bool     // the ring is modulo X^N-1
	AnyLength bool     // N need not be a power of two
	Values    bool     // the list is a transform's, and so has no degrees

	Radix, Width  int    // 0 if not given; Width may be Unsigned
	High, Counted Answer // is the highest degree first? is the first number a count?
}

// MaxWidth bounds a Width. One above 64 needs a Wide modulus.
const MaxWidth = long.MaxBits

// Unsigned is the Width of numbers that are known not to be two's complement.
const Unsigned = -1

// An Answer is a flag's or a text's, to a question on how to read a list.
type Answer int

// The answers.
const (
	Unknown Answer = iota
	Yes
	No
)

// A List is the coefficients of a text.
type List struct {
	Coeffs   []uint64 // in [0, q), constant term first; but see Big
	LastLine int      // the line of the last one written
	IsSum    bool     // of terms, which says nothing of the zeros above its degree
	HadCount bool     // a leading count was dropped, though no flag said to
	Warnings []error

	wide []*big.Int
}

// A parser is the state of one reading.
type parser struct {
	Options
	List
	q       *big.Int
	qDigits string
	qBits   int // of q-1
	maxN    int

	rest string // the text not yet read
	line int    // where that starts

	notes     []note
	title     string // the last title line, if any
	titleLine int
	titles    int
	runsOn    bool   // whether a + or - stands between that title and the next line
	wrapper   string // the function around the list, without its package
	variable  string // of a sum
	declared  int    // the length that the text gives the list, or 0
	exact     bool   // whether a shorter list is a fault, and not filled with zeros

	open       []byte // the brackets not yet closed
	closed     bool   // whether the coefficients have ended
	separators int    // commas and semicolons since the last coefficient or line end
	seen       survey
}

// Parse reads from 1 to N coefficients of any size and sign out of a decoded text,
// and reduces them modulo q. Errors and warnings are *textfile.Error. It is
// variable-time.
func Parse(text string, o Options) (List, error) {
	p := newParser(text, o)
	if err := p.read(); err != nil {
		return List{}, err
	}
	if len(p.Coeffs) == 0 {
		return List{}, p.errorf("no coefficients")
	}
	if p.declared > p.most() {
		return List{}, p.errorAtEnd("too many coefficients: it declares more than %d", p.most())
	}
	if p.declared > 0 && (len(p.Coeffs) > p.declared || p.exact && len(p.Coeffs) < p.declared) {
		return List{}, p.errorAtEnd("%d coefficients in an array of %d", len(p.Coeffs), p.declared)
	}
	p.extend(p.declared)
	if err := p.checkRing(); err != nil {
		return List{}, err
	}
	p.doubtFirstTerm()
	if !p.IsSum {
		p.doubtNumbers()
		if p.isHighFirst() {
			slices.Reverse(p.Coeffs)
		}
	}
	p.IsSum = p.IsSum && p.declared == 0
	return p.List, nil
}

func newParser(text string, o Options) *parser {
	p := &parser{Options: o, rest: text, line: 1, q: o.Wide}
	if p.wide = []*big.Int{new(big.Int)}; p.q == nil {
		p.q = new(big.Int).Add(new(big.Int).SetUint64(o.Q-1), big.NewInt(1))
	}
	p.qDigits, p.qBits, p.maxN = p.q.String(), long.Bits(p.q), check.MaxN
	for long.CheckSize(p.maxN, long.Words(p.q)) != nil {
		p.maxN /= 2
	}
	return p
}

func (p *parser) read() error {
	if mifHeader.MatchString(p.start(maxNotes)) {
		return p.readMIF()
	}
	if err := p.dropComments(codeComments); err != nil {
		return err
	}
	if err := p.unfence(); err != nil {
		return err
	}
	if coeVector.MatchString(p.start(maxNotes)) {
		return p.readCOE()
	}
	whole := *p
	if err := p.readHead(); err != nil || p.IsSum {
		return err
	}
	if n, match := p.find(octaveLayout); match != nil {
		return textfile.Errorf(n.line, "Octave has saved sizes or a range among the numbers; use save -ascii")
	}
	p.obeyRadix(false)
	isBare := len(p.open) == 0
	if isBare {
		if err := p.readCount(); err != nil {
			return err
		}
	}
	body := *p
	if err := p.scan(); err != nil {
		if isBare && len(p.Coeffs) == p.most() { // the layout may say why there are too many
			return cmp.Or(body.checkLayout(), err)
		}
		return err
	}
	if line := whole.emptyCell(p.titleLine); line != 0 && line < p.LastLine {
		return textfile.Errorf(line, "an empty cell; write 0, or remove the line")
	}
	if !isBare {
		return nil
	}
	p.doubtTitle()
	return body.checkLayout()
}

func (p *parser) most() int { return cmp.Or(p.N, p.maxN) }

// fits reports whether the command would take a list of this length.
func (p *parser) fits(length int) bool {
	return length <= p.most() && (p.N != 0 || p.AnyLength || length&(length-1) == 0)
}

// extend pads the coefficients with zeros, up to a length.
func (p *parser) extend(length int) {
	p.Coeffs = append(p.Coeffs, make([]uint64, max(0, length-len(p.Coeffs)))...)
}

// start returns the next size bytes, or as many as there are.
func (p *parser) start(size int) string { return p.rest[:min(len(p.rest), size)] }

func (p *parser) skip(size int) {
	p.line += strings.Count(p.rest[:size], "\n")
	p.rest = p.rest[size:]
}

func (p *parser) skipBlanks() { p.skip(len(p.rest) - len(strings.TrimLeftFunc(p.rest, isBlank))) }

// take skips the match of a pattern that starts with ^, and returns its groups.
func (p *parser) take(pattern *regexp.Regexp) []string {
	match := pattern.FindStringSubmatch(p.start(maxOpening))
	if match != nil {
		p.skip(len(match[0]))
	}
	return match
}

func (p *parser) errorf(format string, args ...any) error {
	return textfile.Errorf(p.line, format, args...)
}

func (p *parser) errorAtEnd(format string, args ...any) error {
	return textfile.Errorf(max(p.LastLine, 1), format, args...)
}

func (p *parser) warnf(line int, format string, args ...any) {
	p.Warnings = append(p.Warnings, textfile.Errorf(line, format, args...))
}
