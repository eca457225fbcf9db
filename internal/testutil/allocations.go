package testutil

import (
	"runtime/debug"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// NoAllocations fails if work allocates after its first call. Under the race
// detector, which empties pools at random, it only runs work.
func NoAllocations(t *testing.T, name string, work func()) {
	t.Helper()
	count := testing.AllocsPerRun(3, work)
	if info, ok := debug.ReadBuildInfo(); !ok || !slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		require.Zero(t, count, "allocations of %s", name)
	}
}
