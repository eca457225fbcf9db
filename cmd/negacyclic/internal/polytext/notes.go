package polytext

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/negacyclic/negacyclic/internal/long"
	"github.com/negacyclic/negacyclic/internal/textfile"
)

// A note is text around the numbers, which may say how to read them.
type note struct {
	text string
	line int
	kind place
}

type place int

const (
	inTitle   place = iota // or a label, or a declaration
	inCommand              // of a copied session
	inComment              // which is only a hint, as it may be about anything
)

const (
	maxNotes    = 4096 // bytes in which a memory file's header must lie
	maxComments = 256  // that are kept as notes, and as many lines of prose
)

func (p *parser) note(text string, kind place) {
	if len(p.notes) >= maxComments && kind == inComment || len(p.notes) >= 2*maxComments+maxPrompts {
		return
	}
	if text = strings.TrimSpace(text[:min(len(text), maxOpening)]); text != "" {
		p.notes = append(p.notes, note{text, p.line, kind})
	}
}

// find returns the last note that matches, and the groups of its match.
func (p *parser) find(pattern *regexp.Regexp) (note, []string) {
	for _, n := range slices.Backward(p.notes) {
		if match := pattern.FindStringSubmatch(n.text); match != nil {
			return n, match
		}
	}
	return note{}, nil
}

const (
	integer  = `\d\w*(?:,\d{3}\b)*(?: ?(?:\^|\*\*|[-+*]) ?\d\w*)*` // 12289, 2^64 - 2^32 + 1
	quotient = `[a-zA-Z](?:\^|\*\*)(\d+) ?([-+]) ?1\b`             // x^4 + 1
)

// modulusAfter matches a number after some words. Its first and last groups tell a
// modulus from "log q = 60", "q = 60 bits" and a formula that is not understood.
func modulusAfter(words, unless string) *regexp.Regexp {
	return regexp.MustCompile(`((?i:log|plain|bit)\w*?[ _(]*)?(?:` + words + `)(` + integer + `)([ -]?bit| ?[<^*+×·]|\.\d` + unless + `)?`)
}

var (
	statedModulus = modulusAfter(`(?i:\b(?:q|prime|mod(?:ulo|ulus)?)"?\s*(?::?=|:|->)\s*|\bmod(?:ulo|ulus)?\s+|field of size )|`+
		`\b(?:GF|Zmod|Integers|IntegerModRing|FiniteField)\(`, `| ?=`)
	// Z_17 is read as GF(17), but Z_1 may be a variable.
	statedQuotient = regexp.MustCompile(`(?:\bZZ?|ℤ)\}?[_/][{(]?(\d\d+|\d[\[Zℤ]|\d\^\d+)(\^\d+)?`)
	// p, KYBER_Q or the right side of a % may be another modulus than the list's.
	hintedModulus     = modulusAfter(`(?i:(?:\b|_)(?:[qp]|prime|mod(?:ulo|ulus)?)(?:[\s"=:,{]|is|of)+|_mod_?|mod[(\[].*, ?|\bm ?= ?)|\b(?:G?F[_\[]|GF|ZZ\(|Z)|\S ?% ?`, "")
	raisedNumber      = regexp.MustCompile(`(\d)([⁰¹²³⁴-⁹])`)
	shiftedOne        = regexp.MustCompile(`\b1 ?<< ?`)
	bracketedExponent = regexp.MustCompile(`(\d\^|\d\*\*)[({](\d+)[)}]`)
	// A comment such as "N = 4, q = 17" is as good as a title.
	settings = regexp.MustCompile(`^[\s#*]*(?:(?:\w+ *[=:]|mod(?:ulo|ulus)? ) *[^\s,;]+[\s,;]*)+$`)

	octaveLayout = regexp.MustCompile(`^(?:ndims: \d|base, limit, increment)`)
	statedRing   = regexp.MustCompile(`(?:/ ?[(<]|mod(?:ulo|ulus)?[ :=(]+|quo\w*\()` + quotient)
	otherRing    = regexp.MustCompile(`\] ?/ ?[(<]\pL(?:\^|\*\*)\d+ ?[-+] ?\pL`)
	statedLength = regexp.MustCompile(`\b(?:[Nn]|length) ?[=:] ?(\d+)\b`)
	statedRadix  = regexp.MustCompile(`(?i)^(?:(?:data_?|memory_initialization_|file_)?(?:radix|format) ?[=:] ?(16|10|8|2|hex|bin|oct|dec|uns)[a-z]*\W*$|` +
		`format=\w+ addressradix=\w dataradix=([hbodu])\b|v[23]\.0 (raw|hex))`) // ModelSim's and Logisim's
	radixNames = map[string]int{"16": 16, "hex": 16, "h": 16, "raw": 16, "10": 10, "dec": 10, "d": 10, "uns": 10, "u": 10, "8": 8, "oct": 8, "o": 8, "2": 2, "bin": 2, "b": 2}
)

