package tracer

import (
	"chanclock/tracer/internal/park"
	"chanclock/tracer/internal/waitqueue"
)

// tryArms is tryAll under the scheduler. It tries the case that the plan wants, and then the others
// in an order that every run repeats.
//
//go:norace
func (s *steered) tryArms(g *goroutine, arms []*arm, locks []*channel, try func(int) bool, at *progress) int {
	if len(arms) == 0 {
		return -1
	}
	s.NoteReadyCases(readyCases(arms))
	if wanted := s.preferred; wanted >= 0 && wanted < len(arms) && arms[wanted].shadow != nil {
		if tryArm(arms, wanted, try, at) || s.polls && s.awaitCase(g, arms, locks, try, at) {
			return wanted
		}
	}
	first := s.FirstCase(len(arms))
	for i := range arms {
		if index := (first + i) % len(arms); tryArm(arms, index, try, at) {
			return index
		}
	}
	return -1
}

// awaitCase waits until the preferred case is ready. The shadows are locked before and after, but
// not meanwhile.
//
//go:norace
func (s *steered) awaitCase(g *goroutine, arms []*arm, locks []*channel, try func(int) bool, at *progress) bool {
	unlockAll(locks, nil)
	succeeded := s.Poll(arms[s.preferred].shadow.timer.nextDue(), func() bool {
		lockWhenPaired(g, locks)
		if tryArm(arms, s.preferred, try, at) {
			return true
		}
		unlockAll(locks, nil)
		return false
	})
	if !succeeded {
		lockWhenPaired(g, locks)
	}
	return succeeded
}

// readyCases has a bit for each of the first 64 cases that may be ready.
//
//go:norace
func readyCases(arms []*arm) (ready uint64) {
	for i, a := range arms {
		if a.channel != nil && (!waitqueue.LayoutMatches || waitqueue.MayBeReady(a.channel, a.send)) {
			ready |= 1 << i
		}
	}
	return ready
}

// noteDue needs the timer's lock. The delay is 0 if the timer was stopped.
//
//go:norace
func (t *timer) noteDue(delay int64) {
	if t.due, t.period = park.Nanotime()+delay, 0; t.style == repeating {
		t.period = delay
	}
}

// nextDue is when the timer next fires, or 0. The runtime does not list a timer that nobody is
// blocked on, so the scheduler must be told.
//
//go:norace
func (t *timer) nextDue() int64 {
	if t == nil || park.InBubble() {
		return 0
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	if late := park.Nanotime() - t.due; late >= 0 && t.period > 0 {
		return t.due + (late/t.period+1)*t.period
	}
	return t.due
}
