package polytext

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/negacyclic/negacyclic/internal/textfile"
)

const (
	maxTitles  = 4
	maxPrompts = 64
	maxOpening = 2048 // bytes in which the brackets must open; a title holds any q in decimal
)

const (
	name     = `[A-Za-z_][\w.]*`
	variable = `(?:[A-Za-z_][\w.:<>,*&\[\]() \t]*?[ \t]*(?::=|=|:)\s*)?` // static int a[4] =
	goType   = `(?:\[[\w.]*\]` + name + `)?`                             // []uint64
	domain   = `(?:` + name + `(?:\([^()\n]*\))?,\s*)?`                  // GF(17),
	jsonKey  = `\{\s*"[^"\n]*"\s*:\s*\[`                                 // {"a": [
	call     = name + `(?:\(` + domain + `\s*[\[(]|!\[)`                 // np.array([
	typed    = `(?:U?Int\d*|BigInt)\[`                                   // Julia's Int16[
)

var (
	opening       = regexp.MustCompile(`^(` + call + `)|^` + variable + goType + `(` + jsonKey + `|` + call + `|` + typed + `|[\[({])`)
	arraySize     = regexp.MustCompile(`\[(\d+)\]`)
	label         = regexp.MustCompile(`^` + name + `(?: ` + name + `)*[ \t]*[=:]`)
	hexWord       = regexp.MustCompile(`^(?i:x?[0-9a-f]{2,})$`)
	missing       = regexp.MustCompile(`^(?i:nan|na|n/a|none|null|inf)$`)
	wordAndNumber = regexp.MustCompile(`^"?\pL+\.? +-?\d+\W*$`)
	hasTerms      = regexp.MustCompile(`[+−^*²³·⋅]|\b[xX]\b|^-?[t-zT-Z](?:-|$)|\d\pL\b| - |[=:] ?-?\d`)
	innerWords    = regexp.MustCompile(`^[ \t]*\pL+[ \t=)\]]`) // (mod 17)

	prompt = regexp.MustCompile(`^(?:sage:|>>>?|julia>|octave:\d+>|(?:\([\d:]+\) )?gp ?>|\?\B|In ?\[\d+\]:=?)`)
	result = regexp.MustCompile(`^(?:Out ?\[\d+\][:=]|%\d+ =)`)
	// Julia and MATLAB print "4-element Vector{Int64}:" and "1×4 int16 row vector".
	shape = regexp.MustCompile(`^(?:(\d+)-element|1[×x](\d+)|(\d+)[×x]1) \pL.*(?::|vector|array)[ \t]*\n`)
)

// readHead takes all that stands before the first coefficient of a list, or the
// whole of a sum of terms.
func (p *parser) readHead() error {
	p.dropLastPrompt()
	var brokenSum error // of a line that was then taken for a title
	for prompts := 0; ; {
		p.skipBlanks()
		line, rest, _ := strings.Cut(p.rest, "\n")
		if strings.TrimFunc(line, isPunctuation) == "" && rest != "" { // a spreadsheet's empty row
			p.skip(len(line))
			continue
		}
		isLast := strings.TrimSpace(rest) == ""
		if prompts < maxPrompts && p.readPrompt(line, isLast) {
			prompts++
			continue
		}
		var err error
		next := firstLine(rest)
		if isLast || !standsApart(line, next) {
			err = p.readSum()
		}
		if p.IsSum {
			return cmp.Or(brokenSum, err)
		}
		if err != nil && (isLast || isUnfinished(line)) {
			return err
		}
		brokenSum = cmp.Or(brokenSum, err)
		if p.readOpening() {
			return p.checkWrapper()
		}
		if p.titles >= maxTitles || !startsWithWord(line) || p.readLabel(line, isLast) {
			return err
		}
		// Below a column's name, "about 12" is its first cell.
		if !p.isTitle(line) || isLast || p.titles > 0 && wordAndNumber.MatchString(line) {
			return err // or else the scanner names the word that is no integer
		}
		p.title, p.titleLine, p.runsOn = line, p.line, sign.MatchString(next) || isUnfinished(line)
		p.note(line, inTitle)
		p.titles++
		p.skip(len(line))
	}
}

// firstLine returns the start of the first line that is not blank.
func firstLine(text string) string {
	text = strings.TrimLeftFunc(text, isBlank)
	line, _, _ := strings.Cut(text[:min(len(text), maxOpening)], "\n")
	return line
}

// standsApart reports whether a line is rather a title than the start of a sum that
// goes on in the next, as "x+1" is above "-5", and "Key" above "-x+1".
func standsApart(line, next string) bool {
	words, integers := countWords(next)
	return startsWithWord(line) && !isUnfinished(line) && (integers == words && words > 0 || !hasTerms.MatchString(line))
}

// dropLastPrompt removes the prompt at which a copied session ends.
func (p *parser) dropLastPrompt() {
	text := strings.TrimRightFunc(p.rest, isBlank)
	last := strings.LastIndexByte(text, '\n')
	if last > 0 && text[last+1:] != "?" && prompt.FindString(text[last+1:]) == text[last+1:] {
		p.rest = text[:last+1]
	}
}

