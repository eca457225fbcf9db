package trace

import (
	"encoding/binary"
	"fmt"
	"unsafe"

	"golang.org/x/arch/x86/x86asm"
	"golang.org/x/sys/unix"
)

const breakpoint = 0xcc

// A tracee is a stopped child. After the first error its methods do nothing.
type tracee struct {
	program *Program
	pid     int
	regs    unix.PtraceRegs // as they will be when it resumes
	gone    bool
	err     error
}

func (t *tracee) check(errno unix.Errno) {
	if errno != 0 {
		t.err = fmt.Errorf("ptrace: %w", errno)
	}
}

// request and transfer bypass the scheduler, which would double their cost.
func (t *tracee) request(request int, address, data uint64) {
	if t.err == nil {
		_, _, errno := unix.RawSyscall6(unix.SYS_PTRACE, uintptr(request), uintptr(t.pid), uintptr(address), uintptr(data), 0, 0)
		t.check(errno)
	}
}

func (t *tracee) transfer(request int, address uint64, data unsafe.Pointer) {
	if t.err == nil {
		_, _, errno := unix.RawSyscall6(unix.SYS_PTRACE, uintptr(request), uintptr(t.pid), uintptr(address), uintptr(data), 0, 0)
		t.check(errno)
	}
}

func (t *tracee) peek(address uint64) (word uint64) {
	t.transfer(unix.PTRACE_PEEKDATA, address, unsafe.Pointer(&word))
	return word
}

// await waits for the child to stop with a signal, and reads its registers.
func (t *tracee) await(signal unix.Signal) {
	if t.err != nil {
		return
	}
	status := wait(t.pid)
	t.gone = !status.Stopped()
	switch {
	case status.Exited() && status.ExitStatus() == exitRefused:
		t.err = fmt.Errorf("%w: the system refuses ptrace", ErrUnavailable)
	case status.StopSignal() != signal:
		t.err = fmt.Errorf("status %#x after %s", status, t.program.Locate(t.regs.Rip))
	}
	t.transfer(unix.PTRACE_GETREGS, 0, unsafe.Pointer(&t.regs))
}

func (t *tracee) resume(request int) {
	t.transfer(unix.PTRACE_SETREGS, 0, unsafe.Pointer(&t.regs))
	t.request(request, 0, 0)
	t.await(unix.SIGTRAP)
}

// mark sets or clears a breakpoint. It clears any other in the next seven bytes.
func (t *tracee) mark(pc uint64, set bool) {
	var word [8]byte
	if copy(word[:], t.program.code(pc)); set {
		word[0] = breakpoint
	}
	t.request(unix.PTRACE_POKETEXT, pc, binary.LittleEndian.Uint64(word[:]))
}

// runToMark runs to the next breakpoint, and clears it.
func (t *tracee) runToMark() (pc uint64) {
	t.resume(unix.PTRACE_CONT)
	t.regs.Rip--
	t.mark(t.regs.Rip, false)
	return t.regs.Rip
}

// runTo runs until the instruction at pc is next.
func (t *tracee) runTo(pc uint64) {
	t.mark(pc, true)
	t.runToMark()
}

// floatState is laid out as FXSAVE has it.
type floatState struct {
	_     [24]byte
	mxcsr uint32
	_     [132]byte
	xmm   [16][2]uint64
	_     [96]byte
}

// readFloat returns the low word of an XMM register.
func (t *tracee) readFloat(r x86asm.Reg) uint64 {
	var state floatState
	t.transfer(unix.PTRACE_GETFPREGS, 0, unsafe.Pointer(&state))
	return state.xmm[r-x86asm.X0][0]
}

// metSubnormal reads and clears the flags that a subnormal operand or result sets.
func (t *tracee) metSubnormal() bool {
	const denormal, underflow = 1 << 1, 1 << 4
	var state floatState
	if t.transfer(unix.PTRACE_GETFPREGS, 0, unsafe.Pointer(&state)); state.mxcsr&(denormal|underflow) == 0 {
		return false
	}
	state.mxcsr &^= denormal | underflow
	t.transfer(unix.PTRACE_SETFPREGS, 0, unsafe.Pointer(&state))
	return true
}

func (t *tracee) kill() {
	if !t.gone && unix.Kill(t.pid, unix.SIGKILL) == nil {
		for wait(t.pid).Stopped() {
		}
	}
}
