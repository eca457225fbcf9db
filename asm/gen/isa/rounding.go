package isa

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A RoundingGuard makes kernels round to nearest, whatever mode a C host has left on the
// thread. Each kernel that rounds tests the mode itself, because its goroutine may change
// threads between two calls, but not inside one. If the mode is another, it jumps to a
// detour, which sets the default, calls the kernel again, and restores the host's.
type RoundingGuard struct {
	Rounds *regexp.Regexp // matches the instructions that depend on the mode
	Test   string         // goes to the label otherMode, or falls through
	Escape string         // a format for the kernel's name and the size of its arguments
	// Detour returns the function withDefaultMode<size>, for so many bytes of arguments.
	// It copies them all to the kernel, and the last word, which may be a result, back.
	Detour func(size int) string
}

var kernelHead = regexp.MustCompile(`(?m)^TEXT ·(\w+)\(SB\), NOSPLIT, \$(\d+)-(\d+)\n`)

// Apply guards the kernels of an assembly file.
func (g RoundingGuard) Apply(file string) string {
	var guarded strings.Builder
	done, sizes := 0, map[int]bool{}
	for _, head := range kernelHead.FindAllStringSubmatchIndex(file, -1) {
		name, frame, rest := file[head[2]:head[3]], file[head[4]:head[5]], file[head[1]:]
		rest, _, _ = strings.Cut(rest, "\nTEXT ")
		if !g.Rounds.MatchString(rest) {
			continue
		}
		if frame != "0" {
			panic(name + " has a frame, so it cannot jump to a detour")
		}
		const ret = "\tRET\n"
		body := rest[:strings.LastIndex(rest, ret)+len(ret)]
		size, _ := strconv.Atoi(file[head[6]:head[7]])
		fmt.Fprintf(&guarded, "%s%s%s\notherMode:\n%s", file[done:head[1]], g.Test, body, fmt.Sprintf(g.Escape, name, size))
		done, sizes[size] = head[1]+len(body), true
	}
	guarded.WriteString(file[done:])
	for _, size := range slices.Sorted(maps.Keys(sizes)) {
		guarded.WriteString(g.Detour(size))
	}
	return guarded.String()
}
