// Package api reads the module's exported names from the compiler's export data.
package api

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path"
	"slices"
	"strings"
)

const module = "github.com/negacyclic/negacyclic"

// A Feature is one thing that a user's code can depend on.
type Feature struct {
	Package string     // its path within the module
	Kind    string     // const, var, func, type, field or method
	Name    string     // as in "Poly.Mul"
	Type    string     // without the names of parameters, which are free to change
	Decl    types.Type // what a type's name stands for; nil for other kinds
}

// String is the feature's line in a listing.
func (f Feature) String() string {
	return fmt.Sprintf("%s: %s %s%s", f.Package, f.Kind, f.Name, f.Type)
}

// Qualified names the feature as a user would, as in "ring.Poly.Mul".
func (f Feature) Qualified() string { return path.Base(f.Package) + "." + f.Name }

// Load returns the features of every package that a user can import. It runs the
// go command, so the working directory has to be inside the module.
func Load() ([]Feature, error) {
	libraries, err := list("-f", `{{if ne .Name "main"}}{{.ImportPath}}{{end}}`, module+"/...")
	if err != nil {
		return nil, err
	}
	public := slices.DeleteFunc(strings.Fields(libraries), func(importPath string) bool {
		return slices.Contains(strings.Split(importPath, "/"), "internal")
	})
	exports, err := list(append([]string{"-export", "-f", "{{.ImportPath}} {{.Export}}"}, public...)...) // this compiles them
	if err != nil {
		return nil, err
	}
	var features []Feature
	for line := range strings.Lines(exports) {
		importPath, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		if file == "" {
			continue
		}
		open := func(string) (io.ReadCloser, error) { return os.Open(file) }
		pkg, err := importer.ForCompiler(token.NewFileSet(), "gc", open).Import(importPath)
		if err != nil {
			return nil, err
		}
		features = append(features, describe(pkg)...)
	}
	return features, nil
}

func list(args ...string) (string, error) {
	command := exec.Command("go", append([]string{"list"}, args...)...)
	command.Stderr = os.Stderr
	output, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("go list: %w", err)
	}
	return string(output), nil
}
