package flow

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// A Kernel is one assembly function.
type Kernel struct {
	Name, File string
	signature
	code   []instruction
	labels map[string]int
}

// Names returns the names of the kernels of a file, far sooner than [Read] does.
func Names(file string) ([]string, error) {
	signatures, err := readSignatures(strings.TrimSuffix(file, ".s") + ".go")
	return slices.Sorted(maps.Keys(signatures)), err
}

// Len returns the number of its instructions.
func (k *Kernel) Len() int { return len(k.code) }

type instruction struct {
	*effect
	line int
	text string
}

// A signature holds the names of the results, and of the parameters that are no pointers.
type signature struct{ results, integers map[string]bool }

// decoders return the effect of a mnemonic on the text of its operands.
var decoders = map[string]func(mnemonic string, operands []string) effect{"amd64": decodeX86, "arm64": decodeARM64}

// Read returns the kernels of a file, whose name ends in its architecture. The
// Go file of the same name declares them.
func Read(file string) (kernels []*Kernel, err error) {
	stem := strings.TrimSuffix(file, ".s")
	decode := decoders[stem[strings.LastIndex(stem, "_")+1:]]
	if decode == nil {
		decode = decoders[filepath.Base(filepath.Dir(file))]
	}
	if decode == nil {
		return nil, fmt.Errorf("%s is of no known architecture", file)
	}
	signatures, err := readSignatures(stem + ".go")
	if err != nil {
		return nil, err
	}
	source, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	var k *Kernel
	effects := map[string]*effect{}
	for i, line := range strings.Split(withoutRoundingGuards(string(source)), "\n") {
		line, _, _ = strings.Cut(line, "//")
		text := strings.Join(strings.Fields(line), " ")
		mnemonic, operands, _ := strings.Cut(text, " ")
		label, isLabel := strings.CutSuffix(text, ":")
		switch {
		case strings.ContainsAny(text, `;\`) || strings.Contains(text, "/*"):
			return nil, fmt.Errorf("%s:%d: want one instruction on a line", file, i+1)
		case text == "" || text == `#include "textflag.h"` || mnemonic == "#line" || mnemonic == "DATA" || mnemonic == "GLOBL":
		case mnemonic == "TEXT":
			name, _, _ := strings.Cut(strings.TrimPrefix(operands, "·"), "(")
			k = &Kernel{Name: name, File: file, signature: signatures[name], labels: map[string]int{}}
			if kernels = append(kernels, k); k.results == nil {
				return nil, fmt.Errorf("%s.go does not declare %s", stem, name)
			}
		case k == nil || text[0] == '#':
			return nil, fmt.Errorf("%s:%d: cannot follow %s", file, i+1, text)
		case isLabel && !strings.Contains(label, " "):
			k.labels[label] = len(k.code)
		default:
			if effects[text] == nil {
				effects[text] = new(decode(split(text)))
			}
			k.code = append(k.code, instruction{effects[text], i + 1, text})
		}
	}
	return kernels, nil
}

// split returns the mnemonic and the operands of an instruction.
func split(text string) (mnemonic string, operands []string) {
	fields := strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r == ' ' })
	return fields[0], fields[1:]
}

var integerType = regexp.MustCompile(`^(u?int(8|16|32|64|ptr)?|bool|byte)$`)

func readSignatures(file string) (map[string]signature, error) {
	parsed, err := parser.ParseFile(token.NewFileSet(), file, nil, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	signatures := map[string]signature{}
	for _, declaration := range parsed.Decls {
		function, ok := declaration.(*ast.FuncDecl)
		if !ok || function.Body != nil {
			continue
		}
		s := signature{map[string]bool{"ret": true}, map[string]bool{}}
		for _, field := range function.Type.Params.List {
			for _, name := range field.Names {
				s.integers[name.Name] = integerType.MatchString(types.ExprString(field.Type))
			}
		}
		if results := function.Type.Results; results != nil {
			for _, field := range results.List {
				for _, name := range field.Names {
					s.results[name.Name] = true
				}
			}
		}
		signatures[function.Name.Name] = s
	}
	return signatures, nil
}

var (
	memorySyntax   = regexp.MustCompile(`^([\w·]*)(<>)?[-+\w]*\((\w+)\)(?:\((\w+)(?:\*\d|<<\d)?\))?$`)
	constantSyntax = regexp.MustCompile(`^\$\(?[-+]?\d[\w.+-]*\)?$`)
)

// parseOperands reads Go's syntax, with an architecture's names for registers.
func parseOperands(texts []string, named func(string) (register, bool)) (operands []operand, ok bool) {
	for _, text := range texts {
		var o operand
		parts := memorySyntax.FindStringSubmatch(text)
		switch {
		case constantSyntax.MatchString(text):
			ok = true
		case parts == nil:
			o.register, ok = named(text)
		case parts[3] == "FP":
			o, ok = operand{memory: true, argument: parts[1]}, parts[1] != "" && parts[4] == ""
		default:
			base, index := stack, zero
			if ok = parts[3] == "SB" || parts[3] == "SP"; !ok {
				base, ok = named(parts[3])
			} else if parts[2] != "" {
				base = literals
			}
			if ok && parts[4] != "" {
				index, ok = named(parts[4])
			}
			o = operand{memory: true, address: []register{base, index}}
		}
		if !ok {
			return nil, false
		}
		operands = append(operands, o)
	}
	return operands, true
}

// A pattern gives the form of the mnemonics that it matches whole.
type pattern struct {
	*regexp.Regexp
	form form
}

func whole(expression string) *regexp.Regexp { return regexp.MustCompile("^(?:" + expression + ")$") }

func formOf(mnemonic string, patterns []pattern) (form, bool) {
	for _, p := range patterns {
		if p.MatchString(mnemonic) {
			return p.form, true
		}
	}
	return 0, false
}
