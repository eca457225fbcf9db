package flow

import (
	"encoding/binary"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/arch/arm64/arm64asm"
)

// arm64Forms has the scalar instructions. With two operands, those that
// update read their destination.
var arm64Forms = []pattern{
	{whole(`MOV(D|[BHW]U?)|(NEG|MVN|CLZ|RBIT)W?`), replaces},
	{whole(`(ADD|SUB|AND|ORR|EOR|BIC|LSL|LSR|ASR|MUL|MADD|MSUB|UBFX)W?`), updates},
	{whole(`(ADD|SUB|AND)SW?`), updates | flags},
	{whole(`(CMP|CMN|TST)W?`), flags},
}

var (
	arm64Jump    = whole(`B|JMP|B(EQ|NE|CS|HS|CC|LO|MI|PL|VS|VC|HI|LS|GE|LT|GT|LE)|CBN?ZW?|TBN?Z`)
	arm64General = whole(`R(\d\d?)(?:(?:<<|>>|->)\d+)?`)
)

func arm64Register(name string) (register, bool) {
	if match := arm64General.FindStringSubmatch(name); match != nil {
		number, _ := strconv.Atoi(match[1])
		return first + register(number), number < 27 // the assembler keeps R27 for itself
	}
	if name == "RSP" {
		return stack, true
	}
	return zero, name == "ZR"
}

func decodeARM64(mnemonic string, texts []string) effect {
	last := len(texts) - 1
	switch {
	case last < 0:
		return effect{ends: true, refused: mnemonic != "RET"}
	case mnemonic == "PCALIGN":
		return effect{}
	case mnemonic == "WORD" && last == 0:
		return decodeWord(texts[0])
	case arm64Jump.MatchString(mnemonic):
		operands, ok := parseOperands(texts[:last], arm64Register)
		e := effect{target: texts[last], ends: mnemonic == "B" || mnemonic == "JMP", refused: !ok}
		for _, o := range operands {
			e.read(o)
		}
		return e
	case mnemonic == "PRFM":
		operands, ok := parseOperands(texts[:1], arm64Register)
		if !ok {
			return refused
		}
		return effect{address: operands[0].address}
	}
	takesAddress := mnemonic == "MOVD" && texts[0][0] == '$' && strings.HasSuffix(texts[0], "(SB)")
	if takesAddress {
		texts[0] = texts[0][1:]
	}
	operands, ok := parseOperands(texts, arm64Register)
	form, known := formOf(mnemonic, arm64Forms)
	switch {
	case !ok || !known:
		return refused
	case takesAddress:
		e := effect{reads: operands[0].address}
		e.write(operands[last])
		return e
	case form&updates != 0 && last > 1:
		form ^= updates | replaces
	}
	e := form.effect(operands)
	e.narrow = strings.HasPrefix(mnemonic, "MOV") && mnemonic != "MOVD"
	return e
}

// These read the text that package arm64asm gives a word, whose destination comes first.
var (
	wordAccess    = whole(`(LD|ST)(R|UR|N?P|[1-4]R?) [{BHSDQV][^\[]*(\[\d+\], )?(\[[XS].*)`)
	wordToVector  = whole(`\w+ [BHSDQV]\d.*`)
	wordToGeneral = whole(`(UMOV|SMOV|FMOV|MOV) [WX](\d+), [HSDV]\d.*`)
	wordRefused   = regexp.MustCompile(`^(LD|ST)|DIV|SQRT`)
	wordRegister  = regexp.MustCompile(`\b(?:[WX](\d+)|SP)\b`)
)

// decodeWord takes the vector instructions, which Go's assembler mostly lacks.
func decodeWord(text string) effect {
	word, err := strconv.ParseUint(strings.TrimPrefix(text, "$"), 0, 32)
	if err != nil {
		return refused
	}
	in, err := arm64asm.Decode(binary.LittleEndian.AppendUint32(nil, uint32(word)))
	if err != nil {
		return refused
	}
	text = in.String()
	e := effect{reads: []register{vector}}
	if match := wordAccess.FindStringSubmatch(text); match != nil {
		address := match[len(match)-1]
		for _, name := range wordRegister.FindAllStringSubmatch(address, -1) {
			r, ok := stack, true
			if name[1] != "" {
				r, ok = arm64Register("R" + name[1])
			}
			e.address, e.refused = append(e.address, r), e.refused || !ok
		}
		e.stores, e.advances = match[1] == "ST", !strings.HasSuffix(address, "]")
		return e
	}
	if match := wordToGeneral.FindStringSubmatch(text); match != nil {
		r, ok := arm64Register("R" + match[2])
		e.writes, e.refused = r, !ok
		return e
	}
	e.setsFlags = strings.HasPrefix(text, "FCMP") || strings.HasPrefix(text, "FCCMP")
	e.refused = wordRefused.MatchString(text) || !wordToVector.MatchString(text)
	return e
}
