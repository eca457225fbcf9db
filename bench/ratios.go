package main

import (
	"flag"
	"fmt"
	"io"
	"slices"
	"text/tabwriter"
	"time"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/bench/internal/primitive"
)

// A result is one row at one size.
type result struct {
	row          primitive.Row
	config       primitive.Config
	backend      asm.Backend
	ours, theirs map[primitive.Op]float64 // nanoseconds
}

func ratios(w io.Writer, args []string) error {
	rows, logSizes := primitive.Rows(), primitive.LogSizes
	var ops []primitive.Op
	var limits []asm.Backend
	flags := flag.NewFlagSet("bench", flag.ContinueOnError)
	choiceFlag(flags, &rows, "rows", rows, func(r primitive.Row) string { return r.Name })
	choiceFlag(flags, &limits, "backends", asm.Backends(), asm.Backend.String)
	logSizesFlag(flags, &logSizes)
	opsFlag(flags, &ops)
	asCSV := flags.Bool("csv", false, "print the times as CSV")
	clock := timerFlags(flags, 15, 2*time.Millisecond)
	if err := parse(flags, args); err != nil {
		return err
	}

	var results []result
	for _, row := range onBackends(rows, limits) {
		configs, err := row.Configs(logSizes)
		if err != nil {
			return err
		}
		for _, c := range configs {
			r, err := compare(clock, row, c, ops)
			if err != nil {
				return err
			}
			results = append(results, r)
		}
	}
	if *asCSV {
		printCSV(w, results)
		return nil
	}
	fmt.Fprintf(w, "Speed-up over lattigo v5 (our time, lattigo's time).\n%v.\n\n", clock)
	return printRatios(w, results)
}

// onBackends repeats each row on each of the back ends, if any are given.
func onBackends(rows []primitive.Row, backends []asm.Backend) []primitive.Row {
	if backends == nil {
		return rows
	}
	var all []primitive.Row
	for _, row := range rows {
		for _, backend := range backends {
			row.Backend = backend
			all = append(all, row)
		}
	}
	return all
}

func compare(clock *timer, row primitive.Row, c primitive.Config, ops []primitive.Op) (result, error) {
	ours, err := primitive.Ours(c)
	if err != nil {
		return result{}, err
	}
	theirs, err := primitive.Lattigo(c.N, c.Q)
	if err != nil {
		return result{}, err
	}
	if ops == nil {
		ops = row.Ops()
	}
	r := result{row, c, ours.Backend, map[primitive.Op]float64{}, map[primitive.Op]float64{}}
	for _, op := range ops {
		work := ours.Work(op, primitive.Ordinary)
		if work == nil { // a ring with no transform
			continue
		}
		times := clock.race(work, theirs.Work(op, primitive.Ordinary))
		r.ours[op], r.theirs[op] = times[0], times[1]
	}
	return r, nil
}

func printRatios(w io.Writer, results []result) error {
	ops := slices.DeleteFunc(slices.Clone(primitive.Ops), func(op primitive.Op) bool {
		return !slices.ContainsFunc(results, func(r result) bool { return r.ours[op] != 0 })
	})
	table := newTable(w)
	fmt.Fprint(table, "row\tring\tback end\tN")
	for _, op := range ops {
		fmt.Fprintf(table, "\t%s", op)
	}
	var previous primitive.Row
	for _, r := range results {
		name, about := r.row.Name, r.row.About
		if r.row == previous {
			name, about = "", ""
		}
		previous = r.row
		fmt.Fprintf(table, "\n%s\t%s\t%v\t%d", name, about, r.backend, r.config.N)
		for _, op := range ops {
			fmt.Fprint(table, "\t")
			if ours, ok := r.ours[op]; ok {
				fmt.Fprint(table, speedUp(ours, r.theirs[op]))
			}
		}
	}
	fmt.Fprintln(table)
	return table.Flush()
}

func speedUp(ours, theirs float64) string {
	return fmt.Sprintf("%5.2f (%s, %s)", theirs/ours, duration(ours), duration(theirs))
}

func printCSV(w io.Writer, results []result) {
	fmt.Fprintln(w, "row,backend,n,q,op,negacyclic_ns,lattigo_ns")
	for _, r := range results {
		for _, op := range primitive.Ops {
			if ours, ok := r.ours[op]; ok {
				fmt.Fprintf(w, "%s,%v,%d,%d,%s,%.1f,%.1f\n", r.row.Name, r.backend, r.config.N, r.config.Q, op, ours, r.theirs[op])
			}
		}
	}
}

func newTable(w io.Writer) *tabwriter.Writer { return tabwriter.NewWriter(w, 0, 0, 2, ' ', 0) }