// readPrompt takes what an interpreter prints before a value: a command that has a
// result below it, the prompt of one that has not, a result's number, or its shape.
func (p *parser) readPrompt(line string, isLast bool) bool {
	if size := len(prompt.FindString(line)); size > 0 && size < len(line) {
		command := line[size:]
		words, integers := countWords(command)
		if !isLast && integers < words && strings.Count(command, "[") == strings.Count(command, "]") && !isUnfinished(command) {
			p.note(line, inCommand)
			size = len(line)
		} else {
			p.note(line[:size], inTitle)
		}
		p.skip(size)
		return true
	}
	if match := p.take(shape); match != nil {
		p.note(match[0], inComment)
		p.declared, _ = strconv.Atoi(match[1] + match[2] + match[3]) // the largest int if it overflows
		p.exact = true
		return true
	}
	number := result.FindString(line)
	if number != "" {
		p.note(number, inTitle)
		p.skip(len(number))
	}
	return number != ""
}

// readLabel takes the start of "a = 1, 2". Above other lines, "q = 17" is a title.
func (p *parser) readLabel(line string, isLast bool) bool {
	prefix := label.FindString(line[:min(len(line), maxOpening)])
	if prefix == "" {
		return false
	}
	words, integers := countWords(line[len(prefix):])
	if p.Radix == 16 {
		integers = words
	}
	if integers < words || words <= 1 && !isLast {
		return false
	}
	p.note(strings.TrimRight(prefix, "=:"), inTitle)
	p.skip(len(prefix))
	return true
}

// readOpening takes a declaration and the brackets of a list, if they come next.
func (p *parser) readOpening() bool {
	start := p.start(maxOpening)
	match := opening.FindStringSubmatch(start)
	if match == nil || innerWords.MatchString(start[len(match[0]):]) && !p.isHexadecimal(start[len(match[0]):]) {
		return false
	}
	brackets := match[1] + match[2]
	if size := arraySize.FindStringSubmatch(match[0]); size != nil && brackets == "{" {
		p.declared, _ = strconv.Atoi(size[1]) // the largest int if it overflows
	}
	// Between the first bracket and the last there is only a key or a domain.
	first := strings.IndexAny(brackets, "[({")
	p.open = []byte{brackets[first]}
	if last := len(brackets) - 1; last > first {
		p.open = append(p.open, brackets[last])
	}
	p.wrapper = strings.TrimSuffix(brackets[strings.LastIndexByte(brackets[:first], '.')+1:first], "!")
	p.note(match[0], inTitle)
	p.skip(len(match[0]))
	if brackets == "[" && strings.HasSuffix(strings.TrimSpace(p.rest), "];") && !strings.Contains(p.rest, ",") {
		p.note("MATLAB's [ ];", inComment)
	}
	return true
}

// isHexadecimal reports whether text starts with a number under -radix 16.
func (p *parser) isHexadecimal(text string) bool {
	text = strings.TrimLeftFunc(text, isPunctuation)
	_, err := parseLiteral(text[:wordSize(text)], 16, 0)
	return p.Radix == 16 && err == nil
}

// isUnfinished reports whether a line of a sum goes on in the next.
func isUnfinished(line string) bool {
	line = strings.TrimRightFunc(line, isBlank)
	return strings.HasSuffix(line, "+") || strings.HasSuffix(line, "-")
}

func startsWithWord(line string) bool {
	r, _ := utf8.DecodeRuneInString(strings.TrimLeft(line, `"'=*-_ ([`))
	return unicode.IsLetter(r) || r == utf8.RuneError
}

// isTitle tells a line of words from a line of coefficients with a fault in it.
func (p *parser) isTitle(line string) bool {
	if found, _ := columnNames(line); found {
		if p.isHexadecimal(line) {
			p.warnf(p.line, "%s is read as numbers under -radix 16; start it with # if it names columns", textfile.Quote(line))
		}
		return !p.isHexadecimal(line)
	}
	words, integers := countWords(line)
	if len(line) > maxOpening || 2*integers > words || conversion.MatchString(line) {
		return false
	}
	fields := strings.FieldsFunc(line, isPunctuation)
	if words > 0 && (missing.MatchString(fields[0]) || p.Radix%10 != 0 && (undefined.MatchString(fields[0]) || fields[0] == "x")) {
		return false
	}
	return words == 0 || slices.ContainsFunc(fields, func(word string) bool { return !hexWord.MatchString(word) && !p.isHexadecimal(word) })
}

// columnNames recognizes c0, c1, c2 and c2, c1, c0, which are not hexadecimal.
func columnNames(line string) (found, falling bool) {
	stem, first, count := "", 0, 0
	for word := range strings.FieldsFuncSeq(line, isPunctuation) {
		if count == 0 {
			stem = strings.TrimRight(word, "0123456789")
			first, _ = strconv.Atoi(word[len(stem):])
		}
		if word != stem+strconv.Itoa(max(first-count, count-first)) {
			return false, false
		}
		count++
	}
	falling = count > 1 && first == count-1
	return falling || count > 1 && first == 0, falling
}

func isPunctuation(r rune) bool { return isBlank(r) || r == ',' || r == ';' || r == '"' }

func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' }

func countWords(text string) (words, integers int) {
	for word := range strings.FieldsFuncSeq(text, isPunctuation) {
		if words++; startsWithWord(word) {
			continue
		}
		if _, err := parseLiteral(word, 10, 0); err == nil {
			integers++
		}
	}
	return words, integers
}
