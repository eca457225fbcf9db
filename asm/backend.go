// Package asm detects the CPU and holds the generated kernels for amd64 and arm64.
//
// Use it to list the back ends, or to name one in a WithBackend option. Results
// modulo q are the same on every back end; only the speed differs.
//
// The build tag purego leaves out all assembly. GODEBUG=cpu.avx512f=off and the
// like switch an instruction set off for one run.
package asm

//go:generate go run -C gen . ../internal

import (
	"errors"
	"slices"
	"strconv"
)

// A Backend is an instruction set that kernels are written for.
type Backend int

// The back ends. Each amd64 one needs all that those before it need, but NEON
// stands apart: ask [Backends] what can run, and do not compare the constants.
const (
	Portable   Backend = iota // plain Go
	AVX2                      // AVX2, FMA, POPCNT, BMI1 and BMI2
	AVX512                    // AVX-512 F, DQ, BW and VL
	AVX512IFMA                // 52-bit multiply-add as well
	NEON                      // arm64's Advanced SIMD
)

// ErrBackend reports a back end that this CPU or this build cannot run.
var ErrBackend = errors.New("back end not available")

var available = detect()

// Backends returns the back ends that can run here, slowest first.
func Backends() []Backend { return slices.Clone(available) }

// Best returns the fastest back end that can run here.
func Best() Backend { return available[len(available)-1] }

// String returns "portable", "avx2", "avx512", "avx512ifma" or "neon".
func (b Backend) String() string {
	names := [...]string{"portable", "avx2", "avx512", "avx512ifma", "neon"}
	if b < 0 || int(b) >= len(names) {
		return "Backend(" + strconv.Itoa(int(b)) + ")"
	}
	return names[b]
}
