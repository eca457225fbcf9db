// Bench measures the library on this machine.
//
//	go run ./bench                    suites, transforms and plans: all our figures in docs/performance.md
//	go run ./bench suites [flags]     Go benchmarks of schemes and operations, also with only AVX2
//	go run ./bench whole [flags]      chosen whole operations, each beside a baseline
//	go run ./bench flags              transforms and products beside lattigo v5
//	go run ./bench sweep [flags]      time per butterfly, over N, q and back ends
//	go run ./bench plans [flags]      time and memory to build a plan
//	go run ./bench chart FILE         a file of figures, drawn as SVG
//
// Each mode lists its flags under -h. Put .ci/lattigo before the command for the newest lattigo.
// The command in the folder programs times whole lattigo programs, which takes longer.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
)

func main() {
	if err := run(os.Stdout, os.Args[1:]); err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

// A mode prints its figures, given the arguments that follow its name.
type mode func(w io.Writer, args []string) error

func run(w io.Writer, args []string) error {
	if len(args) == 0 {
		return everything(w)
	}
	modes := map[string]mode{"suites": runSuites, "whole": operations, "sweep": sweep, "plans": plans, "chart": chart}
	if named, ok := modes[args[0]]; ok {
		return named(w, args[1:])
	}
	return ratios(w, args)
}

func everything(w io.Writer) error {
	for _, part := range []mode{runSuites, ratios, plans} {
		if err := part(w, nil); err != nil {
			return err
		}
		fmt.Fprintln(w)
	}
	return nil
}
