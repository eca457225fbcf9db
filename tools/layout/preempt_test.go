package layout

import (
	"go/ast"
	"go/build"
	"go/importer"
	"go/types"
	"io"
	"maps"
	"os"
	"os/exec"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// exportData returns an importer of all that the folders import.
func exportData(t *testing.T, folders []string) types.Importer {
	args := []string{"list", "-export", "-deps", "-f", "{{.ImportPath}} {{.Export}}"}
	for _, folder := range folders {
		args = append(args, module+folder)
	}
	output, err := exec.Command("go", args...).Output()
	require.NoError(t, err)
	files := map[string]string{}
	for line := range strings.Lines(string(output)) {
		name, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		files[name] = file
	}
	return importer.ForCompiler(fileSet, "gc", func(name string) (io.ReadCloser, error) { return os.Open(files[name]) })
}

// callsIn reports what a loop's body calls by itself. A kernel is a function value
// whose first parameter is a *byte.
func callsIn(body *ast.BlockStmt, info *types.Info) (kernel, preempt bool) {
	ast.Inspect(body, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.ForStmt, *ast.RangeStmt, *ast.FuncLit:
			return false
		case *ast.CallExpr:
			name, _ := n.Fun.(*ast.Ident)
			if selector, ok := n.Fun.(*ast.SelectorExpr); ok {
				name = selector.Sel
			}
			if declared, ok := info.Uses[name].(*types.Func); ok {
				preempt = preempt || declared.FullName() == module+"internal/kernel.Preempt"
				kernel = kernel || declared.FullName() == "("+module+"internal/kernel.Stream).Call"
			} else if signature, ok := info.TypeOf(n.Fun).Underlying().(*types.Signature); ok && signature.Params().Len() > 0 {
				kernel = kernel || signature.Params().At(0).Type().String() == "*byte"
			}
		}
		return true
	})
	return kernel, preempt
}

func TestEveryLoopOfKernelCallsCanBePreempted(t *testing.T) {
	if testing.Short() {
		t.Skip("-short does not run the go command")
	}
	packages := map[string][]*ast.File{}
	for _, s := range sources(t) {
		if slices.Contains(s.imports(), "internal/kernel") && !within(s.folder(), "asm", "fuzz", "internal/testutil") {
			packages[s.folder()] = nil
		}
	}
	packages["internal/kernel"] = nil
	for _, s := range sources(t) {
		if files, ok := packages[s.folder()]; ok {
			if built, _ := build.Default.MatchFile(path.Split(path.Join(root, s.path))); built {
				packages[s.folder()] = append(files, s.File)
			}
		}
	}
	config, loops := types.Config{Importer: exportData(t, slices.Collect(maps.Keys(packages)))}, 0
	for folder, files := range packages {
		info := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}, Uses: map[*ast.Ident]types.Object{}}
		_, err := config.Check(module+folder, fileSet, files, info)
		require.NoError(t, err)
		for _, file := range files {
			for n := range ast.Preorder(file) {
				var body *ast.BlockStmt
				switch loop := n.(type) {
				case *ast.ForStmt:
					body = loop.Body
				case *ast.RangeStmt:
					body = loop.Body
				default:
					continue
				}
				if kernel, preempt := callsIn(body, info); kernel {
					loops++
					assert.True(t, preempt, "%v: a loop of kernel calls lacks kernel.Preempt", fileSet.Position(n.Pos()))
				}
			}
		}
	}
	require.Greater(t, loops, 10, "the search has lost sight of the kernels")
}
