package parallel

import (
	"runtime"
	"sync/atomic"
)

// Waking a thread takes about as long as a step, and one operation calls Run several times in
// a row. So a helper looks out for the next call before it ends, and a caller for the last step
// before it sleeps.

// A seat is empty, or holds &lingering while a helper waits there, and then its next team.
type seat struct {
	atomic.Pointer[team]
	_ [56]byte // the rest of a cache line
}

var (
	seats     [64]seat
	lingering team
)

func seatOf(worker int) *seat { return &seats[worker%len(seats)] }

// linger returns the team that a helper is to join next, or nil.
func linger(worker int) *team {
	s := seatOf(worker)
	if !s.CompareAndSwap(nil, &lingering) {
		return nil
	}
	spin(func() bool { return s.Load() != &lingering })
	if next := s.Swap(nil); next != &lingering {
		return next
	}
	return nil
}

// spin returns when the condition holds, or after a few hundred microseconds. It lets other
// goroutines run meanwhile.
func spin(condition func() bool) {
	for i := 1; i < 1<<18 && !condition(); i++ {
		if i%(1<<13) == 0 {
			runtime.Gosched()
		}
	}
}
