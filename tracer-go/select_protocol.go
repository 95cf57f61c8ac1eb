package tracer

import (
	"chanclock/tracer/internal/shuffle"
	"chanclock/tracer/internal/steer"
	"chanclock/tracer/internal/tracefile"
)

// inlineArms is how many arms need no allocation.
const inlineArms = 8

// What communicate returns in place of an arm's index.
const (
	tookDefault = -1
	mustWait    = -2
)

// progress tells a deferred call which arm was being tried when a send panicked.
type progress struct {
	trying   int
	finished bool
}

// communicate performs and records a send, a receive or a select, if it need not wait.
// try performs one arm if it is ready. The caller waits, so that it wakes with few
// frames to return through:
//
//	g, chosen := communicate(...)
//	if chosen == mustWait {
//		defer g.wake(arms, &chosen)
//		chosen = the real operation
//	}
//
// The parameters are not grouped in a struct, because they would then all escape to the heap.
//
//go:norace
func communicate(kind tracefile.Kind, site Site, hasDefault bool, arms []*arm, try func(int) bool) (g *goroutine, chosen int) {
	var at progress
	if steer.Scheduled {
		declareArms(arms)
	}
	if g = begin(kind, site); g == nil && hasDefault {
		return nil, tryAll(arms, try, &at)
	} else if g == nil {
		return nil, mustWait
	}
	var caseSpace [inlineArms]uint64
	cases := caseSpace[:min(len(arms), inlineArms)]
	if len(arms) > inlineArms {
		cases = make([]uint64, len(arms))
	}
	scan := scanArms(arms, g.waiters, cases)
	if !scan.complete {
		attachAll(g, arms)
		scan = scanArms(arms, nil, cases)
	}
	fast := scan.countMismatch == 0 && len(arms) <= 64 && g.usesFastSelect()
	e := event{Kind: kind, Site: site}
	if kind != tracefile.Select {
		e.Object, fast = arms[0].shadow.objectID(), false
	} else if e.Cases = cases; hasDefault {
		e.Value = 1
	}

	var locks []*channel
	defer func() {
		if !at.finished {
			e.Outcome = tracefile.Panicked
			finishTried(g, arms, locks, at.trying, &e)
		}
	}()
	if chosen = tookDefault; fast && scan.likely != 0 {
		chosen = tryLikely(g, arms, scan.likely, try, &at)
	}
	if chosen < 0 && fast && !hasDefault && registerIfIdle(g, arms) {
		g.stream.WriteSelect(&e, tracefile.Pre)
		g.phase, at.finished = tracefile.Post, true
		return g, mustWait
	}
	if chosen < 0 {
		locks = lockAll(g, arms, make([]*channel, 0, inlineArms))
		if steer.Scheduled && g.steered != nil {
			chosen = g.steered.tryArms(g, arms, locks, try, &at)
		} else {
			chosen = tryAll(arms, try, &at)
		}
	}
	switch at.finished = true; {
	case chosen >= 0:
		finishTried(g, arms, locks, chosen, &e)
	case hasDefault:
		unlockAll(locks, nil)
		e.Outcome = tracefile.Default
		g.recordFailedPoll(&e)
		endCommunication(g, arms)
	default:
		register(g, arms, &e)
		unlockAll(locks, nil)
		chosen = mustWait
	}
	return g, chosen
}

// lockAll locks the shadows of the numbered channels, each once and in the order of their ids, and
// appends them to locks.
//
//go:norace
func lockAll(g *goroutine, arms []*arm, locks []*channel) []*channel {
	for _, a := range arms {
		if a.locked {
			locks = insertByID(locks, a.shadow)
		}
	}
	lockWhenPaired(g, locks)
	for _, a := range arms {
		if a.locked {
			a.shadow.checkCounts(a.channel)
			a.shadow.shareIfInexact(g)
		}
	}
	return locks
}

// tryAll tries every arm in random order, and returns the first that is ready, or -1.
//
//go:norace
func tryAll(arms []*arm, try func(int) bool, at *progress) int {
	var space [inlineArms]int32
	order := space[:min(len(arms), inlineArms)]
	if len(arms) > inlineArms {
		order = make([]int32, len(arms))
	}
	shuffle.Indices(order)
	for _, i := range order {
		if tryArm(arms, int(i), try, at) {
			return int(i)
		}
	}
	return -1
}

//go:norace
func tryArm(arms []*arm, index int, try func(int) bool, at *progress) bool {
	a := arms[index]
	if a.locked {
		a.shadow.notePartners(a)
	}
	if at.trying = index; try(index) {
		return true
	}
	if a.locked {
		a.shadow.forgetPartners()
	}
	return false
}

//go:norace
func insertByID(sorted []*channel, c *channel) []*channel {
	place := len(sorted)
	for place > 0 && sorted[place-1].id > c.id {
		place--
	}
	if place > 0 && sorted[place-1] == c {
		return sorted
	}
	sorted = append(sorted, c)
	for i := len(sorted) - 1; i > place; i-- {
		sorted[i], sorted[i-1] = sorted[i-1], c
	}
	return sorted
}
