package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"maps"
	"os"
	"os/exec"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/negacyclic/negacyclic/cmd/accelerate/internal/patch"
)

func goCommand(dir string, args ...string) (string, error) {
	command := exec.Command("go", args...)
	command.Dir, command.Stderr = dir, os.Stderr
	output, err := command.Output()
	if err != nil {
		err = fmt.Errorf("go %s: %w", args[0], err)
	}
	return strings.TrimSpace(string(output)), err
}

// A release is the library of a known version, without its tests and examples.
type release struct {
	version int
	root    string
	files   patch.Files
}

func download(version int) (r release, err error) {
	name := patch.Known[version]
	r = release{version: version, root: path.Join(path.Dir(patch.Lattigo), name[:2])}
	output, err := goCommand(os.TempDir(), "mod", "download", "-json", r.root+"@"+name)
	var module struct{ Dir, Error string }
	if err := errors.Join(err, json.Unmarshal([]byte(output), &module)); err != nil {
		return r, fmt.Errorf("%w: %s", err, module.Error)
	}
	r.files, err = patch.ReadGo(module.Dir)
	maps.DeleteFunc(r.files, func(name string, _ []byte) bool {
		return strings.HasSuffix(name, "_test.go") || strings.HasPrefix(name, "examples/") || path.Dir(name) == "."
	})
	return r, err
}

// An importerFunc is a types.Importer.
type importerFunc func(path string) (*types.Package, error)

func (f importerFunc) Import(path string) (*types.Package, error) { return f(path) }

// newImporter returns an importer, for any goroutine, of all that lattigo and the
// guards import from elsewhere. This module's versions stand in for lattigo's own.
func newImporter(releases []release, guards []*patch.GuardFile) (types.Importer, error) {
	wanted := map[string]bool{patch.Under: true}
	want := func(file *ast.File) {
		for _, spec := range file.Imports {
			if name, _ := strconv.Unquote(spec.Path.Value); !strings.HasPrefix(name, path.Dir(patch.Lattigo)) && name != patch.Runtime {
				wanted[name] = true
			}
		}
	}
	for _, r := range releases {
		for name, text := range r.files {
			file, err := parser.ParseFile(token.NewFileSet(), name, text, parser.ImportsOnly)
			if err != nil {
				return nil, err
			}
			want(file)
		}
	}
	for _, file := range guards {
		if file.Keys() != nil {
			want(file.File)
		}
	}
	args := []string{"list", "-export", "-deps", "-f", "{{.ImportPath}} {{.Export}}"}
	output, err := goCommand("", slices.AppendSeq(args, maps.Keys(wanted))...)
	if err != nil {
		return nil, err
	}
	exports := map[string]string{}
	for line := range strings.Lines(output) {
		name, export, _ := strings.Cut(strings.TrimSpace(line), " ")
		exports[name] = export
	}
	compiled := importer.ForCompiler(token.NewFileSet(), "gc", func(name string) (io.ReadCloser, error) { return os.Open(exports[name]) })
	packages := map[string]*types.Package{}
	for name := range wanted {
		if packages[name], err = compiled.Import(name); err != nil {
			return nil, err
		}
	}
	packages[patch.Runtime] = packages[patch.Under]
	packages[patch.Runtime].SetName(path.Base(patch.Runtime))
	return importerFunc(func(name string) (*types.Package, error) {
		if packages[name] == nil || strings.Contains(name, "/internal/") {
			return nil, errors.New("lattigo cannot import it")
		}
		return packages[name], nil
	}), nil
}

// A program is a release with all its guards in, and type-checked.
type program struct {
	root     string
	files    map[string][]*ast.File // by folder
	packages map[string]*types.Package
	info     *types.Info
}

func load(r release, source *patch.Source, guards []*patch.GuardFile, outside types.Importer) (*program, error) {
	changed, err := patch.Unchecked(source, guards)
	if err != nil {
		return nil, err
	}
	p := &program{root: r.root, files: map[string][]*ast.File{}, packages: map[string]*types.Package{}, info: &types.Info{
		Types: map[ast.Expr]types.TypeAndValue{},
		Defs:  map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}, Selections: map[*ast.SelectorExpr]*types.Selection{},
	}}
	var failures []error
	set := token.NewFileSet()
	add := func(folder, name string, text []byte) {
		file, err := parser.ParseFile(set, name, text, parser.SkipObjectResolution)
		p.files[folder], failures = append(p.files[folder], file), append(failures, err)
	}
	for _, name := range slices.Sorted(maps.Keys(r.files)) {
		text, ok := changed[name]
		if !ok {
			text = r.files[name]
		}
		add(path.Dir(name), "lattigo/"+name, text)
	}
	for _, file := range guards {
		folder := path.Dir(file.Path())
		if p.files[folder] == nil {
			return nil, fmt.Errorf("%s: lattigo has no package %s", file.Origin(), folder)
		}
		add(folder, "_guards/"+file.Origin(), file.Whole(r.root))
	}

	config := &types.Config{Error: func(err error) {
		failures = append(failures, errors.New(strings.ReplaceAll(err.Error(), r.root, "lattigo")))
	}}
	config.Importer = importerFunc(func(name string) (*types.Package, error) {
		folder, ok := strings.CutPrefix(name, r.root+"/")
		if !ok {
			return outside.Import(name)
		}
		if pkg, seen := p.packages[folder]; seen && pkg == nil || p.files[folder] == nil {
			return nil, errors.New("there is no such package, or it is in a cycle")
		} else if !seen {
			p.packages[folder] = nil
			p.packages[folder], _ = config.Check(name, set, p.files[folder], p.info)
		}
		return p.packages[folder], nil
	})
	for _, folder := range slices.Sorted(maps.Keys(p.files)) {
		config.Importer.Import(r.root + "/" + folder)
	}
	return p, errors.Join(failures...)
}
