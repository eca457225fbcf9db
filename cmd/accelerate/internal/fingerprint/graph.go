package main

import (
	"go/ast"
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/negacyclic/negacyclic/cmd/accelerate/internal/patch"
)

// fingerprint returns all that the guards of a release depend on.
func fingerprint(r release, all []*patch.GuardFile, outside types.Importer) (patch.Graph, error) {
	files := slices.DeleteFunc(slices.Clone(all), func(f *patch.GuardFile) bool { return !f.Versions.Has(r.version) || f.Keys() == nil })
	source := patch.NewSource(r.root, r.files)
	p, err := load(r, source, files, outside)
	if err != nil {
		return nil, err
	}
	t := &tracer{program: p, ours: map[patch.Key]bool{}, needs: map[patch.Key]map[patch.Key]bool{}}
	for _, file := range files {
		for _, key := range file.Keys() {
			t.ours[key] = true
		}
	}
	for folder, syntax := range p.files {
		for _, file := range syntax {
			t.file(folder, file)
		}
	}

	whole, kept := patch.Graph{}, patch.Graph{}
	for key, needs := range t.needs {
		whole[key] = patch.Node{Needs: slices.Sorted(maps.Keys(needs))}
	}
	for _, file := range files {
		for _, guard := range file.Guards {
			for _, key := range whole.Closure(guard, func(_, _ patch.Key) bool { return true }) {
				kept[key] = patch.Node{Hash: source.Hash(key), Needs: whole[key].Needs}
			}
		}
	}
	return kept, nil
}

// A tracer finds what each declaration needs. Lattigo's need all that they name. Ours
// need only the signatures of lattigo's functions, since they do not replace them.
type tracer struct {
	*program
	ours  map[patch.Key]bool
	needs map[patch.Key]map[patch.Key]bool
}

func (t *tracer) need(from, to patch.Key) {
	if t.needs[from] == nil {
		t.needs[from] = map[patch.Key]bool{}
	}
	if from != to && (t.ours[from] || !t.ours[to]) {
		t.needs[from][to] = true
	}
}

// call notes that from uses a function.
func (t *tracer) call(from, function patch.Key) {
	if t.ours[from] && !t.ours[function] {
		function = function.Signature()
	}
	t.need(from, function)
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

func (t *tracer) file(folder string, file *ast.File) {
	for _, d := range patch.Decls(folder, file) {
		for _, key := range d.Keys {
			t.walk(key, d.Node)
			for _, sibling := range d.Keys {
				t.need(key, sibling)
			}
		}
		switch node := d.Node.(type) {
		case *ast.FuncDecl:
			t.walk(d.Keys[0].Signature(), node.Type)
			if node.Recv != nil {
				t.walk(d.Keys[0].Signature(), node.Recv)
				// A type of ours keeps its methods, which an interface may call.
				if owner, _ := t.key(t.info.Defs[node.Name].(*types.Func).Signature().Recv().Type()); t.ours[owner] {
					t.need(owner, d.Keys[0])
				}
			}
		case *ast.ValueSpec:
			if _, variable := t.info.Defs[node.Names[0]].(*types.Var); variable && !t.ours[d.Keys[0]] {
				t.need(d.Keys[0], patch.NewKey(folder, "init")) // where a fork could set it
			}
		}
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
	folder, ok := t.folder(object.Pkg())
	if !ok || object.Pkg().Scope().Lookup(object.Name()) != object {
		return
	}
	if _, function := object.(*types.Func); function {
		t.call(from, patch.NewKey(folder, object.Name()))
	} else {
		t.need(from, patch.NewKey(folder, object.Name()))
	}
}

// member notes a field or method, which index reaches through embedded fields.
func (t *tracer) member(from patch.Key, owner types.Type, member types.Object, index []int) {
	if len(index) > 1 {
		t.unshadowed(from, owner, member, len(index)-1)
	}
	for _, i := range index[:len(index)-1] {
		owner = pointee(owner).Underlying().(*types.Struct).Field(i).Type()
	}
	if key, ok := t.key(owner); ok {
		t.need(from, key)
	}
	method, ok := member.(*types.Func)
	if !ok {
		return
	}
	key, named := t.key(owner, method.Name())
	abstract, ok := pointee(owner).Underlying().(*types.Interface)
	if !ok {
		if named {
			t.call(from, key)
		}
		return
	}
	// An interface's method has a key of its own, so that a guard can say that it calls it.
	if named && !t.ours[from] {
		t.need(from, key)
		from = key
	}
	t.implementations(from, abstract, method, types.Unalias(owner))
}

// unshadowed notes that the types that outer embeds, to some depth, must not gain a
// method that takes a promoted member's place.
func (t *tracer) unshadowed(from patch.Key, outer types.Type, member types.Object, depth int) {
	if key, ok := t.key(outer); ok {
		t.need(from, key)
		if _, index, _ := types.LookupFieldOrMethod(outer, true, member.Pkg(), member.Name()); len(index) != 1 {
			t.need(from, key+patch.Key("."+member.Name()))
		}
	}
	if structure, ok := pointee(outer).Underlying().(*types.Struct); ok && depth > 0 {
		for field := range structure.Fields() {
			if field.Embedded() {
				t.unshadowed(from, field.Type(), member, depth-1)
			}
		}
	}
}

// implementations notes the methods that a call through an interface may run. Generic
// code is matched by the names of its methods alone.
func (t *tracer) implementations(from patch.Key, abstract *types.Interface, method *types.Func, owner types.Type) {
	_, generic := owner.(*types.TypeParam)
	if named, ok := owner.(*types.Named); ok && named.TypeArgs().Len() > 0 {
		generic = true
	}
	for _, pkg := range t.packages {
		for _, name := range pkg.Scope().Names() {
			named, ok := pkg.Scope().Lookup(name).Type().(*types.Named)
			if !ok || named.Obj() != pkg.Scope().Lookup(name) || types.IsInterface(named) {
				continue
			}
			found, index, _ := types.LookupFieldOrMethod(named, true, method.Pkg(), method.Name())
			concrete, ok := found.(*types.Func)
			if !ok || !generic && named.TypeParams().Len() == 0 && !types.Implements(types.NewPointer(named), abstract) {
				continue
			}
			receiver := concrete.Signature().Recv().Type()
			key, _ := t.key(receiver, method.Name())
			// One that is promoted from an embedded interface leads to those found here.
			if !types.IsInterface(receiver) && t.ours[from] == t.ours[key] {
				t.member(from, named, concrete, index)
			}
		}
	}
}
