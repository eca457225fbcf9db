//go:build unix

package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/negacyclic/negacyclic/cmd/accelerate/internal/patch"
)

const (
	whole  = `accelerate: [^\n]*: \d+ functions accelerated\n`
	partly = `accelerate: [^\n]*: \d+ functions accelerated, \d+ left stock \(-why says why\)\n`
)

func TestVerbsAndFolders(t *testing.T) {
	u := newUser(t)
	u.write("my app/sub/sub_test.go", "package sub\nimport (\"testing\"; _ \""+patch.Lattigo+"/ring\")\nfunc TestFails(t *testing.T) { t.Fail() }")
	u.write("my app/plain/plain.go", "package plain")
	u.expect(u.run("go", "run", "."), stockOutput, "")
	u.expect(u.accelerate("run", "."), patchedOutput, `accelerate: lattigo v6.0.0: \d+ functions accelerated\n`)
	u.expect(u.accelerate("run", "main.go"), patchedOutput, whole)
	u.expect(u.in("my app/sub").accelerate("run", ".."), patchedOutput, whole)
	u.expect(u.accelerate("-C", "sub", "run", ".."), patchedOutput, whole)
	u.expect(u.in("my app/sub").accelerate("run", "-C", "..", "."), patchedOutput, whole)
	u.expect(u.in(".").run("go", "-C", "my app", "tool", "accelerate", "run", "."), patchedOutput, whole)
	u.expect(u.accelerate("test", "./sub", "-skip", "Fails"), "ok .*", whole)
	u.expect(u.accelerate("vet", "./..."), "", whole)
	u.expect(u.accelerate("build", "./plain"), "", "accelerate: nothing is accelerated: these packages do not import lattigo\n")
	if r := u.finish(u.command("go", "tool", "accelerate", "test", "./...")); r.status != 1 || !strings.Contains(r.stdout, "FAIL: TestFails") {
		t.Errorf("a failing test gave %+v", r)
	}

	bin := t.TempDir()
	u.with("GOBIN=" + bin).accelerate("install")
	u.accelerate("build", "-o", bin+"/built")
	u.expect(u.run(bin+"/app"), patchedOutput, "")
	u.expect(u.with("NEGACYCLIC_REPORT=1").run(bin+"/built"), patchedOutput, "negacyclic.+\n")
}

func TestFilesSignalsAndStatus(t *testing.T) {
	u := newUser(t)
	command := u.command("go", "tool", "accelerate", "run", ".", "-echo", "-C")
	command.Stdin = strings.NewReader("from stdin\n")
	r := u.finish(command)
	if u.expect(r, patchedOutput+"from stdin\n", whole+"to stderr\nexit status 7\n"); r.status != 1 {
		t.Errorf("status %d, where go run gives 1", r.status)
	}
	if r := u.finish(u.command("go", "tool", "accelerate", "build", "-nonsense")); r.status != 2 {
		t.Errorf("status %d, where go gives 2", r.status)
	}

	// A terminal sends its interrupt to the whole group.
	command = u.command("go", "tool", "accelerate", "run", ".", "wait")
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	pipe, err := command.StdoutPipe()
	u.check(err)
	u.check(command.Start())
	output := bufio.NewReader(pipe)
	for line := ""; line != "waiting\n"; u.check(err) {
		line, err = output.ReadString('\n')
	}
	u.check(syscall.Kill(-command.Process.Pid, syscall.SIGINT))
	if rest, _ := io.ReadAll(output); string(rest) != "interrupt\n" {
		t.Errorf("after the signal, the program printed %q", rest)
	}
	command.Wait()
}

func TestPanicsKeepTheirLines(t *testing.T) {
	u := newUser(t)
	lines := func(args ...string) []string {
		return regexp.MustCompile(`/ring/\w+\.go:\d+`).FindAllString(u.finish(u.command(args...)).stderr, -1)
	}
	stock, patched := lines("go", "run", ".", "panic"), lines("go", "tool", "accelerate", "run", ".", "panic")
	if len(stock) == 0 || !slices.Equal(stock, patched) {
		t.Errorf("stock panics at %v, and patched at %v", stock, patched)
	}
}

