package flow

import (
	"regexp"
	"slices"
	"strings"
)

// A vector instruction that also reads its destination needs no form of its own,
// as that is secret anyway.
var x86Forms = []pattern{
	{whole(`MOV[LQ]|MOV[BWL][LQ][SZ]X|(SHLX|SHRX|SARX|RORX|PDEP|PEXT)[LQ]`), replaces},
	{whole(`MOV[BW]|(NOT|BSWAP)[LQ]|CMOV[LQ][A-Z]{2}|SET[A-Z]{2}`), updates},
	{whole(`(IMUL3|POPCNT|BSF|BSR|LZCNT|TZCNT|ANDN|BZHI|BEXTR)[LQ]`), replaces | flags},
	{whole(`(ADD|ADC|SUB|SBB|AND|OR|XOR|NEG|INC|DEC|SHL|SHR|SAR|ROL|ROR|IMUL)[BWLQ]`), updates | flags},
	{whole(`(CMP|TEST)[BWLQ]|VPTEST|VTESTP[SD]|VU?COMIS[SDH]|K(OR)?TEST[BWDQ]`), flags},
	{whole(`[VK].*`), replaces},
}

var (
	// These take a time that varies, or have operands that their text does not show.
	x86Refused = regexp.MustCompile(`DIV|SQRT|GATHER|SCATTER|MASKMOV|CMP[EI]STR|2INTERSECT|CXZ`)
	// Of equal operands, these make a constant.
	x86Constant = whole(`(XOR|SUB)[LQ]|KXN?OR[BWDQ]`)
	x86Narrow   = whole(`MOVL|MOV[BWL][LQ][SZ]X`)
	x86Vector   = whole(`[XYZ]\d\d?`)
)

// x86DropsFlags reports whether code sets all flags anew before it can read one, or leave.
func x86DropsFlags(code []instruction) bool {
	for _, in := range code {
		switch strings.Fields(in.text)[0] {
		case "ADDQ", "CMPQ", "XORQ":
			return true
		case "ANDNQ", "MOVQ", "ROLQ", "RORXQ":
		default:
			return false
		}
	}
	return false
}

// x86Registers lists the names of each general register, and then of the masks.
var x86Registers = strings.Fields(`AX,AL,AH BX,BL,BH CX,CL,CH DX,DL,DH SI,SIB DI,DIB BP,BPB
	R8,R8B R9,R9B R10,R10B R11,R11B R12,R12B R13,R13B R14,R14B R15,R15B K0 K1 K2 K3 K4 K5 K6 K7`)

const firstMask = first + 15

func x86Register(name string) (register, bool) {
	if x86Vector.MatchString(name) {
		return vector, true
	}
	if name == "SP" {
		return stack, true
	}
	i := slices.IndexFunc(x86Registers, func(names string) bool { return slices.Contains(strings.Split(names, ","), name) })
	return first + register(i), i >= 0
}

func decodeX86(mnemonic string, texts []string) effect {
	mnemonic, _, _ = strings.Cut(mnemonic, ".") // a broadcast, zeroing or rounding
	switch {
	case x86Refused.MatchString(mnemonic):
		return refused
	case mnemonic == "RET" && len(texts) == 0:
		return effect{ends: true}
	case mnemonic == "VZEROUPPER" || mnemonic == "PCALIGN":
		return effect{}
	case mnemonic[0] == 'J' && len(texts) == 1: // no secret in the flags gets this far
		return effect{target: texts[0], ends: mnemonic == "JMP"}
	}
	operands, ok := parseOperands(texts, x86Register)
	if !ok || len(operands) == 0 {
		return refused
	}
	source, last := operands[0], operands[len(operands)-1]
	form, known := formOf(mnemonic, x86Forms)
	switch {
	case strings.HasPrefix(mnemonic, "PREFETCH"):
		return effect{address: source.address}
	case (mnemonic == "LEAQ" || mnemonic == "LEAL") && source.argument == "":
		e := effect{reads: source.address}
		e.write(last)
		return e
	case !known || len(operands) == 1 && (form == replaces || strings.HasPrefix(mnemonic, "IMUL")):
		return refused
	case x86Constant.MatchString(mnemonic) && len(texts) > 1 && texts[0] == texts[1]:
		operands, form = []operand{last}, replaces
	}

	e := form.effect(operands)
	e.narrow = x86Narrow.MatchString(mnemonic)
	if mnemonic[0] == 'V' && (e.loads || e.stores) {
		for _, o := range operands[:len(operands)-1] {
			if o.register >= firstMask {
				e.mask = o.register
			}
		}
	}
	return e
}
