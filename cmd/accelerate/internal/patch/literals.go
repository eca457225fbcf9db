package patch

import (
	"go/ast"
	"strings"
)

// A typeName is a type as some file writes it.
type typeName struct {
	ast.Expr
	file *file
}

// resolve follows names and pointers to a type's literal. It also returns the last name
// on the way, so for a struct the one that declares it.
func (s *Source) resolve(t typeName) (_ typeName, key Key) {
	for range 32 { // names may form a cycle
		switch e := t.Expr.(type) {
		case *ast.StarExpr:
			t.Expr = e.X
			continue
		case *ast.IndexExpr:
			t.Expr = e.X
			continue
		case *ast.IndexListExpr:
			t.Expr = e.X
			continue
		case *ast.Ident:
			key = NewKey(t.file.folder(), e.Name)
		case *ast.SelectorExpr:
			key = NewKey(strings.TrimPrefix(s.imports(t.file)[receiverName(e.X)], "/"), e.Sel.Name)
		default:
			return t, key
		}
		if s.decls[key] == nil {
			break
		}
		spec, ok := s.decls[key][0].Node.(*ast.TypeSpec)
		if !ok {
			break
		}
		t = typeName{spec.Type, s.decls[key][0].file}
	}
	return typeName{}, ""
}

// structure returns the struct that key declares, or nil.
func (s *Source) structure(key Key) (fields *ast.StructType) {
	if len(s.decls[key]) == 1 {
		if spec, ok := s.decls[key][0].Node.(*ast.TypeSpec); ok {
			fields, _ = spec.Type.(*ast.StructType)
		}
	}
	return fields
}

// keyLiterals returns the edits that name the fields in a file's unkeyed literals of
// the structs that have grown, which would otherwise have too few values.
func (s *Source) keyLiterals(f *file, grown map[Key]bool) (edits []edit) {
	implied := map[ast.Expr]typeName{} // for the literals that leave their type out
	for node := range ast.Preorder(f.File) {
		literal, ok := node.(*ast.CompositeLit)
		if !ok {
			continue
		}
		t := typeName{literal.Type, f}
		if literal.Type == nil {
			t = implied[literal]
		}
		t, key := s.resolve(t)
		for i, element := range literal.Elts {
			pair, keyed := element.(*ast.KeyValueExpr)
			if keyed {
				element = pair.Value
			}
			switch e := t.Expr.(type) {
			case *ast.ArrayType:
				implied[element] = typeName{e.Elt, t.file}
			case *ast.MapType:
				if implied[element] = (typeName{e.Value, t.file}); keyed {
					implied[pair.Key] = typeName{e.Key, t.file}
				}
			case *ast.StructType:
				if !keyed && grown[key] && e == s.structure(key) && len(literal.Elts) == e.Fields.NumFields() {
					edits = append(edits, insert(element.Pos(), fieldNames(e)[i]+": "))
				}
			}
		}
	}
	return edits
}

func fieldNames(structure *ast.StructType) (names []string) {
	for _, field := range structure.Fields.List {
		for _, name := range field.Names {
			names = append(names, name.Name)
		}
		if field.Names == nil {
			names = append(names, embeddedName(field.Type))
		}
	}
	return names
}

func embeddedName(t ast.Expr) string {
	for node := range ast.Preorder(t) {
		switch node := node.(type) {
		case *ast.SelectorExpr:
			return node.Sel.Name
		case *ast.Ident:
			return node.Name
		}
	}
	return ""
}
