package whole_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/negacyclic/negacyclic/bench/internal/whole"
)

// BenchmarkWhole names its results for benchstat -col /impl.
func BenchmarkWhole(b *testing.B) {
	for _, op := range whole.Operations {
		b.Run("op="+op.Name, func(b *testing.B) {
			ours, baseline, err := op.Prepare()
			require.NoError(b, err)
			var theirs float64
			b.Run("impl=baseline", func(b *testing.B) { theirs = seconds(b, baseline) })
			b.Run("impl=negacyclic", func(b *testing.B) {
				if took := seconds(b, ours); theirs > 0 {
					b.ReportMetric(theirs/took, "x-baseline")
				}
			})
		})
	}
}

// seconds returns the time of one call of work, after one that fills the pools.
func seconds(b *testing.B, work func()) float64 {
	work()
	b.ReportAllocs()
	for b.Loop() {
		work()
	}
	return b.Elapsed().Seconds() / float64(b.N)
}
