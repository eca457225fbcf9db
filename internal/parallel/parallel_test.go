package parallel

import (
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
)

// A tally counts the runs of each step without atomics, so the race detector checks the order too.
type tally struct {
	runs   [20]int
	busy   [4]atomic.Bool
	shared atomic.Bool
}

func (t *tally) Run(worker, step int) {
	if t.busy[worker].Swap(true) {
		t.shared.Store(true)
	}
	t.runs[step]++
	t.busy[worker].Store(false)
}

func TestEachStepRunsOnceWhileCallersShareHelpers(t *testing.T) {
	const rounds = 300
	var callers sync.WaitGroup
	for caller := range 3 {
		callers.Go(func() {
			var job tally
			for range rounds {
				Run(2+caller, len(job.runs), &job)
			}
			for _, runs := range job.runs {
				assert.Equal(t, rounds, runs)
			}
			assert.False(t, job.shared.Load(), "two steps had one worker at once")
		})
	}
	callers.Wait()
}