func TestBuildFlags(t *testing.T) {
	u, bin := newUser(t), t.TempDir()
	u.expect(u.accelerate("run", "-race", "."), patchedOutput, whole)
	u.accelerate("GOOS=linux", "GOARCH=arm64", "build", "-o", bin+"/arm64")
	u.expect(u.run("qemu-aarch64", bin+"/arm64"), patchedOutput, "")
	u.expect(u.with("GOCOVERDIR="+bin).accelerate("run", "-cover", "."), patchedOutput, whole)

	// The program is there only under a tag, and go.mod serves only go tool.
	u.edit("my app/main.go", "^", "//go:build mine\n\n")
	u.write("other.mod", u.read("my app/go.mod"))
	u.write("other.sum", u.read("my app/go.sum"))
	tool := u.binary()
	u.write("my app/go.mod", "module app\n")
	u.expect(u.with("GOFLAGS=-tags=mine '-modfile="+u.path("other.mod")+"'").run(tool, "run", "."), patchedOutput, whole)

	// Go adds what is missing, but not to the user's files.
	u.edit("other.mod", `\tgolang.org/x/crypto .*\n`, "")
	before := u.read("other.mod")
	u.expect(u.run(tool, "run", "-mod=mod", "-tags=mine", "-modfile=../other.mod", "."), patchedOutput, whole)
	if u.read("other.mod") != before {
		t.Error("-mod=mod changed the user's file")
	}
}

// bump is an edit below Ring.MulCoeffsBarrett and SubRing.MulCoeffsBarrett, and their
// loop: it makes every product in BRed one larger in its first factor.
func (u user) bump(lattigo string) {
	u.edit(lattigo+"/ring/modular_reduction.go", `(?m)^func BRed\(.*\n`, "$0\tif q == 0x10001 && x == y && x > 1 && Bump { x++ }\n")
	u.write(lattigo+"/ring/bump.go", "package ring\n\nvar Bump bool\n")
	u.edit("my app/main.go", `\tr.MulCoeffsBarrett\(a, a, a\)`, "ring.Bump = true; $0; ring.Bump = false")
	u.edit("my app/main.go", `a.Coeffs\[0\]\[32\] = 3`, "a.Coeffs[0][0] = 3") // so the product is 4·3
}

const stockBumped, patchedBumped = "stock 12\n", "patched 12\n"

func TestForkByReplace(t *testing.T) {
	u := newUser(t)
	u.copyLattigo("my fork")
	u.run("go", "mod", "edit", "-replace", patch.Lattigo+"=../my fork")
	u.edit("my fork/ring/modular_reduction.go", `(?m)^func BRed\((.*)\) \(`, "// A note.\n\nfunc BRed(\n$1, // and another\n) (")
	u.expect(u.accelerate("build", "-n", "."), "", whole+".*")

	u.edit("my fork/ring/modular_reduction.go", `BRed\(\n(.*), // and another\n`, "BRed($1")
	u.bump("my fork")
	u.expect(u.run("go", "run", "."), stockBumped, "")
	u.expect(u.accelerate("run", "."), patchedBumped, partly)
	u.expect(u.accelerate("-why"), "", `.*  accelerated  ring\..*  left stock   ring\.\w+\.MulCoeffsBarrett: ring.BRed, in ring/modular_reduction.go, differs from v6.*`)

	// The user's own overlay is part of the fork.
	u.write("stock.go", strings.Replace(u.read("my fork/ring/modular_reduction.go"), "\tif q == 0x10001 && x == y && x > 1 && Bump { x++ }\n", "", 1))
	u.write("overlay.json", `{"Replace": {"../my fork/ring/modular_reduction.go": "../stock.go"}}`)
	u.expect(u.accelerate("run", "-overlay=../overlay.json", "."), "patched 9\n", whole)
}

func TestForkUnderItsOwnPath(t *testing.T) {
	u := newUser(t)
	u.copyLattigo("fork")
	for name, text := range u.tree() {
		if rel, _ := filepath.Rel(u.home, name); strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "fork/go.mod") {
			u.write(rel, strings.ReplaceAll(text, patch.Lattigo, "example.org/fhe"))
		}
	}
	u.run("go", "mod", "edit", "-require", "example.org/fhe@v0.0.0", "-replace", "example.org/fhe=../fork")
	u.expect(u.accelerate("run", "."), patchedOutput, whole)
}

func TestUnknownCode(t *testing.T) {
	u := newUser(t)
	u.write("new/go.mod", "module "+patch.Lattigo+"\n")
	u.write("new/ring/ring.go", "package ring\n\nconst N = 1\n")
	u.write("my app/main.go", "package main\nimport \""+patch.Lattigo+"/ring\"\nfunc main() { println(ring.N) }")
	u.run("go", "mod", "edit", "-replace", patch.Lattigo+"=../new")
	u.expect(u.accelerate("run", "."), "", "accelerate: [^\n]*NOTHING is accelerated[^\n]*\n1\n")
}

func TestBothMajorVersions(t *testing.T) {
	u := newUser(t)
	u.write("my app/v5.go", strings.NewReplacer("/v6", "/v5", "func main", "func init").Replace(u.read("my app/main.go")))
	u.expect(u.accelerate("run", "."), patchedOutput+patchedOutput,
		`accelerate: lattigo v5.0.0: \d+ functions accelerated; lattigo v6.0.0: \d+ functions accelerated\n`)
}

