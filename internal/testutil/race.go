package testutil

import (
	"math"
	"runtime"
	"slices"
	"testing"
	"time"
)

// A Contestant is a piece of work to time. Its name has no space.
type Contestant struct {
	Name string
	Work func()
}

// Race reports the microseconds of our work and of each peer's, and our speed-up over
// the fastest peer. Each iteration of the benchmark is one round of [BestTimes].
func Race(b *testing.B, ours func(), peers ...Contestant) {
	RaceInRounds(b, 2*time.Millisecond, ours, peers...)
}

// RaceInRounds is Race for work that needs longer turns, to warm the caches or to pay for
// collecting its garbage.
func RaceInRounds(b *testing.B, round time.Duration, ours func(), peers ...Contestant) {
	all := append([]Contestant{{"ours", ours}}, peers...)
	var works []func()
	for _, c := range all {
		works = append(works, c.Work)
	}
	best := BestTimes(round, func() bool { return b.Loop() }, works...)
	b.ReportMetric(0, "ns/op")
	for i, c := range all {
		b.ReportMetric(best[i]/1e3, c.Name+"-µs")
	}
	if len(peers) > 0 {
		b.ReportMetric(slices.Min(best[1:])/best[0], "speed-up")
	}
}

// BestTimes returns the nanoseconds of one call of each work, in its best round. They take
// turns while more says so, so that a slow spell of the machine falls on all of them.
func BestTimes(round time.Duration, more func() bool, works ...func()) []float64 {
	runtime.GC() // so that none is under way
	calls, best := make([]int, len(works)), make([]float64, len(works))
	for i, work := range works {
		calls[i], best[i] = callsIn(round, work), math.Inf(1)
	}
	for more() {
		for i, work := range works {
			best[i] = min(best[i], float64(repeat(work, calls[i]))/float64(calls[i]))
		}
	}
	return best
}

func callsIn(round time.Duration, work func()) int {
	if repeat(work, 1) > 100*time.Millisecond+round { // otherwise this only touches the pages
		return 1
	}
	for calls := 1; ; calls *= 4 {
		if took := repeat(work, calls); took > max(round/8, 0) {
			return max(1, int(float64(calls)*float64(round)/float64(took)))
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
