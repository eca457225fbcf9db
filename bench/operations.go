package main

import (
	"flag"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/bench/internal/whole"
)

func operations(w io.Writer, args []string) error {
	ops := slices.DeleteFunc(slices.Clone(whole.Operations), func(op whole.Operation) bool { return op.OnDemand })
	flags := flag.NewFlagSet("bench whole", flag.ContinueOnError)
	choiceFlag(flags, &ops, "rows", whole.Operations, func(op whole.Operation) string { return op.Name })
	clock := timerFlags(flags, 15, 20*time.Millisecond)
	if err := parse(flags, args); err != nil {
		return err
	}

	fmt.Fprintf(w, "Whole operations on %v: speed-up over the baseline (our time, its time).\n%v.\n\n", asm.Best(), clock)
	table := newTable(w)
	fmt.Fprintln(table, "row\twork\tbaseline\tspeed-up")
	for _, op := range ops {
		ours, baseline, err := op.Prepare()
		if err != nil {
			return fmt.Errorf("%s: %w", op.Name, err)
		}
		times := clock.race(ours, baseline)
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", op.Name, op.About, op.Baseline, speedUp(times[0], times[1]))
	}
	return table.Flush()
}
