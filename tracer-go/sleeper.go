package tracer

import (
	"runtime"
	"time"
	_ "unsafe" // For go:linkname.

	"chanclock/tracer/internal/quiet"
)

const sleepLimit = 40 * time.Millisecond

// nanotime is the real monotonic clock, in a synctest bubble too.
//
//go:linkname nanotime runtime.nanotime
func nanotime() int64

// sleeper parks one goroutine for a bounded time. It may wake for no reason.
type sleeper struct {
	waiter waiter

	// The sleeper sends to this full channel and the waker receives, because the
	// race detector takes a send, but not a receive, for a read of the channel.
	slot  chan struct{}
	timer *time.Timer

	// In a bubble, timers are fake and waiting on a channel is durable, so it polls this.
	woken quiet.Int
}

// inBubble relies on a bubble's time having no monotonic reading.
//
//go:norace
func inBubble() bool {
	now := time.Now()
	return now == now.Round(0)
}

//go:norace
func (g *goroutine) ownSleeper() *sleeper {
	if g.sleeper == nil {
		s := &sleeper{waiter: waiter{g: g}}
		if !inBubble() {
			s.slot, s.timer = make(chan struct{}, 1), time.NewTimer(sleepLimit)
			s.slot <- struct{}{}
		}
		g.sleeper = s
	}
	return g.sleeper
}

// sleep returns false if the timer ended it, which is after sleepLimit at the latest.
//
//go:norace
func (s *sleeper) sleep() (woken bool) {
	if s.slot == nil {
		for deadline := nanotime() + int64(sleepLimit); s.woken.Load() == 0; runtime.Gosched() {
			if nanotime() > deadline {
				return false
			}
		}
		s.woken.Store(0)
		return true
	}
	quiet.Begin()
	defer quiet.End()
	select {
	case s.slot <- struct{}{}:
		return true
	case <-s.timer.C:
		s.timer.Reset(sleepLimit)
		return false
	}
}

//go:norace
func (s *sleeper) wake() {
	if s.slot == nil {
		s.woken.Store(1)
		return
	}
	quiet.Begin()
	select {
	case <-s.slot:
	default:
	}
	quiet.End()
}

// nap lets other goroutines run for a moment.
//
//go:norace
func nap() {
	if inBubble() {
		runtime.Gosched()
	} else {
		time.Sleep(20 * time.Microsecond)
	}
}
