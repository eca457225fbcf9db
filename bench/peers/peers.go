// Package peers tests and times the library beside Go modules that its users should not
// have to download: the ML-KEM and ML-DSA examples beside Cloudflare's circl, and package
// wide beside gnark-crypto. Symbolic links reach the examples' unexported functions.
//
//	go test -C bench/peers ./...
//	go test -C bench/peers ./... -run '^$' -bench . -cpu 1 -p 1
package peers

import (
	"math"
	"testing"
	"time"
)

// Inputs is the number of inputs that a benchmark goes through, as the time of
// rejection sampling varies from one to the next.
const Inputs = 64

// Compare times the two in alternating rounds, and reports the best of each. A round
// is long enough to pay for collecting its own garbage.
func Compare(b *testing.B, name string, ours, theirs func(input int)) {
	b.Run(name, func(b *testing.B) {
		bestOurs, bestTheirs := math.Inf(1), math.Inf(1)
		for b.Loop() {
			bestOurs, bestTheirs = min(bestOurs, round(ours)), min(bestTheirs, round(theirs))
		}
		b.ReportMetric(0, "ns/op")
		b.ReportMetric(bestOurs, "ours-µs")
		b.ReportMetric(bestTheirs, "circl-µs")
		b.ReportMetric(bestTheirs/bestOurs, "speed-up")
	})
}

// round returns the mean microseconds of a call.
func round(work func(input int)) float64 {
	start, calls := time.Now(), 0
	for ; time.Since(start) < 15*time.Millisecond; calls += Inputs {
		for input := range Inputs {
			work(input)
		}
	}
	return time.Since(start).Seconds() * 1e6 / float64(calls)
}
