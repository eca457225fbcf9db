package main

import (
	"testing"

	"github.com/negacyclic/negacyclic/fuzz/dudect"
	"github.com/negacyclic/negacyclic/zq"
)

func TestTiming(t *testing.T) {
	if testing.Short() {
		t.Skip("it needs a real clock")
	}
	const size = 16
	m := must(zq.NewModulus[uint64](q))
	dst, a, s := make([]uint64, size), make([]uint64, size), make([]uint64, size)
	for i := range a {
		a[i] = q / uint64(i+2)
	}
	for _, skipZeros := range []bool{true, false} {
		result := must(dudect.Measure(dudect.Target{
			Fixed: make([]byte, size),
			Load: func(secret []byte) {
				for i := range s {
					s[i] = uint64(secret[i] & 1)
				}
			},
			Run: func() { schoolbook(dst, a, s, m, skipZeros) },
		}, 20_000))
		t.Logf("skipZeros = %v: t = %.0f, leaks: %v", skipZeros, result.T, result.Leaks())
		if skipZeros && !result.Leaks() {
			t.Error("this clock cannot see even the planted leak")
		}
	}
}
