// Model estimates the cycles of whole operations on arm64, for NEON and for
// portable Go, on a machine of any architecture. It runs itself under qemu, which
// lists the instructions that an operation executes, and gives those to llvm-mca.
//
//	go run ./bench/model -run Forward
//
// docs/arm64.md says what the figures leave out.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"regexp"
	"slices"
	"strings"
	"sync"
)

func main() {
	log.SetFlags(0)
	var (
		pattern = flag.String("run", "", "model only the operations whose names match this `regexp`")
		cpus    = flag.String("cpus", "neoverse-v2,neoverse-n1,apple-m1", "llvm-mca's `names` of the processors")
		suffix  = flag.String("llvm", "-19", "the `suffix` of the commands llvm-mc and llvm-mca")
		isGuest = flag.Bool("guest", false, "run the operations between marks, as the copy under qemu does")
	)
	flag.Parse()
	matcher, err := regexp.Compile(*pattern)
	if err != nil {
		log.Fatal(err)
	}
	chosen := slices.DeleteFunc(operations(), func(op operation) bool { return !matcher.MatchString(op.name) })
	switch {
	case len(chosen) == 0:
		log.Fatalf("no operation matches %q", *pattern)
	case *isGuest:
		runMarked(chosen)
	default:
		if err := report(os.Stdout, chosen, *pattern, llvm{*suffix, strings.Split(*cpus, ",")}); err != nil {
			log.Fatal(err)
		}
	}
}

// report prints a Markdown table, and fails if NEON is ever the slower.
func report(w io.Writer, chosen []operation, pattern string, tools llvm) error {
	traces, err := traceGuest(pattern)
	if err != nil {
		return err
	}
	if len(traces) != len(backends)*len(chosen) {
		return fmt.Errorf("qemu logged %d traces of %d operations", len(traces), len(chosen))
	}
	fmt.Fprintf(w, "| Modelled cycles: NEON / portable | %s |\n|%s\n", strings.Join(tools.cpus, " | "), strings.Repeat(" --- |", 1+len(tools.cpus)))
	results := make([]func() ([]int, error), len(traces))
	for i, t := range traces {
		results[i] = sync.OnceValues(func() ([]int, error) { return tools.cycles(t) })
	}
	go func() { // a second processor works from the other end
		for _, result := range slices.Backward(results) {
			_, _ = result() // the loop below gets the same error
		}
	}()
	var slower []string
	for i, op := range chosen {
		neon, err := results[2*i]()
		portable, other := results[2*i+1]()
		if err := errors.Join(err, other); err != nil {
			return err
		}
		fmt.Fprintf(w, "| %s |", op.name)
		for c, cpu := range tools.cpus {
			fmt.Fprintf(w, " %d / %d = %.3f |", neon[c], portable[c], float64(neon[c])/float64(portable[c]))
			if neon[c] > portable[c] {
				slower = append(slower, op.name+" on "+cpu)
			}
		}
		fmt.Fprintln(w)
	}
	if slower != nil {
		return fmt.Errorf("NEON is slower than portable Go: %s", strings.Join(slower, "; "))
	}
	return nil
}
