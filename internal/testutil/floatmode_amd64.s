//go:build !purego

#include "textflag.h"

TEXT ·swapFloatControl(SB), NOSPLIT, $8-16
	STMXCSR (SP)
	MOVL    (SP), AX
	ANDL    $~0x3f, AX
	MOVQ    AX, ret+8(FP)
	MOVQ    control+0(FP), AX
	MOVL    AX, (SP)
	LDMXCSR (SP)
	RET
