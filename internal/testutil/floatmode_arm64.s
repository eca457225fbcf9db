//go:build !purego

#include "textflag.h"

TEXT ·swapFloatControl(SB), NOSPLIT, $0-16
	MRS  FPCR, R0
	MOVD R0, ret+8(FP)
	MOVD control+0(FP), R0
	MSR  R0, FPCR
	RET
