package tracer

import (
	"runtime"
	"sync/atomic"
	"time"

	"chanclock/tracer/internal/dump"
	"chanclock/tracer/internal/park"
	"chanclock/tracer/internal/quiet"
	"chanclock/tracer/internal/steer"
)

const (
	// settleLimit is how long goroutines may go on after the last test. goleak waits about as long.
	settleLimit = 400 * time.Millisecond
	// collections bounds the chain of finalizers that each make the next one's object garbage.
	collections = 3
)

var (
	// timersDue is when the last timer that is worth waiting for fires, on the clock of Nanotime.
	timersDue quiet.Int
	// hasSetTimer is 1 once traced code has set any timer or deadline.
	hasSetTimer quiet.Int
	// fastTickers counts the running tickers whose period is within settleLimit.
	fastTickers quiet.Int
)

// noteTimer tells settle of a timer or deadline that has just been set.
//
//go:norace
func noteTimer(delay time.Duration) {
	if delay > 0 && hasSetTimer.Load() == 0 {
		hasSetTimer.Store(1)
	}
	if delay > 0 && delay <= settleLimit {
		// A lost update between two goroutines only shortens the wait.
		if due := park.Nanotime() + int64(delay); due > timersDue.Load() {
			timersDue.Store(due)
		}
	}
}

// noteForSettling needs the timer's lock. The delay is 0 if the timer was stopped.
//
//go:norace
func (t *timer) noteForSettling(delay time.Duration) {
	noteTimer(delay)
	if isFast := t.style == repeating && delay > 0 && delay <= settleLimit; isFast != t.isFast {
		if t.isFast = isFast; isFast {
			fastTickers.Add(1)
		} else {
			fastTickers.Add(-1)
		}
	}
}

// settle lets the goroutines that the tests left run until they end or block. It then lets
// finalizers and clean-ups stop those whose owners are garbage. It costs nothing if none is left.
func settle() {
	if runtime.NumGoroutine() <= 2 && countLeft(dump.Take()) == 0 {
		return
	}
	if !steer.Scheduled { // The scheduler has delayed the exit already.
		awaitRest(settleLimit)
	}
	for round, before := 0, 0; round < collections; round++ {
		left := runtime.NumGoroutine()
		if left == 1 || left == before {
			return
		}
		before = left
		collectAndFinalize()
		awaitRest(settleLimit / 16)
	}
}

// countLeft counts the other goroutines, except that of os/signal, which never ends.
func countLeft(text dump.Text) (count int) {
	for g := range text.Others {
		if !awaitsSignal(g) {
			count++
		}
	}
	return count
}

func awaitsSignal(g dump.Goroutine) bool { return g.Calls("os/signal.signal_recv") }

// awaitRest needs to see rest twice in a row, since the runtime polls the network only in between.
func awaitRest(limit time.Duration) {
	deadline, wasAtRest := park.Nanotime()+int64(limit), false
	for pause := 100 * time.Microsecond; runtime.NumGoroutine() > 1; pause = min(2*pause, limit/16) {
		atRest := fastTickers.Load() == 0 && park.Nanotime() > timersDue.Load() && isAtRest(dump.Take())
		if atRest && wasAtRest || park.Nanotime() > deadline {
			return
		}
		wasAtRest = atRest
		time.Sleep(pause)
	}
}

func isAtRest(text dump.Text) bool {
	for g := range text.Others {
		if !g.IsBlocked() && !g.IsIn("IO wait") && !awaitsSignal(g) && !isSuspended(g) {
			return false
		}
	}
	return true
}

// collectAndFinalize returns when a finalizer and a clean-up of its own have run, by when the
// runtime has queued the program's too.
func collectAndFinalize() {
	var ran atomic.Int32
	runtime.SetFinalizer(new(*int), func(**int) { ran.Add(1) })
	runtime.AddCleanup(new(*int), func(int) { ran.Add(1) }, 0)
	runtime.GC()
	for deadline := park.Nanotime() + int64(settleLimit/4); ran.Load() < 2 && park.Nanotime() < deadline; {
		park.Yield()
	}
}
