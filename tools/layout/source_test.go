package layout

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"
)

const (
	module = "github.com/negacyclic/negacyclic/"
	root   = "../.."
)

var fileSet = token.NewFileSet()

// A source is a Go file that is no test, for any target.
type source struct {
	*ast.File
	path string // from the root
}

var parseSources = sync.OnceValues(func() (all []source, err error) {
	err = fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.Type().IsRegular() || path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") || strings.Contains(name, "testdata/") {
			return err
		}
		file, err := parser.ParseFile(fileSet, path.Join(root, name), nil, parser.SkipObjectResolution)
		all = append(all, source{file, name})
		return err
	})
	return all, err
})

func sources(t *testing.T) []source {
	all, err := parseSources()
	require.NoError(t, err)
	require.NotEmpty(t, all)
	return all
}

func (s source) folder() string { return path.Dir(s.path) }

// imports returns the packages of this repository that s imports, from the root.
func (s source) imports() (folders []string) {
	for _, spec := range s.Imports {
		if folder, ok := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), module); ok {
			folders = append(folders, folder)
		}
	}
	return folders
}

// within reports whether folder is one of the parents, or below one.
func within(folder string, parents ...string) bool {
	return slices.ContainsFunc(parents, func(parent string) bool { return strings.HasPrefix(folder+"/", parent+"/") })
}
