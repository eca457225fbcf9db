// Package parallel spreads the steps of one operation over goroutines.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// minWords is the smallest operand for which waking another thread pays.
const minWords = 1 << 15

// Workers returns how many of so many goroutines to use for an operand of a size.
func Workers(goroutines, words int) int {
	if words < minWords {
		return 1
	}
	return max(goroutines, 1)
}

// A Job is an operation in steps that may run in any order. Steps that run at the
// same time have different workers, which are numbered from 0.
type Job interface{ Run(worker, step int) }

// A team is the state of one call of Run. The last to leave returns it to the pool.
type team struct {
	job                          Job
	steps                        int64
	next, done, arrived, present atomic.Int64
	pending                      sync.WaitGroup
	help                         func() // made once, as a go statement with arguments allocates
}

var teams sync.Pool

func newTeam() *team {
	t := new(team)
	t.help = func() {
		for next := t; next != nil; {
			worker := int(next.arrived.Add(1))
			next.work(worker)
			next.leave()
			next = linger(worker)
		}
	}
	return t
}

// Run lets each worker take the next step when it is free. The caller is one, and
// waits for steps, not goroutines, so one that starts late delays nothing.
func Run(workers, steps int, job Job) {
	if workers = min(workers, steps); workers <= 1 {
		for step := range steps {
			job.Run(0, step)
		}
		return
	}
	t, _ := teams.Get().(*team)
	if t == nil {
		t = newTeam()
	}
	t.job, t.steps = job, int64(steps)
	t.next.Store(0)
	t.done.Store(0)
	t.arrived.Store(0)
	t.present.Store(int64(workers))
	t.pending.Add(steps)
	started := false
	for worker := 1; worker < workers; worker++ {
		if !seatOf(worker).CompareAndSwap(&lingering, t) {
			started = true
			go t.help()
		}
	}
	// An idle thread sleeps before it steals a goroutine that was just started, but
	// takes one that has yielded at once. That is a tenth of a large transform's time.
	if started {
		runtime.Gosched()
	}
	t.work(0)
	spin(func() bool { return t.done.Load() == t.steps })
	t.pending.Wait()
	t.leave()
}

func (t *team) work(worker int) {
	for step := t.next.Add(1) - 1; step < t.steps; step = t.next.Add(1) - 1 {
		t.job.Run(worker, int(step))
		t.pending.Done()
		t.done.Add(1)
	}
}

func (t *team) leave() {
	if t.present.Add(-1) == 0 {
		t.job = nil
		teams.Put(t)
	}
}
