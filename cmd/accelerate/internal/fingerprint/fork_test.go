package main

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"path"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/negacyclic/negacyclic/cmd/accelerate/internal/patch"
)

// A tiny stand-in for lattigo, with one of each way in which code reaches code.
var tiny = map[string]string{
	"utils/utils.go": `package utils

const (
	Narrow = iota
	Wide
)

var Bias = 0

func Reduce(x int) int { return x%17 + Wide + Bias }
`,
	"other/other.go": "package other\n\nfunc Reduce(x int) int { return x }\n",
	"ring/ring.go": `package ring

import "example.org/l/utils"

type Transformer interface{ Forward(a []int) }

type Ring struct {
	N int
	Transformer
}

type Point struct{ X, Y int }

func New(n int) *Ring { return &Ring{N: n, Transformer: standard{}} }

func (r *Ring) Mul(a, b int) int {
	return row(a * b)
}

func row(x int) int { return word(x) }

func word(x int) int { return same(utils.Reduce(x)) }

func same[T any](x T) T { return x }

func (r Ring) NTT(a []int) { r.Forward(a) }

type standard struct{}

func (standard) Forward(a []int) { a[0] = len(a) }

func (*Ring) Sum(_ int, terms ...int) (sum int, err error) { return terms[0], nil }

func Norm(Point) int { return 0 }

type Box struct{ Corner Point }

type Copy Box

func (b *Box) Set(c *Box) { *b = *c }

func Fill(a, b []Box) { copy(a, b) }

func (c *Copy) Left() int { return c.Corner.X }

func Log(x int) {}
`,
	"rlwe/rlwe.go": `package rlwe

import "example.org/l/ring"

type KeySet interface{ Key() int }

type Evaluator struct {
	*ring.Ring
	Keys KeySet
}

func (e Evaluator) Square(a int) int { ring.Log(a); return e.Mul(a, a) * e.Keys.Key() }

func (e Evaluator) Each(s interface{ Step() }) { s.Step() }
`,
	"keys/keys.go": "package keys\n\ntype Memory int\n\nfunc (Memory) Key() int { return 1 }\n\nfunc (Memory) Step() {}\n",
}

var tinyGuards = map[string]string{
	"ring/ring.go": `package ring

import "github.com/tuneinsight/lattigo/v6/other"

//accelerate:guard Ring.Mul
func guardMul(r *Ring, a, b int) (int, bool) { return other.Reduce(Product(a, b)), true }

func Product(a, b int) int { return a * b }

//accelerate:guard Ring.NTT
//accelerate:assumes New
func guardNTT(r Ring, a []int) bool { return false }

//accelerate:guard Ring.Sum
func guardSum(r *Ring, first int, terms ...int) (int, error, bool) { return min(first, 1), nil, true }

//accelerate:guard Box.Set
func guardSet(b, c *Box) bool { return false }

//accelerate:guard Fill
func guardFill(a, b []Box) bool { return false }

//accelerate:guard Copy.Left
func guardLeft(*Copy) (int, bool) { return 0, false }

//accelerate:guard Norm
func guardNorm(p Point) (int, bool) { return p.X, true }
`,
	"rlwe/rlwe.go": `package rlwe

import (
	"github.com/tuneinsight/lattigo/v6/ring"
)

//accelerate:guard Evaluator.Square
//accelerate:calls ring.Log KeySet.Key
func guardSquare(e Evaluator, a int) (int, bool) { return ring.Product(a, a), true }

//accelerate:guard Evaluator.Each
func guardEach(Evaluator, interface{ Step() }) bool { return false }
`,
	"rlwe/old.go":       "//accelerate:versions v5.0.0-v5.0.7\npackage rlwe\n\nfunc guardSquare() { notInThisVersion() }\n",
	"rlwe/rlwe_test.go": "package rlwe\n",
}

var nothingOutside = importerFunc(func(name string) (*types.Package, error) { return nil, errors.New("no package " + name) })

