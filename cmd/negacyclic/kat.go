package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"strings"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/cmd/negacyclic/internal/anyring"
	"github.com/negacyclic/negacyclic/cmd/negacyclic/internal/katsolve"
	"github.com/negacyclic/negacyclic/internal/katfile"
	"github.com/negacyclic/negacyclic/internal/textfile"
	"github.com/negacyclic/negacyclic/kat"
	"github.com/negacyclic/negacyclic/ring"
)

var katCommand = command{
	name:     "kat",
	summary:  "write or check known-answer vectors",
	synopsis: "-n N -q MODULUS [flags]\n       negacyclic kat check [FILE...]",
	about: `The first form prints vectors for one ring, as for a hardware test bench: random
inputs, then edge cases. Each has its forward and inverse transform and its
pointwise, Montgomery and ring product, or only the last if q has no transform.

The second recomputes every answer in the files, or in standard input for -, and
fails if one differs. With no file it checks this machine against the built-in
vectors. docs/vectors.md defines the format.`,
	example: "kat -n 256 -q 3329 -root 17 -block 2 > mlkem.kat",
	define:  defineKat,
}

const (
	defaultCases = 3
	maxCases     = 1 << 16
)

// katOptions say which vectors to write.
type katOptions struct {
	katfile.Params
	count       int
	seed        uint64
	hex, digest bool
}

func defineKat(flags *flag.FlagSet) action {
	m, n, root, block := modulusFlag(flags, 64), sizeFlag(flags, "the length `N`"), rootFlag(flags), blockFlag(flags)
	count := numberFlag(flags, "count", "the `number` of random cases (default 3)", maxCases)
	seed := flags.Uint64("seed", 1, "the `seed` of the first input; the others count up from it")
	hex := flags.Bool("hex", false, "write lists in hexadecimal")
	digest := flags.Bool("digest", false, "write seeds and digests instead of lists")
	return func(c *console, args []string) error {
		checking := len(args) > 0 && args[0] == "check"
		switch {
		case checking && flags.NFlag() > 0:
			return usagef("check takes no flags: each vector names its parameters")
		case checking && len(args) == 1:
			return checkBuiltIn(c.out, asm.Backends())
		case checking:
			return checkFiles(c, args[1:])
		case len(args) > 0:
			return usagef("unexpected %s; to check a file, write: negacyclic kat check FILE", textfile.Quote(args[0]))
		case !m.given || *n == 0:
			return usagef("give -n and -q to write vectors, or the word check")
		}
		params := katfile.Params{N: *n, Q: m.q, Root: *root, Block: *block}
		return writeVectors(c.out, katOptions{params, cmp.Or(*count, defaultCases), *seed, *hex, *digest})
	}
}

// resolve fills in the root and block size that a ring would choose.
func (o *katOptions) resolve() error {
	var options []ring.Option
	if o.Root != 0 {
		options = append(options, ring.WithRoot(o.Root))
	}
	if o.Block != 0 {
		options = append(options, ring.WithBlockSize(o.Block))
	}
	r, err := anyring.New[uint64](o.N, o.Q, options...)
	if err == nil {
		o.Root, o.Block = r.Root(), max(1, r.BlockSize())
	}
	return err
}

func (o *katOptions) inputs() (pairs [][2]katfile.Input) {
	random := func(i int) katfile.Input {
		return katfile.Input{Rule: katfile.Random, Length: o.N, Seed: o.seed + uint64(i)}
	}
	repeat := func(words ...uint64) katfile.Input {
		return katfile.Input{Rule: katfile.Repeat, Length: o.N, Words: words}
	}
	for i := range o.count {
		pairs = append(pairs, [2]katfile.Input{random(2 * i), random(2*i + 1)})
	}
	for _, edge := range []katfile.Input{repeat(0), repeat(o.Q - 1), repeat(0, o.Q-1)} {
		pairs = append(pairs, [2]katfile.Input{edge, repeat(o.Q - 1)})
	}
	return pairs
}

func writeVectors(w io.Writer, o katOptions) error {
	if err := o.resolve(); err != nil {
		return err
	}
	ops, comment := katfile.PrimeOps, "Computed by negacyclic kat."
	if o.Root == 0 {
		ops, comment = []string{katfile.Product}, comment+" This q has no transform, so there are only products."
	}
	pairs := o.inputs()
	if words := uint64(len(pairs)*(2+len(ops))) * uint64(o.N); !o.digest && words*uint64(len(fmt.Sprint(" 0x", o.Q-1))) > textfile.MaxSize {
		return fmt.Errorf("the vectors could be %w; use -digest, or a smaller -count", textfile.ErrTooLarge)
	}

	file := katfile.NewWriter(w, comment, o.hex)
	solver := katsolve.Solver[uint64]{Backend: asm.Best()}
	for _, pair := range pairs {
		c := katfile.Case{Params: o.Params, A: pair[0], B: pair[1]}
		err := c.Solve(ops, !o.digest, func(op string, a, b []uint64) ([]uint64, error) {
			return solver.Compute(kat.Op(op), o.Params, a, b)
		})
		if err != nil {
			return err
		}
		if err := file.Write(c); err != nil {
			return err
		}
	}
	return nil
}

func checkFiles(c *console, paths []string) error {
	var failures []error
	for _, path := range paths {
		path = strings.TrimPrefix(path, "@")
		name := sourceName(path)
		err := c.withFile(path, func(r io.Reader) error {
			tally, err := kat.CheckFile(name, r, katsolve.Complete())
			report(c.out, name, tally)
			failures = append(failures, err)
			return nil
		})
		if err != nil {
			failures = append(failures, locate(name, err))
		}
	}
	return errors.Join(failures...)
}

func checkBuiltIn(w io.Writer, backends []asm.Backend) error {
	var failures []error
	for _, backend := range backends {
		for _, part := range katsolve.Parts(backend) {
			name := fmt.Sprintf("%v, %s", backend, part.Name)
			tally, err := kat.Check(part.Answer)
			report(w, name, tally)
			if err != nil {
				failures = append(failures, fmt.Errorf("%s: %w", name, err))
			}
		}
	}
	return errors.Join(failures...)
}

func report(w io.Writer, name string, tally kat.Tally) {
	if answered := tally.Passed + tally.Failed; answered > 0 {
		fmt.Fprintf(w, "%s: %d of %d answers agree\n", name, tally.Passed, answered)
	}
}
