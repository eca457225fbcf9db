// Accelerate runs a go command on a patched copy of the module's own lattigo, whose
// arithmetic then runs on negacyclic's kernels. No line of the program changes, and
// the same random bytes give the same keys and ciphertexts.
//
// Add it to a module that uses lattigo, and put it before the go command's verb:
//
//	go get -tool github.com/negacyclic/negacyclic/cmd/accelerate
//	go tool accelerate run .
//
// Usage:
//
//	go tool accelerate [-C dir] [-why] [NAME=value ...] run|build|test|install|vet [go's flags and arguments]
//	go tool accelerate [-C dir] -why
//
// One line on standard error says how many of lattigo's functions were accelerated. A
// function is patched only if it, and all that its guard bypasses, is the code of a
// known version, so a fork's changes still run. The flag -why lists each function, and
// the reason if it was left stock. Alone, it does that for ./... and runs nothing.
//
// Each NAME=value is set for go. Cross-compile that way, since go tool would build this
// command itself for the target:
//
//	go tool accelerate GOOS=linux GOARCH=arm64 build .
//
// Nothing is written in the project, and plain "go run ." stays stock. The copies are
// kept in negacyclic/accelerate in the user's cache folder, or in $NEGACYCLIC_CACHE,
// which may be deleted whenever no build is running.
//
// The patched program reads two variables:
//
//	NEGACYCLIC_GOROUTINES=n  lets one operation use n goroutines
//	NEGACYCLIC_REPORT=1      prints the back end that it runs on
//
// docs/accelerate.md has the versions, the rules for forks and the limits.
package main

//go:generate go run ./internal/fingerprint

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"slices"
	"strings"
)

const usage = `usage: go tool accelerate [-C dir] [-why] [NAME=value ...] run|build|test|install|vet [go's flags and arguments]

Runs that go command on a patched copy of the module's lattigo.

  -C dir   change to dir first
  -why     list the functions that are accelerated, and why any is left stock

To cross-compile, put GOOS and GOARCH after accelerate, not before go.
`

// options are the command's own flags.
type options struct {
	why    bool
	probes bool // for the guards' tests: see package probe
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("accelerate: ")
	var o options
	dir := flag.String("C", ".", "")
	flag.BoolVar(&o.why, "why", false, "")
	flag.BoolVar(&o.probes, "probes", false, "")
	flag.Usage = func() { fmt.Fprint(os.Stderr, usage) }
	flag.Parse()

	args := flag.Args()
	for ; len(args) > 0 && strings.Index(args[0], "=") > 0; args = args[1:] {
		name, value, _ := strings.Cut(args[0], "=")
		if err := os.Setenv(name, value); err != nil {
			log.Fatal(err)
		}
	}
	onlyWhy := len(args) == 0 && o.why
	if onlyWhy {
		args = []string{"test", "./..."}
	}
	if len(args) == 0 || !slices.Contains([]string{"run", "build", "test", "install", "vet"}, args[0]) {
		flag.Usage()
		os.Exit(2)
	}
	c := parseCommand(args)
	err := changeDirectory(*dir)
	if err == nil {
		err = changeDirectory(c.dir)
	}
	if err == nil {
		err = accelerate(c, o)
	}
	if err == nil && !onlyWhy {
		err = becomeGo(c.args())
	}
	if err != nil {
		log.Fatal(err)
	}
}

// accelerate patches each lattigo that the command builds, and points the command at it.
func accelerate(c *command, o options) error {
	for _, pattern := range c.packages {
		if strings.Contains(pattern, "@") && !strings.HasSuffix(pattern, ".go") && !strings.ContainsAny(pattern[:1], `./\`) {
			return fmt.Errorf("go builds %s outside any module, where its lattigo cannot be patched: go get it in a module, and name it without the version", pattern)
		}
	}
	cache, err := openCache()
	if err != nil {
		return err
	}
	p, err := openProject(c, cache)
	if err != nil {
		return err
	}
	defer p.close()
	lattigos, err := p.lattigos()
	if err != nil {
		return err
	}

	var summaries []string
	var patched []*patchedCopy
	for _, l := range lattigos {
		result, err := patchLattigo(l, p, o.probes)
		if err != nil {
			return err
		}
		if summaries = append(summaries, l.String()+": "+result.summary(o.why)); len(result.Guarded) > 0 {
			patched = append(patched, result)
		}
		if o.why {
			result.explain(os.Stderr)
		}
	}
	if len(patched) > 0 {
		if err := p.redirect(patched, o.probes); err != nil {
			return err
		}
	}
	if len(lattigos) == 0 {
		if !p.requiresLattigo() {
			return errors.New("this module does not use lattigo, so there is nothing to accelerate: run plain go " + c.verb +
				", or import lattigo and run go get github.com/tuneinsight/lattigo/v6")
		}
		summaries = []string{"nothing is accelerated: these packages do not import lattigo"}
	}
	log.Print(strings.Join(summaries, "; "))
	return p.commit()
}
