package main

import (
	"go/ast"
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/negacyclic/negacyclic/cmd/accelerate/internal/patch"
)

// A tracer finds what each declaration needs. Lattigo's need all the functions that
// they name. Ours need only their outlines, since they do not replace them. Both need
// the outlines of types, and the fields that they name.
type tracer struct {
	*program
	ours   map[patch.Key]bool
	fields map[*types.Var]patch.Key
	needs  map[patch.Key]map[patch.Key]bool
}

// trace returns the graph of a whole program, without hashes.
func trace(p *program, guards []*patch.GuardFile) patch.Graph {
	t := &tracer{p, map[patch.Key]bool{}, map[*types.Var]patch.Key{}, map[patch.Key]map[patch.Key]bool{}}
	for _, file := range guards {
		for _, key := range file.Keys() {
			t.ours[key] = true
		}
	}
	var decls []patch.Decl
	for folder, files := range p.files {
		for _, file := range files {
			decls = append(decls, patch.Decls(folder, file)...)
		}
	}
	for _, d := range decls {
		if d.Fields() != nil && !t.ours[d.Keys[0]] {
			for field := range t.info.Defs[d.Node.(*ast.TypeSpec).Name].Type().Underlying().(*types.Struct).Fields() {
				if !field.Embedded() {
					t.fields[field] = d.Keys[0] + patch.Key("."+field.Name())
				}
			}
		}
	}
	for _, d := range decls {
		t.declaration(d)
	}
	graph := patch.Graph{}
	for key, needs := range t.needs {
		graph[key] = patch.Node{Needs: slices.Sorted(maps.Keys(needs))}
	}
	return graph
}

func (t *tracer) need(from, to patch.Key) {
	if t.needs[from] == nil {
		t.needs[from] = map[patch.Key]bool{}
	}
	if from != to && (t.ours[from] || !t.ours[to]) {
		t.needs[from][to] = true
	}
}

// outline notes a type, or a function that is not replaced. Ours are written whole.
func (t *tracer) outline(from, to patch.Key) {
	if !t.ours[to] {
		to = to.Outline()
	}
	t.need(from, to)
}

func (t *tracer) call(from, function patch.Key) {
	if t.ours[from] {
		t.outline(from, function)
	} else {
		t.need(from, function)
	}
}

func (t *tracer) folder(pkg *types.Package) (string, bool) {
	if pkg == nil {
		return "", false
	}
	return strings.CutPrefix(pkg.Path(), t.root+"/")
}

// key returns the key of one of lattigo's named types, or of a member of it.
func (t *tracer) key(of types.Type, member ...string) (patch.Key, bool) {
	named, ok := pointee(of).(*types.Named)
	if !ok {
		return "", false
	}
	folder, ok := t.folder(named.Obj().Pkg())
	return patch.NewKey(folder, append([]string{named.Obj().Name()}, member...)...), ok && named.Obj().Parent() == named.Obj().Pkg().Scope()
}

func pointee(of types.Type) types.Type {
	if pointer, ok := types.Unalias(of).(*types.Pointer); ok {
		of = pointer.Elem()
	}
	return types.Unalias(of)
}

func (t *tracer) declaration(d patch.Decl) {
	key := d.Keys[0]
	for _, part := range d.Outline() {
		t.walk(key.Outline(), part)
	}
	switch node := d.Node.(type) {
	case *ast.TypeSpec:
		if !t.ours[key] {
			t.definition(d, node)
			return
		}
	case *ast.FuncDecl:
		// A type of ours keeps its methods, which an interface may call.
		if receiver := t.info.Defs[node.Name].(*types.Func).Signature().Recv(); receiver != nil {
			if owner, _ := t.key(receiver.Type()); t.ours[owner] {
				t.need(owner, key)
			}
		}
	case *ast.ValueSpec:
		if _, variable := t.info.Defs[node.Names[0]].(*types.Var); variable && !t.ours[key] {
			t.need(key, patch.NewKey(key.Folder(), "init")) // where a fork could set it
		}
	}
	for _, key := range d.Keys {
		t.walk(key, d.Node)
		t.values(key, d.Node)
		for _, sibling := range d.Keys {
			t.need(key, sibling)
		}
	}
}

func (t *tracer) definition(d patch.Decl, spec *ast.TypeSpec) {
	key, defined := d.Keys[0], t.info.TypeOf(spec.Type)
	t.need(key, key.Outline())
	t.whole(key, defined)
	if _, literal := spec.Type.(*ast.StructType); !literal {
		t.whole(key.Outline(), defined) // it has another type's fields
	}
	for _, field := range d.Fields() {
		t.walk(field.Keys[0], field.Node)
	}
}

func (t *tracer) walk(from patch.Key, syntax ast.Node) {
	t.need(from, from)
	for node := range ast.Preorder(syntax) {
		switch node := node.(type) {
		case *ast.Ident:
			t.name(from, t.info.Uses[node])
		case *ast.SelectorExpr:
			if selection := t.info.Selections[node]; selection != nil {
				t.member(from, selection.Recv(), selection.Obj(), selection.Index())
			}
		}
	}
}

func (t *tracer) name(from patch.Key, object types.Object) {
	if object == nil {
		return
	}
	if _, imported := object.(*types.PkgName); imported && t.ours[from] || object.Parent() == types.Universe {
		t.need(from, patch.NewKey(from.Folder(), object.Name())) // which must not be declared
		return
	}
	if field, ok := object.(*types.Var); ok && t.fields[field.Origin()] != "" {
		t.need(from, t.fields[field.Origin()])
	}
	folder, ok := t.folder(object.Pkg())
	if !ok || object.Pkg().Scope().Lookup(object.Name()) != object {
		return
	}
	switch key := patch.NewKey(folder, object.Name()); object.(type) {
	case *types.Func:
		t.call(from, key)
	case *types.TypeName:
		t.outline(from, key)
	default:
		t.need(from, key)
	}
}
