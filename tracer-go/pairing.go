package tracer

import (
	"chanclock/tracer/internal/tracefile"
	"chanclock/tracer/internal/waitqueue"
)

// The methods in this file need the channel's lock.

// fill is how many values the counts say are in the channel.
//
//go:norace
func (c *channel) fill() int { return int(c.sends - c.receives) }

// unsettled reports that a waiter has been served, or is about to be, and has
// not taken its number. No operation may start until it has.
//
//go:norace
func (c *channel) unsettled() bool {
	return c.senders.first != c.receivers.first && c.waiterIsDue() // Equal only if both are nil.
}

//go:norace
func (c *channel) waiterIsDue() bool {
	if !c.exact {
		return false
	}
	if c.senders.first == nil {
		return c.fill() > 0
	}
	if c.receivers.first == nil {
		return c.fill() < c.capacity
	}
	g := c.senders.first.g
	return c.fill() != 0 || !c.senders.allOf(g) || !c.receivers.allOf(g)
}

// checkCounts gives up the protocol if untraced code has sent or received.
//
//go:norace
func (c *channel) checkCounts(real anyChannel) {
	if int(c.sends-c.receives) != waitqueue.Buffered(real) {
		c.compareCounts(real)
	}
}

//go:norace
func (c *channel) compareCounts(real anyChannel) {
	if c.exact && c.fill() != len(real) && !c.unsettled() {
		c.giveUp()
	}
}

//go:norace
func (c *channel) giveUp() {
	c.exact = false
	c.inFlight = refQueue{}
	if c.owed != nil {
		c.owed.g.sleeper.wake()
		c.owed = nil
	}
}

//go:norace
func (c *channel) waitList(send bool) *waitList {
	if send {
		return &c.senders
	}
	return &c.receivers
}

// leave ends a registration, whether or not someone has served the waiter.
//
//go:norace
func (c *channel) leave(w *waiter) {
	c.departures++
	if w.list != nil {
		w.list.remove(w)
	} else {
		c.waking--
	}
}

// notePartners keeps how the arm's possible partners are queued, if there are several.
//
//go:norace
func (c *channel) notePartners(a *arm) {
	if c.senders.first != c.senders.last || c.receivers.first != c.receivers.last {
		c.peekAtPartners(a)
	}
}

//go:norace
func (c *channel) peekAtPartners(a *arm) {
	if partners := c.waitList(!a.send); partners.first != partners.last {
		c.before = waitqueue.Peek(a.channel, !a.send)
	}
}

//go:norace
func (c *channel) forgetPartners() { c.before = waitqueue.Front{} }

// takeNumber numbers a send or receive that has really happened. If it served a
// waiter, and we can tell which, it takes that one's number too: then nobody has to
// wait until the waiter runs.
//
//go:norace
func (c *channel) takeNumber(g *goroutine, a *arm, before waitqueue.Front, e *event) {
	if a.send {
		e.Number = c.countSend(g.running())
		if c.receivers.first != nil && c.fill() > len(a.channel) {
			c.servePartner(a, before)
		}
		return
	}
	if c.senders.first != nil && c.fill() <= len(a.channel) {
		c.servePartner(a, before)
	}
	if c.inFlight.length == 0 {
		c.awaitSender(g, e)
	} else {
		e.Number, e.Peer = c.countReceive()
	}
}

//go:norace
func (c *channel) servePartner(a *arm, before waitqueue.Front) {
	partners := c.waitList(!a.send)
	if partners.sole() {
		c.serve(partners.first)
	} else if descriptor := before.Served(a.channel, !a.send); descriptor != 0 {
		if w := partners.find(descriptor); w != nil {
			c.serve(w)
		}
	}
}

//go:norace
func (c *channel) serve(w *waiter) {
	if w.list == &c.senders {
		w.number, w.peer = c.countSend(w.g.running()), ref{}
	} else if c.inFlight.length > 0 {
		w.number, w.peer = c.countReceive()
	} else {
		return
	}
	w.list.remove(w)
	c.waking++
}

//go:norace
func (c *channel) countSend(send ref) uint64 {
	if w := c.owed; w != nil {
		w.peer, c.owed = send, nil
		w.g.sleeper.wake()
	} else {
		c.inFlight.push(send)
	}
	c.sends++
	return c.sends
}

//go:norace
func (c *channel) countReceive() (number uint64, send ref) {
	c.receives++
	return c.receives, c.inFlight.pop()
}

// awaitSender numbers a receive whose value came from one of several waiting
// senders. Only that sender knows, so this waits until it has woken.
//
//go:norace
func (c *channel) awaitSender(g *goroutine, e *event) {
	if c.senders.first == nil {
		c.giveUp()
		return
	}
	if g.rest == tracefile.Whole {
		g.block(e) // The sender may end the process before this records.
	}
	w := &g.ownSleeper().waiter
	w.peer = ref{}
	c.receives++
	number := c.receives
	c.owed = w
	c.waking++
	for stalls := 0; c.exact && w.peer.Tid == 0; {
		stalls = c.pause(g, stalls)
	}
	c.waking--
	if w.peer.Tid != 0 {
		e.Number, e.Peer = number, w.peer
	}
}

// complete records the arm that was chosen, and releases the lock. w is its
// registration, or nil if it did not wait.
//
//go:norace
func (c *channel) complete(g *goroutine, a *arm, w *waiter, e *event) {
	before := c.before
	c.forgetPartners()
	served := w != nil && w.list == nil
	if w != nil {
		c.leave(w)
	}
	switch {
	case e.Outcome != tracefile.Done:
		e.Peer = c.closer
		if served {
			c.giveUp() // What we counted for it went to untraced code.
		}
	case served:
		e.Number, e.Peer = w.number, w.peer
	case c.exact:
		c.takeNumber(g, a, before, e)
	}
	c.checkCounts(a.channel)
	if e.Number == 0 && e.Peer.Tid == 0 {
		c.unlock()
		c.explain(g, e)
		g.record(e)
		return
	}
	// Under the lock, so that a partner cannot name an event that is not yet written.
	switch {
	case e.Number == 0 || g.steered != nil:
		g.record(e)
	case g.kind == tracefile.Select:
		e.Kind = tracefile.Select
		g.stream.WriteSelect(e, g.rest)
		g.advance()
	default:
		g.stream.WriteNumbered(g.rest, g.kind, g.site, c.id, e.Number, e.Peer)
		g.advance()
	}
	c.unlock()
}
