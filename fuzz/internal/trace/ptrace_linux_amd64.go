package trace

import (
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"unsafe"

	"github.com/negacyclic/negacyclic/fuzz/internal/secret"
	"golang.org/x/arch/x86/x86asm"
	"golang.org/x/sys/unix"
)

const (
	exitRefused = 77

	// patience is the seconds that a child may live, so that a stuck one is an error.
	patience = 300
)

// A Tracer steps through this process's own code under ptrace. It records the
// address of every instruction and of every memory access.
//
// The trap flag is slow in a virtual machine, so it steps with breakpoints, and
// stops only where it needs a register that may have changed since the last stop.
type Tracer struct {
	// Steps counts the instructions traced.
	Steps int

	program      *Program
	instructions map[uint64]*instruction
	trapFlag     bool // stops after every instruction, to show that the traces are the same
}

// NewTracer reads the running executable.
func NewTracer() (*Tracer, error) {
	program, err := open("/proc/self/exe")
	return &Tracer{program: program, instructions: map[uint64]*instruction{}}, err
}

// A Depth says how much [Tracer.Compare] looks at. Each holds all of the one before.
type Depth int

// The depths.
const (
	// Divisions steps through the Go code on one secret, which is enough where the
	// taint check has shown that every secret takes that path. The others only run.
	Divisions Depth = iota
	GoCode          // steps through it on every secret
	Kernels         // steps into the assembly too
)

// Compare runs every operation on every secret.
func (t *Tracer) Compare(fixture secret.Fixture, secrets []secret.Stream, depth Depth) ([]Leak, error) {
	if fixture = fixture.Comparable(); len(fixture.Operations) == 0 {
		return nil, nil
	}
	if slices.ContainsFunc(fixture.Operations, func(o secret.Operation) bool { return o.Plans }) {
		depth = max(depth, GoCode) // to compare what it divides
	}
	c := comparison{program: t.program, operations: fixture.Operations, secrets: secrets, leaking: map[int]bool{}}
	c.divides = func(pc uint64) bool { return t.instructions[pc].divides }
	c.excused = func(pc uint64) bool { return t.instructions[pc].divisor != 0 }
	walk := walk{observes: true, skips: func(name string) bool { return depth < Kernels && isKernel(name) }}
	err := t.withChildren(fixture, secrets, func(child *tracee) {
		var steps []step
		for i := range fixture.Operations {
			child.runTo(t.program.begin)
			child.metSubnormal() // forgets those before the operation
			if depth == Divisions && c.count >= len(fixture.Operations) {
				child.runTo(t.program.end)
			} else if steps = t.record(child, walk, steps[:0]); child.err == nil {
				c.add(steps)
			}
			if child.metSubnormal() {
				c.report(i, Subnormal, "in floating-point arithmetic")
			}
		}
	})
	return c.leaks, err
}

// unsteady lists the functions whose length varies with the processor or the heap.
var unsteady = []string{"runtime.memmove", "runtime.memclrNoHeapPointers", "runtime.mallocgc", "math/big.addMulVVWW"}

// Count counts the instructions of each operation, on the random secret. A call of an
// unsteady function counts as one.
func (t *Tracer) Count(fixture secret.Fixture) (counts []Count, err error) {
	walk := walk{skips: func(name string) bool { return slices.Contains(unsteady, name) }}
	err = t.withChildren(fixture, []secret.Stream{secret.Random()}, func(child *tracee) {
		var steps []step
		for _, operation := range fixture.Operations {
			child.runTo(t.program.begin)
			steps = t.record(child, walk, steps[:0])
			counts = append(counts, Count{operation.Name, len(steps)})
		}
	})
	return counts, err
}

// withChildren forks a child for each secret, and hands them to visit in turn.
func (t *Tracer) withChildren(fixture secret.Fixture, secrets []secret.Stream, visit func(*tracee)) error {
	runtime.LockOSThread() // ptrace binds a child to one thread
	defer runtime.UnlockOSThread()
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	settleHeap(fixture, secrets[0])
	defer stayOnThisCPU()()

	shared, err := unix.Mmap(-1, 0, 8*len(secrets), unix.PROT_READ|unix.PROT_WRITE, unix.MAP_SHARED|unix.MAP_ANONYMOUS)
	if err != nil {
		return err
	}
	defer unix.Munmap(shared)
	pids := unsafe.Slice((*int)(unsafe.Pointer(&shared[0])), len(secrets))
	err = snapshot(fixture, secrets[0], func() {
		for i, stream := range secrets {
			pid, errno := fork(unix.CLONE_PARENT)
			if errno == 0 && pid == 0 {
				submit()
				load(fixture, stream)
				runMarked(fixture)
				return
			}
			pids[i] = pid
		}
	})
	for _, pid := range pids {
		if pid <= 0 {
			err = errors.Join(err, fmt.Errorf("%w: cannot fork the snapshot", ErrUnavailable))
			continue
		}
		child := &tracee{program: t.program, pid: pid}
		if child.await(unix.SIGSTOP); err == nil {
			child.request(unix.PTRACE_SETOPTIONS, 0, unix.PTRACE_O_EXITKILL)
			visit(child)
			err = child.err
		}
		child.kill()
	}
	return err
}

