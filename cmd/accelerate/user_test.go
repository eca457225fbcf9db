//go:build unix

package main

import (
	"bytes"
	"flag"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/negacyclic/negacyclic/cmd/accelerate/internal/patch"
)

var full = flag.Bool("full", false, "use the command on real lattigo, which takes minutes")

// What testdata/program prints.
const stockOutput, patchedOutput = "stock 65528\n", "patched 65528\n"

// A user has a folder, with a space in its name, and runs commands there.
type user struct {
	*testing.T
	home string
	dir  string // from home
	env  []string
}

// newUser makes the module "my app" of testdata/program, on this module's lattigo.
func newUser(t *testing.T) user {
	if !*full {
		t.Skip("needs -full")
	}
	u := user{T: t, home: t.TempDir(), dir: "my app", env: []string{"GOWORK=", "GOPROXY=off"}}
	root, err := filepath.Abs("../..")
	u.check(err)
	mod := strings.Replace(u.read(root+"/go.mod"), "module "+patch.Module, "module app", 1)
	u.write("my app/go.mod", mod+fmt.Sprintf("require %[1]s v0.0.0\nreplace %[1]s => %[2]q\ntool %[1]s/cmd/accelerate\n", patch.Module, root))
	u.write("my app/go.sum", u.read(root+"/go.sum"))
	u.write("my app/main.go", u.read(root+"/cmd/accelerate/testdata/program/main.go"))
	return u
}

func (u user) check(err error) {
	if u.Helper(); err != nil {
		u.Fatal(err)
	}
}

func (u user) in(dir string) user { u.dir = dir; return u }

func (u user) with(env ...string) user {
	u.env = append(u.env[:len(u.env):len(u.env)], env...)
	return u
}

func (u user) path(name string) string {
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(u.home, name)
}

func (u user) read(name string) string {
	text, err := os.ReadFile(u.path(name))
	u.check(err)
	return string(text)
}

func (u user) write(name, text string) { u.check(writeFiles(u.home, patch.Files{name: []byte(text)})) }

// edit replaces the first match in a file.
func (u user) edit(name, pattern, replacement string) {
	text := u.read(name)
	at := regexp.MustCompile(pattern).FindStringSubmatchIndex(text)
	if at == nil {
		u.Fatalf("%s has no %s", name, pattern)
	}
	u.write(name, text[:at[0]]+string(regexp.MustCompile(pattern).ExpandString(nil, replacement, text, at))+text[at[1]:])
}

// tree returns every file in the user's folder.
func (u user) tree() map[string]string {
	files := map[string]string{}
	u.check(filepath.WalkDir(u.home, func(name string, entry fs.DirEntry, err error) error {
		if files[name] = ""; err == nil && entry.Type().IsRegular() {
			files[name] = u.read(name)
		}
		return err
	}))
	return files
}

func (u user) command(args ...string) *exec.Cmd {
	command := exec.Command(args[0], args[1:]...)
	command.Dir = u.path(u.dir)
	command.Env = append(command.Environ(), u.env...)
	return command
}

type result struct {
	stdout, stderr string
	status         int
}

func (u user) finish(command *exec.Cmd) result {
	var stdout, stderr bytes.Buffer
	command.Stdout, command.Stderr = &stdout, &stderr
	if err := command.Run(); command.ProcessState == nil {
		u.Error(err)
	}
	return result{stdout.String(), stderr.String(), command.ProcessState.ExitCode()}
}

// run runs a command that must succeed.
func (u user) run(args ...string) result {
	u.Helper()
	r := u.finish(u.command(args...))
	if r.status != 0 {
		u.Fatalf("%q: status %d\n%s%s", args, r.status, r.stdout, r.stderr)
	}
	return r
}

// accelerate runs the command, which must succeed and leave the user's files as they were.
func (u user) accelerate(args ...string) result {
	u.Helper()
	before := u.tree()
	r := u.run(append([]string{"go", "tool", "accelerate"}, args...)...)
	if !maps.Equal(before, u.tree()) {
		u.Errorf("%q changed the project", args)
	}
	return r
}

// expect fails unless both outputs match, whole.
func (u user) expect(r result, stdout, stderr string) {
	u.Helper()
	if !regexp.MustCompile("^(?s:"+stdout+")$").MatchString(r.stdout) || !regexp.MustCompile("^(?s:"+stderr+")$").MatchString(r.stderr) {
		u.Errorf("printed\n%s%s\nwant\n%s%s", r.stdout, r.stderr, stdout, stderr)
	}
}

// binary returns the command itself, for use where go tool cannot find it.
func (u user) binary() string {
	name := filepath.Join(u.TempDir(), "accelerate")
	u.in("my app").run("go", "build", "-o", name, patch.Module+"/cmd/accelerate")
	return name
}

// copyLattigo makes a writable copy.
func (u user) copyLattigo(to string) {
	from := strings.TrimSpace(u.in("my app").run("go", "list", "-m", "-f", "{{.Dir}}", patch.Lattigo).stdout)
	u.check(os.CopyFS(u.path(to), os.DirFS(from)))
}
