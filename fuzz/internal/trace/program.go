package trace

import (
	"debug/elf"
	"debug/gosym"
	"fmt"
	"reflect"
	"runtime"
	"strings"
)

// A Program is the machine code and the symbol table of a Go executable.
type Program struct {
	symbols    *gosym.Table
	text       []byte
	base       uint64
	begin, end uint64 // the markers around each operation
}

func open(path string) (*Program, error) {
	file, err := elf.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	text, lines := file.Section(".text"), file.Section(".gopclntab")
	if file.Type != elf.ET_EXEC || text == nil || lines == nil {
		return nil, fmt.Errorf("%w: %s is not a Go executable at a fixed address", ErrUnavailable, path)
	}
	p := &Program{base: text.Addr}
	if p.text, err = text.Data(); err != nil {
		return nil, err
	}
	table, err := lines.Data()
	if err != nil {
		return nil, err
	}
	if p.symbols, err = gosym.NewTable(nil, gosym.NewLineTable(table, text.Addr)); err != nil {
		return nil, err
	}
	first, last := p.lookup(begin), p.lookup(end)
	if first == nil || last == nil {
		return nil, fmt.Errorf("%s has no markers", path)
	}
	p.begin, p.end = first.Entry, last.Entry
	return p, nil
}

// lookup finds the program's copy of one of this package's functions.
func (p *Program) lookup(f func()) *gosym.Func {
	return p.symbols.LookupFunc(runtime.FuncForPC(reflect.ValueOf(f).Pointer()).Name())
}

// code returns the bytes from pc on, or none for a pc outside the program.
func (p *Program) code(pc uint64) []byte { return p.text[min(pc-p.base, uint64(len(p.text))):] }

// function names the function around pc, if there is one.
func (p *Program) function(pc uint64) string {
	if function := p.symbols.PCToFunc(pc); function != nil {
		return function.Name
	}
	return ""
}

// isKernel reports a function, by its full name, of the packages of generated assembly.
func isKernel(name string) bool { return strings.Contains(name, "/asm/internal/") }

// kernels returns the name, without its package, of the kernel at each entry.
func (p *Program) kernels() map[uint64]string {
	names := map[uint64]string{}
	for _, function := range p.symbols.Funcs {
		if isKernel(function.Name) {
			names[function.Entry] = function.BaseName()
		}
	}
	return names
}

// Locate names the function and the line of an instruction.
func (p *Program) Locate(pc uint64) string {
	file, line, function := p.symbols.PCToLine(pc)
	if function == nil {
		return fmt.Sprintf("%#x", pc)
	}
	return fmt.Sprintf("%s+%#x (%s:%d)", function.Name, pc-function.Entry, file, line)
}

//go:noinline
func begin() {}

//go:noinline
func end() {}
