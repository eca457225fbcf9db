package trace

import (
	"debug/gosym"
	"fmt"
	"regexp"
	"strings"
)

// unlogged matches the source of what starting a guest and building a fixture
// spend their time in: the allocator, copying, and the packages that test primes
// and format names. Logging those would take most of a run. Their paths follow
// lengths and public numbers, which Tracer checks on amd64.
var unlogged = regexp.MustCompile(`(^|/)(math/big|math/rand|math/rand/v2|fmt|strconv|reflect|regexp|regexp/syntax|sort|unicode|runtime/atomic)/[^/]+$` +
	`|(^|/)runtime/((m|lock|symtab|traceback|os_)\w*\.go|mem(move|clr)\w*\.s)$|/trace/snapshot_linux\.go$`)

// A filter chooses the functions that qemu logs.
type filter func(*Program, gosym.Func) bool

func allButUnlogged(program *Program, function gosym.Func) bool {
	file, _, _ := program.symbols.PCToLine(function.Entry)
	return !unlogged.MatchString(file)
}

func kernelsAndMarkers(program *Program, function gosym.Func) bool {
	return isKernel(function.Name) || function.Entry == program.begin || function.Entry == program.end
}

// ranges lists the addresses of the chosen functions, as qemu's -dfilter takes
// them. A software division shows by its entry alone.
func (logs filter) ranges(program *Program) string {
	var ranges []string
	var start uint64
	for _, function := range program.symbols.Funcs {
		end := function.Entry
		if program.isSoftwareDivision(function.Entry) {
			end++
		} else if logs(program, function) {
			continue
		}
		if start < end {
			ranges = append(ranges, fmt.Sprintf("%#x+%#x", start, end-start))
		}
		start = function.End
	}
	return strings.Join(append(ranges, fmt.Sprintf("%#x..0xffffffff", start)), ",")
}
