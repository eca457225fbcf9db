package main

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
)

// A visit is one run of a block of instructions.
type visit struct {
	function string
	block    trace
}

// join leaves out preemption, which strikes at random under qemu. A function's
// first block then leads to one that calls morestack, and one more starts it again.
func join(visits []visit) trace {
	var kept []trace
	restarts := false
	for _, v := range visits {
		switch {
		case strings.HasPrefix(v.function, "runtime.morestack"):
			if !restarts {
				kept, restarts = kept[:len(kept)-2], true
			}
		case restarts:
			restarts = false
		default:
			kept = append(kept, v.block)
		}
	}
	return slices.Concat(kept...)
}

// readLog returns what ran between each pair of marks. qemu lists a block of
// instructions once, and then names it each time that a thread runs it:
//
//	IN: main.f
//	0x00010078:  d65f03c0  ret
//	Trace 0: 0x7f00 [00000000/00010078/00000001/00000200] main.f
func readLog(log io.Reader) (traces []trace, err error) {
	blocks := map[uint64]trace{}
	var listed uint64 // the block being listed; 0 before its first line
	var marked string // the thread that is between marks
	var visits []visit
	lines := bufio.NewScanner(log)
	for lines.Scan() {
		switch line := lines.Text(); {
		case strings.HasPrefix(line, "IN:"):
			listed = 0
		case strings.HasPrefix(line, "0x"):
			var address uint64
			var word uint32
			if _, err := fmt.Sscanf(line, "0x%x: %x", &address, &word); err != nil {
				return nil, fmt.Errorf("reading %q: %w", line, err)
			}
			if listed == 0 {
				listed, blocks[address] = address, nil
			}
			blocks[listed] = append(blocks[listed], word)
		case strings.HasSuffix(line, "] main.begin"):
			marked, visits = line[:strings.Index(line, ":")+1], nil
		case strings.HasSuffix(line, "] main.end"):
			marked, traces = "", append(traces, join(visits))
		case marked != "" && strings.HasPrefix(line, marked):
			_, rest, _ := strings.Cut(line, "/")
			field, _, _ := strings.Cut(rest, "/")
			address, _ := strconv.ParseUint(field, 16, 64)
			if blocks[address] == nil {
				return nil, fmt.Errorf("qemu has not listed the block of %q; it needs its disassembler", line)
			}
			_, function, _ := strings.Cut(rest, "] ")
			visits = append(visits, visit{function, blocks[address]})
		}
	}
	return traces, lines.Err()
}
