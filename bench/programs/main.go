// Programs times lattigo's own examples from start to exit, stock beside patched by
// cmd/accelerate. It builds both in a module of its own, as a user would.
//
//	go run ./bench/programs
//	GODEBUG=cpu.avx512f=off go run ./bench/programs -rows 'int_|slim' -rounds 5
//
// A round runs each build once. A time is the least of its rounds, and memory the most,
// as a peak moves with the collector.
package main

import (
	"flag"
	"fmt"
	"io"
	"log"
	"math"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/negacyclic/negacyclic/asm"
)

const (
	module  = "github.com/negacyclic/negacyclic"
	lattigo = "github.com/tuneinsight/lattigo/v6"
	version = "v6.2.0"
)

// An example is a folder under lattigo's examples, and its arguments.
type example []string

var examples = []example{
	{"singleparty/tutorials/ckks"},
	{"singleparty/ckks_bootstrapping/basics", "-short"},
	{"singleparty/ckks_bootstrapping/slim", "-short"},
	{"singleparty/ckks_scheme_switching"},
	{"singleparty/rgsw_blind_rotations"},
	{"singleparty/bgv_ride_hailing", "-short"},
	{"multiparty/int_pir"},
	{"multiparty/int_psi"},
}

func (e example) String() string {
	_, name, _ := strings.Cut(strings.Join(e, " "), "/")
	return name
}

func main() {
	log.SetFlags(0)
	rows := regexp.MustCompile("")
	flag.TextVar(rows, "rows", rows, "run only the examples that match this `regexp`")
	rounds := flag.Int("rounds", 1, "how often to run each build; 0 only builds")
	dir := flag.String("dir", "", "keep the module and the binaries in this `folder`")
	flag.Parse()
	chosen := slices.DeleteFunc(slices.Clone(examples), func(e example) bool { return !rows.MatchString(e.String()) })
	if len(chosen) == 0 || flag.NArg() > 0 {
		log.Fatalf("-rows must match one of %q", examples)
	}
	if err := run(*dir, chosen, *rounds); err != nil {
		log.Fatal(err)
	}
}

func run(dir string, chosen []example, rounds int) (err error) {
	if dir == "" {
		if dir, err = os.MkdirTemp("", "programs"); err != nil {
			return err
		}
		defer os.RemoveAll(dir)
	}
	if err := build(dir, chosen); err != nil || rounds < 1 {
		return err
	}
	return compare(os.Stdout, dir, chosen, rounds)
}

// build puts the binaries in dir/stock and dir/patched.
func build(dir string, chosen []example) error {
	root, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}", module).Output()
	if err != nil {
		return fmt.Errorf("run this in a clone of %s: %w", module, err)
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	if _, err := os.Stat(filepath.Join(dir, "go.mod")); err != nil {
		text := fmt.Sprintf("module programs\ngo 1.26.0\nrequire %[1]s %[2]s\nrequire %[3]s v0.0.0\nreplace %[3]s => %[4]q\ntool %[3]s/cmd/accelerate\n",
			lattigo, version, module, strings.TrimSpace(string(root)))
		if err := os.WriteFile(filepath.Join(dir, "go.mod"), []byte(text), 0o666); err != nil {
			return err
		}
	}
	var packages []string
	for _, e := range chosen {
		packages = append(packages, path.Join(lattigo, "examples", e[0]))
	}
	for _, args := range [][]string{{"build", "-mod=mod", "-o", "stock/"}, {"tool", "accelerate", "build", "-mod=mod", "-o", "patched/"}} {
		command := exec.Command("go", append(args, packages...)...)
		command.Dir, command.Stderr, command.Env = dir, os.Stderr, append(os.Environ(), "GOWORK=off")
		if err := command.Run(); err != nil {
			return fmt.Errorf("go %s: %w", args[0], err)
		}
	}
	return nil
}

// A cost is the time and the peak memory of a run.
type cost struct{ seconds, megabytes float64 }

func measure(binary string, args []string) (cost, error) {
	command, start := exec.Command(binary, args...), time.Now()
	if output, err := command.CombinedOutput(); err != nil {
		return cost{}, fmt.Errorf("%s: %w\n%s", binary, err, output)
	}
	return cost{time.Since(start).Seconds(), peakBytes(command.ProcessState) / 1e6}, nil
}

func compare(w io.Writer, dir string, chosen []example, rounds int) error {
	fmt.Fprintf(w, "lattigo %s, %s, back end %v, best of %d\n\n", version, runtime.Version(), asm.Best(), rounds)
	fmt.Fprintln(w, "| Example | Stock, s | Patched, s | Speed-up | Stock, MB | Patched, MB | Memory |\n| --- | --- | --- | --- | --- | --- | --- |")
	logSum := 0.0
	for _, e := range chosen {
		stock, patched := cost{seconds: math.Inf(1)}, cost{seconds: math.Inf(1)}
		for range rounds {
			for i, best := range []*cost{&stock, &patched} {
				c, err := measure(filepath.Join(dir, []string{"stock", "patched"}[i], path.Base(e[0])), e[1:])
				if err != nil {
					return err
				}
				*best = cost{min(best.seconds, c.seconds), max(best.megabytes, c.megabytes)}
			}
		}
		speedUp := stock.seconds / patched.seconds
		logSum += math.Log(speedUp)
		fmt.Fprintf(w, "| `%v` | %.2f | %.2f | %.2f | %.0f | %.0f | %.2f |\n",
			e, stock.seconds, patched.seconds, speedUp, stock.megabytes, patched.megabytes, patched.megabytes/stock.megabytes)
	}
	_, err := fmt.Fprintf(w, "| Geometric mean of %d | | | %.2f | | | |\n", len(chosen), math.Exp(logSum/float64(len(chosen))))
	return err
}
