package polytext

import (
	"cmp"
	"math/bits"
	"regexp"
	"strings"
	"unicode"

	"github.com/negacyclic/negacyclic/internal/textfile"
)

const number = `[-−]?(?:0x[[:xdigit:]]+|\d[\d_]*(?:\.\d*)?(?:[eE][+-]?\d+)?)`

var (
	sumLabel   = regexp.MustCompile(`^["']?(?:` + name + `(?:\(\w\))?[ \t]*(?::=|=|:)\s*)?`)
	sumWrapper = regexp.MustCompile(`^(?:\w+\.)*(Poly|Polynomial|Mod|[A-Z]\w?|)\(`)
	// Printed in two lines, a sum has its exponents above it.
	exponentLine = regexp.MustCompile(`^[\d \t]+\n`)
	// These are numbers to whoever wrote them, as in q-1 and 3+2j.
	constant = regexp.MustCompile(`^(?:[qQnNijI]|im|pi)$`)

	sign        = regexp.MustCompile(`^\s*([-+−])\s*`)
	coefficient = regexp.MustCompile(`^(?:Mod\((-?\d+), ?(\d+)\)|\((` + number + `)\)|(` + number + `))`)
	monomial    = regexp.MustCompile(`^(?:\s*\.?([*·⋅∙×])\s*|([ \t]*))(\pL\w*)(?:[ \t]*(?:\.?\^|\*\*)[ \t]*(?:(\d+)|\{(\d+)\}|\((\d+)\))|([⁰¹²³⁴-⁹]+))?`)
	superscript = strings.NewReplacer("⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9")
)

// A sumReader reads ahead of its parser, as the text may turn out to be no sum.
type sumReader struct {
	parser
	terms   int
	certain bool // that it is meant as a sum: 2a is rather hexadecimal, and Kyber-768 a title
	linear  bool // whether a term has had no exponent
}

// readSum reads the rest of the text if that is a sum of terms in one variable. It
// returns an error for what only starts like one, and then leaves p as it was.
func (p *parser) readSum() error {
	if !strings.ContainsFunc(p.start(maxOpening), unicode.IsLetter) {
		return nil
	}
	s := sumReader{parser: *p}
	s.note(s.take(sumLabel)[0], inTitle)
	if !coefficient.MatchString(s.start(maxOpening)) {
		if match := s.take(sumWrapper); match != nil {
			s.wrapper, s.open = match[1], []byte{'('}
		}
	}
	if exponentLine.MatchString(s.start(maxOpening)) {
		return nil
	}
	s.IsSum = true
	err := s.readTerms()
	if err == nil {
		s.closed = true
		err = s.scan()
	}
	switch {
	case err == nil && s.terms > 0 && (s.certain || strings.EqualFold(s.variable, "x") || s.wrapper != ""):
		*p = s.parser
	case s.certain:
		return err
	}
	return nil
}

func (s *sumReader) readTerms() error {
	for ; ; s.terms++ {
		operator := s.take(sign)
		if operator == nil && s.terms > 0 {
			return nil
		}
		if err := s.readTerm(operator != nil && operator[1] != "+"); err != nil {
			return err
		}
		isSuffix := strings.ContainsAny(s.variable, "uUlL") || s.isHexadecimal(s.variable) // 5u, or 5a
		s.certain = s.certain || s.terms > 0 && len([]rune(s.variable)) == 1 && !isSuffix
	}
}

func (s *sumReader) readTerm(negative bool) error {
	factor := literal{magnitude: 1}
	written := coefficient.FindStringSubmatch(s.rest) // it may have any length
	if written != nil {
		s.skip(len(written[0]))
	}
	exponent, isConstant, err := s.readMonomial(written != nil)
	if err != nil {
		return err
	}
	if written != nil {
		word := written[1] + written[3] + written[4]
		if factor, err = parseLiteral(word, 10, s.Q); err != nil {
			return s.errorf("%s %v", textfile.Quote(word), err)
		}
		if err := s.checkModulus(s.line, written[2]); err != nil {
			return err
		}
	} else if isConstant {
		return s.errorf("a term is missing; write a sum such as 4*x^3 - x + 2, with no brackets to expand")
	}
	degree, wraps, err := s.degree(exponent)
	if err != nil {
		return err
	}
	factor.negative = factor.negative != negative != wraps
	s.extend(degree + 1)
	s.Coeffs[degree], s.LastLine = s.plus(s.Coeffs[degree], factor), s.line
	return nil
}

func (s *sumReader) plus(coefficient uint64, l literal) uint64 {
	if s.Wide != nil {
		x, _ := l.big(s.Wide)
		return s.addWide(coefficient, x)
	}
	sum, carry := bits.Add64(coefficient, l.residue(s.Q), 0)
	if carry != 0 || sum >= s.Q {
		sum -= s.Q
	}
	return sum
}

// readMonomial takes a power of the variable, if one comes next, and returns its exponent.
func (s *sumReader) readMonomial(hasFactor bool) (exponent string, isConstant bool, err error) {
	match := monomial.FindStringSubmatch(s.start(maxOpening))
	if match == nil || match[3] == "mod" || match[1] != "" && !hasFactor {
		return "0", true, nil
	}
	times, space, variable := match[1], match[2], match[3]
	exponent = match[4] + match[5] + match[6] + superscript.Replace(match[7])
	after := s.rest[len(match[0]):]
	s.certain = s.certain || times+exponent != "" || strings.HasPrefix(after, "*") || strings.HasPrefix(after, "^")
	if constant.MatchString(variable) {
		return "", false, s.errorf("%s may stand for a number; write that out, or x for the variable", textfile.Quote(variable))
	}
	if s.variable = cmp.Or(s.variable, variable); s.variable != variable {
		return "", false, s.errorf("both %s and %s; a sum has one variable", textfile.Quote(s.variable), textfile.Quote(variable))
	}
	if exponent == "" && s.linear && space != "" {
		s.certain = true
		return "", false, s.errorf("several terms in %s have no exponent; if those were printed above them, write each after a ^", variable)
	}
	s.linear = s.linear || exponent == ""
	s.skip(len(match[0]))
	return cmp.Or(exponent, "1"), false, nil
}

// degree reduces an exponent if N is given, and reports whether that changes the sign.
func (s *sumReader) degree(exponent string) (degree int, wraps bool, err error) {
	period := 2 * uint64(s.most())
	l, _ := parseLiteral(exponent, 10, period)
	if s.N == 0 && (l.huge || l.magnitude >= uint64(s.most())) {
		return 0, false, s.errorf("too many coefficients: a degree of %d or more; give -n, which reduces it", s.most())
	}
	degree = int(l.residue(period))
	return degree % s.most(), degree >= s.most() && !s.Cyclic, nil
}
