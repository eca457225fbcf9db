//go:build !(amd64 || arm64) || purego

package testutil

var floatModes []FloatMode

func swapFloatControl(control uint64) uint64 { return control }
