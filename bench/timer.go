package main

import (
	"flag"
	"fmt"
	"runtime"
	"time"

	"github.com/negacyclic/negacyclic/internal/testutil"
)

// A timer holds the rounds of [testutil.BestTimes] that the flags ask for.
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
	var done uint
	return testutil.BestTimes(t.round, func() bool { done++; return done <= max(t.rounds, 1) }, works...)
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
	case ns < 999.5e6:
		return fmt.Sprintf("%.3g ms", ns/1e6)
	}
	return fmt.Sprintf("%.3g s", ns/1e9)
}
