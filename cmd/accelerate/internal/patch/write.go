package patch

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/token"
	"path"
	"slices"
	"strings"
)

// An edit replaces a range of a file, or inserts if that is empty.
type edit struct {
	from, to token.Pos
	text     string
}

func insert(at token.Pos, text string) edit { return edit{at, at, text} }

// apply makes edits that do not overlap. It keeps the line breaks of what it replaces,
// so every line keeps its number.
func apply(f *file, edits []edit) (text []byte) {
	slices.SortStableFunc(edits, func(a, b edit) int { return int(a.from - b.from) })
	done := 0
	for _, e := range edits {
		from, to := f.lines.Offset(e.from), f.lines.Offset(e.to)
		text = append(append(text, f.text[done:from]...), e.text...)
		text = append(text, strings.Repeat("\n", bytes.Count(f.text[from:to], []byte("\n")))...)
		done = to
	}
	return append(text, f.text[done:]...)
}

const (
	changedMark = " /* Changed by negacyclic's accelerate, which put guards on some of these lines. */"
	// The constraint gives the file our language version, whatever lattigo's go.mod says.
	addedMark = "//go:build go1.26\n\n// Added to lattigo by negacyclic's accelerate.\n\n"
)

// Files returns the files that the plan changes or adds. With probes, each guard can be
// switched off and counts its calls, and the guards' tests are added.
func (p *Plan) Files(probes bool) Files {
	added := Files{}
	for g, keep := range p.added {
		added[g.Path()] = g.pruned(p.source.root, keep)
	}
	if probes {
		for _, g := range p.tests {
			added[g.Path()] = g.Whole(p.source.root)
		}
		for _, target := range p.Guarded() {
			name := path.Join(target.Folder(), "negacyclic_probes.go")
			if added[name] == nil {
				added[name] = fmt.Appendf(nil, "package %s\n\nimport %q\n\n", p.source.decls[target][0].file.Name, Runtime)
			}
			added[name] = fmt.Appendf(added[name], "var %s = patched.NewProbe(%q)\n", probeName(target), target)
		}
	}
	files := p.changed(probes)
	for name, text := range added {
		files[name] = append([]byte(addedMark), text...)
	}
	return files
}

func probeName(target Key) string {
	return "probe" + strings.ReplaceAll(string(target[len(target.Folder()):]), ".", "_")
}

// pruned returns the file with only the declarations and imports to keep.
func (g *GuardFile) pruned(root string, keep map[Key]bool) []byte {
	var edits []edit
	for _, d := range g.decls {
		if !slices.ContainsFunc(d.Keys, func(key Key) bool { return keep[key] }) {
			edits = append(edits, edit{d.text.Pos(), d.text.End(), ""})
		}
	}
	for _, decl := range g.Decls {
		group, ok := decl.(*ast.GenDecl)
		if !ok || group.Tok != token.IMPORT {
			break
		}
		for _, spec := range group.Specs {
			spec := spec.(*ast.ImportSpec)
			if name, _ := imported(spec); name == "_" || keep[NewKey(g.folder(), name)] {
				edits = append(edits, g.redirect(root, []*ast.ImportSpec{spec})...)
			} else if group.Lparen.IsValid() {
				edits = append(edits, edit{spec.Pos(), spec.End(), ""})
			} else {
				edits = append(edits, edit{group.Pos(), group.End(), ""})
			}
		}
	}
	return apply(g.file, edits)
}

// changed returns lattigo's files that get a call.
func (p *Plan) changed(probes bool) Files {
	s, edits := p.source, map[*file][]edit{}
	for target, guard := range p.guards {
		f := s.decls[target][0].file
		edits[f] = append(edits[f], guard.call(s.function(target), probes)...)
	}
	files := Files{}
	for f, list := range edits {
		files[f.name] = apply(f, append(list, insert(f.Name.End(), changedMark)))
	}
	return files
}

func (s *Source) function(key Key) *ast.FuncDecl {
	if function, ok := s.decls[key][0].Node.(*ast.FuncDecl); ok && function.Body != nil {
		return function
	}
	return nil
}

// call returns the edits that make target ask the guard first.
func (g Guard) call(target *ast.FuncDecl, probes bool) (edits []edit) {
	var parameters []*ast.Field
	if target.Recv != nil {
		parameters = target.Recv.List
	}
	var args []string
	for _, parameter := range slices.Concat(parameters, target.Type.Params.List) {
		if parameter.Names == nil {
			args = append(args, fmt.Sprint("unnamed", len(args)))
			edits = append(edits, insert(parameter.Pos(), args[len(args)-1]+" "))
		}
		for _, name := range parameter.Names {
			arg := name.Name
			if arg == "_" {
				arg = fmt.Sprint("unnamed", len(args))
				edits = append(edits, edit{name.Pos(), name.End(), arg})
			}
			args = append(args, arg)
		}
	}
	test := g.syntax.Name.Name + "(" + strings.Join(args, ", ")
	if own := g.syntax.Type.Params.List; len(own) > 0 {
		if _, variadic := own[len(own)-1].Type.(*ast.Ellipsis); variadic {
			test += "..."
		}
	}
	test += ")"

	var results []string
	for i := range target.Type.Results.NumFields() {
		results = append(results, fmt.Sprint("r", i))
	}
	if results != nil {
		test = strings.Join(results, ", ") + ", taken := " + test + "; taken"
	}
	leave := strings.TrimSpace("return " + strings.Join(results, ", "))
	text := fmt.Sprintf(" if %s { %s };", test, leave)
	if probes {
		text = fmt.Sprintf(" if %[3]s.On() { if %[1]s { %[3]s.Count(); %[2]s } };", test, leave, probeName(g.Target))
	}
	return append(edits, insert(target.Body.Lbrace+1, text))
}
