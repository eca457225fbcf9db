package patch

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"io/fs"
	"path"
	"slices"
	"strings"
)

// A Guard is a function of ours that runs first in one of lattigo's.
type Guard struct {
	Target   Key
	Function Key
	Calls    []string // what the guard still calls, so that its body may differ
	Assumes  []string // what the guard relies on, though the target does not reach it
	syntax   *ast.FuncDecl
}

// A GuardFile is source that is added to the package of lattigo in the same folder.
type GuardFile struct {
	*file
	Versions Versions
	Guards   []Guard
	decls    []Decl
}

// ReadGuards parses all the Go files of a folder that is laid out as lattigo is.
func ReadGuards(folder fs.FS) (files []*GuardFile, err error) {
	err = fs.WalkDir(folder, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".go" {
			return err
		}
		text, err := fs.ReadFile(folder, name)
		if err != nil {
			return err
		}
		f, err := parse(name, text, parser.ParseComments)
		if err != nil {
			return err
		}
		g := &GuardFile{file: f, Versions: 1<<len(Known) - 1, decls: Decls(f.folder(), f.File)}
		if slices.Contains(g.Keys(), NewKey(f.folder(), "init")) {
			return fmt.Errorf("%s: no guard can name init, so it would be pruned; initialize a variable instead", name)
		}
		for _, comments := range f.Comments {
			if err := g.readDirectives(comments); err != nil {
				return fmt.Errorf("%v: %w", f.lines.Position(comments.Pos()), err)
			}
		}
		files = append(files, g)
		return nil
	})
	return files, err
}

func (g *GuardFile) readDirectives(comments *ast.CommentGroup) (err error) {
	var targets, calls, assumes []string
	for _, comment := range comments.List {
		words := strings.Fields(comment.Text)
		switch directive, args := words[0], words[1:]; {
		case directive == "//accelerate:versions" && len(args) > 0:
			if g.Versions, err = ParseVersions(args); err != nil {
				return err
			}
		case directive == "//accelerate:guard" && len(args) > 0:
			targets = append(targets, args...)
		case directive == "//accelerate:calls":
			calls = append(calls, args...)
		case directive == "//accelerate:assumes":
			assumes = append(assumes, args...)
		case strings.HasPrefix(directive, "//accelerate:") || directive == "//go:build":
			return fmt.Errorf("%q is not a directive that guards may have", comment.Text)
		}
	}
	if len(targets)+len(calls)+len(assumes) == 0 {
		return nil
	}
	for _, d := range g.decls {
		function, ok := d.Node.(*ast.FuncDecl)
		if ok && function.Doc == comments && function.Recv == nil && function.Type.Results != nil && targets != nil {
			for _, target := range targets {
				g.Guards = append(g.Guards, Guard{NewKey(g.folder(), target), d.Keys[0], calls, assumes, function})
			}
			return nil
		}
	}
	return errors.New("these directives belong, with a target, in the doc comment of a function that returns whether it was taken")
}

func (g *GuardFile) isTest() bool { return strings.HasSuffix(g.name, "_test.go") }

// Path returns where the file goes in lattigo.
func (g *GuardFile) Path() string { return path.Join(g.folder(), "negacyclic_"+path.Base(g.name)) }

// Origin returns the file's path among the guards.
func (g *GuardFile) Origin() string { return g.name }

// Whole returns the file's text for a lattigo that is imported as root.
func (g *GuardFile) Whole(root string) []byte { return apply(g.file, g.redirect(root, g.Imports)) }

// redirect returns the edits that point imports of lattigo at root.
func (g *GuardFile) redirect(root string, imports []*ast.ImportSpec) (edits []edit) {
	for _, spec := range imports {
		_, importPath := imported(spec)
		if folder, ok := strings.CutPrefix(importPath, Lattigo+"/"); ok {
			edits = append(edits, edit{spec.Path.Pos(), spec.Path.End(), `"` + root + "/" + folder + `"`})
		}
	}
	return edits
}

// Keys returns all that the file adds to lattigo, and nothing for a test.
func (g *GuardFile) Keys() (keys []Key) {
	if g.isTest() {
		return nil
	}
	for _, d := range g.decls {
		keys = append(keys, d.Keys...)
	}
	return keys
}