// settleHeap leaves the background sweeper and scavenger no work, if the fixture
// allocates. A fork would inherit any lock that they hold.
func settleHeap(fixture secret.Fixture, stream secret.Stream) {
	var stats [2]runtime.MemStats
	for i := range stats {
		load(fixture, stream)
		runMarked(fixture)
		runtime.ReadMemStats(&stats[i])
	}
	if stats[1].Mallocs != stats[0].Mallocs {
		debug.FreeOSMemory()
	}
}

// submit stops the calling child for its parent to trace. The child leaves the
// process group, as a signal from job control or the terminal would end its trace.
func submit() {
	unix.RawSyscall(unix.SYS_SETPGID, 0, 0, 0)
	if _, _, errno := unix.RawSyscall(unix.SYS_PTRACE, unix.PTRACE_TRACEME, 0, 0); errno != 0 {
		exit(exitRefused)
	}
	pid, _, _ := unix.RawSyscall(unix.SYS_GETPID, 0, 0, 0)
	unix.RawSyscall(unix.SYS_KILL, pid, uintptr(unix.SIGSTOP), 0)
	unix.RawSyscall(unix.SYS_ALARM, patience, 0, 0)
}

// stayOnThisCPU spares each stop the waking of another CPU. Children inherit it.
// A failure costs only speed.
func stayOnThisCPU() (undo func()) {
	var before, only unix.CPUSet
	var cpu uint32
	if unix.SchedGetaffinity(0, &before) != nil {
		return func() {}
	}
	unix.RawSyscall(unix.SYS_GETCPU, uintptr(unsafe.Pointer(&cpu)), 0, 0)
	only.Set(int(cpu))
	_ = unix.SchedSetaffinity(0, &only)
	return func() { _ = unix.SchedSetaffinity(0, &before) }
}

func (t *Tracer) instruction(pc uint64) (*instruction, error) {
	in, ok := t.instructions[pc]
	if !ok {
		var err error
		if in, err = decode(t.program.code(pc), pc); err != nil {
			return nil, fmt.Errorf("%s: %w", t.program.Locate(pc), err)
		}
		if function := t.program.symbols.PCToFunc(pc); function != nil && function.Entry == pc {
			in.starts = function.Name
		}
		t.instructions[pc] = in
	}
	return in, nil
}

// A walk is a way to record an operation.
type walk struct {
	observes bool                   // the addresses, and not only the path
	skips    func(name string) bool // the function of that name is one step
}

// record appends the steps of the operation at whose start the child stands.
func (t *Tracer) record(child *tracee, walk walk, steps []step) []step {
	// The child is stopped at or before pc, with only straight code in between.
	pc, stale := child.regs.Rip, registerSet(0)
	catchUp := func() {
		if child.regs.Rip != pc {
			child.runTo(pc)
		}
		stale = 0
	}
	for child.err == nil && pc != t.program.end {
		in, err := t.instruction(pc)
		if err != nil {
			child.err = err
			break
		}
		if in.starts != "" && walk.skips(in.starts) {
			catchUp()
			child.runTo(child.peek(child.regs.Rsp))
			steps, pc = append(steps, step{pc: pc}), child.regs.Rip
			continue
		}
		if in.transfers() || walk.observes && in.reads&stale != 0 {
			catchUp()
		}
		if steps = append(steps, step{pc: pc}); walk.observes {
			steps[len(steps)-1] = observe(child, in)
		}
		if t.trapFlag && !in.repeats() {
			child.resume(unix.PTRACE_SINGLESTEP)
			pc = child.regs.Rip
		} else if in.transfers() {
			follow(child, in)
			pc = child.regs.Rip
		} else if pc, stale = in.next(), stale|in.writes; t.trapFlag {
			catchUp()
		}
	}
	t.Steps += len(steps)
	return steps
}

func observe(child *tracee, in *instruction) step {
	if in.divisor != 0 && in.Op == x86asm.DIVSD {
		return step{in.pc, [2]uint64{child.readFloat(in.Args[0].(x86asm.Reg))}, child.readFloat(in.divisor)}
	}
	if in.divisor != 0 {
		return step{in.pc, [2]uint64{child.regs.Rdx, child.regs.Rax}, value(in.divisor, &child.regs)}
	}
	s := step{pc: in.pc, length: value(in.count, &child.regs)}
	for i, memory := range in.accesses {
		s.addresses[i] = address(memory, &child.regs)
	}
	return s
}

// follow takes the child through the jump, call or return at which it stands.
func follow(child *tracee, in *instruction) {
	target, direct := in.target()
	register, indirect := in.Args[0].(x86asm.Reg)
	switch taken, known := in.taken(child.regs.Eflags); {
	case known && taken:
		child.regs.Rip = target
	case known:
		child.regs.Rip = in.next()
	case in.Op == x86asm.RET && in.Args[0] == nil:
		child.regs.Rip = child.peek(child.regs.Rsp)
		child.regs.Rsp += 8
	case in.Op == x86asm.CALL && direct:
		child.runTo(target)
	case indirect:
		child.runTo(value(register, &child.regs))
	default:
		child.resume(unix.PTRACE_SINGLESTEP)
	}
}
