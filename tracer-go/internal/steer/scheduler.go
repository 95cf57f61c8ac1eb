package steer

import (
	"runtime"
	"time"
	_ "unsafe" // For go:linkname.

	"chanclock/tracer/internal/clock"
	"chanclock/tracer/internal/idle"
	"chanclock/tracer/internal/quiet"
)

// Each operation waits at a gate. When no goroutine can run, the scheduler opens one gate, and that
// is a step. The operation itself stays real, so the scheduler needs no model of untraced code.

// wait is the state of a goroutine at a gate.
type wait struct {
	pause time.Duration // How long it lets time pass once no other can move, or noPause.
	after bool          // The gate stands after the operation.
	exits bool          // The gate stands before the process's exit.
	polls bool          // A select waits for one case. The scheduler clears this when it gives up.
	due   int64         // When a timer makes that case ready, or 0.

	since    int64 // When it arrived, by the clock,
	step     int   // by the count of steps,
	changes  int   // and by the count of changes.
	priority uint64
	redraws  uint64
	isAsleep bool // It is in the sleep set of partial-order reduction.

	// What the scheduler tells the goroutine.
	selectCase int
	journalled bool
}

var mu quiet.Mutex

// scheduler is guarded by mu.
var scheduler struct {
	waiting   []*Actor
	steps     int
	changes   int // Counts whatever may make a select's case ready.
	isExiting bool
	// processors is what traced code gets from runtime.GOMAXPROCS.
	processors int
	end        func(allAsleep bool)
}

func startScheduler(end func(allAsleep bool)) {
	scheduler.end, scheduler.processors = end, runtime.GOMAXPROCS(1)
	go schedule()
}

// schedule takes a name in package runtime, which makes its goroutine a system one. So neither
// runtime.NumGoroutine nor a leak checker's runtime.Stack sees it.
//
//go:linkname schedule runtime.chanclockScheduler
//go:norace
func schedule() {
	t := &schedulerTime
	t.start = clock.Now()
	for {
		t.monitor.Await()
		mu.Lock()
		t.observe(idle.NextTimer())
		proceed := decide(t)
		mu.Unlock()
		t.carryOut(proceed)
	}
}

// decide opens a gate, ends a hold, or says how time is to pass.
//
//go:norace
func decide(t *timeline) action {
	if t.isOverLimit() {
		return endHung
	}
	held, until := firstHeld()
	if held != nil && t.isBusy() && (held.wait.exits || until <= t.now) {
		if release(held, t.now); held.wait.exits {
			return goOn // That goroutine is running now.
		}
		held, until = firstHeld()
	}
	if next := choose(); next != nil {
		if t.passesAtRandom(next) {
			return t.sleepUntil(t.nextDue)
		}
		open(next)
		t.countStep()
		return goOn
	}
	switch {
	case held == nil:
		return t.awaitTimerOrInput()
	case t.nextDue <= until || t.now < until && t.mayBeWokenMeanwhile():
		return t.sleepUntil(min(t.nextDue, until))
	}
	release(held, t.now)
	return goOn
}

//go:norace
func (a *Actor) awaitGate(w wait) {
	mu.Lock()
	if w.since == 0 {
		w.since = clock.Now()
	}
	w.step, w.changes, w.selectCase = scheduler.steps, scheduler.changes, AnyCase
	a.wait = w
	a.wait.priority = a.draw(priorityDraw)
	scheduler.waiting = quiet.Append(scheduler.waiting, a)
	if !w.exits && !w.polls && journal.left > 0 {
		a.noteArrival()
	}
	mu.Unlock()
	a.gate.Lock()
}

//go:norace
func open(a *Actor) {
	if !a.wait.after {
		noticeConflicts(a.accesses)
	}
	scheduler.steps++
	a.wait.journalled = hasRoomForOperation()
	letThrough(a)
}

//go:norace
func letThrough(a *Actor) {
	waiting, last := scheduler.waiting, len(scheduler.waiting)-1
	for i := range waiting {
		if waiting[i] == a {
			waiting[i], waiting[last] = waiting[last], nil
			break
		}
	}
	scheduler.waiting = waiting[:last]
	a.gate.Unlock()
}

// PretendProcessors is runtime.GOMAXPROCS for traced code. The real value stays 1, but a program that
// sizes a pool by it must start as many goroutines as in the first run.
//
//go:norace
func PretendProcessors(count int) (previous int) {
	mu.Lock()
	defer mu.Unlock()
	if previous = scheduler.processors; count > 0 {
		scheduler.processors = count
	}
	return previous
}
