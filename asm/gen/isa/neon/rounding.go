package neon

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/negacyclic/negacyclic/asm/gen/isa"
)

// roundingGuard tests the rounding mode and flush-to-zero: bits 22 to 24 of FPCR.
var roundingGuard = isa.RoundingGuard{
	Rounds: regexp.MustCompile(`\tWORD .* // (f[a-z]+|[su]cvtf) `),
	Test: `	MRS FPCR, R0
	TST $0x1c00000, R0
	BNE otherMode
`,
	Escape: `	MOVD $·%s(SB), R1
	JMP withDefaultMode%d<>(SB)
`,
	Detour: func(size int) string {
		var text strings.Builder
		fmt.Fprintf(&text, "\nTEXT withDefaultMode%d<>(SB), NOSPLIT, $%d-%[1]d\n", size, size+8)
		for at := 0; at < size; at += 8 {
			fmt.Fprintf(&text, "\tMOVD word+%d(FP), R2\n\tMOVD R2, %d(RSP)\n", at, at+8)
		}
		fmt.Fprintf(&text, `	MOVD R0, %d(RSP)
	MSR ZR, FPCR
	CALL (R1)
	MOVD %[1]d(RSP), R0
	MSR R0, FPCR
	MOVD %d(RSP), R2
	MOVD R2, word+%d(FP)
	RET
`, size+8, size, size-8)
		return text.String()
	},
}
