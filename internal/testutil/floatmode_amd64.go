//go:build !purego

package testutil

// Values of MXCSR. The last also reads subnormal operands as zero.
var floatModes = []FloatMode{{"down", true, 0x3f80}, {"up", true, 0x5f80}, {"toward zero", true, 0x7f80}, {"flush to zero", false, 0x9fc0}}

// swapFloatControl returns the old value without its flags.
func swapFloatControl(control uint64) uint64
