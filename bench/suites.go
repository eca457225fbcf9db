package main

import (
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/negacyclic/negacyclic/asm"
)

// A suite is some Go benchmarks of one package. They live there because they need its
// unexported names, as an example's are, or a peer that go.mod leaves out.
type suite struct {
	name, folder string
	pattern      string // for -bench
	benchtime    string // rounds of testutil.Race, or the time of a plain loop
	twoCores     bool
	bestOnly     bool // it chooses back ends by itself, or only the best is of interest
}

var suites = []suite{
	{name: "tfhe", folder: "examples/tfhe", pattern: "Bootstrap", benchtime: "12x", twoCores: true},
	{name: "ckks", folder: "examples/ckks", pattern: "BesideLattigo", benchtime: "6x"},
	{name: "mlkem", folder: "bench/peers/mlkem", pattern: "MLKEM", benchtime: "12x"},
	{name: "mldsa", folder: "bench/peers/mldsa", pattern: "MLDSA", benchtime: "12x"},
	{name: "variants", folder: "ring", pattern: "Variant", benchtime: "30x"},
	{name: "wide", folder: "bench/internal/whole", pattern: "Whole/^wide", benchtime: "10x"},
	{name: "gnark", folder: "bench/peers/gnark", pattern: "Product", benchtime: "30x"},
	{name: "rotate", folder: "bench/internal/whole", pattern: "Whole/^rotate", benchtime: "10x"},
	{name: "switch", folder: "bench/internal/whole", pattern: "Whole/^switch", benchtime: "6x"},
	{name: "accel", folder: "bench/internal/whole", pattern: "Whole/^(ckks|bgv|bfv)", benchtime: "10x"},
	{name: "accel-bootstrap", folder: "bench/internal/whole", pattern: "Whole/^bootstrap", benchtime: "2x", bestOnly: true},
	{name: "lattigo5", folder: "compat/lattigo5", pattern: "CKKS", benchtime: "10x"},
	{name: "lattigo6", folder: "compat/lattigo6", pattern: "CKKS", benchtime: "10x"},
	{name: "rns", folder: "rns", pattern: "Convert", benchtime: "20x"},
	{name: "goroutines", folder: "rns", pattern: "Goroutines", benchtime: "20x", twoCores: true, bestOnly: true},
	{name: "conv", folder: "conv", pattern: "MulOnRoots", benchtime: "40x"},
	{name: "integers", folder: "conv", pattern: `MulInt/^bits=(64x64|1000x1000|10240x10240|1000000?x1000000?)$`, benchtime: "10x"},
	{name: "any-modulus", folder: "bench/internal/primitive", pattern: "AnyModulus", benchtime: "15x", bestOnly: true},
	{name: "fft", folder: "bench/internal/primitive", pattern: "FoldedForward/n=2048", benchtime: "15x", bestOnly: true},
	{name: "methods", folder: "twist", pattern: "Methods", benchtime: "300ms", bestOnly: true},
}

// peersModule has a go.mod of its own, which a -modfile for the root must not replace.
const peersModule = "bench/peers"

// A processor is this one, with some of its features switched off.
type processor struct{ name, godebug string }

func processors() []processor {
	all := []processor{{asm.Best().String(), os.Getenv("GODEBUG")}}
	if slices.Contains(asm.Backends(), asm.AVX512) {
		all = append(all, processor{asm.AVX2.String(), "cpu.avx512f=off"})
	}
	return all
}

func runSuites(w io.Writer, args []string) error {
	picked := suites
	flags := flag.NewFlagSet("bench suites", flag.ContinueOnError)
	choiceFlag(flags, &picked, "rows", suites, func(s suite) string { return s.name })
	benchtime := flags.String("benchtime", "", "rounds, such as 50x, in place of each suite's own")
	if err := parse(flags, args); err != nil {
		return err
	}
	root, err := outputOf(exec.Command("go", "list", "-m", "-f", "{{.Dir}}"))
	if err != nil {
		return err
	}
	binaries, err := os.MkdirTemp("", "bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(binaries)

	fmt.Fprintf(w, "Speed-up over the fastest peer (our time, each peer's), with %s.\n", lattigoVersions())
	for _, s := range picked {
		if *benchtime != "" {
			s.benchtime = *benchtime
		}
		if err := s.measure(w, strings.TrimSpace(root), binaries); err != nil {
			return fmt.Errorf("%s: %w", s.name, err)
		}
	}
	return nil
}

// measure prints a table with a column for each processor.
func (s suite) measure(w io.Writer, root, binaries string) error {
	binary := filepath.Join(binaries, filepath.Base(s.folder)+".exe") // an ending that every system runs
	build := exec.Command("go", "test", "-vet=off", "-c", "-o", binary)
	build.Dir = filepath.Join(root, s.folder)
	if strings.HasPrefix(s.folder, peersModule) {
		build.Env = append(os.Environ(), "GOFLAGS="+regexp.MustCompile(`-modfile=\S+`).ReplaceAllString(os.Getenv("GOFLAGS"), ""))
	}
	if _, err := outputOf(build); err != nil {
		return err
	}

	all, cores := processors(), "1"
	if s.bestOnly {
		all = all[:1]
	}
	if s.twoCores {
		cores = "2"
	}
	var columns []column
	for _, p := range all {
		test := exec.Command(binary, "-test.run=^$", "-test.bench="+s.pattern, "-test.benchtime="+s.benchtime, "-test.cpu="+cores)
		test.Dir, test.Env = build.Dir, append(os.Environ(), "GODEBUG="+p.godebug)
		output, err := outputOf(test)
		if err != nil {
			return err
		}
		lines, err := readBenchmarks(output, s.twoCores)
		if err != nil {
			return err
		}
		columns = append(columns, column{p.name, lines})
	}
	return printColumns(w, s.name, columns)
}

func outputOf(command *exec.Cmd) (string, error) {
	command.Stderr = os.Stderr
	output, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%v: %w\n%s", command, err, output)
	}
	return string(output), nil
}

func lattigoVersions() string {
	var versions []string
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, module := range info.Deps {
			if strings.Contains(module.Path, "/lattigo/") {
				versions = append(versions, module.Version)
			}
		}
	}
	return "lattigo " + strings.Join(versions, " and ")
}