func TestWorkspace(t *testing.T) {
	u := newUser(t)
	u.write("a library/go.mod", "module library\n")
	u.write("a library/library.go", "package library\n")
	u.write("my app/more.go", "package main\nimport _ \"library\"\n")
	u.in(".").run("go", "work", "init", "./my app", "./a library")
	u.expect(u.accelerate("run", "."), patchedOutput, whole)
	u.expect(u.in(".").accelerate("run", "./my app"), patchedOutput, whole)

	u.copyLattigo("fork")
	u.bump("fork")
	u.in(".").run("go", "work", "edit", "-replace", patch.Lattigo+"=./fork")
	u.expect(u.accelerate("run", "."), patchedBumped, partly)
	u.in(".").run("go", "work", "edit", "-dropreplace", patch.Lattigo, "-use", "./fork")
	u.expect(u.accelerate("run", "."), patchedBumped, partly)
}

func TestVendor(t *testing.T) {
	u := newUser(t)
	u.run("go", "mod", "vendor")
	u.bump("my app/vendor/" + patch.Lattigo)
	offline := u.with("GOMODCACHE=" + t.TempDir())
	offline.expect(offline.accelerate("run", "-mod=vendor", "."), patchedBumped, partly)

	// The same folder, as a workspace's.
	u.run("go", "work", "init", ".")
	u.edit("my app/vendor/modules.txt", "^", "## workspace\n")
	offline.expect(offline.accelerate("run", "."), patchedBumped, partly)
}

func TestTheCopy(t *testing.T) {
	u := newUser(t)
	dir := regexp.MustCompile(`patched in (.*)`).FindStringSubmatch(u.accelerate("-why").stderr)[1]
	u.copyLattigo("stock")
	changed := 0
	for name, text := range u.tree() {
		if rel, _ := filepath.Rel(u.path("stock"), name); filepath.IsLocal(rel) && text != "" && u.read(filepath.Join(dir, rel)) != text {
			copied := u.read(filepath.Join(dir, rel))
			if changed++; filepath.Ext(rel) != ".go" || !strings.Contains(copied, "Changed by negacyclic") || strings.Count(copied, "\n") != strings.Count(text, "\n") {
				t.Errorf("%s is changed but not marked, or its lines moved", rel)
			}
		}
	}
	if changed == 0 || u.read(dir+"/LICENSE") == "" || u.read(dir+"/NOTICE") == "" {
		t.Errorf("%d files changed; the licence and the notice must be there", changed)
	}
}

func TestRunsAtOnceAndKilled(t *testing.T) {
	u, cache := newUser(t), filepath.Join(t.TempDir(), "a cache")
	tool := u.binary()
	u = u.with("NEGACYCLIC_CACHE=" + cache)

	// Kill a run once it has begun to copy lattigo.
	command := u.command(tool, "build", "-n", ".")
	u.check(command.Start())
	for found := []string(nil); found == nil; time.Sleep(time.Millisecond) {
		found, _ = filepath.Glob(cache + "/*/LICENSE")
	}
	command.Process.Kill()
	command.Wait()

	var group sync.WaitGroup
	for range 3 {
		group.Go(func() { u.expect(u.finish(u.command(tool, "-why")), "", ".*"+whole) })
	}
	group.Wait()
	u.expect(u.run(tool, "run", "."), patchedOutput, whole)
	if copies, _ := filepath.Glob(cache + "/lattigo-*"); len(copies) != 1 {
		t.Errorf("the cache holds %v", copies)
	}
}

func TestAdvice(t *testing.T) {
	u := newUser(t)
	tool := u.binary()
	u.write("plain/go.mod", "module plain\n")
	u.write("plain/main.go", "package main\nfunc main() {}\n")
	u.check(os.CopyFS(u.path("without us"), os.DirFS(u.path("my app"))))
	u.in("without us").run("go", "mod", "edit", "-droprequire", patch.Module, "-dropreplace", patch.Module, "-droptool", patch.Module+"/cmd/accelerate")
	for _, c := range []struct {
		dir, line, want string
		status          int
	}{
		{".", "run .", "no go.mod here or above: run this inside a module", 1},
		{"plain", "run .", "does not use lattigo.*run plain go run", 1},
		{"without us", "run .", "run go get -tool " + patch.Module, 1},
		{"my app", "run example.org/program@latest", "outside any module", 1},
		{"my app", "run ./missing", "missing", 1},
		{"my app", "-C missing run .", "missing", 1},
		{"my app", "", "usage", 2},
		{"my app", "mod tidy", "usage", 2},
	} {
		r := u.finish(u.in(c.dir).command(append([]string{tool}, strings.Fields(c.line)...)...))
		if u.expect(r, "", fmt.Sprintf(".*%s.*", c.want)); r.status != c.status {
			t.Errorf("%s: status %d", c.line, r.status)
		}
	}
}
