package trace

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"strconv"

	"github.com/negacyclic/negacyclic/fuzz/internal/secret"
)

// These are in the environment of a guest that [NewCounter] or [NewSurveyor] started.
const (
	CountingVariable  = "NEGACYCLIC_COUNTING"
	SurveyingVariable = "NEGACYCLIC_SURVEYING"
)

// An Emulator traces the library as it is compiled for another architecture. It
// records the address of every block that qemu runs, and so the outcome of every
// branch, but no memory address.
type Emulator struct {
	*Guest
	// Blocks counts the blocks traced.
	Blocks int

	architecture Architecture
	dividing     map[uint64]bool
}

// NewEmulator compiles the guest into dir, and starts it for [Emulator.Compare].
func NewEmulator(architecture Architecture, dir string) (*Emulator, error) {
	return newEmulator(architecture, dir, allButUnlogged)
}

// NewSurveyor is NewEmulator for [Emulator.Reach]. It logs the kernels alone.
func NewSurveyor(architecture Architecture, dir string) (*Emulator, error) {
	return newEmulator(architecture, dir, kernelsAndMarkers, "QEMU_LOG_FILENAME=/dev/stdout", SurveyingVariable+"=1")
}

// NewCounter is NewEmulator for [Emulator.Count]. Its subjects are the headlines
// of the guest's best back end, and each block is one instruction.
func NewCounter(architecture Architecture, dir string) (*Emulator, error) {
	return newEmulator(architecture, dir, allButUnlogged, "QEMU_SINGLESTEP=1", CountingVariable+"=1")
}

func newEmulator(architecture Architecture, dir string, logs filter, environment ...string) (*Emulator, error) {
	if _, err := exec.LookPath(architecture.qemu); err != nil {
		return nil, fmt.Errorf("%w: %v", ErrUnavailable, err)
	}
	guest, err := BuildGuest(dir, architecture.GOARCH)
	if err != nil {
		return nil, err
	}
	qemu := exec.Command(architecture.qemu, "-d", "exec,nochain", "-dfilter", logs.ranges(guest.Program))
	qemu.Env = append(os.Environ(), environment...)
	return &Emulator{Guest: guest, architecture: architecture, dividing: map[uint64]bool{}}, guest.Start(qemu)
}

// Compare traces the guest's subject of that name on the standard secrets.
func (e *Emulator) Compare(name string) ([]Leak, error) {
	operations, err := e.Request(name)
	c := comparison{program: e.Program, divides: e.divides, operations: operations, secrets: secret.Standard(), leaking: map[int]bool{}}
	c.excused = func(uint64) bool { return true } // qemu logs no operands
	var steps []step
	for err == nil && !c.done() {
		if steps, err = e.record(steps); err == nil {
			c.add(steps)
		}
	}
	return c.leaks, err
}

// Count is [Tracer.Count] for the guest's subject of that name.
func (e *Emulator) Count(name string) (counts []Count, err error) {
	operations, err := e.Request(name)
	var steps []step
	for i := 0; err == nil && i < len(operations); i++ {
		steps, err = e.record(steps)
		counts = append(counts, Count{operations[i].Name, len(steps)})
	}
	return counts, err
}

// Reach is [Tracer.Reach] for the guest's subjects of those names.
func (e *Emulator) Reach(names []string) (first map[string]int, err error) {
	first, kernels := map[string]int{}, e.Program.kernels()
	var steps []step
	for i, name := range names {
		operations, err := e.Request(name)
		for run := 0; err == nil && run < len(operations); run++ {
			steps, err = e.record(steps)
			for _, s := range steps {
				if kernel, unseen := kernels[s.pc]; unseen {
					first[kernel] = i
					delete(kernels, s.pc)
				}
			}
		}
		if err != nil {
			return nil, err
		}
	}
	return first, nil
}

// record reads the blocks of the next operation into steps.
func (e *Emulator) record(steps []step) ([]step, error) {
	var messages []byte
	for {
		line, ok := e.Line()
		if !ok {
			return nil, fmt.Errorf("%s has ended:\n%s", e.architecture.qemu, messages)
		}
		switch pc, ok := blockAddress(line); {
		case !ok:
			messages = fmt.Appendf(messages, "%s\n", line)
		case pc == e.Program.begin:
			steps = append(steps[:0], step{pc: pc})
		case pc == e.Program.end:
			e.Blocks += len(steps)
			return steps, nil
		default:
			steps = append(steps, step{pc: pc})
		}
	}
}

// blockAddress reads a line such as "Trace 0: 0x7f00 [00000000/00010078/00000001/00000200] main.f".
func blockAddress(line []byte) (uint64, bool) {
	_, rest, _ := bytes.Cut(line, []byte("/"))
	field, _, _ := bytes.Cut(rest, []byte("/"))
	pc, err := strconv.ParseUint(string(field), 16, 64)
	return pc, err == nil && bytes.HasPrefix(line, []byte("Trace "))
}

func (e *Emulator) divides(pc uint64) bool {
	divides, ok := e.dividing[pc]
	if !ok {
		divides = e.architecture.divides(e.Program, pc)
		e.dividing[pc] = divides
	}
	return divides
}