func files(texts map[string]string, root string) patch.Files {
	files := patch.Files{}
	for name, text := range texts {
		files[name] = []byte(strings.ReplaceAll(text, "example.org/l", root))
	}
	return files
}

func readGuards(texts map[string]string) ([]*patch.GuardFile, error) {
	folder := fstest.MapFS{}
	for name, text := range texts {
		folder[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return patch.ReadGuards(folder)
}

// learn makes tiny the newest known version, and passes its table through the file format.
func learn(guardTexts map[string]string) ([]*patch.GuardFile, patch.Table, error) {
	guards, err := readGuards(guardTexts)
	if err != nil {
		return nil, nil, err
	}
	table, newest := make(patch.Table, len(patch.Known)), len(patch.Known)-1
	for version := range table {
		table[version] = patch.Graph{}
	}
	if table[newest], err = fingerprint(release{newest, patch.Lattigo, files(tiny, patch.Lattigo)}, guards, nothingOutside); err != nil {
		return nil, nil, err
	}
	if err := checkNames(table, guards); err != nil {
		return nil, nil, err
	}
	table, err = patch.ParseTable(string(table.Format()))
	return guards, table, err
}

// compile type-checks every package, at the oldest language version that lattigo has.
func compile(t *testing.T, root string, files patch.Files) {
	set, syntax := token.NewFileSet(), map[string][]*ast.File{}
	for name, text := range files {
		file, err := parser.ParseFile(set, name, text, parser.ParseComments)
		if err != nil {
			t.Fatalf("%v\n%s", err, text)
		}
		syntax[root+"/"+path.Dir(name)] = append(syntax[root+"/"+path.Dir(name)], file)
	}
	config, done := types.Config{GoVersion: "go1.18"}, map[string]*types.Package{}
	config.Importer = importerFunc(func(name string) (pkg *types.Package, err error) {
		if done[name] == nil {
			done[name], err = config.Check(name, set, syntax[name], nil)
		}
		return done[name], err
	})
	for name := range syntax {
		if _, err := config.Importer.Import(name); err != nil {
			t.Error(err)
		}
	}
}

func TestForks(t *testing.T) {
	guards, table, err := learn(tinyGuards)
	if err != nil {
		t.Fatal(err)
	}
	const mul, square, ntt = "ring.Ring.Mul", "rlwe.Evaluator.Square", "ring.Ring.NTT"
	for _, c := range []struct {
		name, file, old, new string // with no old text, the new is appended; with neither, the file goes
		stock, why           string
	}{
		{"comments and layout", "ring/ring.go", "return row(a * b)", "// a note\n\treturn row( /* here */\n a*b,\n);", "", ""},
		{"an edit three calls down", "utils/utils.go", "x%17", "x%19", mul + " " + square, "utils.Reduce, in utils/utils.go, differs from v6.2.0"},
		{"a method behind an embedded interface", "ring/ring.go", "a[0] = len(a)", "a[0] = len(a)\n{}", ntt, "standard.Forward"},
		{"a generic function", "ring/ring.go", "T { return x }", "T { panic(x) }", mul + " " + square, "ring.same"},
		{"a constant that moves", "utils/utils.go", "Narrow = iota", "Narrow = iota\nMiddle", mul + " " + square, "utils.Wide"},
		{"an init that sets a variable", "utils/init.go", "", "package utils\nfunc init() { Bias = 1 }", mul + " " + square, "utils.init, in utils/init.go, is not in"},
		{"another package under the same name", "ring/ring.go", `"example.org/l/utils"`, `utils "example.org/l/other"`, mul + " " + square, "ring.word"},
		{"an implementation of an interface", "keys/keys.go", "Step() {}", "Step() { println() }", "rlwe.Evaluator.Each", "keys.Memory.Step"},
		{"a method that shadows a promoted one", "rlwe/rlwe.go", "", "func (Evaluator) Mul(a, b int) int { return 0 }", square, "rlwe.Evaluator.Mul, in rlwe/rlwe.go, is not in"},
		{"a builtin that lattigo uses", "ring/ring.go", "", "func len([]int) int { return 0 }", ntt, "ring.len"},
		{"a builtin that a guard uses", "ring/ring.go", "", "func min(a, b string) string { return a }", "ring.Ring.Sum", "ring.min"},
		{"the name of a helper", "ring/ring.go", "", "var Product bool", mul + " " + square, "ring.Product"},
		{"the name of a guard's import", "ring/ring.go", "", "var other bool", mul, "ring.other"},
		{"a new field where a struct is copied", "ring/ring.go", "X, Y int", "X, Y, Z int", "ring.Box.Set ring.Copy.Left ring.Fill", "ring.Point, in"},
		{"a new field where none is", "rlwe/rlwe.go", "Keys KeySet", "Keys KeySet\nSeed []byte", "", ""},
		{"a field that shadows a promoted one", "rlwe/rlwe.go", "Keys KeySet", "Keys KeySet\nMul func(a, b int) int", square, "rlwe.Evaluator.Mul"},
		{"a new embedded field", "rlwe/rlwe.go", "Keys KeySet", "Keys KeySet\nring.Box", "rlwe.Evaluator.Each " + square, "rlwe.Evaluator, in"},
		{"the type of a field", "rlwe/rlwe.go", "Keys KeySet", "Keys interface{ KeySet }", square, "rlwe.Evaluator.Keys"},
		{"a function that is gone", "ring/ring.go", "func Norm(Point) int { return 0 }", "", "ring.Norm", "ring.Norm is missing"},
		{"what a guard assumes", "ring/ring.go", "N: n", "N: 2 * n", ntt, "ring.New"},
		{"the body of what a guard still calls", "ring/ring.go", "Log(x int) {}", "Log(x int) { println(x) }", "", ""},
		{"its signature", "ring/ring.go", "Log(x int)", "Log(x any)", square, "the signature of ring.Log"},
		{"an interface that a guard still calls", "keys/keys.go", "return 1", "return 2", "", ""},
		{"the body of what only a guard calls", "other/other.go", "return x", "return -x", "", ""},
		{"a package that is not vendored", "keys/keys.go", "", "", "", ""},
		{"one that a guard imports", "other/other.go", "", "", mul, "other.Reduce is missing"},
	} {
		t.Run(c.name, func(t *testing.T) {
			texts := maps.Clone(tiny)
			if c.old == "" && c.new == "" {
				delete(texts, c.file)
			} else if c.old == "" {
				texts[c.file] += c.new
			} else if texts[c.file] = strings.Replace(texts[c.file], c.old, c.new, 1); texts[c.file] == tiny[c.file] {
				t.Fatal("the edit changes nothing")
			}
			const root = "example.org/fork/v7"
			fork := files(texts, root)
			plan := patch.Match(patch.NewSource(root, fork), guards, table)
			var stock []string
			for _, target := range slices.Sorted(maps.Keys(plan.Stock())) {
				if stock = append(stock, string(target)); !strings.Contains(plan.Stock()[target], c.why) {
					t.Errorf("%s is stock because %s; want %s", target, plan.Stock()[target], c.why)
				}
			}
			if strings.Join(stock, " ") != c.stock || len(plan.Guarded()) != 9-len(stock) {
				t.Errorf("guarded %v and left %v; want to leave %q", plan.Guarded(), plan.Stock(), c.stock)
			}
			for name, text := range plan.Files(false) {
				if old, changed := fork[name]; changed {
					sameLines(t, string(old), string(text))
				}
				fork[name] = text
			}
			compile(t, root, fork)
		})
	}
}

// sameLines checks that a changed file is marked, and that each line starts as it did.
func sameLines(t *testing.T, old, changed string) {
	before, after := strings.Split(old, "\n"), strings.Split(changed, "\n")
	if len(before) != len(after) || !strings.Contains(after[0], "Changed by negacyclic") {
		t.Fatalf("lines moved, or the mark is missing:\n%s", changed)
	}
	for i, line := range before {
		if !strings.HasPrefix(after[i], line[:min(len(line), 5)]) {
			t.Errorf("line %d was %q, and is %q", i+1, line, after[i])
		}
	}
}

func TestInsertedCalls(t *testing.T) {
	guards, table, err := learn(tinyGuards)
	if err != nil {
		t.Fatal(err)
	}
	plan := patch.Match(patch.NewSource(patch.Lattigo, files(tiny, patch.Lattigo)), guards, table)
	for probes, wanted := range map[bool][]string{
		false: {
			"NTT(a []int) { if guardNTT(r, a) { return }; r.Forward(a) }",
			"(unnamed0 *Ring) Sum(unnamed1 int, terms ...int) (sum int, err error) { if r0, r1, taken := guardSum(unnamed0, unnamed1, terms...); taken { return r0, r1 };",
		},
		true: {"{ if probe_Ring_NTT.On() { if guardNTT(r, a) { probe_Ring_NTT.Count(); return } };"},
	} {
		written := plan.Files(probes)
		for _, want := range wanted {
			if !strings.Contains(string(written["ring/ring.go"]), want) {
				t.Errorf("%s\nlacks %s", written["ring/ring.go"], want)
			}
		}
		if _, tests := written["rlwe/negacyclic_rlwe_test.go"]; tests != probes {
			t.Errorf("with probes %t, the guards' tests are there: %t", probes, tests)
		}
	}
}

func TestBadGuardsAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"//accelerate:guard Nothing\nfunc g() bool { return true }":                              "no function ring.Nothing",
		"//accelerate:guard Log\nfunc g(string) bool { return true }":                            "cannot use x",
		"//accelerate:guard Log\nfunc g(int) bool { return missing }":                            "undefined: missing",
		"//accelerate:guard Log\n//accelerate:calls word\nfunc g(int) bool { return true }":      "names word, which it does not reach",
		"//accelerate:guard Log Log\nfunc g(int) bool { return true }":                           "two guards",
		"//accelerate:guard Log\n\nfunc g(int) bool { return true }":                             "doc comment",
		"//accelerate:gaurd Log\nfunc g(int) bool { return true }":                               "not a directive",
		"//accelerate:versions v6.3.0\n//accelerate:guard Log\nfunc g(int) bool { return true }": "v6.3.0 is not one of",
		"func init() {}": "pruned",
	} {
		if _, _, err := learn(map[string]string{"ring/bad.go": "package ring\n\n" + text}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\ngave %v, want %s", text, err, want)
		}
	}
}

