package tracer

import (
	"runtime"
	"time"

	"chanclock/tracer/internal/tracefile"
)

const (
	// After this many sleeps in which no waiter left, the one we wait for is taken
	// not to have been served: untraced code got the value.
	patience = 8
	// exitGrace bounds the wait for served waiters when the process ends.
	exitGrace = 200 * time.Millisecond
)

// lockSettled locks the channels, which are sorted by id, at a moment when all are settled.
//
//go:norace
func lockSettled(g *goroutine, locks []*channel) {
	for i := 0; i < len(locks); i++ {
		c := locks[i]
		c.mu.Lock()
		if !c.unsettled() {
			continue
		}
		unlockAll(locks[:i], nil)
		c.awaitSettled(g)
		if i > 0 {
			c.unlock()
			i = -1
		}
	}
}

// enter locks one channel when it is settled, for an arm that is about to be tried.
//
//go:norace
func (c *channel) enter(g *goroutine, a *arm) {
	if c.mu.Lock(); c.unsettled() {
		c.awaitSettled(g)
	}
	c.checkCounts(a.channel)
	c.reportDrift(g)
	c.notePartners(a)
}

//go:norace
func unlockAll(locks []*channel, except *channel) {
	for _, c := range locks {
		if c != except {
			c.unlock()
		}
	}
}

// unlock lets one goroutine through the gate if it may pass. That one unlocks in its turn.
//
//go:norace
func (c *channel) unlock() {
	w := c.gate.first
	if w == nil || c.unsettled() {
		c.mu.Unlock()
		return
	}
	c.gate.remove(w)
	c.mu.Unlock()
	w.g.sleeper.wake()
}

//go:norace
func (c *channel) awaitSettled(g *goroutine) {
	w := &g.ownSleeper().waiter
	for stalls := 0; c.unsettled(); {
		if w.list == nil {
			c.gate.add(w)
		}
		stalls = c.pause(g, stalls)
	}
	if w.list != nil {
		c.gate.remove(w)
	}
}

// pause sleeps without the lock, and returns the new count of sleeps in vain.
//
//go:norace
func (c *channel) pause(g *goroutine, stalls int) int {
	departures := c.departures
	c.mu.Unlock()
	woken := g.sleeper.sleep()
	if !woken && stalls > 0 {
		runtime.Gosched() // The waiter may only be short of processor time.
	}
	c.mu.Lock()
	if woken || c.departures != departures {
		return 0
	}
	if stalls >= patience || c.shared && stalls > 0 || tracefile.Stopped() {
		c.giveUp()
	}
	return stalls + 1
}

// awaitServedWaiters gives goroutines whose operation has happened the time to record it.
//
//go:norace
func awaitServedWaiters() {
	deadline := nanotime() + int64(exitGrace)
	for c := range channels.All {
		// A channel that is still in use never comes to rest: wait only for those there now.
		lagging, start := c.lagging()
		for departures := start; lagging > 0 && departures-start < uint64(lagging); {
			if nanotime() > deadline || tracefile.Stopped() {
				return
			}
			nap()
			var left int
			if left, departures = c.lagging(); left == 0 {
				break
			}
		}
	}
}

// lagging counts the waiters that no longer wait, but have yet to say so.
//
//go:norace
func (c *channel) lagging() (count int, departures uint64) {
	c.mu.Lock()
	defer c.mu.Unlock()
	count = c.waking
	if c.closer.Tid != 0 {
		for w := c.receivers.first; w != nil; w = w.next {
			count++
		}
	} else if c.unsettled() {
		count++
	}
	return count, c.departures
}
