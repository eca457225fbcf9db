// Leaks for the check of instructions, most of which only one word would show.
// A line at fault ends in an exclamation mark and the kind. Nothing runs these.

#include "textflag.h"

DATA half<>+0(SB)/8, $0x3fffffffffff
GLOBL half<>(SB), RODATA|NOPTR, $64

TEXT ·rareBranch(SB), NOSPLIT, $0-48
	MOVQ     a+8(FP), SI
	VMOVDQU64 (SI), Z0
	VPCMPEQQ.BCST half<>(SB), Z0, K1
	KORTESTB K1, K1 // ! secret flags
	JNE      done
	VPCMPEQQ half<>(SB), Y0, Y1
	VPTEST   Y1, Y1 // ! secret flags
	JNE      done
	VPMOVMSKB Y1, AX
	TESTL    AX, AX // ! secret flags
	JNE      done
	CMPQ     8(SI), $77 // ! secret flags
	JEQ      done
	VUCOMISD X0, X1 // ! secret flags
done:
	RET

TEXT ·rareAddress(SB), NOSPLIT, $0-48
	MOVQ     a+8(FP), SI
	VMOVDQU64 (SI), Z0
	VPCMPEQQ.BCST half<>(SB), Z0, K1
	KMOVB    K1, AX
	LEAQ     (SI)(AX*8), BX
	VPADDQ   64(BX), Z0, Z0 // ! secret address
	PREFETCHT0 (SI)(AX*1) // ! secret address
	MOVB     $0, AL
	MOVQ     (SI)(AX*1), CX // ! secret address
	XORL     AX, AX
	MOVQ     (SI)(AX*1), CX
	MOVQ     (R9), CX // ! secret address
	RET

TEXT ·rareMask(SB), NOSPLIT, $0-48
	MOVQ     a+8(FP), SI
	VMOVDQU64 (SI), Z0
	VPCMPEQQ.BCST half<>(SB), Z0, K1
	VPADDQ   Z0, Z0, K1, Z0
	VMOVDQU64 Z0, K1, (SI) // ! secret memory mask
	KNOTB    K1, K2
	VPADDQ.Z (SI), Z0, K2, Z0 // ! secret memory mask
	VPCMPEQQ (SI), Z0, K2, K2 // ! secret memory mask
	KXNORB   K2, K2, K2
	VMOVDQU64 Z0, K2, (SI)
	RET

// The secret arrives only in the third round of the loop, or by one arm.
TEXT ·lateAddress(SB), NOSPLIT, $0-48
	MOVQ a+8(FP), SI
	MOVQ size+32(FP), CX
	XORL AX, AX
	XORL BX, BX
	XORL DX, DX
loop:
	VMOVDQU (SI)(AX*1), Y0 // ! secret address
	MOVQ BX, AX
	VMOVQ X0, BX
	DECQ CX
	JNZ  loop
	CMPQ CX, $5
	JNE  join
	MOVQ (SI), DX
join:
	MOVQ (SI)(DX*8), DX // ! secret address
	RET

// A table of rows is public, but not the rows, nor what passes through the frame.
TEXT ·rows(SB), NOSPLIT, $8-48
	MOVQ step+16(FP), DI
	MOVQ 8(DI), SI
	CMPQ 16(DI), $3
	MOVQ (SI), AX
	SHRQ $63, AX // ! secret flags
	MOVQ AX, 0(SP)
	MOVQ 0(SP), BX
	ADDQ BX, SI // ! secret flags
	MOVQ AX, 16(DI) // ! secret in public memory
	MOVQ AX, size+32(FP) // ! secret result
	MOVQ extra+24(FP), DI
	CMPQ (DI), $3 // ! secret flags
	MOVQ AX, ret+40(FP) // ! secret result
	RET

TEXT ·declared(SB), NOSPLIT, $0-48
	MOVQ extra+24(FP), DI
	MOVQ (DI), SI
	MOVL (SI), BX
	MOVQ a+8(FP), SI
	VMOVDQU (SI)(BX*8), Y0
	VPMOVMSKB Y0, AX
	MOVQ AX, ret+40(FP)
	CMPQ ret+40(FP), $0 // ! secret flags
	RET

// The contract spells one accept mask: Z0 against the bound at 8(extra).
TEXT ·rejects(SB), NOSPLIT, $0-48
	MOVQ dst+0(FP), DI
	MOVQ extra+24(FP), DX
	VPBROADCASTD 8(DX), Z1
	VPCMPGTD Z0, Z1, K1
	KMOVW K1, AX
	POPCNTL AX, AX
	VMOVDQU64 Z0, (DI)(AX*4)
	VMOVQ X0, AX
	VMOVDQU64 Z0, (DI)(AX*4) // ! secret address
	VPADDD Z0, Z0, Z0
	VPCMPGTD Z0, Z1, K1
	KMOVW K1, AX
	VMOVDQU64 Z0, (DI)(AX*4) // ! secret address
	RET

// None is that mask: the bound is another, or changes in a later round or on one arm.
TEXT ·rejectsOtherwise(SB), NOSPLIT, $0-48
	MOVQ extra+24(FP), DX
	MOVQ step+16(FP), SI
	VPBROADCASTD 8(SI), Z1
	VPCMPGTD Z0, Z1, K1
	KMOVW K1, AX
	TESTL AX, AX // ! secret flags
	VPBROADCASTD 8(DX), Z1
loop:
	VPCMPGTD Z0, Z1, K1
	KMOVW K1, AX
	TESTL AX, AX // ! secret flags
	VPXOR Y1, Y1, Y1
	JNE  loop
	VPBROADCASTD 8(DX), Z1
	VPCMPGTD Z0, Z1, K1
	JNE  join
	KORW K2, K1, K1
join:
	KMOVW K1, AX
	TESTL AX, AX // ! secret flags
	RET

// The contract lets a secret set flags that nothing reads.
TEXT ·scalar(SB), NOSPLIT, $0-48
	MOVQ a+8(FP), SI
	MOVQ size+32(FP), CX
	MOVQ (SI), AX
again:
	XORQ 8(SI), AX
	ROLQ $3, AX
	MOVQ AX, (SI)
	CMPQ CX, $1
	JNE  again
	XORQ 8(SI), AX // ! secret flags
	MOVQ AX, (SI)
	JNE  again
	ADDQ AX, AX // ! secret flags
	DECQ CX
	JCS  again
	ADDQ AX, AX // ! secret flags
	ADCQ $0, SI
	RET

TEXT ·refused(SB), NOSPLIT, $0-48
	MOVQ a+8(FP), SI
	VDIVPD Y0, Y1, Y1 // ! refused instruction
	DIVQ SI // ! refused instruction
	IMULQ SI // ! refused instruction
	VPGATHERQQ Y2, (SI)(Y1*8), Y0 // ! refused instruction
	VPMASKMOVQ (SI), Y9, Y0 // ! refused instruction
	BYTE $0x74 // ! refused instruction
	STOSQ // ! refused instruction
	CALL ·rows(SB) // ! refused instruction
	JNE  2(PC) // ! refused instruction
	VZEROUPPER
	JMP  AX // ! refused instruction

TEXT ·endless(SB), NOSPLIT, $0-48
	VZEROUPPER // ! refused instruction
