package main

import (
	"flag"
	"fmt"
	"io"
	"math/bits"
	"slices"
	"strconv"
	"time"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/bench/internal/primitive"
)

// typicalBits holds, for each word, the widths of q that are swept over N.
var typicalBits = map[int][]int{16: {14, 15, 16}, 32: {30, 31, 32}, 64: {46, 50, 51, 56, 61, 62, 63, 64}}

const (
	typicalLogN = 12   // the size at which q is swept
	tolerance   = 1.10 // how much slower than one below it a back end may measure
)

func sweep(w io.Writer, args []string) error {
	widths, ops := []int{16, 32, 64}, []primitive.Op{primitive.Forward}
	var logSizes, qBits []int
	flags := flag.NewFlagSet("bench sweep", flag.ContinueOnError)
	choiceFlag(flags, &widths, "words", widths, strconv.Itoa)
	rangeFlag(flags, &qBits, "bits", "a `list` of bit lengths of q, such as 50 or 40-64", 2, 64)
	logSizesFlag(flags, &logSizes)
	opsFlag(flags, &ops)
	clock := timerFlags(flags, 5, 300*time.Microsecond)
	if err := parse(flags, args); err != nil {
		return err
	}

	fmt.Fprintf(w, "Nanoseconds per butterfly, on aligned / unaligned slices.\n%v.\n", clock)
	for _, width := range widths {
		var series [][]primitive.Config
		if logSizes == nil {
			series = append(series, overSizes(width, orElse(qBits, typicalBits[width]), span(4, 20)))
		}
		if qBits == nil && logSizes == nil {
			series = append(series, overModuli(width))
		}
		if logSizes != nil {
			series = append(series, overSizes(width, orElse(qBits, span(2, width)), logSizes))
		}
		for _, configs := range series {
			for _, op := range ops {
				if err := printSweep(w, clock, configs, op); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func orElse(list, fallback []int) []int {
	if list == nil {
		return fallback
	}
	return list
}

// overSizes returns every pair of a bit length and a size for which the word has a prime.
func overSizes(width int, qBits, logSizes []int) []primitive.Config {
	var configs []primitive.Config
	for _, b := range qBits {
		for _, logN := range logSizes {
			if q, err := primitive.Prime(1<<logN, b); err == nil && b <= width {
				configs = append(configs, primitive.Config{Width: width, N: 1 << logN, Q: q})
			}
		}
	}
	return configs
}

// overModuli returns each bit length of q at the typical size, or the largest below it that has a prime.
func overModuli(width int) []primitive.Config {
	var configs []primitive.Config
	for b := 2; b <= width; b++ {
		if sizes := overSizes(width, []int{b}, span(4, typicalLogN)); sizes != nil {
			configs = append(configs, sizes[len(sizes)-1])
		}
	}
	return configs
}

func printSweep(w io.Writer, clock *timer, configs []primitive.Config, op primitive.Op) error {
	if configs == nil {
		return nil
	}
	fmt.Fprintf(w, "\nuint%d, %s\n", configs[0].Width, op)
	table := newTable(w)
	fmt.Fprint(table, "bits\tN\tdefault\t")
	for _, backend := range asm.Backends() {
		fmt.Fprintf(table, "%v\t", backend)
	}
	fmt.Fprintln(table)
	for _, c := range configs {
		if err := printBackends(table, clock, c, op); err != nil {
			return err
		}
	}
	return table.Flush()
}

// printBackends times c on each back end that has a kernel for it. The default
// is the one that serves when the best is allowed. A remark names any that is
// slower than one below it.
func printBackends(w io.Writer, clock *timer, c primitive.Config, op primitive.Op) error {
	var timed []asm.Backend
	var works []func()
	var chosen asm.Backend
	for _, c.Backend = range asm.Backends() {
		subject, err := primitive.Ours(c)
		if err != nil {
			return err
		}
		if chosen = subject.Backend; !slices.Contains(timed, chosen) {
			timed = append(timed, chosen)
			works = append(works, subject.Work(op, primitive.Aligned), subject.Work(op, primitive.Unaligned))
		}
	}
	times := clock.race(works...)

	logN := bits.Len(uint(c.N)) - 1
	butterflies := float64(c.N / 2 * logN)
	if op == primitive.Product {
		butterflies *= 3
	}
	fmt.Fprintf(w, "%d\t2^%d\t%v\t", bits.Len64(c.Q), logN, chosen)
	var remark string
	for _, backend := range asm.Backends() {
		i := slices.Index(timed, backend)
		if i < 0 {
			fmt.Fprint(w, "-\t")
			continue
		}
		fmt.Fprintf(w, "%.3f / %.3f\t", times[2*i]/butterflies, times[2*i+1]/butterflies)
		for lower := range i {
			if times[2*lower]*tolerance < times[2*i] {
				remark = fmt.Sprintf("%v beats %v", timed[lower], backend)
			}
		}
	}
	fmt.Fprintln(w, remark)
	return nil
}
