package steer

import (
	"math"
	"time"

	"chanclock/tracer/internal/clock"
	"chanclock/tracer/internal/idle"
)

const (
	never = math.MaxInt64

	// stepCost lets a program see time pass between two operations. It never makes a timer fire.
	stepCost = 20 * time.Nanosecond
	// After busySteps without a rest, a step costs busyStepCost and timers do fire. Otherwise a
	// goroutine that spins would stop the clock for good.
	busySteps    = 10_000
	busyStepCost = 5 * time.Microsecond
	// timerSlack is how late a timer fires, as on a real machine. Timers that are due at nearly the same
	// moment then fire together.
	timerSlack = 50 * time.Microsecond
	// napLength is how often the scheduler looks again while time passes at its real pace.
	napLength = 200 * time.Microsecond

	// Beyond the plan's limit, a virtual clock goes on while that is cheap, since a test's own timeout
	// may yet fire: for so many jumps, and to the last one-shot timer, within so many steps.
	extraJumps = 2000
	extraSteps = 200_000
	// longestTimer is the default timeout of go test.
	longestTimer = 10 * time.Minute
)

// action is what the scheduler does once it has let go of mu.
type action uint8

const (
	goOn action = iota
	jump
	nap
	endAsleep
	endHung
)

// timeline is the scheduler's view of time. Other goroutines use only noticeTimer, under mu.
type timeline struct {
	monitor idle.Monitor
	start   int64
	now     int64
	nextDue int64 // Of the next timer.
	target  int64 // Of a jump or nap.

	// delayFrom is since when some goroutine could have run, or 0 if none can.
	delayFrom   int64
	delayed     int64 // How much time has passed so, up to the last timer that fired.
	usesTime    bool
	busyFor     int   // Steps since the last rest.
	quietFrom   int64 // Since when, in real time, only input can wake a goroutine; or 0.
	randomJumps uint64

	lateJumps, lateSteps int // Those beyond the plan's limit.
}

var schedulerTime = timeline{nextDue: never}

// lastTimerDue is when the last one-shot timer fires that was set within the limit. mu guards it.
var lastTimerDue int64

// TimerSet notes that traced code has set a timer or a deadline.
//
//go:norace
func TimerSet(delay time.Duration, repeats bool) {
	mu.Lock()
	if now := clock.Now(); !repeats && delay <= longestTimer && now < journal.openedAt+int64(plan.limit) {
		lastTimerDue = max(lastTimerDue, now+int64(delay))
	}
	mu.Unlock()
}

// NoticeTimers is called before the program fails or ends. A timer may have fired since the scheduler
// last looked, and the journal must have that first.
//
//go:norace
func NoticeTimers() {
	mu.Lock()
	schedulerTime.noticeTimer(clock.Now())
	mu.Unlock()
}

// noticeTimer journals that a timer has fired while a goroutine could have run, if one has.
//
//go:norace
func (t *timeline) noticeTimer(now int64) {
	if now < t.nextDue || t.delayFrom == 0 {
		return
	}
	if t.delayed == 0 || now-t.now > int64(busyStepCost) {
		t.delayed += now - t.delayFrom + 1
		note("C", (now-t.delayFrom)/int64(time.Microsecond)+1)
	}
	t.delayFrom = 0
}

// observe reads the clock, and notes whether a goroutine could run.
//
//go:norace
func (t *timeline) observe(nextDue int64) {
	now := clock.Now()
	t.noticeTimer(now)
	if t.now = now; now >= t.nextDue {
		scheduler.changes++
	}
	couldRun := false
	for _, a := range scheduler.waiting {
		if couldRun = couldRun || !a.wait.exits; a.wait.due > t.now {
			nextDue = min(nextDue, a.wait.due)
		}
	}
	if t.nextDue = nextDue; !couldRun {
		t.delayFrom = 0
	} else if t.delayFrom == 0 {
		t.delayFrom = t.now
	}
	if nextDue != never && len(scheduler.waiting) > 0 && !t.usesTime {
		t.usesTime = true
		note("Y")
	}
}

//go:norace
func (t *timeline) isBusy() bool { return t.busyFor >= busySteps }

//go:norace
func (t *timeline) countStep() {
	t.busyFor, t.quietFrom = t.busyFor+1, 0
	if t.isLate() {
		t.lateSteps++
	}
	if t.isBusy() {
		clock.Set(t.now + int64(busyStepCost))
	} else {
		clock.Set(min(t.now+int64(stepCost), t.nextDue-1))
	}
}

// passesAtRandom treats the next timer as one more goroutine with a random priority.
//
//go:norace
func (t *timeline) passesAtRandom(rival *Actor) bool {
	if plan.delay == 0 || t.nextDue-t.now > int64(plan.delay)-t.delayed {
		return false
	}
	return mix(mix(plan.seed)+clockDraw+t.randomJumps) > rival.wait.priority
}

// mayBeWokenMeanwhile reports that waiting could help though no timer is due.
//
//go:norace
func (t *timeline) mayBeWokenMeanwhile() bool {
	return t.monitor.IsActiveOutside() || !clock.IsVirtual && t.monitor.AwaitsInput()
}

//go:norace
func (t *timeline) sleepUntil(target int64) action {
	t.target, t.busyFor = target, 0
	if !clock.IsVirtual || t.monitor.IsActiveOutside() {
		return nap
	}
	// A signal that the last step sent is delivered by another thread, which needs a moment.
	if t.monitor.AwaitsSignals() && t.quietFrom == 0 {
		t.quietFrom, t.target = clock.Real(), t.now
		return nap
	}
	t.noticeTimer(target + int64(timerSlack)) // The goroutine that wakes may crash at once.
	return jump
}

// awaitTimerOrInput is for when no goroutine is at a gate.
//
//go:norace
func (t *timeline) awaitTimerOrInput() action {
	if t.nextDue != never || t.monitor.IsActiveOutside() {
		return t.sleepUntil(t.nextDue)
	}
	if !t.monitor.AwaitsInput() {
		return endAsleep
	}
	if t.quietFrom == 0 {
		t.quietFrom = clock.Real()
	}
	if t.target = never; clock.IsVirtual && plan.limit > 0 && clock.Real()-t.quietFrom > int64(plan.quiet) {
		return endHung
	}
	return nap
}

//go:norace
func (t *timeline) isLate() bool { return plan.limit > 0 && t.now-t.start > int64(plan.limit) }

//go:norace
func (t *timeline) isOverLimit() bool {
	if !t.isLate() || scheduler.isExiting {
		return false
	}
	return !clock.IsVirtual || t.lateSteps > extraSteps || t.lateJumps > extraSteps ||
		t.lateJumps > extraJumps && t.now > lastTimerDue
}

//go:norace
func (t *timeline) carryOut(next action) {
	if t.isLate() && next != goOn {
		t.lateJumps++
	}
	switch next {
	case jump:
		clock.Set(t.target + int64(timerSlack))
	case nap:
		start := clock.Real()
		clock.Nap(min(napLength, max(timerSlack, time.Duration(t.target-t.now))))
		if t.target > t.now {
			clock.Set(t.now + clock.Real() - start)
		}
	case endAsleep, endHung:
		scheduler.end(next == endAsleep)
	}
	if next != goOn && clock.Now() >= t.nextDue {
		t.randomJumps++
	}
}
