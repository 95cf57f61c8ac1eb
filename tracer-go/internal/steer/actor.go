package steer

import (
	"encoding/hex"
	"strconv"
	"time"

	"chanclock/tracer/internal/clock"
	"chanclock/tracer/internal/quiet"
)

// Actor is a goroutine as steering sees it. Only that goroutine calls its methods.
type Actor struct {
	name     name
	tid      uint32
	ordinal  int64            // See isOlder.
	counts   map[point]uint32 // Keyed with nth 0.
	declared []Access         // Of the next operation.

	// The operation in progress.
	at         point
	accesses   []Access
	planned    *operation
	active     bool
	hasBlocked bool
	journalled bool
	hasTurn    bool

	gate quiet.Mutex // Locked, except to let the goroutine through. Waiting for it is not durable in a bubble.
	wait wait        // Guarded by mu.
}

var actorsMade quiet.Int

// Main returns the actor of the main goroutine.
func Main() *Actor { return &Actor{name: emptyPath.then("m"), ordinal: actorsMade.Add(1)} }

// Orphan returns an actor for a goroutine that no traced go statement started.
// It is named after its test, or else after its first operation.
func Orphan() *Actor { return &Actor{ordinal: actorsMade.Add(1)} }

// Child returns the actor for the goroutine that a's last operation starts.
//
//go:norace
func (a *Actor) Child() *Actor {
	return &Actor{name: a.name.thenSite("/g", a.at.site).numbered(a.at.nth), ordinal: actorsMade.Add(1)}
}

// Namesake returns a new actor with a's name.
//
//go:norace
func (a *Actor) Namesake() *Actor { return &Actor{name: a.name, ordinal: a.ordinal} }

// isOlder breaks ties between goroutines. A timer's callback counts from when the timer was set. Its
// tid would not do, since a synctest bubble fires simultaneous timers in a random order.
//
//go:norace
func (a *Actor) isOlder(b *Actor) bool {
	return a.ordinal < b.ordinal || a.ordinal == b.ordinal && a.tid < b.tid
}

// Bind is called on the actor's goroutine, before anything else.
//
//go:norace
func (a *Actor) Bind(tid uint32) {
	a.tid = tid
	a.gate.Lock()
}

// IsNamed is false for an orphan that has done nothing yet.
//
//go:norace
func (a *Actor) IsNamed() bool { return a.name != 0 }

// BeginTest names a goroutine that package testing started.
//
//go:norace
func (a *Actor) BeginTest(test string) {
	if a.name == 0 {
		a.nameByArrival("t" + hex.EncodeToString([]byte(test)))
	}
}

// Declare adds to the objects that the next operation uses.
//
//go:norace
func (a *Actor) Declare(access Access) { a.declared = quiet.Append(a.declared, access) }

// TakeOver moves the declarations to a, when the goroutine has got a new tid since it made them.
//
//go:norace
func (a *Actor) TakeOver(previous *Actor) { a.declared, previous.declared = previous.declared, nil }

// Arrive waits at the gate before an operation, and returns the select case to try first. If polls
// is set, that case is to be waited for by Poll, and not by blocking.
//
//go:norace
func (a *Actor) Arrive(kind, site uint32) (selectCase int, polls bool) {
	a.Finish(AnyCase) // In case a panic ended the last one.
	if a.name == 0 {
		a.nameByArrival("u" + strconv.Itoa(int(site)))
	}
	if a.counts == nil {
		a.counts = map[point]uint32{}
	}
	a.at = point{kind, site, a.counts[point{kind, site, 0}]}
	a.counts[point{kind, site, 0}]++
	a.accesses, a.declared = a.declared, a.accesses[:0]
	if !Scheduled {
		a.hasTurn = takeTurn()
		a.begin(a.hasTurn)
		return AnyCase, false
	}
	a.planned = plan.operations[operationKey{a.name, a.at}]
	a.awaitGate(wait{pause: a.pause(false)})
	a.begin(a.wait.journalled)
	return a.preferredCase()
}

