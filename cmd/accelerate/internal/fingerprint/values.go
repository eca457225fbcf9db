package main

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/negacyclic/negacyclic/cmd/accelerate/internal/patch"
)

// values notes the structs that code makes, copies, compares or hands to code that we
// do not trace. It then acts on every field, so a fork may add none. A guard is written
// for the fields that we know, and is held only to its literals.
func (t *tracer) values(from patch.Key, syntax ast.Node) {
	inPlace := map[ast.Expr]bool{}
	for node := range ast.Preorder(syntax) {
		switch node := node.(type) {
		case *ast.CompositeLit:
			t.whole(from, pointee(t.info.TypeOf(node)))
		case *ast.SelectorExpr:
			inPlace[node.X] = true
		case *ast.UnaryExpr:
			inPlace[node.X] = node.Op == token.AND
		case *ast.CallExpr:
			traced := t.traces(node.Fun)
			for _, arg := range node.Args {
				if inPlace[arg] = traced; traced || t.ours[from] {
					continue
				}
				if slice, ok := t.info.TypeOf(arg).Underlying().(*types.Slice); ok {
					t.whole(from, slice.Elem())
				}
				t.whole(from, pointee(t.info.TypeOf(arg)))
			}
		}
		if e, ok := node.(ast.Expr); ok && !inPlace[e] && !t.ours[from] && t.info.Types[e].IsValue() {
			t.whole(from, t.info.TypeOf(e))
		}
	}
}

// traces reports whether we know all that a function does with its arguments.
func (t *tracer) traces(function ast.Expr) bool {
	name, _ := function.(*ast.Ident)
	if selector, ok := function.(*ast.SelectorExpr); ok {
		name = selector.Sel
	}
	switch callee := t.info.Uses[name].(type) {
	case *types.Builtin:
		return callee.Name() == "len"
	case *types.Func:
		folder, inside := t.folder(callee.Pkg())
		if inside && t.ours[patch.NewKey(folder, callee.Name())] {
			return true // the call that we insert
		}
		for parameter := range callee.Signature().Params().Variables() {
			inside = inside && !types.IsInterface(parameter.Type()) // as a type parameter is too
		}
		return inside && callee.Signature().TypeParams() == nil
	}
	return false
}

// whole notes each struct whose fields are part of a value.
func (t *tracer) whole(from patch.Key, value types.Type) {
	switch value := types.Unalias(value).(type) {
	case *types.Named:
		if key, ok := t.key(value); ok && !types.IsInterface(value) {
			t.need(from, key)
		}
		for argument := range value.TypeArgs().Types() {
			t.whole(from, argument)
		}
	case *types.Array:
		t.whole(from, value.Elem())
	case *types.Struct:
		for field := range value.Fields() {
			t.whole(from, field.Type())
		}
	}
}
