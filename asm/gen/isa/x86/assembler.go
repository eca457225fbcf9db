// Package x86 is the instruction sets of amd64, printed with avo.
package x86

import (
	"encoding/binary"
	"fmt"
	"math"
	"reflect"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/pass"
	"github.com/mmcloughlin/avo/printer"
	"github.com/mmcloughlin/avo/reg"
	"github.com/negacyclic/negacyclic/asm/gen/graph"
	"github.com/negacyclic/negacyclic/asm/gen/isa"
)

// result is where a verdict goes: the lower half of AX.
const result graph.Reg = "EAX"

// registers holds avo's register for each name.
var registers = func() map[graph.Reg]reg.Register {
	all := map[graph.Reg]reg.Register{result: reg.EAX}
	for _, family := range []*reg.Family{reg.GeneralPurpose, reg.Vector, reg.Opmask} {
		for _, r := range family.Registers() {
			if r.Size() >= 8 {
				all[graph.Reg(r.Asm())] = r
			}
		}
	}
	return all
}()

type assembler struct {
	avo      *build.Context
	methods  map[string]reflect.Value // of avo, by mnemonic
	literals map[string]graph.Mem
}

// NewAssembler starts a file.
func NewAssembler() isa.Assembler {
	a := &assembler{build.NewContext(), map[string]reflect.Value{}, map[string]graph.Mem{}}
	a.avo.ConstraintExpr("!purego")
	return a
}

func (a *assembler) Begin(name, signature string) []graph.Reg {
	a.avo.Function(name)
	a.avo.Attributes(attr.NOSPLIT)
	a.avo.SignatureExpr("func" + signature)
	// BP, R14 and R15 belong to the runtime and the dynamic linker.
	return []graph.Reg{"DI", "SI", "DX", "CX", "BX", "AX", "R8", "R9", "R10", "R11", "R12", "R13"}
}

// convert gives an immediate the fewest of 8 and 32 bits that hold it.
func convert(arg graph.Operand) operand.Op {
	switch arg := arg.(type) {
	case graph.Reg:
		return registers[arg]
	case label:
		return operand.LabelRef(arg)
	case graph.Imm:
		if arg <= math.MaxUint8 {
			return operand.U8(arg)
		}
		return operand.U32(arg)
	}
	m := arg.(graph.Mem)
	if m.Symbol != "" {
		return operand.NewDataAddr(operand.NewStaticSymbol(m.Symbol), m.Disp)
	}
	return operand.Mem{Base: registers[m.Base], Index: registers[m.Index], Scale: uint8(m.Scale), Disp: m.Disp}
}

func (a *assembler) Emit(code []graph.Instruction) {
	for _, in := range code {
		method, ok := a.methods[in.Op]
		if !ok {
			if method = reflect.ValueOf(a.avo).MethodByName(in.Op); !method.IsValid() {
				panic("no instruction " + in.Op)
			}
			a.methods[in.Op] = method
		}
		args := make([]reflect.Value, len(in.Args))
		for i, arg := range in.Args {
			args[i] = reflect.ValueOf(convert(arg))
		}
		method.Call(args)
	}
}

func (a *assembler) Literal(data []byte) graph.Mem {
	address, ok := a.literals[string(data)]
	if !ok {
		address = graph.Mem{Symbol: fmt.Sprint("literal", len(a.literals))}
		a.avo.StaticGlobal(address.Symbol)
		a.avo.DataAttributes(attr.RODATA | attr.NOPTR)
		for at := 0; at < len(data); at += 8 {
			a.avo.AddDatum(at, operand.U64(binary.LittleEndian.Uint64(data[at:])))
		}
		a.literals[string(data)] = address
	}
	return address
}

func (a *assembler) Text() ([]byte, error) {
	program, err := a.avo.Result()
	if err != nil {
		return nil, err
	}
	// Registers are already chosen, so avo's liveness and allocation are left out.
	passes := pass.Concat(pass.Verify, pass.Func(pass.IncludeTextFlagHeader), pass.FunctionPass(pass.RequiredISAExtensions))
	if err := passes.Execute(program); err != nil {
		return nil, err
	}
	text, err := printer.NewGoAsm(printer.Config{Name: "asm/gen"}).Print(program)
	return []byte(guardRounding(string(text))), err
}
