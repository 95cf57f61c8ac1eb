package tracer

import (
	"chanclock/tracer/internal/goid"
	"chanclock/tracer/internal/steer"
	"chanclock/tracer/internal/tracefile"
)

// transfer is the fast path of communicate for a send or receive outside a select. Its caller
// performs the real operation, so a goroutine wakes with no frames to return through:
//
//	if !t.begin(...) { the real operation; return }
//	select { case the real operation: default: t.wait(); the real operation }
//	t.end()
type transfer struct {
	arm
	g      *goroutine
	waiter *waiter // nil unless it had to wait.
	event  event
}

// begin returns false if tracing has stopped. Otherwise the shadow may be locked until wait or end.
//
//go:norace
func (t *transfer) begin(kind tracefile.Kind, site Site, real anyChannel) bool {
	key, id := goid.Quick()
	g := recentSlot(key).Load()
	if g.canSkipBegin(id) {
		g.descriptor, g.kind, g.site, g.stream.Stack = key, kind, site, g.lastStack.Current()
	} else {
		if steer.Scheduled {
			declareTransfer(real, kind == tracefile.Send)
		}
		if g = begin(kind, site); g == nil {
			return false
		}
	}
	t.g, t.channel, t.send = g, real, kind == tracefile.Send
	address := uintptr(addressOf(real))
	c := g.lastChannel.Find(address)
	if c == nil {
		if c = channels.Find(address); c != nil {
			g.lastChannel.Set(address, c)
		}
	}
	if c != nil && c.exact {
		t.shadow, t.locked = c, true
	} else {
		t.attach(g)
	}
	if t.event.Object = t.shadow.objectID(); t.locked {
		t.shadow.enter(g, &t.arm)
	}
	return true
}

//go:norace
func (t *transfer) wait() {
	g := t.g
	if g.steered == nil {
		g.stream.WriteNumbered(tracefile.Pre, g.kind, g.site, t.event.Object, 0, ref{})
		g.phase = tracefile.Post
	} else {
		g.block(&t.event)
	}
	t.waiter = &g.ownWaiters(1)[0]
	if c := t.shadow; t.locked {
		c.forgetPartners()
		c.waitList(t.send).add(t.waiter)
		c.unlock()
	}
}

//go:norace
func (t *transfer) end() {
	if t.locked && t.waiter != nil {
		t.shadow.mu.Lock()
	}
	t.finish(t.g, t.waiter, &t.event)
	t.shadow.shareIfInexact(t.g)
	t.g.end()
}
