package main

import (
	"cmp"
	"debug/elf"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"github.com/negacyclic/negacyclic/asm"
)

const thisPackage = "github.com/negacyclic/negacyclic/bench/model"

// backends is the order of each operation's traces.
var backends = [2]asm.Backend{asm.NEON, asm.Portable}

// A trace is the instructions that one operation executed, in order.
type trace []uint32

// runMarked is the guest's part. The marks show in qemu's log by their names.
func runMarked(chosen []operation) {
	runtime.LockOSThread()
	for _, op := range chosen {
		for _, backend := range backends {
			work := op.prepare(backend)
			work() // fills the pools of scratch space
			begin()
			work()
			end()
		}
	}
}

//go:noinline
func begin() {}

//go:noinline
func end() {}

// traceGuest builds this command for arm64, and traces the operations that match.
func traceGuest(pattern string) ([]trace, error) {
	dir, err := os.MkdirTemp("", "model")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	guest := filepath.Join(dir, "guest")
	build := exec.Command("go", "build", "-o", guest, thisPackage)
	build.Env = append(os.Environ(), "GOOS=linux", "GOARCH=arm64", "CGO_ENABLED=0")
	if output, err := build.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("building for arm64: %w\n%s", err, output)
	}
	ranges, err := loggedRanges(guest)
	if err != nil {
		return nil, err
	}
	qemu := exec.Command("qemu-aarch64", "-d", "in_asm,exec,nochain", "-dfilter", ranges, "-D", "/dev/stdout", guest, "-guest", "-run", pattern)
	qemu.Env, qemu.Stderr = append(os.Environ(), "GOGC=off", "GODEBUG=asyncpreemptoff=1"), os.Stderr
	log, err := qemu.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := qemu.Start(); err != nil {
		return nil, err
	}
	traces, err := readLog(log)
	return traces, errors.Join(err, log.Close(), qemu.Wait())
}

// logged matches the functions that count, and morestack. The rest of the runtime
// is the scheduler's work, and other packages only build plans.
var logged = regexp.MustCompile(`negacyclic/|^(main|sync|math|slices)\.|^runtime\.(memmove|memclr|duff|morestack)`)

// planning matches those of the library that only find primes and roots.
var planning = regexp.MustCompile(`negacyclic/(zq|twist|internal/roots)\.`)

// loggedRanges lists their addresses, as qemu's -dfilter takes them.
func loggedRanges(path string) (string, error) {
	program, err := elf.Open(path)
	if err != nil {
		return "", err
	}
	defer program.Close()
	symbols, err := program.Symbols()
	symbols = slices.DeleteFunc(symbols, func(s elf.Symbol) bool { return elf.ST_TYPE(s.Info) != elf.STT_FUNC || s.Size == 0 })
	slices.SortFunc(symbols, func(a, b elf.Symbol) int { return cmp.Compare(a.Value, b.Value) })
	var ranges []string
	var start uint64 // of a run of logged functions; 0 outside one
	for _, s := range symbols {
		switch wanted := logged.MatchString(s.Name) && !planning.MatchString(s.Name); {
		case wanted && start == 0:
			start = s.Value
		case !wanted && start != 0:
			ranges, start = append(ranges, fmt.Sprintf("%#x+%#x", start, s.Value-start)), 0
		}
	}
	if start != 0 {
		ranges = append(ranges, fmt.Sprintf("%#x..0xffffffff", start))
	}
	return strings.Join(ranges, ","), err
}
