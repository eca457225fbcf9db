package polytext

import (
	"iter"
	"regexp"
	"strconv"
	"strings"

	"github.com/negacyclic/negacyclic/internal/textfile"
)

// checkLayout refuses a list without brackets whose separators could as well be
// part of its numbers, or whose columns could be different things.
func (p *parser) checkLayout() error {
	const advice = "; if every number is a coefficient, put the list in brackets"
	if line, run := p.innerCommas(commaGroups, true); run != "" {
		return textfile.Errorf(line, "%s may be one number with thousands separators; remove them"+advice, textfile.Quote(run))
	}
	if line, run := p.innerCommas(commaPair, false); run != "" {
		return textfile.Errorf(line, "%s may be a fraction with a decimal comma"+advice, textfile.Quote(run))
	}
	if line, cause := p.oddColumns(); cause != "" {
		return textfile.Errorf(line, "%s"+advice, cause)
	}
	return nil
}

var (
	commaGroups = regexp.MustCompile(`^\D*[1-9]\d{0,2}(?:,\d{3})+$`)
	commaPair   = regexp.MustCompile(`^\D*\d+,\d+$`)
	spaceGroups = regexp.MustCompile(`^\D*[1-9]\d{0,2}(?: \d{3})+$`)
)

var (
	groupedCell = regexp.MustCompile(`^ *[-+−(]?[1-9]\d{0,2}(?:(?:,\d{2,3})*,\d{3}|(?: \d{3})+)(?:[.,]0*)?\)? *$`)
	decimalCell = regexp.MustCompile(`^ *[-+−]?\d+,\d+ *$`)
)

// checkCell looks at the text that a quote opens, which the scanner splits at commas and
// spaces. A spreadsheet puts quotes around a number just because it has those.
func (p *parser) checkCell() error {
	cell, _, isClosed := strings.Cut(p.start(maxNotes)[1:], p.rest[:1])
	if !isClosed || !strings.ContainsAny(cell, ", ") {
		return nil
	}
	isGrouped := groupedCell.MatchString(cell)
	switch {
	case isGrouped && (len(p.Coeffs) > 0 || strings.ContainsAny(p.rest[len(cell)+2:], "0123456789")):
		return p.errorf("%s may be one number with thousands separators; remove them, or the quotes if it is several", textfile.Quote(cell))
	case (isGrouped || decimalCell.MatchString(cell)) && !p.seen.splitCell:
		p.seen.splitCell = true
		p.warnf(p.line, "%s is read as several numbers, though it may be one with a decimal comma or a thousands separator; remove that, or the quotes", textfile.Quote(cell))
	}
	return nil
}

// emptyCell returns the first line below the title on which a CSV file of one
// column marks a missing value, or 0.
func (p *parser) emptyCell(titleLine int) int {
	number := p.line - 1
	for line := range strings.Lines(p.rest) {
		if number++; number > titleLine && line == `""`+"\n" {
			return number
		}
	}
	return 0
}

// rows yields the lines that hold coefficients, trimmed, with their numbers.
func (p *parser) rows() iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		number := p.line
		for line := range strings.Lines(p.rest) {
			if row := strings.TrimFunc(line, isPunctuation); row != "" && !strings.HasPrefix(row, "Column") && !yield(number, row) {
				return
			}
			number++
		}
	}
}

// innerCommas returns the first run of numbers joined by bare commas, if all such
// runs have the given form and something else separates numbers too. Line ends
// count as that only if acrossLines is set.
func (p *parser) innerCommas(form *regexp.Regexp, acrossLines bool) (firstLine int, first string) {
	if !strings.Contains(p.rest, ",") {
		return 0, ""
	}
	rows, mixed := 0, false
	for line, row := range p.rows() {
		rows++
		runs := 0
		for run := range strings.FieldsFuncSeq(row, func(r rune) bool { return r != ',' && isPunctuation(r) }) {
			runs++
			if run = strings.Trim(run, ","); !strings.Contains(run, ",") {
				continue
			}
			if !form.MatchString(run) {
				return 0, ""
			}
			if first == "" {
				firstLine, first = line, run
			}
		}
		mixed = mixed || runs > 1
	}
	if mixed || acrossLines && rows > 1 {
		return firstLine, first
	}
	return 0, ""
}

// oddColumns looks for a table, and for a single column in which some numbers
// have been split.
func (p *parser) oddColumns() (line int, cause string) {
	if !strings.ContainsAny(p.rest, ",; \t") { // one plain column, as large files are
		return 0, ""
	}
	names := 0
	for range strings.FieldsFuncSeq(p.title, func(r rune) bool { return strings.ContainsRune(",;\t", r) }) {
		names++
	}
	var (
		rows, firstIndex, splitLine int
		split                       string
		named, indexed, zeros       = names > 1, true, true
		splittable, single, ragged  = true, false, false
	)
	for number, row := range p.rows() {
		count, first := 0, ""
		for word := range strings.FieldsFuncSeq(row, isPunctuation) {
			if count++; count == 1 {
				first = word
			}
		}
		if strings.Count(row, ".") == 1 { // a numbered list
			first = strings.TrimSuffix(first, ".")
		}
		index, err := strconv.Atoi(first)
		if rows == 0 {
			firstIndex = index
		}
		named = named && count == names
		indexed = indexed && count == 2 && err == nil && index == firstIndex+rows && firstIndex>>1 == 0
		zeros = zeros && count == 2 && strings.TrimRight(row, "0") == first+","
		ragged = ragged || single // a short last line is only the end of a wrapped list
		single = count == 1
		if count > 1 && splittable {
			splittable = commaPair.MatchString(row) || spaceGroups.MatchString(row)
			if split == "" {
				splitLine, split = number, row
			}
		}
		rows++
	}
	switch {
	case rows < 2:
	case named:
		return p.line, "a table of " + strconv.Itoa(names) + " columns; keep only the column of coefficients"
	case indexed:
		return p.line, "the first of two columns looks like an index; remove it"
	case zeros, ragged && splittable && split != "":
		return splitLine, textfile.Quote(split) + " may be one number with a decimal comma or a thousands separator"
	}
	return 0, ""
}