//go:norace
func (a *Actor) preferredCase() (selectCase int, polls bool) {
	if op := a.planned; op != nil && op.selectCase != AnyCase && !op.caseChain.abandoned {
		return op.selectCase, !op.mayBlock
	}
	if selectCase, ok := plan.cases[a.at]; ok {
		return selectCase, true
	}
	return a.wait.selectCase, false
}

// FirstCase is where a select of so many cases begins to try them, if none is preferred. It moves
// on each time, so that no ready case is starved.
//
//go:norace
func (a *Actor) FirstCase(cases int) int {
	if plan.seed != 0 {
		return int(a.draw(caseDraw) % uint64(cases))
	}
	return int(a.at.nth) % cases
}

// NoteReadyCases journals, as a set of bits, the cases that the select could take.
//
//go:norace
func (a *Actor) NoteReadyCases(ready uint64) { a.note("O", int64(ready)) }

//go:norace
func (a *Actor) begin(journalled bool) {
	a.active, a.hasBlocked, a.journalled = true, false, journalled
	a.reach(begun, "B", int64(a.at.kind), int64(a.at.site), int64(a.at.nth))
}

// Poll calls try after each step of the others until it succeeds, or the scheduler gives up.
// Meanwhile the operation counts as not yet begun. due is when a timer makes the case ready, or 0.
//
//go:norace
func (a *Actor) Poll(due int64, try func() bool) bool {
	for since := clock.Now(); ; {
		a.note("U")
		a.awaitGate(wait{pause: noPause, polls: true, since: since, due: due})
		a.begin(a.wait.journalled)
		if !a.wait.polls {
			return false
		}
		if try() {
			return true
		}
	}
}

// Block says that the operation has to wait. It may be called under a shadow's lock.
//
//go:norace
func (a *Actor) Block() {
	if a.active {
		a.hasBlocked = true
		a.reach(blocked, "W")
		a.leaveTurn()
	}
}

// Finish ends the operation, if there is one.
//
//go:norace
func (a *Actor) Finish(selectCase int) {
	if !a.active {
		return
	}
	a.active = false
	a.reach(finished, "F", int64(selectCase))
	a.leaveTurn()
	if pause := a.pause(true); pause != noPause {
		a.awaitGate(wait{pause: pause, after: true})
		a.journalled = a.wait.journalled
		a.note("P")
	}
}

// Exit says that the goroutine has ended.
//
//go:norace
func (a *Actor) Exit() {
	mu.Lock()
	abandonChainsOf(a.name)
	mu.Unlock()
}

// DelayExit keeps the process alive until the plan is through and the other
// goroutines have settled, so that the trace shows where they end up.
//
//go:norace
func (a *Actor) DelayExit(code int) {
	NoticeTimers()
	mu.Lock()
	note("E", millisSince(journal.openedAt), int64(code))
	scheduler.isExiting = true
	mu.Unlock()
	if Scheduled {
		a.awaitGate(wait{pause: noPause, exits: true})
	}
}

//go:norace
func (a *Actor) pause(after bool) time.Duration {
	if len(plan.pauses) > 0 {
		for _, goroutine := range [...]name{a.name, 0} {
			if length, ok := plan.pauses[pauseKey{operationKey{goroutine, a.at}, after}]; ok {
				return length
			}
		}
	}
	return noPause
}

//go:norace
func (a *Actor) reach(p progress, word string, details ...int64) {
	a.note(word, details...)
	if !Scheduled {
		return
	}
	mu.Lock()
	if a.planned != nil {
		a.planned.reach(p)
	}
	if p != begun {
		scheduler.changes++
	}
	// The step that woke a select has also taken it out of the queues of its other channels.
	if p == finished && a.hasBlocked && len(a.accesses) > 1 {
		noticeConflicts(a.accesses)
	}
	mu.Unlock()
}

//go:norace
func (a *Actor) note(word string, details ...int64) {
	if a.journalled {
		mu.Lock()
		writeWord(word, int64(a.tid))
		note("", details...)
		mu.Unlock()
	}
}
