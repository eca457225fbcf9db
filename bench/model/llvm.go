package main

import (
	"bytes"
	"fmt"
	"os/exec"
	"regexp"
	"strconv"
)

// llvm is the tools of one release, and the processors to model.
type llvm struct {
	suffix string
	cpus   []string
}

// A short trace is repeated, as in a benchmark, so that filling and draining the
// pipeline count for little.
const leastInstructions = 3000

// llvm-mca is made for loops, and stalls where processors do not: on a call, and on
// the stack pointer of a new frame, which it holds back until all earlier stores end.
var (
	call  = regexp.MustCompile(`\tbl(r?)\t`)
	frame = regexp.MustCompile(`\tstr\tx30, \[sp, #-(\d+)\]!`)
)

func withoutStalls(text []byte) []byte {
	text = call.ReplaceAll(text, []byte("\tb${1}\t"))
	return frame.ReplaceAll(text, []byte("\tsub\tsp, sp, #$1\n\tstr\tx30, [sp]"))
}

var totalCycles = regexp.MustCompile(`Total Cycles: +(\d+)`)

// cycles returns the length of one run of t on each processor.
func (l llvm) cycles(t trace) ([]int, error) {
	var code []byte
	for _, word := range t {
		code = fmt.Appendf(code, "%d %d %d %d\n", byte(word), byte(word>>8), byte(word>>16), byte(word>>24))
	}
	text, err := l.run("llvm-mc", code, "-triple=aarch64", "-mattr=+lse", "-disassemble")
	if err != nil {
		return nil, err
	}
	text = withoutStalls(text)
	runs := 1 + leastInstructions/len(t)
	cycles := make([]int, len(l.cpus))
	for i, cpu := range l.cpus {
		summary, err := l.run("llvm-mca", text, "-mtriple=aarch64", "-mcpu="+cpu, fmt.Sprint("-iterations=", runs), "-skip-unsupported-instructions=lack-sched", "-all-views=false", "-summary-view")
		if err != nil {
			return nil, err
		}
		match := totalCycles.FindSubmatch(summary)
		if match == nil {
			return nil, fmt.Errorf("llvm-mca gave no total:\n%s", summary)
		}
		total, err := strconv.Atoi(string(match[1]))
		if err != nil {
			return nil, err
		}
		cycles[i] = total / runs
	}
	return cycles, nil
}

func (l llvm) run(tool string, input []byte, args ...string) ([]byte, error) {
	var messages bytes.Buffer
	command := exec.Command(tool+l.suffix, args...)
	command.Stdin, command.Stderr = bytes.NewReader(input), &messages
	output, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w\n%s", tool, err, &messages)
	}
	return output, nil
}
