package steer

import "time"

const noPause time.Duration = -1

// reason is why the plan holds a goroutine at its gate. When nothing else can move, the hold with
// the lowest reason ends first.
type reason uint8

const (
	free reason = iota
	pauses
	followsChain
	awaitsCase
	exits
)

// releasedAt is when a hold last ended, which the program needs time to act on. mu guards it.
var releasedAt int64

// hold says why the goroutine may not go on, and until when time may pass for its sake.
//
//go:norace
func (a *Actor) hold() (why reason, until int64) {
	w := &a.wait
	switch {
	case w.exits && chainsAreOver():
		return exits, max(w.since, releasedAt) + int64(plan.settle)
	case w.exits:
		return exits, max(w.since, releasedAt) + int64(plan.settle+plan.patience)
	case w.pause != noPause:
		return pauses, w.since + int64(w.pause)
	case w.polls && w.changes == scheduler.changes:
		return awaitsCase, w.since + int64(plan.patience)
	}
	if c := a.awaitedChain(); c != nil {
		return followsChain, max(w.since, c.movedAt) + int64(plan.patience)
	}
	return free, 0
}

// firstHeld returns the goroutine whose hold is the first to end, or nil.
//
//go:norace
func firstHeld() (first *Actor, until int64) {
	var firstReason reason
	for _, a := range scheduler.waiting {
		why, end := a.hold()
		isEarlier := first == nil || why < firstReason ||
			why == firstReason && (end < until || end == until && a.isOlder(first))
		if why != free && isEarlier {
			first, firstReason, until = a, why, end
		}
	}
	return first, until
}

// release ends one hold. The goroutine may still have another.
//
//go:norace
func release(a *Actor, now int64) {
	releasedAt = now
	switch why, _ := a.hold(); why {
	case pauses:
		a.wait.pause = noPause
	case followsChain:
		a.awaitedChain().abandon()
	case awaitsCase:
		if a.wait.polls = false; a.planned != nil && a.planned.caseChain != nil {
			a.planned.caseChain.abandon()
		}
	case exits:
		letThrough(a)
	}
}
