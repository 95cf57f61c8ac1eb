package tracer

import (
	"sync"
	"unsafe"

	"chanclock/tracer/internal/embedded"
	"chanclock/tracer/internal/quiet"
	"chanclock/tracer/internal/steer"
	"chanclock/tracer/internal/table"
	"chanclock/tracer/internal/tracefile"
)

// cond is the shadow of a sync.Cond, which wakes its waiters in order.
type cond struct {
	id     uint64
	shared bool

	mu         quiet.Mutex
	waiters    waitList
	signals    uint64
	lastSignal ref
}

var conds table.Table[cond]

//go:norace
func (c *cond) initialise() { c.id = newObjectID() }

//go:norace
func condOf(real *sync.Cond) *cond { return conds.Of(unsafe.Pointer(real), (*cond).initialise) }

// CondProxy has the methods of sync.Cond.
type CondProxy struct {
	real *sync.Cond
	site Site
}

//go:norace
func Cond(c *sync.Cond, site Site) CondProxy { return CondProxy{c, site} }

//go:norace
func (p CondProxy) Signal() { p.signal(0, (*sync.Cond).Signal) }

//go:norace
func (p CondProxy) Broadcast() { p.signal(1, (*sync.Cond).Broadcast) }

//go:norace
func (p CondProxy) signal(all int64, real func(*sync.Cond)) {
	p.declare()
	g := beginOn(p.real, tracefile.CondSignal, p.site)
	if g == nil {
		real(p.real)
		return
	}
	defer g.end()
	c := condOf(p.real)
	c.mu.Lock()
	defer c.mu.Unlock()
	c.signals++
	c.lastSignal = g.record(&event{Object: c.id, Number: c.signals, Value: all})
	for w := c.waiters.first; w != nil; w = c.waiters.first {
		c.waiters.remove(w)
		if w.peer = c.lastSignal; all == 0 {
			break
		}
	}
	real(p.real)
}

//go:norace
func (p CondProxy) Wait() {
	p.declare()
	g := beginOn(p.real, tracefile.CondWait, p.site)
	if g == nil {
		p.real.Wait()
		return
	}
	c := condOf(p.real)
	r, ok := resolveLock(p.real.L, embedded.Unlock)
	if locking, _ := resolveLock(p.real.L, embedded.Lock); !ok || locking != r {
		p.waitWithOwnLocker(g, c)
		return
	}
	// The real Wait unlocks and locks in untraced code, so those operations are recorded around it.
	l := r.shadow()
	g.kind = r.kind(tracefile.Unlock)
	l.releasing(g, r)
	w := &g.ownWaiters(1)[0]
	e := event{Object: c.id, Other: l.id, Value: c.enqueue(w)}
	g.kind = tracefile.CondWait
	g.block(&e)
	defer func() {
		c.woken(g, w, &e)
		if steer.Scheduled && g.steered != nil {
			// The real Wait has locked at once, but another goroutine could have come first.
			r.realUnlock()
			g.end()
			r.lock(p.site)
			return
		}
		g.kind = r.kind(tracefile.Lock)
		l.acquired(g, r.read, &event{Object: l.id})
		g.end()
	}()
	e.Outcome = tracefile.Panicked
	p.real.Wait()
	e.Outcome = tracefile.Done
}

// waitWithOwnLocker handles a Locker whose methods record operations of their own during the real
// Wait. An operation cannot enclose others, so this wait has no PRE.
//
//go:norace
func (p CondProxy) waitWithOwnLocker(g *goroutine, c *cond) {
	w := &waiter{g: g}
	e := event{Kind: tracefile.CondWait, Site: p.site, Object: c.id, Value: c.enqueue(w)}
	defer g.end()
	defer c.woken(g, w, &e)
	e.Outcome = tracefile.Panicked
	p.real.Wait()
	e.Outcome = tracefile.Done
}

// enqueue returns the number of the last signal before the wait.
//
//go:norace
func (c *cond) enqueue(w *waiter) int64 {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.waiters.add(w)
	w.number, w.peer = c.signals, ref{}
	return int64(c.signals)
}

//go:norace
func (c *cond) woken(g *goroutine, w *waiter, e *event) {
	c.mu.Lock()
	unassigned := w.list != nil
	if unassigned {
		c.waiters.remove(w)
	}
	// A signal sent without the lock can arrive after the waiter joined our queue and before it
	// joined the real one. A later signal is then the one that woke it.
	if c.signals > w.number && w.peer != c.lastSignal {
		if unassigned {
			w.peer = c.lastSignal
		} else {
			e.After = appendRef(nil, c.lastSignal)
		}
	}
	e.Peer = w.peer
	c.mu.Unlock()
	if e.Peer.Tid == 0 || c.shared {
		e.After = g.possibleCauses(nil)
	}
	g.record(e)
}
