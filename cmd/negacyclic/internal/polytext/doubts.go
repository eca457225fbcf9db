package polytext

import (
	"math/bits"
	"regexp"
	"strconv"
	"strings"

	"github.com/negacyclic/negacyclic/internal/textfile"
)

// A survey gathers what the numbers of a list suggest of how they were written.
type survey struct {
	firstLine int
	splitCell bool // one has been warned of

	shortest, longest int  // of the words without a prefix
	padded            bool // one of those starts with a needless zero
	notBinary         bool
	radixMatters      bool // one has two digits that count

	unwrapped       bool   // a number is negative, or has over 64 bits
	least, greatest uint64 // of the numbers from q up
	greatestBase    int
	greatestLine    int

	complementLine, complementWidth int // of the first number above a Wide q that is just below a power of two

	packedLine, packedWidth int  // of the first word that has room for two coefficients, and is more than one
	fixedWidth              bool // a word that is not decimal has no prefix, or starts with a needless zero
}

func (s *survey) add(l literal, line int, q uint64) {
	if s.firstLine == 0 {
		s.firstLine, s.shortest, s.least = line, len(l.bare), 1<<64-1
	}
	s.shortest, s.longest = min(s.shortest, len(l.bare)), max(s.longest, len(l.bare))
	s.padded = s.padded || len(l.bare) > 1 && l.bare[0] == '0'
	s.radixMatters = s.radixMatters || len(strings.TrimLeft(l.bare, "0")) > 1
	s.notBinary = s.notBinary || strings.Trim(l.bare, "01") != ""
	s.unwrapped = s.unwrapped || l.negative || l.huge
	if l.magnitude > q-1 {
		s.least = min(s.least, l.magnitude)
		if l.magnitude > s.greatest {
			s.greatest, s.greatestBase, s.greatestLine = l.magnitude, l.base, line
		}
	}
}

// addWidth looks at a number that is not decimal, given the bits of q-1.
func (s *survey) addWidth(l literal, line, qBits int) {
	s.fixedWidth = s.fixedWidth || l.bare != "" || len(l.digits) > 1 && l.digits[0] == '0'
	perDigit := bits.Len(uint(l.base - 1))
	if s.packedLine != 0 || len(l.digits)*perDigit < 2*qBits {
		return
	}
	digits := withoutSeparators.Replace(l.digits)
	used := strings.TrimLeft(digits, "0")
	if used != "" && len(digits)*perDigit >= 2*qBits && (len(used)-1)*perDigit+bits.Len64(digitValue(used[0])) > qBits {
		s.packedLine, s.packedWidth = line, len(digits)*perDigit
	}
}

// $writememh and $writememb start with the comment 0x00000000.
var radixHint = regexp.MustCompile(`(?i)(?:\b|[_2])(?:hex|hexadecimal|bin|binary|octal|(?:base|radix)[ =:]*(?:16|8|2)|(?:read|write)mem[hb])(?:\b|_)|['%:]\d*x['"}]|^0x0{8}$`)

var signedHint = regexp.MustCompile(`(?i)\bsigned|complement|\bint\d|coefdata`)

// doubtNumbers warns of numbers that may be in another radix, two's complement, or packed.
func (p *parser) doubtNumbers() {
	const advice = "; give -radix 16, 2 or 10"
	s := p.seen
	if p.Radix == 0 && s.radixMatters {
		if n, match := p.find(radixHint); match != nil {
			p.warnf(n.line, "read as decimal, though %s suggests another radix"+advice, textfile.Quote(n.text))
		} else if s.shortest == s.longest && (s.padded || !s.notBinary && s.longest > 3) {
			p.warnf(s.firstLine, "read as decimal, though the words look like those of a memory file"+advice)
		}
	}

	// The numbers from q up are all just below one power of two, which q does not divide.
	width := bits.Len64(s.greatest)
	_, isSigned := p.find(signedHint)
	isWord := width == 16 || width == 32 || width == 64 || width >= 8 && (s.greatestBase != 10 || isSigned != nil)
	switch {
	case p.Width != 0:
	case !s.unwrapped && isWord && s.greatest>>(width-2) == 3 && 1<<width-s.least < p.Q && p.Q&(p.Q-1) != 0:
		p.warnf(s.greatestLine, "%#x is read as positive, though it may be -%d; give -width %d for two's complement, or -width 0",
			s.greatest, 1<<width-s.greatest, width)
	case s.complementLine != 0:
		p.warnf(s.complementLine, "a number above q is read as positive, though it may be negative; give -width %d for two's complement, or -width 0", s.complementWidth)
	case s.packedLine != 0 && s.fixedWidth:
		p.warnf(s.packedLine, "a word of %d bits is far wider than q, which has %d, and is read as one coefficient; split it if it packs several, or give -width 0",
			s.packedWidth, p.qBits)
	}
}

// labelledNumber matches "a = 1" and "about 12".
var labelledNumber = regexp.MustCompile(`^\pL\w*(?: ?[=:] ?| )-?\d+\W*$`)

// startsList matches "The coefficients are 1, 2,".
var startsList = regexp.MustCompile(`\pL:? +-?\d+(?:, ?-?\d+)*, *$`)

