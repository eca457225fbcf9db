package main

import (
	"flag"
	"fmt"
	"math"
	"runtime"
	"time"
)

// A timer runs its contestants in turn, so that a slow spell of the machine
// falls on all of them, and keeps the best round of each.
type timer struct {
	rounds uint
	round  time.Duration
}

func timerFlags(flags *flag.FlagSet, rounds uint, round time.Duration) *timer {
	t := new(timer)
	flags.UintVar(&t.rounds, "rounds", rounds, "how many rounds to take the best of")
	flags.DurationVar(&t.round, "round", round, "the length of a round")
	return t
}

// race returns the nanoseconds that one call of each function takes.
func (t *timer) race(works ...func()) []float64 {
	runtime.GC() // so that none is under way
	calls := make([]int, len(works))
	best := make([]float64, len(works))
	for i, work := range works {
		calls[i], best[i] = t.calibrate(work), math.Inf(1)
	}
	for range max(t.rounds, 1) {
		for i, work := range works {
			best[i] = min(best[i], float64(repeat(work, calls[i]))/float64(calls[i]))
		}
	}
	return best
}

// calibrate returns how many calls fill a round.
func (t *timer) calibrate(work func()) int {
	work() // touches the pages
	for calls := 1; ; calls *= 4 {
		if took := repeat(work, calls); took > max(t.round/8, 0) {
			return max(1, int(float64(calls)*float64(t.round)/float64(took)))
		}
	}
}

func repeat(work func(), calls int) time.Duration {
	start := time.Now()
	for range calls {
		work()
	}
	return time.Since(start)
}

func (t *timer) String() string {
	return fmt.Sprintf("%s %s/%s, one thread, best of %d rounds of %v",
		runtime.Version(), runtime.GOOS, runtime.GOARCH, t.rounds, t.round)
}

// duration writes nanoseconds with three digits.
func duration(ns float64) string {
	switch {
	case ns < 999.5:
		return fmt.Sprintf("%.3g ns", ns)
	case ns < 999.5e3:
		return fmt.Sprintf("%.3g µs", ns/1e3)
	}
	return fmt.Sprintf("%.3g ms", ns/1e6)
}
