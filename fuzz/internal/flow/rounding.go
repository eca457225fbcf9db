package flow

import (
	"regexp"
	"strings"
)

// roundingGuards spells what the generator puts around a kernel that rounds, on amd64 and
// then on arm64: a test at its entry, an escape after its end, and a detour, which calls the
// kernel again in the default mode. They branch on the thread's mode alone, and copy words
// of the stack. Any other text is checked as a kernel's is.
var roundingGuards = regexp.MustCompile(`^(?:` + strings.Join([]string{
	`\tVCVTSD2SI threeQuarters<>\+0\(SB\), AX\n\tVCVTSD2SI threeQuarters<>\+8\(SB\), CX\n\tTESTL AX, CX\n\tJEQ otherMode\n`,
	`otherMode:\n\tLEAQ ·\w+\(SB\), AX\n\tJMP withDefaultMode\d+<>\(SB\)\n`,
	detourHead + `(?:\tMOVQ ` + stackWord + `, CX\n|\tMOVQ CX, ` + stackWord + `\n|\t(?:STMXCSR|LDMXCSR|MOVL \$0x1f80,) \d+\(SP\)\n|\tCALL AX\n)+\tRET\n`,

	`\tMRS FPCR, R0\n\tTST \$0x1c00000, R0\n\tBNE otherMode\n`,
	`otherMode:\n\tMOVD \$·\w+\(SB\), R1\n\tJMP withDefaultMode\d+<>\(SB\)\n`,
	detourHead + `(?:\tMOVD ` + stackWord + `, R[02]\n|\tMOVD R[02], ` + stackWord + `\n|\tMSR (?:ZR|R0), FPCR\n|\tCALL \(R1\)\n)+\tRET\n`,
}, "|") + `)`)

const (
	detourHead = `TEXT withDefaultMode\d+<>\(SB\), NOSPLIT, \$\d+-\d+\n`
	stackWord  = `(?:word\+\d+\(FP\)|\d+\(R?SP\))`
)

// withoutRoundingGuards leaves their lines empty.
func withoutRoundingGuards(source string) string {
	if !strings.Contains(source, "otherMode") { // as in most files
		return source
	}
	var kept strings.Builder
	for source != "" {
		if guard := guardAt(source); guard != "" {
			kept.WriteString(strings.Repeat("\n", strings.Count(guard, "\n")))
			source = source[len(guard):]
			continue
		}
		line, rest, _ := strings.Cut(source, "\n")
		kept.WriteString(line + "\n")
		source = rest
	}
	return kept.String()
}

// guardAt spares most lines the pattern, which is slow.
func guardAt(text string) string {
	for _, start := range []string{"\tVCVTSD2SI", "\tMRS", "otherMode", "TEXT with"} {
		if strings.HasPrefix(text, start) {
			return roundingGuards.FindString(text)
		}
	}
	return ""
}
