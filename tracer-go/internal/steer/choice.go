package steer

// quantum is how many steps in a row the natural order gives one goroutine while others wait.
const quantum = 100

// What a random number is for.
const (
	priorityDraw uint64 = iota << 32
	caseDraw
	clockDraw
)

// choice is guarded by mu.
var choice struct {
	current     *Actor
	consecutive int
	departed    bool // The run has left the plan's exact order.
}

// choose returns the goroutine that takes the next step, or nil if all are held.
//
//go:norace
func choose() *Actor {
	var best *Actor
	for _, a := range scheduler.waiting {
		if reason, _ := a.hold(); reason == free && (best == nil || a.goesBefore(best)) {
			best = a
		}
	}
	if best == nil {
		return nil
	}
	if scheduler.steps < len(plan.order) && !choice.departed {
		best = followOrder(best)
	} else if best.wait.isAsleep {
		wakeSleepSet()
	}
	if choice.consecutive++; best != choice.current {
		choice.current, choice.consecutive = best, 0
	}
	return best
}

// goesBefore orders the goroutines that may go on. With a seed it is partial order sampling (Yuan,
// Yang and Gu, CAV 2018): each operation has a random priority, which is drawn again when a
// conflicting one has run. Without, it is the natural order: a goroutine runs until it blocks, and
// then the one that has waited longest.
//
//go:norace
func (a *Actor) goesBefore(b *Actor) bool {
	switch {
	case a.wait.polls != b.wait.polls:
		return a.wait.polls
	case a.wait.isAsleep != b.wait.isAsleep:
		return b.wait.isAsleep
	case plan.seed != 0:
		return a.wait.priority > b.wait.priority
	case choice.consecutive < quantum && (a == choice.current || b == choice.current):
		return a == choice.current
	case a.wait.step != b.wait.step:
		return a.wait.step < b.wait.step
	}
	return a.isOlder(b)
}

//go:norace
func followOrder(otherwise *Actor) *Actor {
	next, isLast := plan.order[scheduler.steps], scheduler.steps == len(plan.order)-1
	var found *Actor
	for _, a := range scheduler.waiting {
		if a.wait.isAsleep = isLast && plan.asleep[a.name]; a.name == next.goroutine && !a.wait.exits {
			found, a.wait.selectCase = a, next.selectCase
		}
	}
	if choice.departed = found == nil; choice.departed {
		return otherwise
	}
	return found
}

// wakeSleepSet is called when only sleeping goroutines are left. An earlier run has covered every
// order from here on.
//
//go:norace
func wakeSleepSet() {
	note("Z")
	for _, a := range scheduler.waiting {
		a.wait.isAsleep = false
	}
}

// noticeConflicts tells the waiting goroutines of a step with these accesses.
//
//go:norace
func noticeConflicts(accesses []Access) {
	if plan.seed == 0 && len(plan.asleep) == 0 {
		return
	}
	for _, a := range scheduler.waiting {
		if conflict(a.accesses, accesses) {
			a.wait.redraws++
			a.wait.priority, a.wait.isAsleep = a.draw(priorityDraw), false
		}
	}
}

// draw returns a random number that depends on the seed and the operation, and not on how many
// others have been drawn.
//
//go:norace
func (a *Actor) draw(purpose uint64) uint64 {
	operation := mix(uint64(a.name)+uint64(a.at.kind)) + uint64(a.at.site)<<32 + uint64(a.at.nth)
	return mix(mix(mix(plan.seed)+operation) + purpose + a.wait.redraws)
}

// mix spreads each bit of x over the result, by multiplying and folding.
//
//go:norace
func mix(x uint64) uint64 {
	for range 3 {
		x = (x ^ x>>31) * 0x9e3779b97f4a7c15
	}
	return x ^ x>>32
}