func (p *parser) hasHexTitle() bool {
	title := strings.TrimFunc(p.title, isPunctuation)
	return p.Radix == 0 && (hexDigits.MatchString(title) || undefined.MatchString(title))
}

func isSetting(title string) bool {
	return statedModulus.MatchString(title) || statedLength.MatchString(title) || statedRadix.MatchString(title)
}

// doubtFirstTerm warns of a title that could be the start of a sum.
func (p *parser) doubtFirstTerm() {
	if p.runsOn && (p.IsSum || len(p.Coeffs) == 1) && hasTerms.MatchString(p.title) && !isSetting(p.title) && !statedRing.MatchString(p.title) {
		p.warnf(p.titleLine, "%s is skipped as a title; join it to the next line if they are one sum, or start it with #", textfile.Quote(p.title))
	}
}

// doubtTitle warns of a title that could be the first coefficient.
func (p *parser) doubtTitle() {
	title := strings.TrimFunc(p.title, isPunctuation)
	if !p.fits(len(p.Coeffs)+1) && !p.fits(len(p.Coeffs)+p.titles) {
		return
	}
	isColumn := p.LastLine-p.titleLine == len(p.Coeffs)
	switch {
	case p.hasHexTitle():
		p.warnf(p.titleLine, "%s is skipped as a title; give -radix 16 if it is the first coefficient, or -radix 10", textfile.Quote(title))
	case isColumn && labelledNumber.MatchString(title) && !isSetting(title):
		p.warnf(p.titleLine, "%s is skipped as a title; keep only its number if that is the first coefficient, or start it with #", textfile.Quote(title))
	case startsList.MatchString(p.title):
		p.warnf(p.titleLine, "%s is skipped as a title; keep only its numbers if they start the list, or start it with #", textfile.Quote(title))
	}
}

// FLINT prints "4  1 2 3 4", and with a modulus "4 17  1 2 3 4".
var leadingCount = regexp.MustCompile(`^(\d{1,7})([\s,]+)(?:(\d+)([\s,]+))?`)

// A degree, a shape or a modulus may stand above a row too.
var shortLine = regexp.MustCompile(`^\d+(?:[ \t]+\d+)?[ \t]*\n\s*(?:[-\w]+[ \t,]+){2}[-\w]`)

func (p *parser) doubtShortLine() {
	if shortLine.MatchString(p.start(maxOpening)) {
		p.warnf(p.line, "this short line is read as coefficients; remove it if it is a header, or give -counted=false")
	}
}

// readCount takes the length, and perhaps the modulus, with which a list without
// brackets may start.
func (p *parser) readCount() error {
	match := leadingCount.FindStringSubmatch(p.start(maxOpening))
	if match == nil || p.Counted == No || p.Counted == Unknown && p.hasHexTitle() {
		return nil
	}
	count, _ := strconv.Atoi(match[1])
	words := 0
	for range strings.FieldsFuncSeq(p.rest, isPunctuation) {
		words++
	}
	size, gap, modulus := len(match[1])+len(match[2]), match[2], ""
	startsRow := strings.Contains(gap, "\n") && !strings.Contains(match[4], "\n") // and so is no modulus
	if words == count+2 && match[3] != "" && !startsRow {
		size, gap, modulus = len(match[0]), match[4], match[3]
	} else if words != count+1 || count == 0 {
		if p.Counted == Yes && words > 1 && !strings.Contains(gap, ",") {
			return p.errorf("the count is %d, but %d numbers follow; put a list that has no count in brackets", count, words-1)
		}
		p.doubtShortLine()
		return nil
	}
	body := strings.TrimSpace(p.rest[size:])
	isFLINT := gap == "  " && !strings.Contains(body, "  ") && !strings.ContainsAny(body, ",\n")
	if p.Counted == Yes || isFLINT && (!p.fits(words) || modulus != "" && (count > 2 || modulus == p.qDigits)) {
		if err := p.checkModulus(p.line, modulus); err != nil {
			return err
		}
		p.skip(size)
		p.HadCount = p.Counted == Unknown && modulus == ""
		return nil
	}
	// A header stands apart, or has a length or a modulus that no coefficient is likely to be.
	endsLine := strings.Contains(gap, "\n") && !strings.Contains(gap, ",")
	isApart := isFLINT || count > 1 && endsLine && (modulus == "" || !strings.Contains(match[2], "\n"))
	isLikely := count > 1 && count&(count-1) == 0 && !strings.Contains(gap, ",")
	if modulus != "" {
		isLikely = isLikely && count > 2 || p.checkModulus(p.line, modulus) == nil
	}
	switch {
	case !p.fits(words) && p.N == 0 && (modulus == "" || isApart || isLikely):
		return p.errorf("%d numbers, which is no power of two; give -counted if the first is a count, or else N with -n", words)
	case !p.fits(words) && p.fits(count) && (modulus == "" || isApart || isLikely):
		return p.errorf("too many coefficients: more than %d; give -counted if the first number is a count", p.most())
	case isApart || isLikely:
		p.warnf(p.line, "%d is read as a coefficient, though it may count those that follow; give -counted or -counted=false", count)
	default:
		p.doubtShortLine()
	}
	return nil
}
