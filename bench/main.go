// Bench measures the library on this machine.
//
//	go run ./bench                 the next two, with their defaults
//	go run ./bench whole [flags]   whole operations, each beside a baseline
//	go run ./bench flags           transforms and products beside lattigo v5
//	go run ./bench sweep [flags]   time per butterfly, over N, q and back ends
//	go run ./bench plans [flags]   time and memory to build a plan
//	go run ./bench chart FILE      a file of figures, drawn as SVG
//
// Each mode lists its flags under -h.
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

func run(w io.Writer, args []string) error {
	if len(args) == 0 {
		if err := operations(w, nil); err != nil {
			return err
		}
		fmt.Fprintln(w)
	} else {
		switch args[0] {
		case "whole":
			return operations(w, args[1:])
		case "sweep":
			return sweep(w, args[1:])
		case "plans":
			return plans(w, args[1:])
		case "chart":
			return chart(w, args[1:])
		}
	}
	return ratios(w, args)
}
