package testutil

import (
	"runtime"
	"testing"
)

// A FloatMode is a state in which a C host may leave a thread's floating-point unit.
type FloatMode struct {
	Name     string
	Directed bool // it does not round to nearest
	control  uint64
}

// FloatModes returns the modes other than Go's own, or skips where it can set none.
func FloatModes(t testing.TB) []FloatMode {
	if len(floatModes) == 0 {
		t.Skip("this build cannot set the floating-point mode")
	}
	return floatModes
}

// Run calls f on a thread in mode m, and fails if f leaves another.
func (m FloatMode) Run(t testing.TB, f func()) {
	runtime.LockOSThread() // so that no new thread inherits the mode, either
	defer runtime.UnlockOSThread()
	before := swapFloatControl(m.control)
	defer func() {
		if after := swapFloatControl(before); after != m.control {
			t.Errorf("%s: the control register went from %#x to %#x", m.Name, m.control, after)
		}
	}()
	f()
}