// checkModulus refuses a modulus other than q. Text that is no number passes.
func (p *parser) checkModulus(line int, text string) error {
	if text == "" || text == p.qDigits {
		return nil
	}
	stated, err := Evaluate(strings.ReplaceAll(text, ",", ""))
	if err == errSyntax || err == nil && stated.Cmp(p.q) == 0 {
		return nil
	}
	return textfile.Errorf(line, "the text is modulo %s, but -q is %s", shortened(text), shortened(long.Name(p.q)))
}

// shortened keeps both ends of a long number.
func shortened(number string) string {
	const end = 40
	if len(number) <= 3*end {
		return number
	}
	return number[:end] + "…" + number[len(number)-end:]
}

// checkModuli refuses a note in which a pattern finds moduli, of which none is q.
func (p *parser) checkModuli(n note, pattern *regexp.Regexp) (found bool, err error) {
	if isColumns, _ := columnNames(n.text); isColumns {
		return false, nil
	}
	text := superscript.Replace(raisedNumber.ReplaceAllString(shiftedOne.ReplaceAllString(n.text, "2^"), "$1^$2"))
	text = bracketedExponent.ReplaceAllString(text, "$1$2")
	text = statedQuotient.ReplaceAllString(text, " GF($1$2)")
	for _, match := range pattern.FindAllStringSubmatch(text, -1) {
		// A single digit is rather an index, unless it is stated.
		if match[1]+match[3] == "" && (len(match[2]) > 1 || pattern == statedModulus && match[2] > "1") {
			if found, err = true, p.checkModulus(n.line, strings.TrimSuffix(match[2], "Z")); err == nil {
				break
			}
		}
	}
	return found, err
}

// checkRing holds the flags to what the notes say of the ring.
func (p *parser) checkRing() error {
	var inProse, hinted error
	isStated := false
	for _, n := range p.notes {
		found, err := p.checkModuli(n, statedModulus)
		if err != nil && (n.kind != inComment || settings.MatchString(n.text)) {
			return err
		}
		_, hint := p.checkModuli(n, hintedModulus)
		inProse, hinted, isStated = cmp.Or(inProse, err), cmp.Or(hinted, hint), isStated || found
	}
	if inProse != nil || hinted != nil && !isStated {
		p.Warnings = append(p.Warnings, cmp.Or(inProse, hinted))
	}
	if n, match := p.find(otherRing); match != nil {
		p.warnf(n.line, "%s names a ring that is not modulo X^N+1 or X^N-1, and the result is not in it", textfile.Quote(n.text))
	}
	n, match := p.find(statedRing)
	isRing := match != nil
	if !isRing {
		n, match = p.find(statedLength)
	} else if (match[2] == "-") != p.Cyclic {
		p.warnf(n.line, "the text is modulo X^%s%s1; %s", match[1], match[2], p.otherSign())
	}
	if match == nil {
		return nil
	}
	stated, _ := strconv.Atoi(match[1])
	length := cmp.Or(p.N, len(p.Coeffs))
	if (stated > length || isRing && stated < length) && (p.AnyLength || stated&(stated-1) == 0) {
		p.warnf(n.line, "read with N = %d, but the text has N = %d; for that ring, give -n %[2]d", length, stated)
	}
	return nil
}

func (p *parser) otherSign() string {
	if p.Cyclic {
		return "for that ring, leave out -cyclic"
	}
	return "for that ring, give -cyclic"
}

// obeyRadix takes the radix that a header states, whatever the flag says of lists
// that have none. A mere "radix" may be a transform's: in a comment, or above digits
// that it lacks.
func (p *parser) obeyRadix(isCertain bool) {
	n, match := p.find(statedRadix)
	if match == nil {
		return
	}
	radix := radixNames[strings.ToLower(match[1]+match[2]+match[3])]
	if strings.HasPrefix(strings.ToLower(n.text), "radix") &&
		(n.kind == inComment || !isCertain && strings.ContainsAny(p.rest, "0123456789"[min(radix, 10):])) {
		return
	}
	if p.Radix != 0 && p.Radix != radix {
		p.warnf(n.line, "read in radix %d, as %s says, and not by -radix", radix, textfile.Quote(n.text))
	}
	p.Radix = radix
}