// A fork between two versions gets each guard that fits either, but one form of a helper.
func TestGuardsOfTwoVersions(t *testing.T) {
	source := func(a, b, c string) patch.Files {
		return patch.Files{"ring/r.go": []byte("package ring\nfunc A() {" + a + "}\nfunc B() {" + b + "}\nfunc C() {" + c + "}\nfunc D() {}\nfunc E() {" + a + "}")}
	}
	guards, err := readGuards(map[string]string{
		"ring/all.go": "package ring\n//accelerate:guard A B\nfunc g() bool { return helper }\n//accelerate:guard C D E\nfunc h() bool { return true }",
		"ring/v5.go":  "//accelerate:versions v5.0.0\npackage ring\nconst helper = false",
		"ring/v6.go":  "//accelerate:versions v6.2.0\npackage ring\nconst helper = true",
	})
	table, newest := make(patch.Table, len(patch.Known)), len(patch.Known)-1
	for version, body := range map[int]string{0: "print(5)", newest: "print(6)"} {
		if err == nil {
			table[version], err = fingerprint(release{version, patch.Lattigo, source(body, body, body)}, guards, nothingOutside)
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	fork := source("print(6)", "print(5)", "print(5)")
	plan := patch.Match(patch.NewSource(patch.Lattigo, fork), guards, table)
	if got := plan.Guarded(); !slices.Equal(got, []patch.Key{"ring.A", "ring.C", "ring.D", "ring.E"}) || len(plan.Stock()) != 1 {
		t.Errorf("guarded %v, and left %v", got, plan.Stock())
	}
	maps.Copy(fork, plan.Files(false))
	compile(t, patch.Lattigo, fork)
}
