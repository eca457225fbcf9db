package x86

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/negacyclic/negacyclic/asm/gen/isa"
)

// roundingGuard converts 0.75 and -0.75, as reading MXCSR is microcoded. Only to nearest
// is neither result zero. It ignores flush-to-zero: no exact kernel meets a subnormal number.
var roundingGuard = isa.RoundingGuard{
	Rounds: regexp.MustCompile(`\tV?(CVT\w+|(H?ADD|H?SUB|ADDSUB|MUL|DIV|SQRT|DP|FN?M\w+|ROUND|RNDSCALE|REDUCE|SCALEF)[PS][SDH])\b`),
	Test: `	VCVTSD2SI threeQuarters<>+0(SB), AX
	VCVTSD2SI threeQuarters<>+8(SB), CX
	TESTL AX, CX
	JEQ otherMode
`,
	Escape: `	LEAQ ·%s(SB), AX
	JMP withDefaultMode%d<>(SB)
`,
	Detour: func(size int) string {
		var text strings.Builder
		fmt.Fprintf(&text, "\nTEXT withDefaultMode%d<>(SB), NOSPLIT, $%d-%[1]d\n", size, size+8)
		for at := 0; at < size; at += 8 {
			fmt.Fprintf(&text, "\tMOVQ word+%d(FP), CX\n\tMOVQ CX, %[1]d(SP)\n", at)
		}
		fmt.Fprintf(&text, `	STMXCSR %d(SP)
	MOVL $0x1f80, %d(SP)
	LDMXCSR %[2]d(SP)
	CALL AX
	LDMXCSR %[1]d(SP)
	MOVQ %[3]d(SP), CX
	MOVQ CX, word+%[3]d(FP)
	RET
`, size, size+4, size-8)
		return text.String()
	},
}

// guardRounding applies the guard, and adds the numbers that it converts.
func guardRounding(file string) string {
	guarded := roundingGuard.Apply(file)
	if guarded == file {
		return file
	}
	return guarded + `
DATA threeQuarters<>+0(SB)/8, $(0.75)
DATA threeQuarters<>+8(SB)/8, $(-0.75)
GLOBL threeQuarters<>(SB), RODATA|NOPTR, $16
`
}
