package patch

import (
	"crypto/sha256"
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"maps"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A file is parsed source.
type file struct {
	*ast.File
	name  string
	text  []byte
	lines *token.File
}

func parse(name string, text []byte, mode parser.Mode) (*file, error) {
	set := token.NewFileSet()
	syntax, err := parser.ParseFile(set, name, text, mode|parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	return &file{syntax, name, text, set.File(syntax.FileStart)}, nil
}

func (f *file) folder() string { return path.Dir(f.name) }

var majorSuffix = regexp.MustCompile(`/v\d+$`)

// imported returns the name and the path of an import.
func imported(spec *ast.ImportSpec) (name, importPath string) {
	importPath, _ = strconv.Unquote(spec.Path.Value)
	if spec.Name != nil {
		return spec.Name.Name, importPath
	}
	return path.Base(majorSuffix.ReplaceAllString(importPath, "")), importPath
}

// A Source is one copy of lattigo.
type Source struct {
	root    string // its import path
	folders map[string]bool
	decls   map[Key][]located // several only for init, or under build constraints
	hashes  map[Key]string
}

type located struct {
	Decl
	file *file
}

// NewSource parses the Go files of a lattigo that is imported as root. A file that does
// not parse declares nothing, and is left for the compiler to explain.
func NewSource(root string, files Files) *Source {
	s := &Source{root: root, folders: map[string]bool{}, decls: map[Key][]located{}, hashes: map[Key]string{}}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		if strings.HasSuffix(name, "_test.go") {
			continue
		}
		f, err := parse(name, files[name], 0)
		if err != nil || f.Name.Name == "main" {
			continue
		}
		s.folders[f.folder()] = true
		for _, decl := range Decls(f.folder(), f.File) {
			for _, d := range append(decl.Fields(), decl) {
				for _, key := range d.Keys {
					s.decls[key] = append(s.decls[key], located{d, f})
				}
			}
		}
	}
	return s
}

// imports returns the paths that a file imports, by their names. Those inside lattigo
// begin with a slash, so that they are the same in every fork.
func (s *Source) imports(f *file) map[string]string {
	paths := map[string]string{}
	for _, spec := range f.Imports {
		name, importPath := imported(spec)
		if folder, ok := strings.CutPrefix(importPath, s.root+"/"); ok {
			importPath = "/" + folder
		}
		paths[name] += importPath // a file may have several dot imports
	}
	return paths
}

// absent is the hash of a name that lattigo does not declare.
const absent = "-"

// Hash returns the fingerprint of a declaration, which comments and layout do not change.
func (s *Source) Hash(key Key) string {
	if hash, ok := s.hashes[key]; ok {
		return hash
	}
	name, outline := strings.CutSuffix(string(key), "()")
	var words []string
	for _, d := range s.decls[Key(name)] {
		parts, imports := []ast.Node{d.Node}, s.imports(d.file)
		if outline {
			parts = d.Outline()
		}
		words = append(words, d.kind.String(), imports["."])
		for _, part := range parts {
			words = append(words, tokens(d.file.text[d.file.lines.Offset(part.Pos()):d.file.lines.Offset(part.End())], imports)...)
		}
	}
	hash := absent
	if words != nil {
		hash = fmt.Sprintf("%.8x", sha256.Sum256([]byte(strings.Join(words, "\x00"))))
	}
	s.hashes[key] = hash
	return hash
}

// tokens splits code into words. It drops the separator before a closing bracket, which
// only a line break puts there, and follows a package's name with its path.
func tokens(code []byte, imports map[string]string) (words []string) {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(code)), code, nil, 0)
	for previous := token.ILLEGAL; previous != token.EOF; {
		_, kind, word := s.Scan()
		switch kind {
		case token.RPAREN, token.RBRACE, token.RBRACK, token.EOF:
			if previous == token.COMMA || previous == token.SEMICOLON {
				words = words[:len(words)-1]
			}
		case token.PERIOD:
			if previous == token.IDENT {
				words = append(words, imports[words[len(words)-1]])
			}
		}
		if !kind.IsLiteral() {
			word = kind.String()
		}
		words, previous = append(words, word), kind
	}
	return words
}
