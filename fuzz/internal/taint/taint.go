// Package taint follows secrets through compiled operations, with valgrind's
// memcheck. The secrets are marked as undefined, so it reports each branch and
// address that depends on them, whatever their values.
//
// Nothing is suppressed. Reports are on only while an operation runs, with no
// collector or preemption, and then every one counts, inside the runtime too.
package taint

import (
	"fmt"
	"os"
	"os/exec"
	"path"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/negacyclic/negacyclic/fuzz/internal/trace"
)

const module = "github.com/negacyclic/negacyclic/"

// buildFlags turn on ct.Declassify. They also keep each if a branch, as some
// targets do, where amd64 would make it a conditional move that memcheck passes.
var buildFlags = []string{"-tags=negacyclic_taint", "-gcflags=" + module + "...=-d=ssa/branchelim/off -dwarf=false"}

// The faults beside those of package trace. An Unmarked fixture would pass
// whatever its operations did.
const (
	Repeated trace.Kind = "a leak that was reported before"
	Unmarked trace.Kind = "no secret reaches the outputs"
)

// A Checker runs the guest under valgrind, whose processor has no AVX-512.
type Checker struct {
	*trace.Guest
}

// NewChecker compiles the guest into dir, and starts it.
func NewChecker(dir string) (*Checker, error) {
	if runtime.GOOS != "linux" || runtime.GOARCH != "amd64" {
		return nil, fmt.Errorf("%w: the taint check needs linux/amd64", trace.ErrUnavailable)
	}
	if _, err := exec.LookPath("valgrind"); err != nil {
		return nil, fmt.Errorf("%w: %v", trace.ErrUnavailable, err)
	}
	guest, err := trace.BuildGuest(dir, runtime.GOARCH, buildFlags...)
	if err != nil {
		return nil, err
	}
	valgrind := exec.Command("valgrind", "--command-line-only=yes", "--default-suppressions=no", "--quiet", "--log-fd=1", "--error-limit=no", "--leak-check=no", "--vgdb=no")
	// A contended lock of the runtime reads the clock, and valgrind offers an RDTSCP that it may not run.
	valgrind.Env = append(os.Environ(), servingVariable+"=1", "GOGC=off", "GOMAXPROCS=1", "GODEBUG=asyncpreemptoff=1,cpu.rdtscp=off")
	return &Checker{guest}, guest.Start(valgrind)
}

// Check runs each operation of the guest's subject of that name.
func (c *Checker) Check(name string) (leaks []trace.Leak, err error) {
	operations, err := c.Request(name)
	if err != nil {
		return nil, err
	}
	outcomes := make([]outcome, len(operations)+1) // the last is of printing the outputs
	for i := range outcomes {
		if outcomes[i], err = c.nextOutcome(); err != nil {
			return nil, err
		}
	}
	for i, operation := range operations {
		for _, report := range outcomes[i].reports {
			place, err := c.locate(report.stack)
			if err != nil {
				return nil, err
			}
			leaks = append(leaks, trace.Leak{Operation: operation.Name, Kind: kindOf(report.heading), Detail: "at " + place})
		}
		if outcomes[i].count > 0 && outcomes[i].reports == nil {
			leaks = append(leaks, trace.Leak{Operation: operation.Name, Kind: Repeated})
		}
	}
	if outcomes[len(operations)].count == 0 {
		leaks = append(leaks, trace.Leak{Operation: name, Kind: Unmarked})
	}
	return leaks, nil
}

// An outcome is what memcheck said of one operation.
type outcome struct {
	reports []report
	count   int // with the repeats, which it does not print
}

type report struct {
	heading string
	stack   []uintptr
}

var (
	headingLine = regexp.MustCompile(`^==\d+== (\S.*)`)
	frameLine   = regexp.MustCompile(`^==\d+== +(?:at|by) 0x([0-9A-F]+):`)
)

func (c *Checker) nextOutcome() (o outcome, err error) {
	var lines []string
	for {
		bytes, ok := c.Line()
		line := string(bytes)
		if lines = append(lines, line); !ok {
			return o, fmt.Errorf("valgrind has ended:\n%s", strings.Join(lines, "\n"))
		}
		if line == beginLine {
			o.reports = nil
		} else if match := headingLine.FindStringSubmatch(line); match != nil {
			o.reports = append(o.reports, report{heading: match[1]})
		} else if match := frameLine.FindStringSubmatch(line); match != nil && o.reports != nil {
			address, _ := strconv.ParseUint(match[1], 16, 64)
			last := &o.reports[len(o.reports)-1]
			last.stack = append(last.stack, uintptr(address))
		} else if _, err := fmt.Sscanf(line, endLine, &o.count); err == nil {
			o.reports = slices.DeleteFunc(o.reports, func(r report) bool { return r.stack == nil })
			return o, nil
		}
	}
}

// locate names the lines of a stack, up to the first in the library's Go code.
func (c *Checker) locate(stack []uintptr) (string, error) {
	frames, err := c.Frames(stack)
	var places []string
	for _, frame := range frames {
		places = append(places, fmt.Sprintf("%s (%s:%d)", path.Base(frame.Function), frame.File, frame.Line))
		if strings.HasPrefix(frame.Function, module) && path.Ext(frame.File) == ".go" {
			break
		}
	}
	return strings.Join(places, ", from "), err
}

// kindOf keeps any other heading, such as that of an invalid read: memcheck
// forgets the marks of what it cannot address.
func kindOf(heading string) trace.Kind {
	switch {
	case strings.HasPrefix(heading, "Conditional jump"):
		return trace.Branch
	case strings.HasPrefix(heading, "Use of uninitialised value"):
		return trace.Address
	}
	return trace.Kind(heading)
}
