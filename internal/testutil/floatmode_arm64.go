//go:build !purego

package testutil

// Values of FPCR.
var floatModes = []FloatMode{{"down", true, 2 << 22}, {"up", true, 1 << 22}, {"toward zero", true, 3 << 22}, {"flush to zero", false, 1 << 24}}

func swapFloatControl(control uint64) uint64
