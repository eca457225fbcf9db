package api

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEveryKindOfFeatureHasALine(t *testing.T) {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "p.go", `package p
		type Word interface{ uint16 | uint32 }
		type Box[T Word] struct { Size int; hidden T; base }
		type base struct{}
		type Level int
		type Other = Level
		const Low Level = 1 << 3
		var Err error
		func New[T Word](n int, rest ...Level) (box *Box[T], err error)
		func (b *Box[T]) Put(x T)
		func (b *Box[T]) private()
		func (base) Promoted() string
		func private()`, 0)
	require.NoError(t, err)
	config := types.Config{IgnoreFuncBodies: true, Error: func(error) {}} // the bodies are missing
	pkg, _ := config.Check(module+"/a/p", files, []*ast.File{file}, nil)

	var lines []string
	for _, feature := range describe(pkg) {
		lines = append(lines, feature.String())
	}
	assert.Equal(t, []string{
		"a/p: type Box[T Word] struct",
		"a/p: field Box.Size int",
		"a/p: method Box.Promoted() string, on a value",
		"a/p: method Box.Put(T)",
		"a/p: var Err error",
		"a/p: type Level int",
		"a/p: const Low Level = 8",
		"a/p: func New[T Word](int, ...Level) (*Box[T], error)",
		"a/p: type Other = Level",
		"a/p: type Word interface{uint16 | uint32}",
	}, lines)
}
