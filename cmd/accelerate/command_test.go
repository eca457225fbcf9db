package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/negacyclic/negacyclic/cmd/accelerate/internal/patch"
)

func TestCommandLines(t *testing.T) {
	for line, want := range map[string]string{ // the folder, the packages, the flags that load, and what go gets
		"run . -mod=x -C y z":                         ". [.] [] [run . -mod=x -C y z]",
		"run -C d -tags a,b x.go y.go z":              "d [x.go y.go] [-tags a,b] [run -tags a,b x.go y.go z]",
		"run -exec qemu --mod vendor ./p x.go":        ". [./p] [] [run -mod=vendor -exec qemu ./p x.go]",
		"build -o out -race -modfile=a.mod ./a ./b":   ". [./a ./b] [-race] [build -modfile=a.mod -o out -race ./a ./b]",
		"build -ldflags -mod=x -- ./a":                ". [./a] [] [build -ldflags -mod=x -- ./a]",
		"build -o":                                    ". [] [] [build -o]",
		"install":                                     ". [] [] [install]",
		"test -run X -short ./a ./b -tags=t -mod=mod": ". [./a ./b] [-tags=t] [test -mod=mod -run X -short ./a ./b -tags=t]",
		"test ./a -mine value -overlay o.json":        ". [./a] [] [test -overlay=o.json ./a -mine value]",
		"test -mine ./a":                              ". [] [] [test -mine ./a]",
		"test ./a -v word -mod=x":                     ". [./a] [] [test ./a -v word -mod=x]",
		"test ./a -args -mod=x":                       ". [./a] [] [test ./a -args -mod=x]",
	} {
		c := parseCommand(strings.Fields(line))
		if got := fmt.Sprint(c.dir, " ", c.packages, c.loading, c.args()); got != want {
			t.Errorf("%s:\n got %s\nwant %s", line, got, want)
		}
	}
}

func TestGoflagsYieldToTheCommandLine(t *testing.T) {
	c := parseCommand([]string{"build", "-mod=readonly"})
	c.inherit(` -mod=mod -overlay=a  '-modfile=with space.mod' -race --overlay=b`)
	if got, want := fmt.Sprintf("%q", c.args()), `["build" "-mod=readonly" "-modfile=with space.mod" "-overlay=b"]`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestCache(t *testing.T) {
	c, files := cache(t.TempDir()), patch.Files{"a/b": []byte("text")}
	if _, err := c.entry("module", files, func(dir string) error { writeFiles(dir, patch.Files{"half": nil}); return os.ErrClosed }); err == nil {
		t.Fatal("the failure was lost")
	}

	// Every run is inside fill before any renames, and all must get the whole entry.
	var filling, done sync.WaitGroup
	var dirs [4]string
	filling.Add(len(dirs))
	for i := range dirs {
		done.Go(func() {
			var err error
			dirs[i], err = c.entry("module", files, func(dir string) error { filling.Done(); filling.Wait(); return writeFiles(dir, files) })
			if text, _ := os.ReadFile(filepath.Join(dirs[i], "a/b")); err != nil || string(text) != "text" {
				t.Errorf("read %q: %v", text, err)
			}
		})
	}
	done.Wait()

	killed, _ := c.scratch()
	used, _ := c.store("module", patch.Files{"a/b": []byte("other text")})
	foreign := filepath.Join(string(c), "the user's")
	os.Mkdir(foreign, 0o777)
	for _, dir := range []string{killed, used, foreign, dirs[0]} {
		os.Chtimes(dir, time.Time{}, time.Now().Add(-2*unusedFor))
	}
	c.store("module", patch.Files{"a/b": []byte("other text")})
	c.trim()
	if left, _ := filepath.Glob(filepath.Join(string(c), "*")); fmt.Sprint(left) != fmt.Sprint([]string{used, foreign}) {
		t.Errorf("the cache holds %v, want %s and %s", left, used, foreign)
	}
}
