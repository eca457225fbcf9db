package patch

import (
	"go/ast"
	"go/token"
	"slices"
	"strings"
)

// A Key names a declaration by its folder: "core/rlwe.Evaluator", or
// "core/rlwe.Evaluator.ModDown". With "()" after it, it names only an outline.
type Key string

// NewKey returns the key of a top-level name, or of a type's member.
func NewKey(folder string, names ...string) Key {
	return Key(folder + "." + strings.Join(names, "."))
}

// Folder returns the package that k is in.
func (k Key) Folder() string {
	folder, _, _ := strings.Cut(string(k), ".")
	return folder
}

// Outline returns the key of a function without its body, or of a struct without the
// fields that have names. Those have keys of their own.
func (k Key) Outline() Key { return k + "()" }

// A Decl is the least source text that declares some top-level names.
type Decl struct {
	Keys []Key
	Node ast.Node // a function, a spec, or a group of constants that count from iota
	kind token.Token
	text ast.Node // what must go to remove it: Node, with its keyword if it has its own
}

// Decls returns the declarations of a file, without its imports.
func Decls(folder string, file *ast.File) (decls []Decl) {
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			key := NewKey(folder, decl.Name.Name)
			if decl.Recv.NumFields() > 0 {
				key = NewKey(folder, receiverName(decl.Recv.List[0].Type), decl.Name.Name)
			}
			decls = append(decls, Decl{[]Key{key}, decl, token.FUNC, decl})
		case *ast.GenDecl:
			if decl.Tok == token.IMPORT {
				continue
			}
			if decl.Tok == token.CONST && slices.ContainsFunc(decl.Specs, dependsOnPlace) {
				decls = append(decls, Decl{specKeys(folder, decl.Specs...), decl, decl.Tok, decl})
				continue
			}
			for _, spec := range decl.Specs {
				d := Decl{specKeys(folder, spec), spec, decl.Tok, spec}
				if !decl.Lparen.IsValid() {
					d.text = decl
				}
				decls = append(decls, d)
			}
		}
	}
	return decls
}

// Fields returns the fields of a struct that have names, each by its type.
func (d Decl) Fields() (fields []Decl) {
	if structure := d.structure(); structure != nil {
		for _, field := range structure.Fields.List {
			for _, name := range field.Names {
				fields = append(fields, Decl{[]Key{d.Keys[0] + Key("."+name.Name)}, field.Type, token.VAR, field})
			}
		}
	}
	return fields
}

// Outline returns the parts of d that its outline holds.
func (d Decl) Outline() (parts []ast.Node) {
	if function, ok := d.Node.(*ast.FuncDecl); ok {
		head := *function
		head.Body = nil
		return []ast.Node{&head}
	}
	structure := d.structure()
	if structure == nil {
		return []ast.Node{d.Node}
	}
	if parameters := d.Node.(*ast.TypeSpec).TypeParams; parameters != nil {
		parts = append(parts, parameters)
	}
	for _, field := range structure.Fields.List {
		if field.Names == nil {
			parts = append(parts, field.Type)
		}
	}
	return parts
}

func (d Decl) structure() (structure *ast.StructType) {
	if spec, ok := d.Node.(*ast.TypeSpec); ok && !spec.Assign.IsValid() {
		structure, _ = spec.Type.(*ast.StructType)
	}
	return structure
}

func specKeys(folder string, specs ...ast.Spec) (keys []Key) {
	for _, spec := range specs {
		switch spec := spec.(type) {
		case *ast.TypeSpec:
			keys = append(keys, NewKey(folder, spec.Name.Name))
		case *ast.ValueSpec:
			for _, name := range spec.Names {
				keys = append(keys, NewKey(folder, name.Name))
			}
		}
	}
	return keys
}

// dependsOnPlace reports whether a constant's value depends on those before it.
func dependsOnPlace(spec ast.Spec) bool {
	for node := range ast.Preorder(spec) {
		if name, ok := node.(*ast.Ident); ok && name.Name == "iota" {
			return true
		}
	}
	return len(spec.(*ast.ValueSpec).Values) == 0
}

// receiverName returns T for T, *T and T[P].
func receiverName(receiver ast.Expr) string {
	for node := range ast.Preorder(receiver) {
		if name, ok := node.(*ast.Ident); ok {
			return name.Name
		}
	}
	return ""
}
