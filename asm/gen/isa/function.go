package isa

import (
	"fmt"
	"slices"

	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/ledger"
)

// A Function is one kernel being written. Scalar code goes straight to the
// assembler; vector code goes through a graph.
type Function struct {
	Assembler
	Name   string
	Set    Set
	Bits   int // in a lane
	Ledger ledger.Ledger

	Constants graph.Reg // holds a *kernel.Constants, once loaded
	Verdict   graph.Reg // gathers the range check, if there is one

	general []graph.Reg // still free
	vectors []graph.Reg // open to graphs
	labels  int

	consuming bool
}

// NewFunction starts a kernel that works on lanes of the given number of bits.
func NewFunction(a Assembler, name, signature string, set Set, bits int) *Function {
	return &Function{Assembler: a, Name: name, Set: set, Bits: bits, general: a.Begin(name, signature), vectors: set.Registers()}
}

// Register returns an unused general register.
func (f *Function) Register() graph.Reg {
	if len(f.general) == 0 {
		panic(f.Name + " runs out of general registers")
	}
	r := f.general[0]
	f.general = f.general[1:]
	return r
}

// Param returns a new register that holds the named 64-bit argument.
func (f *Function) Param(name string) graph.Reg {
	r := f.Register()
	f.LoadParam(r, name)
	return r
}

// Field returns a new register that holds the word at an offset from base.
func (f *Function) Field(base graph.Reg, offset uintptr) graph.Reg {
	r := f.Register()
	f.LoadWord(r, graph.Mem{Base: base, Disp: int(offset)})
	return r
}

// Accumulator returns a zeroed vector register that lives through all loops.
func (f *Function) Accumulator() graph.Reg {
	r := f.Reserve()
	f.Emit([]graph.Instruction{f.Set.Zero(r)})
	return r
}

// Reserve is Accumulator for a register that the caller sets.
func (f *Function) Reserve() graph.Reg {
	r := f.vectors[len(f.vectors)-1]
	f.vectors = f.vectors[:len(f.vectors)-1]
	return r
}

// Consume is Once for the last code that reads the accumulators. It may reuse their
// registers, and so may all that follows.
func (f *Function) Consume(body func(l *Lanes)) {
	f.consuming = true
	f.Once(body)
	f.consuming, f.vectors = false, slices.DeleteFunc(slices.Clone(f.Set.Registers()), func(r graph.Reg) bool { return r == f.Verdict })
}

// Held reads an accumulator.
func (l *Lanes) Held(r graph.Reg) *graph.Node {
	if l.Function.consuming {
		return l.Given(r)
	}
	return l.Set.(Holder).Held(l, r)
}

// NewLabel returns a name that no other label of the function has.
func (f *Function) NewLabel(stem string) string {
	f.labels++
	return fmt.Sprint(stem, f.labels)
}

// Compile returns the code of body, which it may call twice.
func (f *Function) Compile(body func(l *Lanes)) graph.Code {
	for _, frugal := range []bool{false, true} {
		g := graph.New(f.Set, frugal)
		body(&Lanes{Graph: g, Function: f, Set: f.Set, Bits: f.Bits})
		if code, ok := g.Compile(f.vectors); ok {
			return code
		}
	}
	panic(f.Name + " runs out of registers")
}

// Once emits vector code outside any loop.
func (f *Function) Once(body func(l *Lanes)) {
	for _, code := range f.Compile(body) {
		f.Emit(code)
	}
}

// A Cursor is a register that moves on for each unit of a sweep.
type Cursor struct {
	register graph.Reg
	step     int
}

// Moving returns a Cursor for each register, all with one step.
func Moving(step int, registers ...graph.Reg) []Cursor {
	cursors := make([]Cursor, len(registers))
	for i, r := range registers {
		cursors[i] = Cursor{r, step}
	}
	return cursors
}

// Sweep covers the bytes that remaining counts, in units of the given size, with
// one loop for each number of units in unrolls. The last should be 1.
func (f *Function) Sweep(remaining graph.Reg, unit int, unrolls []int, cursors []Cursor, body func(l *Lanes, units int)) {
	for _, units := range unrolls {
		code := f.Compile(func(l *Lanes) { body(l, units) })
		loop, done := f.NewLabel("loop"), f.NewLabel("done")
		f.JumpIfBelow(remaining, units*unit, done)
		f.Emit(code[graph.PerCall])
		f.Emit(code[graph.PerBlock])
		f.Label(loop)
		f.Emit(code[graph.PerStep])
		for _, c := range cursors {
			f.AddConstant(c.register, units*c.step)
		}
		f.RepeatWhile(remaining, units*unit, loop)
		f.Label(done)
	}
}

// ChecksRange prepares Lanes.Check. Call it before the loops.
func (f *Function) ChecksRange() { f.Verdict = f.Accumulator() }

// Finish returns the verdict of the range check, or 0 if there is none.
func (f *Function) Finish() {
	if f.Verdict == "" {
		f.ReturnZero()
		return
	}
	f.Once(f.Set.RangeVerdict)
	f.ReturnVerdict()
}
