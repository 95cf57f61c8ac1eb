package tracer

import (
	"math/bits"
	"math/rand/v2"

	"chanclock/tracer/internal/tracefile"
)

// arm is a send or receive, alone or as a case of a select, without its element type.
type arm struct {
	channel anyChannel
	shadow  *channel
	send    bool
	locked  bool // The shadow takes part in the protocol.

	// OK is false after a receive from a closed channel.
	OK bool
}

// inlineArms is how many arms need no allocation.
const inlineArms = 8

// progress is how far a communication has come, for when a send panics.
type progress struct {
	trying   int // The arm being tried, or -1 while it waits.
	finished bool
}

// communicate performs and records a send, a receive or a select. It returns the
// arm that was chosen, or -1 for the default. try performs one arm if it is ready,
// and wait is the real, blocking operation.
//
// The parameters stay apart, since in one struct they would all escape to the heap.
//
//go:norace
func communicate(kind tracefile.Kind, site Site, hasDefault bool, arms []*arm, try func(int) bool, wait func() int) int {
	g := begin(kind, site)
	if g == nil && !hasDefault {
		return wait()
	}
	var (
		orderSpace [inlineArms]int32
		lockSpace  [inlineArms]*channel
		caseSpace  [inlineArms]uint64
		e          event
		at         progress
	)
	order := orderSpace[:min(len(arms), inlineArms)]
	if len(arms) > inlineArms {
		order = make([]int32, len(arms))
	}
	orderCases(order)
	if g == nil {
		return tryInOrder(arms, order, try, &at)
	}

	locks := findShadows(g, arms, lockSpace[:0])
	if kind == tracefile.Select {
		e.Cases = describeCases(arms, caseSpace[:0])
		if hasDefault {
			e.Value = 1
		}
	} else {
		e.Object = arms[0].shadow.objectID()
	}
	lockSettled(g, locks)
	for _, a := range arms {
		if a.locked {
			a.shadow.checkCounts(a.channel)
			a.shadow.reportDrift(g)
		}
	}

	defer func() {
		if !at.finished {
			recordPanickedSend(g, arms, locks, at.trying, &e)
		}
	}()
	chosen := -1
	if g.steered != nil {
		chosen = g.steered.tryPreferred(g, arms, locks, try, &at)
	}
	if chosen < 0 {
		chosen = tryInOrder(arms, order, try, &at)
	}
	switch {
	case chosen >= 0:
		finishTried(g, arms, locks, chosen, &e)
	case hasDefault:
		unlockAll(locks, nil)
		e.Outcome = tracefile.Default
		g.record(&e)
	default:
		register(g, arms, &e)
		unlockAll(locks, nil)
		at.trying = -1
		chosen = wait()
		finishWaited(g, arms, chosen, &e)
	}
	at.finished = true
	endCommunication(g, arms)
	return chosen
}

//go:norace
func tryInOrder(arms []*arm, order []int32, try func(int) bool, at *progress) int {
	for _, i := range order {
		a := arms[i]
		if a.locked {
			a.shadow.notePartners(a)
		}
		if at.trying = int(i); try(at.trying) {
			return at.trying
		}
		if a.locked {
			a.shadow.forgetPartners()
		}
	}
	return -1
}

// findShadows appends to locks the distinct shadows that follow the protocol, by id.
//
//go:norace
func findShadows(g *goroutine, arms []*arm, locks []*channel) []*channel {
	for _, a := range arms {
		if a.findShadow(g); a.locked {
			locks = insertByID(locks, a.shadow)
		}
	}
	return locks
}

//go:norace
func (a *arm) findShadow(g *goroutine) {
	c := channels.Find(uintptr(addressOf(a.channel)))
	if c == nil {
		if c = channelOf(a.channel); c == nil {
			return
		}
	}
	if a.shadow, a.locked = c, c.exact; !a.locked && a.send {
		c.lastSender.Store(g)
	}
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

//go:norace
func describeCases(arms []*arm, cases []uint64) []uint64 {
	for _, a := range arms {
		described := 2 * a.shadow.objectID()
		if a.send {
			described++
		}
		cases = append(cases, described)
	}
	return cases
}

// orderCases fills order with the indices of a select's cases, as it is to try them.
//
//go:norace
func orderCases(order []int32) {
	var random uint64
	for i := 1; i < len(order); i++ {
		// Each choice takes the top of a random fraction, and leaves the rest for the next.
		if i == 1 || i >= inlineArms {
			random = rand.Uint64()
		}
		var j uint64
		j, random = bits.Mul64(random, uint64(i+1))
		order[i] = order[j]
		order[j] = int32(i)
	}
}
