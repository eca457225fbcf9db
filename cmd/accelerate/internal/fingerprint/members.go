package main

import (
	"go/types"

	"github.com/negacyclic/negacyclic/cmd/accelerate/internal/patch"
)

// member notes a field or method, which index reaches through embedded fields.
func (t *tracer) member(from patch.Key, owner types.Type, member types.Object, index []int) {
	if len(index) > 1 {
		t.unshadowed(from, owner, member, len(index)-1)
	}
	for _, i := range index[:len(index)-1] {
		owner = pointee(owner).Underlying().(*types.Struct).Field(i).Type()
	}
	if key, ok := t.key(owner); ok {
		t.outline(from, key)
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
// field or method that takes a promoted member's place.
func (t *tracer) unshadowed(from patch.Key, outer types.Type, member types.Object, depth int) {
	if key, ok := t.key(outer); ok {
		t.outline(from, key)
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
			found, _, _ := types.LookupFieldOrMethod(named, true, method.Pkg(), method.Name())
			concrete, ok := found.(*types.Func)
			if !ok || !generic && named.TypeParams().Len() == 0 && !types.Implements(types.NewPointer(named), abstract) {
				continue
			}
			receiver := concrete.Signature().Recv().Type()
			key, inside := t.key(receiver, method.Name())
			// One that is promoted from an embedded interface leads to those found here.
			if inside && !types.IsInterface(receiver) && t.ours[from] == t.ours[key] {
				t.need(from, key)
			}
		}
	}
}
