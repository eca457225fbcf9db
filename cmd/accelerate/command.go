package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A command is a go command line, taken apart as far as we need.
type command struct {
	verb     string
	dir      string            // from -C
	modules  map[string]string // -mod, -modfile and -overlay, which we may change
	loading  []string          // the flags that decide which files are built
	packages []string
	rest     []string // all but the verb, -C and modules, as it was given
}

// Go's flags, by whether they take a value. Any other ends go test's list of packages.
var (
	valueFlags = strings.Fields(`C o p exec asmflags buildmode compiler covermode coverpkg gccgoflags gcflags
		installsuffix ldflags mod modfile overlay pgo pkgdir tags toolexec vettool debug-actiongraph debug-runtime-trace
		debug-trace bench benchtime blockprofile blockprofilerate count coverprofile cpu cpuprofile fuzz fuzzminimizetime
		fuzztime list memprofile memprofilerate mutexprofile mutexprofilefraction outputdir parallel run shuffle skip
		timeout trace vet`)
	switchFlags = strings.Fields(`a n race msan asan cover v work x buildvcs json linkshared modcacherw trimpath c
		artifacts benchmem failfast fullpath short`)
)

func parseCommand(args []string) *command {
	c := &command{verb: args[0], dir: ".", modules: map[string]string{}}
	args = args[1:]
	listed := false // whether go test has seen all its packages
	mayBeValue := false
	for len(args) > 0 && args[0] != "--" {
		if !strings.HasPrefix(args[0], "-") {
			if c.verb != "test" || listed && !mayBeValue {
				break
			}
			if !listed {
				c.packages = append(c.packages, args[0])
			}
			c.rest, args, mayBeValue = append(c.rest, args[0]), args[1:], false
			continue
		}
		name, value, joined := strings.Cut(strings.TrimLeft(args[0], "-"), "=")
		if name == "args" {
			break
		}
		name = strings.TrimPrefix(name, "test.")
		known := slices.Contains(valueFlags, name) || slices.Contains(switchFlags, name)
		listed, mayBeValue = listed || !known || c.packages != nil, !known && !joined
		words := args[:1]
		if !joined && slices.Contains(valueFlags, name) {
			if len(args) == 1 {
				c.rest = append(c.rest, args[0]) // for go to explain
				return c
			}
			words, value = args[:2], args[1]
		}
		args = args[len(words):]
		switch name {
		case "C":
			c.dir = value
		case "mod", "modfile", "overlay":
			c.modules[name] = value
		case "tags", "race", "msan", "asan", "modcacherw":
			c.loading = append(c.loading, words...)
			fallthrough
		default:
			c.rest = append(c.rest, words...)
		}
	}
	c.rest = append(c.rest, args...)
	if len(args) > 0 && args[0] == "--" {
		args = args[1:]
	}
	if c.verb == "run" { // Go files or one package, and then the program's arguments
		files := slices.IndexFunc(args, func(arg string) bool { return !strings.HasSuffix(arg, ".go") })
		if files >= 0 {
			args = args[:max(files, 1)]
		}
	}
	if c.verb != "test" {
		c.packages = args
	}
	return c
}

// inherit takes the module flags that the command line lacks from GOFLAGS.
func (c *command) inherit(goflags string) {
	for _, word := range slices.Backward(splitQuoted(goflags)) {
		name, value, _ := strings.Cut(strings.TrimLeft(word, "-"), "=")
		if _, given := c.modules[name]; !given && (name == "mod" || name == "modfile" || name == "overlay") {
			c.modules[name] = value
		}
	}
}

// splitQuoted splits at spaces, as go does: quotes count only around a whole word.
func splitQuoted(text string) (words []string) {
	for text = strings.TrimSpace(text); text != ""; text = strings.TrimSpace(text) {
		word := strings.Fields(text)[0]
		if quote := text[:1]; quote == `"` || quote == "'" {
			word, text, _ = strings.Cut(text[1:], quote)
		} else {
			text = text[len(word):]
		}
		words = append(words, word)
	}
	return words
}

func (c *command) moduleFlags() (flags []string) {
	for _, name := range []string{"mod", "modfile", "overlay"} {
		if value, ok := c.modules[name]; ok {
			flags = append(flags, "-"+name+"="+value)
		}
	}
	return flags
}

// args returns what to give go.
func (c *command) args() []string { return slices.Concat([]string{c.verb}, c.moduleFlags(), c.rest) }

// changeDirectory also sets PWD, from which go learns the path without resolving links.
func changeDirectory(dir string) error {
	if dir == "." {
		return nil
	}
	absolute, err := filepath.Abs(dir)
	if err == nil {
		err = os.Chdir(dir)
	}
	if err == nil {
		err = os.Setenv("PWD", absolute)
	}
	return err
}
