package api

import (
	"go/types"
	"strings"
)

// A describer gathers the features of one package.
type describer struct {
	pkg      *types.Package
	features []Feature
}

func describe(pkg *types.Package) []Feature {
	d := describer{pkg: pkg}
	for _, name := range pkg.Scope().Names() {
		object := pkg.Scope().Lookup(name)
		if !object.Exported() {
			continue
		}
		switch object := object.(type) {
		case *types.Const:
			d.add("const", name, " "+d.format(object.Type())+" = "+object.Val().ExactString())
		case *types.Var:
			d.add("var", name, " "+d.format(object.Type()))
		case *types.Func:
			d.add("func", name, d.signature(object.Signature()))
		case *types.TypeName:
			first := len(d.features)
			d.addType(name, object.Type())
			d.features[first].Decl = object.Type()
		}
	}
	return d.features
}

func (d *describer) add(kind, name, description string) {
	d.features = append(d.features, Feature{Package: shortPath(d.pkg), Kind: kind, Name: name, Type: description})
}

func (d *describer) addType(name string, t types.Type) {
	named, ok := t.(*types.Named)
	if !ok {
		d.add("type", name, " = "+d.format(types.Unalias(t)))
		return
	}
	parameters := d.typeParameters(named.TypeParams())
	if structure, ok := named.Underlying().(*types.Struct); ok {
		d.add("type", name, parameters+" struct") // a struct may gain fields
		for field := range structure.Fields() {
			if field.Exported() {
				d.add("field", name+"."+field.Name(), " "+d.format(field.Type()))
			}
		}
	} else {
		d.add("type", name, parameters+" "+d.format(named.Underlying()))
	}
	onValue := types.NewMethodSet(named)
	for selection := range types.NewMethodSet(types.NewPointer(named)).Methods() { // promoted ones too
		method := selection.Obj().(*types.Func)
		// Those of another module's type come with the embedded field, and vary with its version.
		if !method.Exported() || !strings.HasPrefix(method.Pkg().Path(), module) {
			continue
		}
		description := d.signature(method.Signature())
		if onValue.Lookup(d.pkg, method.Name()) != nil {
			description += ", on a value"
		}
		d.add("method", name+"."+method.Name(), description)
	}
}

func (d *describer) signature(s *types.Signature) string {
	bare := types.NewSignatureType(nil, nil, nil, unnamed(s.Params()), unnamed(s.Results()), s.Variadic())
	return d.typeParameters(s.TypeParams()) + strings.TrimPrefix(d.format(bare), "func")
}

func unnamed(tuple *types.Tuple) *types.Tuple {
	var variables []*types.Var
	for v := range tuple.Variables() {
		variables = append(variables, types.NewParam(v.Pos(), v.Pkg(), "", v.Type()))
	}
	return types.NewTuple(variables...)
}

func (d *describer) typeParameters(list *types.TypeParamList) string {
	var parameters []string
	for parameter := range list.TypeParams() {
		parameters = append(parameters, parameter.Obj().Name()+" "+d.format(parameter.Constraint()))
	}
	if parameters == nil {
		return ""
	}
	return "[" + strings.Join(parameters, ", ") + "]"
}

func (d *describer) format(t types.Type) string {
	return types.TypeString(t, func(pkg *types.Package) string {
		if pkg == d.pkg {
			return ""
		}
		return shortPath(pkg)
	})
}

func shortPath(pkg *types.Package) string { return strings.TrimPrefix(pkg.Path(), module+"/") }
