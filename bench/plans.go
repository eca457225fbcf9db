package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"runtime"
	"time"

	"github.com/negacyclic/negacyclic/bench/internal/primitive"
)

func plans(w io.Writer, args []string) error {
	logSizes := []int{10, 16}
	flags := flag.NewFlagSet("bench plans", flag.ContinueOnError)
	logSizesFlag(flags, &logSizes)
	clock := timerFlags(flags, 7, 2*time.Millisecond)
	if err := parse(flags, args); err != nil {
		return err
	}

	fmt.Fprintf(w, "Building a plan, beside building lattigo's ring.\n%v.\n\n", clock)
	table := newTable(w)
	fmt.Fprintln(table, "row\tN\tplan\tlattigo\tspeed-up\tbytes kept\twords per coefficient")
	for _, row := range primitive.Rows() {
		if row.Q != 0 {
			continue
		}
		configs, err := row.Configs(logSizes)
		if err != nil {
			return err
		}
		for _, c := range configs {
			kept, err := bytesKept(c)
			if err != nil {
				return err
			}
			var errOurs, errTheirs error
			times := clock.race(
				func() { _, errOurs = primitive.NewPlan(c) },
				func() { _, errTheirs = primitive.Lattigo(c.N, c.Q) },
			)
			if err := errors.Join(errOurs, errTheirs); err != nil {
				return err
			}
			fmt.Fprintf(table, "%s\t%d\t%s\t%s\t%.2f\t%d\t%.2f\n", row.Name, c.N, duration(times[0]), duration(times[1]),
				times[1]/times[0], kept, float64(kept)/float64(c.N*c.Width/8))
		}
	}
	return table.Flush()
}

// bytesKept returns by how much a plan that has been used grows the live heap.
func bytesKept(c primitive.Config) (int64, error) {
	before := liveHeap()
	use, err := primitive.NewPlan(c)
	if err != nil {
		return 0, err
	}
	use()
	after := liveHeap()
	runtime.KeepAlive(use)
	return after - before, nil
}

func liveHeap() int64 {
	runtime.GC()
	runtime.GC() // the second empties the pools of scratch space
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}
