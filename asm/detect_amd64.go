//go:build !purego

package asm

import (
	_ "github.com/negacyclic/negacyclic/asm/internal/amd64" // the kernels
	"golang.org/x/sys/cpu"
)

// detect tests every flag by itself: none implies another, least of all when
// GODEBUG has cleared one.
func detect() []Backend {
	x86 := &cpu.X86
	backends := []Backend{Portable, AVX2, AVX512, AVX512IFMA}
	switch {
	case !(x86.HasAVX && x86.HasAVX2 && x86.HasFMA && x86.HasPOPCNT && x86.HasBMI1 && x86.HasBMI2):
		return backends[:AVX2]
	case !(x86.HasAVX512 && x86.HasAVX512F && x86.HasAVX512DQ && x86.HasAVX512BW && x86.HasAVX512VL):
		return backends[:AVX512]
	case !x86.HasAVX512IFMA:
		return backends[:AVX512IFMA]
	}
	return backends
}
