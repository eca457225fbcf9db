// Guest is the program of a trace.Guest. It lists its subjects, and then serves
// each line of standard input: the name of a subject, or the addresses of a stack.
package main

import (
	"bufio"
	"encoding/json"
	"os"
	"runtime"
	"runtime/debug"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/fuzz/internal/planted"
	"github.com/negacyclic/negacyclic/fuzz/internal/secret"
	"github.com/negacyclic/negacyclic/fuzz/internal/table"
	"github.com/negacyclic/negacyclic/fuzz/internal/taint"
	"github.com/negacyclic/negacyclic/fuzz/internal/trace"
)

func init() { runtime.LockOSThread() } // for taint.Serve

func main() {
	// Standard error belongs to qemu.
	succeed(debug.SetCrashOutput(os.Stdout, debug.CrashOptions{}))
	debug.SetGCPercent(-1) // qemu would log the collector's every step

	subjects, secrets := table.Subjects(), secret.Standard()
	counting := os.Getenv(trace.CountingVariable) != ""
	if counting {
		subjects, secrets = table.Headlines(asm.Best()), []secret.Stream{secret.Random()}
	}
	builders := map[string]func() secret.Fixture{planted.Name: planted.Fixture, planted.RareName: planted.Rare, planted.UnmarkedName: planted.Unmarked}
	var names []string
	for _, subject := range subjects {
		names = append(names, subject.String())
		builders[subject.String()] = subject.Build
	}
	host := json.NewEncoder(os.Stdout)
	succeed(host.Encode(names))

	for requests := bufio.NewScanner(os.Stdin); requests.Scan(); {
		var stack []uintptr
		if json.Unmarshal(requests.Bytes(), &stack) == nil {
			succeed(host.Encode(framesOf(stack)))
			continue
		}
		fixture := builders[requests.Text()]()
		if !counting && !taint.Serving() {
			fixture = fixture.Comparable()
		}
		succeed(host.Encode(fixture.Operations))
		switch {
		case taint.Serving():
			taint.Serve(fixture)
		case os.Getenv(trace.SurveyingVariable) != "":
			trace.ServeOnce(fixture)
		default:
			succeed(trace.Serve(fixture, secrets))
		}
	}
}

func framesOf(stack []uintptr) (all []runtime.Frame) {
	for i := range stack {
		stack[i]++ // to what would be a return address
	}
	for frames, more := runtime.CallersFrames(stack), true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		all = append(all, runtime.Frame{Function: frame.Function, File: frame.File, Line: frame.Line})
	}
	return all
}

func succeed(err error) {
	if err != nil {
		panic(err)
	}
}
