package whole_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/bench/internal/whole"
	"github.com/negacyclic/negacyclic/internal/testutil"
)

func BenchmarkWhole(b *testing.B) {
	for _, op := range whole.Operations {
		b.Run(op.Name, func(b *testing.B) {
			ours, baseline, err := op.Prepare()
			require.NoError(b, err)
			testutil.RaceInRounds(b, 20*time.Millisecond, ours, testutil.Contestant{Name: "baseline", Work: baseline})
		})
	}
}
